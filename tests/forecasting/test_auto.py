"""The default forecast, pinned on the shipped profiles."""

import json
import math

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


# The types in 5,000 tokens, and their spread, from vocabgrowth/words/languages.tsv.
DRAMA = {"fr": (1289, 0.090), "en": (1338, 0.069), "nl": (1519, 0.147)}


def unevenness_by_hand(profile):
    """That of docs/methods/formulas.md, from sets of words."""
    runs = [profile.segments[start:stop] for start, stop in profile.equal_parts(8)]
    parts = [{word for segment in run for word in segment.type_ids.tolist()} for run in runs]
    lengths = np.array([sum(int(segment.counts.sum()) for segment in run) for run in runs])
    own = np.array(
        [len(part.difference(*parts[:i], *parts[i + 1 :])) for i, part in enumerate(parts)]
    )
    return max(np.var(own / lengths) / np.mean(own / lengths) ** 2 - 7 / own.sum(), 0)


def richness_by_hand(profile, language, natural):
    """The own richness R, the norm's richness N, the likeness, the weight, and the excess E."""
    x = math.log(profile.tokens / 5000)
    widening = 1 + 0.24 * x + 0.024 * x**2
    z = (math.log(profile.types / 1600) - 0.7 * x + 0.019 * x**2) / widening
    own = z * min(widening, 2.5) * natural**2
    if own > 0:
        commonest = np.sort(profile.counts())[-10:].sum() / profile.tokens
        own *= np.clip((commonest - 0.08) / 0.06, 0, 1)
    if language is None:
        return own, 0, 1, 0, 0
    types, spread = DRAMA[language]
    of_norm, tightness = math.log(types / 1600), min(0.1 / spread, 1)
    likeness = math.exp(-(((z - of_norm) / 0.4) ** 2))
    excess = (z - of_norm) * min(widening, 2.5) * likeness**4 * tightness**2
    return own, of_norm, likeness, likeness * tightness**1.5, excess


def forecast_by_hand(forecast):
    """docs/methods/formulas.md, followed line by line, with SciPy's adaptive integration."""
    profile, gamma, law = forecast.profile, forecast.gamma, forecast.fit.law
    constants = json.loads(FILE.read_text())[forecast.basis]
    k, below, above = constants["adjustment"], constants["below"], constants["above"]
    s, a, u = law.hapaxes.item(), law.rate.item(), law.overdispersion.item()
    n, repeated, other = profile.tokens, 1 - s / profile.types, forecast.continues == "other-works"
    works = n**2 / sum(document.tokens**2 for document in profile.documents)
    unevenness = unevenness_by_hand(profile) if profile.ordered else 0
    natural = 1 if profile.ordered else min((a / repeated - 1 + 3 / math.sqrt(s)) / 0.2, 1)
    own, of_norm, likeness, weight, excess = richness_by_hand(profile, forecast.language, natural)

    typical = (
        k["typical_rate"]
        + k["ageing"] * repeated * math.log(min(profile.types, 12_000) / 1600)
        - k["norm"] * weight * of_norm
        - k["own_richness"] * (1 - weight) * own
        + k["reversion"] * excess
    )
    a += natural * k["pull"] * np.clip(typical - a, -0.5, 0.5)
    s, u = s * k["hidden_bursts"], u + natural * (1 - u)
    if other:
        s *= math.exp(max(k["other_works"] - k["other_reversion"] * excess / works, 0))
        length = math.log(np.clip(n, 3000, 15_000) / 3000)
        a -= k["other_length"] * length * likeness / math.sqrt(works)

    def shape(x):
        return max(min(a / u - 1 + natural * k["drift"] * x, -0.25), a / u - 1)

    def arrivals(x):
        return s / u * math.exp(-quad(shape, 0, x)[0])

    new = quad(arrivals, 0, math.log1p((gamma - 1) * u))[0]

    def deviation(weights, own_causes):
        shared = weights["repeated"] * repeated**2 + weights["short_step"] / gamma**4
        uneven = weights.get("unevenness", 0) * unevenness
        return math.sqrt(shared + uneven + own_causes + 1 / (new + 1))

    far = math.log(gamma)
    down = deviation(below, below["far"] * far**2 + below["few_works"] * other / works)
    up = deviation(
        above,
        above["plain_and_far"] * repeated**2 * far**3
        + above["no_norm"] * (1 - weight) * far**2
        + above["spent_works"] * other * repeated**2 / works,
    )
    z = norm.ppf((1 + forecast.level) / 2)
    return profile.types + np.array([new, new * math.exp(-z * down), new * math.exp(z * up)])


