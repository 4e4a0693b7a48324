"""The default forecast, pinned on the shipped profiles."""

import json
import math
from itertools import combinations

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import norm

import vocabgrowth as vg
from vocabgrowth.forecasting.constants import FILE


def sample(name):
    source, _, cut = name.partition(":")
    profile = vg.count(source)
    if cut == "spectrum":
        return vg.count(profile.spectrum())
    return profile.prefix(int(cut)) if cut else profile


def traits_by_hand(profile):
    """The opening, wandering and unevenness of docs/method.md, from sets of words."""
    runs = [profile.segments[start:stop] for start, stop in profile.equal_parts(8)]
    parts = [{word for segment in run for word in segment.type_ids.tolist()} for run in runs]
    lengths = np.array([sum(int(segment.counts.sum()) for segment in run) for run in runs])

    def only_in(*places):
        others = (part for place, part in enumerate(parts) if place not in places)
        return len(set.intersection(*(parts[place] for place in places)).difference(*others))

    own = np.array([only_in(place) for place in range(8)])
    early, late = (own[:2].sum() + 1) / sum(lengths[:2]), (own[2:].sum() + 3) / sum(lengths[2:])
    pairs = {(i, j): only_in(i, j) for i, j in combinations(range(8), 2)}
    closeness = sum(words * (1 - (j - i) / 3) for (i, j), words in pairs.items())
    return (
        np.clip(math.log(early / late), -0.3, 0.3),
        np.clip(closeness / (sum(pairs.values()) + 30), 0, 0.2),
        max(np.var(own / lengths) / np.mean(own / lengths) ** 2 - 7 / own.sum(), 0),
    )


def forecast_by_hand(forecast):
    """docs/method.md, followed line by line from the fit, with SciPy's adaptive integration."""
    profile, gamma, law = forecast.profile, forecast.gamma, forecast.fit.law
    constants = json.loads(FILE.read_text())[forecast.basis]
    k, below, above = constants["adjustment"], constants["below"], constants["above"]
    s, a, u = law.hapaxes.item(), law.rate.item(), law.overdispersion.item()
    n, repeated, other = profile.tokens, 1 - s / profile.types, forecast.continues == "other-works"
    works = n**2 / sum(document.tokens**2 for document in profile.documents)
    opening, wandering, unevenness = traits_by_hand(profile) if profile.ordered else (0, 0, 0)
    natural = 1 if profile.ordered else min((a / repeated - 1 + 3 / math.sqrt(s)) / 0.2, 1)

    typical = k["typical_rate"] + k["ageing"] * repeated * math.log(min(n, 50_000) / 10_000)
    pull = natural * k["pull"]
    s, a, u = s * k["scale"], (1 - pull) * a + pull * typical, (1 - pull) * u + pull
    if other:
        s *= math.exp(max(k["other_works"] + k["opening"] * opening / works, 0))
        a -= k["wandering"] * wandering

    def shape(x):
        return max(min(a / u - 1 + natural * k["drift"] * x, -0.25), a / u - 1)

    def arrivals(x):
        return s / u * math.exp(-quad(shape, 0, x)[0])

    new = quad(arrivals, 0, math.log1p((gamma - 1) * u))[0]

    def deviation(weights, own_causes):
        far = weights["far"] * math.log(gamma) ** 3.5 * math.log1p(n / 100)
        step = weights["short_step"] / gamma**4
        return math.sqrt(weights["floor"] + step + far + own_causes + 1 / (new + 1))

    uneven = below.get("unevenness", 0) * unevenness
    down = deviation(below, uneven + below["few_works"] * other / works)
    up = deviation(above, above["spent_works"] * other * repeated**2 / works)
    z = norm.ppf((1 + forecast.level) / 2)
    return profile.types + np.array([new, new * math.exp(-z * down), new * math.exp(z * up)])


