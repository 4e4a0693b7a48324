import pickle
from operator import attrgetter

import pytest
from matplotlib.figure import Figure
from samples import zipf_text

import vocabgrowth as vg
from vocabgrowth.forecasting.methods import METHODS
from vocabgrowth.models.families import FAMILIES

GARBLED = vg.Text(zipf_text(2000) + " caf\ufffd", name="garbled")
CANON = [vg.Text(zipf_text(1500, seed)) for seed in range(1, 8)]
RESULTS = {
    "count": lambda: vg.count(GARBLED),
    "forecasts": lambda: vg.forecast(GARBLED, gamma=[0.5, 2]),
    "the fit of a forecast": lambda: vg.forecast(GARBLED).fit,
    "goodness": lambda: vg.fit(GARBLED).goodness(),
    "backtest": lambda: vg.backtest(GARBLED, steps=2),
    "richness": lambda: vg.richness(GARBLED, tau=4),
    "indices": lambda: vg.indices(GARBLED),
    "compare": lambda: vg.compare([GARBLED, CANON[0]], in_order=True),
    "authorship": lambda: vg.authorship(GARBLED, canon=CANON),
    "own functions": lambda: vg.forecast(GARBLED, tokenizer=lambda text: text.split()),
    **{name: lambda name=name: vg.forecast(GARBLED, method=name) for name in METHODS},
    **{name: lambda name=name: vg.fit(GARBLED, name, resamples=5) for name in FAMILIES},
}


@pytest.mark.parametrize("name", RESULTS)
def test_every_result_pickles_and_carries_the_warnings_from_reading(name):
    result = RESULTS[name]()
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.to_dict(), copy.table(), str(copy)) == (
        result.to_dict(),
        result.table(),
        str(result),
    )
    assert "garbled accents" in copy.warnings[0]
    assert copy.plot(Figure().subplots()).has_data()


def test_a_report_a_source_and_an_error_pickle():
    report, spectrum = vg.report(GARBLED), vg.Spectrum({1: 2})
    assert "garbled accents" in report.warnings[0]
    for value in (report, spectrum, GARBLED):
        assert pickle.loads(pickle.dumps(value)) == value
    assert str(pickle.loads(pickle.dumps(vg.FitError("why")))) == "why"


def test_the_fit_of_a_forecast_says_how_its_words_were_counted():
    forecast = vg.forecast(GARBLED)
    assert forecast.fit.provenance == vg.count(GARBLED).provenance
    assert forecast.to_dict()["fit"]["counted"] == forecast.to_dict()["counted"]


@pytest.mark.parametrize(
    ("method", "value", "message"),
    [
        ("types_seen", 1.5, "`times=` takes a whole number, not 1.5"),
        ("types_seen", True, "`times=` takes a number, not True"),
        ("profile.prefix", "100", "`tokens=` takes a number, not '100'"),
        ("profile.spectrum", float("nan"), "`tokens=` takes a number, not nan"),
        ("fit.expected_types", "2", "`gamma=` takes a number"),
        ("fit.interval", "95%", "`level=` takes a number"),
        ("fit.bootstrap_interval", None, "`level=` takes a number"),
        ("fit.abundant_distribution", 30.5, "`largest=` takes a whole number"),
    ],
)
def test_the_methods_of_results_refuse_a_wrong_number(tartuffe, method, value, message):
    with pytest.raises(vg.InputError, match=message):
        attrgetter(method)(vg.forecast(tartuffe))(value)


def test_a_whole_float_is_a_number_of_times(tartuffe):
    forecast = vg.forecast(tartuffe)
    assert forecast.types_seen(2.0) == forecast.types_seen(2)
