import math

import numpy as np
import pytest
from samples import zipf_text

import vocabgrowth as vg


@pytest.mark.parametrize(
    "typed",
    [
        "1500000", "1,500,000", "1.500.000", "1 500 000", "1\u202f500\u202f000", "1'500'000",
        "1_500_000", "15,00,000", "1.5M", "1.5m", "1500k", " 1.5 million ", "1.5e6", "1500000.0",
    ],
)  # fmt: skip
def test_a_length_is_understood_as_people_type_it(tartuffe, typed):
    assert vg.forecast(tartuffe, to=typed).to == 1_500_000


@pytest.mark.parametrize(
    "typed", ["100.000", "1,5M", "1,50", "50k,100k", "50000,100000", "2.5", "1,000.000", "M", ""]
)
def test_a_length_that_could_be_misread_is_refused(tartuffe, typed):
    with pytest.raises(vg.InputError, match=f"The target '{typed}'"):
        vg.forecast(tartuffe, to=typed)


@pytest.mark.parametrize(
    "target",
    [
        {"gamma": 0}, {"gamma": -1}, {"gamma": math.nan}, {"gamma": "2k"}, {"to": math.inf},
        {"to": "1e999"}, {"to": []}, {"to": [5, None]}, {"to": 5, "gamma": 2},
        {"more": 5, "next_work": True},
    ],
)  # fmt: skip
def test_a_bad_target_is_refused(tartuffe, target):
    with pytest.raises(vg.InputError, match="target"):
        vg.forecast(tartuffe, **target)


def test_without_a_target_the_length_is_doubled(tartuffe):
    assert vg.forecast(tartuffe).to_dict() == vg.forecast(tartuffe, gamma=2).to_dict()


@pytest.mark.parametrize("number", [np.int64(50_000), np.array(50_000), 5e4])
def test_any_one_number_gives_one_forecast(tartuffe, number):
    assert vg.forecast(tartuffe, number).to == 50_000


@pytest.mark.parametrize(
    ("kind", "values"),
    [
        ("to", ["1M", 5000, "100,000"]),
        ("gamma", np.array([0.5, 2, 500])),
        ("more", range(1000, 4000, 1000)),
        ("vocabulary", (1000, "5k", 9000)),
    ],
)
def test_several_targets_give_a_table_of_the_single_forecasts(tartuffe, kind, values):
    table = vg.forecast(tartuffe, **{kind: values})
    singles = [vg.forecast(tartuffe, **{kind: value}) for value in values]
    assert isinstance(table, vg.Forecasts)
    assert [forecast.to_dict() for forecast in table] == [one.to_dict() for one in singles]
    assert table.to_frame()["expected"].tolist() == [one.expected for one in singles]
    assert table.to_frame()["if_other_works"].iloc[-1] == singles[-1].alternative.expected
    assert set(table.warnings) == {warning for one in singles for warning in one.warnings}
    assert all(f"{one.expected:,.0f}" in str(table) for one in singles)
    assert table.plot().lines[-1].get_xdata().tolist() == [one.to for one in singles]


@pytest.mark.parametrize("types", [1000, 5000])
def test_the_length_that_reaches_a_vocabulary(tartuffe, types):
    needed = vg.forecast(tartuffe, vocabulary=types).to
    assert vg.forecast(tartuffe, to=needed).expected == pytest.approx(types, abs=0.5)


def test_a_vocabulary_beyond_the_richness_is_never_reached(tartuffe):
    with pytest.raises(vg.FitError, match="never reach"):
        vg.forecast(tartuffe, vocabulary=9000, method="chao")


def test_the_next_work_has_the_median_length(write):
    paths = [write(zipf_text(size, size), f"{size}.txt") for size in (1000, 2000, 6000)]
    assert vg.forecast(paths, next_work=True).to == 11_000 == vg.forecast(paths, more=2000).to


@pytest.mark.parametrize("typed", ["2b", "2bn", "2 billion", "2000 million", "2000000 thousand"])
def test_a_billion_is_a_thousand_million(tartuffe, typed):
    assert vg.forecast(tartuffe, to=typed).to == 2_000_000_000
