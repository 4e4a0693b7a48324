import numpy as np
import pytest

from vocabgrowth.models.drift import DriftingLaw
from vocabgrowth.models.law import Law

GAMMAS = np.array([1, 1.5, 10, 1e4, 1e15])


def law(rate, overdispersion):
    return Law(*np.array([1000.0, rate, overdispersion]).reshape(3, 1, 1))


@pytest.mark.parametrize(
    ("rate", "overdispersion", "drift"),
    [(0.4, 0.9, 0), (0.01, 1, 0), (1.2, 0.8, 0.2), (0.7, 0, 0.2)],
)
def test_without_drift_or_room_for_it_the_law_is_the_papers(rate, overdispersion, drift):
    plain, head = law(rate, overdispersion), np.array([900.0, 250, 90, 40])
    drifting = DriftingLaw(plain, drift)
    assert drifting.new_types(GAMMAS) == pytest.approx(plain.new_types(GAMMAS), rel=1e-9)
    assert drifting.dilated_head(head, 7) == pytest.approx(plain.dilated_head(head, 7), rel=1e-9)


def test_far_out_the_vocabulary_grows_as_the_fourth_root():
    near, far = DriftingLaw(law(0.4, 0.9), 0.13).new_types(np.array([1e13, 16e13]))
    assert far / near == pytest.approx(2, rel=0.01)


def test_the_classes_add_up_to_the_types():
    drifting, head = DriftingLaw(law(0.4, 0.9), 0.13), np.r_[900.0, 250, 90, np.zeros(150)]
    total = head.sum() + drifting.new_types(3.0).item()
    assert drifting.dilated_head(head, 3).sum() == pytest.approx(total, rel=1e-9)