@pytest.mark.parametrize("continues", ["same-work", "other-works"])
@pytest.mark.parametrize(("gamma", "level"), [(1.2, 0.95), (4, 0.8), (100, 0.95)])
@pytest.mark.parametrize(
    "name", ["tartuffe", "tartuffe:1024", "tartuffe:spectrum", "moliere", "efron-thisted"]
)
def test_the_forecast_is_the_one_that_the_manual_describes(name, gamma, level, continues):
    forecast = vg.forecast(sample(name), gamma=gamma, level=level, continues=continues)
    expected, lower, upper = forecast_by_hand(forecast)
    assert forecast.expected == pytest.approx(expected, rel=1e-6)
    assert (forecast.lower, forecast.upper) == pytest.approx((lower, upper), abs=1.01)


# What `forecast_by_hand` gives with the shipped constants. A new calibration changes these, and
# then the figures in the README and the manual too.
@pytest.mark.parametrize(
    ("name", "gamma", "continues", "tau", "band"),
    [
        ("tartuffe", 4, "same-work", 6, (5996, 5338, 6639)),
        ("tartuffe", 4, "other-works", 6, (6674, 5652, 8463)),
        ("tartuffe", 100, "same-work", 6, (21069, 17226, 44710)),
        ("tartuffe:1024", 10, "same-work", 6, (1915, 1606, 2301)),
        ("tartuffe:spectrum", 4, "same-work", 20, (6135, 5432, 6900)),
        ("moliere", 1.1, "other-works", 5, (16621, 16333, 17039)),
        ("shakespeare", 2, "other-works", 6, (32302, 30181, 34241)),
        ("efron-thisted", 2, "other-works", 19, (44949, 41057, 52949)),
    ],
)
def test_the_default_forecast_is_pinned(name, gamma, continues, tau, band):
    forecast = vg.forecast(sample(name), gamma=gamma, continues=continues)
    assert forecast.tau == tau
    assert (forecast.expected, forecast.lower, forecast.upper) == pytest.approx(band, abs=1.5)


def test_the_method_paper_has_the_papers_penalty(tartuffe):
    forecast = vg.forecast(tartuffe, gamma=4, method="paper")
    # The value that the first release gave. With the penalty 9, τ would be 4.
    assert (forecast.fit.penalty, forecast.tau, round(forecast.expected)) == (1, 3, 5528)


def true_types(profile, first, stop):
    return int(profile.presence(profile.document_parts()[first:stop]).any(axis=0).sum())


def test_tartuffe_forecasts_the_plays_that_follow_it_better_as_other_works(tartuffe):
    moliere = vg.count("moliere")
    assert moliere.documents[12].name.endswith("tartuffe.xml")
    length = sum(document.tokens for document in moliere.documents[12:20])
    truth, unsaid = true_types(moliere, 12, 20), vg.forecast(tartuffe, to=length)
    assert unsaid.expected < 0.95 * truth
    assert unsaid.alternative.expected == pytest.approx(truth, rel=0.05)


@pytest.mark.parametrize("name", ["moliere", "shakespeare"])
def test_the_first_plays_forecast_the_complete_works(name):
    whole = vg.count(name)
    ends = np.cumsum([document.tokens for document in whole.documents])
    forecasts = [vg.forecast(whole.prefix(int(ends[k])), to=whole.tokens) for k in (1, 3, 7, 15)]
    assert all(forecast.lower < whole.types < forecast.upper for forecast in forecasts)
    assert np.mean([abs(forecast.expected / whole.types - 1) for forecast in forecasts]) < 0.1


@pytest.mark.parametrize("continues", ["same-work", "other-works"])
def test_the_steps_lead_from_the_fit_to_the_forecast(tartuffe, continues):
    forecast = vg.forecast(tartuffe, gamma=4, continues=continues)
    first, *_, last = forecast.steps
    names = ["fit", "typical", "drift", "other-works"]
    assert [step["step"] for step in forecast.steps] == names[: 3 + (continues == "other-works")]
    assert first["expected"] == pytest.approx(forecast.fit.expected_types(4))
    assert last["expected"] == pytest.approx(forecast.expected)
    assert f"the fit gives {first['expected']:,.0f}." in str(forecast)
    assert vg.forecast(tartuffe, gamma=4, method="paper").steps == ()
