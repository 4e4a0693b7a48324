import math

import numpy as np
import pytest
from experiments.simulation import Scenario
from samples import shared_spectrum

import vocabgrowth as vg
from vocabgrowth.models.classical import ESTIMATORS

# SPECIES 1.2.0 with cut-off 9. None stands for its negative values.
NAMES = ("chao", "ace", "ace-1", "chao-bunge", "wang-lindsay")
SPECIES = {
    "tartuffe": (5791, 5807, 7700, None, 8230),
    "butterfly": (714, 711, 734, 752, 723),
    "est": (8007, 8877, 13176, None, 8934),
    "simulated-poisson": (5069, 5061, 5061, 5015, 5069),
}


@pytest.mark.parametrize(
    "name", ["tartuffe", *(pytest.param(n, marks=pytest.mark.shared) for n in list(SPECIES)[1:])]
)
def test_the_comparators_agree_with_species(name):
    result = vg.richness(name if name == "tartuffe" else shared_spectrum(name), tau=4)
    found = {estimate.method: estimate for estimate in result.estimates}
    for method, expected in zip(NAMES, SPECIES[name], strict=True):
        if expected is None:
            assert found[method].estimate is None
            assert "breaks down" in found[method].note
        else:
            margin = 0.005 * expected if method == "wang-lindsay" else 0.5
            assert found[method].estimate == pytest.approx(expected, abs=margin)
            assert found[method].lower < expected < found[method].upper


def test_closed_forms():
    n = np.array([40.0, 20, 15, 5])
    unseen = {name: estimator.unseen(n, 20) for name, estimator in ESTIMATORS.items()}
    assert unseen["chao-bias-corrected"] == pytest.approx(40 * 39 / 42)
    assert unseen["lanumteang-boehning"] == pytest.approx(90)
    assert unseen["zelterman"] + 100 == pytest.approx(100 / (1 - math.exp(-1)))
    assert [unseen[f"jackknife-{order}"] for order in (1, 2, 3)] == [40, 60, 75]


def test_the_variance_of_chaos_estimate_is_the_published_one():
    # Chao (1987): n₂·(ρ⁴/4 + ρ³ + ρ²/2), with ρ = n₁/n₂.
    assert ESTIMATORS["chao"].variance(np.array([40.0, 20, 15]), 20) == pytest.approx(280, 1e-4)


def test_it_says_whether_the_data_bound_the_vocabulary(tartuffe):
    assert "do not bound" in str(vg.richness(tartuffe, tau=4))
    finite = Scenario("poisson", 0.6, 5000, 1.0).draw(np.random.default_rng(0))
    assert vg.richness(finite, tau=5).bounded