@pytest.mark.parametrize("continues", ["same-work", "other-works"])
@pytest.mark.parametrize(("gamma", "level"), [(1.2, 0.95), (4, 0.8), (100, 0.95)])
@pytest.mark.parametrize(
    "name", ["tartuffe", "tartuffe:1024", "tartuffe:spectrum", "moliere", "efron-thisted"]
)
@pytest.mark.parametrize("lang", [None, "nl"])
def test_the_forecast_is_the_one_that_the_manual_describes(name, gamma, level, continues, lang):
    choices = {"level": level, "continues": continues, "lang": lang, "genre": "drama"}
    forecast = vg.forecast(sample(name), gamma=gamma, **choices)
    expected, lower, upper = forecast_by_hand(forecast)
    assert forecast.expected == pytest.approx(expected, rel=1e-6)
    assert (forecast.lower, forecast.upper) == pytest.approx((lower, upper), abs=1.01)


# What `forecast_by_hand` gives with the shipped constants. A new calibration changes these, and
# then the figures in the README and the manual too.
@pytest.mark.parametrize(
    ("name", "gamma", "continues", "tau", "band"),
    [
        ("tartuffe", 4, "same-work", 6, (5987, 5346, 6705)),
        ("tartuffe", 4, "other-works", 6, (6472, 5536, 7994)),
        ("tartuffe", 100, "same-work", 6, (21525, 15505, 34410)),
        ("tartuffe:1024", 10, "same-work", 6, (1914, 1595, 2260)),
        ("tartuffe:spectrum", 4, "same-work", 20, (6068, 5369, 7016)),
        ("moliere", 1.1, "other-works", 5, (16629, 16323, 16967)),
        ("shakespeare", 2, "other-works", 6, (31816, 29630, 34419)),
        ("efron-thisted", 2, "other-works", 19, (43103, 39691, 49165)),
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


# Shakespeare's later plays are richer than his first, so these come out a ninth too low.
@pytest.mark.parametrize(("name", "error"), [("moliere", 0.1), ("shakespeare", 0.12)])
def test_the_first_plays_forecast_the_complete_works(name, error):
    whole = vg.count(name)
    ends = np.cumsum([document.tokens for document in whole.documents])
    forecasts = [vg.forecast(whole.prefix(int(ends[k])), to=whole.tokens) for k in (1, 3, 7, 15)]
    assert all(forecast.lower < whole.types < forecast.upper for forecast in forecasts)
    assert np.mean([abs(forecast.expected / whole.types - 1) for forecast in forecasts]) < error


@pytest.mark.parametrize("continues", ["same-work", "other-works"])
def test_the_steps_lead_from_the_fit_to_the_forecast(tartuffe, continues):
    forecast = vg.forecast(tartuffe, gamma=4, continues=continues)
    first, *_, last = forecast.steps
    names = ["fit", "typical", "drift", "language-and-genre", "other-works"]
    assert [step["step"] for step in forecast.steps] == names[: 4 + (continues == "other-works")]
    assert first["expected"] == pytest.approx(forecast.fit.expected_types(4))
    assert last["expected"] == pytest.approx(forecast.expected)
    assert f"the model gives {first['expected']:,.0f}." in str(forecast)
    assert vg.forecast(tartuffe, gamma=4, method="paper").steps == ()
