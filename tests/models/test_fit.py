import math

import numpy as np
import pytest
from samples import shared_rows, shared_spectrum
from scipy.optimize import minimize
from scipy.special import gammaln, logsumexp

import vocabgrowth as vg
from experiments.simulation import Scenario
from vocabgrowth.models import optimiser
from vocabgrowth.models.families import FAMILIES
from vocabgrowth.models.selection import fit_candidates


@pytest.mark.shared
def test_every_reference_fit():
    rows = shared_rows("reference/fits.csv")
    spectra = {name: shared_spectrum(name) for name in {row["spectrum"] for row in rows}}
    assert len(rows) > 80
    for row in rows:
        fit = vg.fit(spectra[row["spectrum"]], row["family"], tau=int(row["tau"]))
        assert fit.expected_types(4) == pytest.approx(float(row["types_at_gamma_4"]), rel=1e-5)
        for key, value in {**fit.parameters, "q": fit.q, "richness": fit.richness}.items():
            assert not row[key] or value == pytest.approx(float(row[key]), rel=1e-3), row


# From a slow multi-start optimiser, run apart from this package.
@pytest.mark.parametrize(
    ("family", "tau", "at_gamma_4"),
    [("poisson", 5, 4012.336), ("negbin", 9, 5197.263), ("extended-negbin", 15, 5901.875)],
)
def test_tartuffe_at_a_fixed_tau(tartuffe, family, tau, at_gamma_4):
    assert vg.fit(tartuffe, family, tau=tau).expected_types(4) == pytest.approx(at_gamma_4, 1e-5)


def test_proposition_2_the_poisson_at_tau_2_is_chao():
    fit = vg.fit(vg.Spectrum({1: 118, 2: 74, 3: 44, 50: 9}), "poisson", tau=2)
    assert fit.richness == pytest.approx(245 + 118**2 / (2 * 74), rel=1e-9)
    assert fit.parameters["theta"] == pytest.approx(2 * 74 / 118, rel=1e-9)


def likelihood(counts, shape, u):
    """The truncated likelihood in the paper's own terms, independent of the optimiser's."""
    x = np.arange(1, len(counts) + 1)
    logs = gammaln(shape + x) - gammaln(x + 1) + x * np.log(u)
    return counts @ (logs - logsumexp(logs))


@pytest.mark.parametrize("extended", [False, True])
def test_the_batched_optimiser_reaches_the_likelihood_of_a_slow_one(extended):
    random = np.random.default_rng(1)
    taus = random.integers(3, 16, 40)
    x = np.arange(1, 16)[:, None]
    shape, u = random.uniform(-0.9, 4, 40), random.uniform(0.1, 1.05, 40)
    means = np.exp(gammaln(shape + x) - gammaln(x + 1) + x * np.log(u))
    noise = random.lognormal(0, 0.25, means.shape)
    counts = random.poisson(means / means.sum(0) * noise * 10 ** random.uniform(1.5, 5, 40)) + 1.0
    rate, overdispersion, converged = optimiser.fit_negbin(counts, taus, extended=extended)
    assert converged.all()
    for column, tau in enumerate(taus):
        head, b = counts[:tau, column], max(overdispersion[column], 1e-7)
        slow = min(
            minimize(
                lambda point, head=head: -likelihood(head, *point),
                [start_shape, start_u],
                bounds=[(-0.999 if extended else 0, 1e3), (1e-5, 1)],
            ).fun
            for start_shape in (0.01, 1, 8)
            for start_u in (0.2, 0.6, 0.95)
        )
        assert likelihood(head, rate[column] / b - 1, b) >= -slow - 1e-7 * head.sum()


def test_on_text_the_richness_is_unbounded_and_the_rule_still_chooses(tartuffe):
    fit = vg.fit(tartuffe, penalty=1, tau_max=20)
    table = fit.to_frame()
    assert (fit.parameters["r"], fit.richness, fit.criterion) == (0, math.inf, "D/c")
    assert "unbounded" in fit.warnings[0]
    assert (table["variance"] > 0).all()
    assert table["tau"].tolist() == list(range(3, 21))
    assert table.loc[table["risk"].idxmin(), "tau"] == fit.tau


def test_the_table_follows_the_papers_equations():
    spectrum = Scenario("poisson", 0.6, 2000, 1.0).draw(np.random.default_rng(0))
    rows = vg.fit(spectrum, "poisson", penalty=1, tau_max=14).selection
    for index, row in enumerate(rows):
        gaps = [(e.estimate - row.estimate) ** 2 - e.variance for e in rows[: index + 1]]
        assert row.estimate == pytest.approx(1 - spectrum.types / row.richness)
        assert row.bias_proxy == pytest.approx(max(0, *gaps))
        assert row.risk == pytest.approx(row.bias_proxy + row.variance)


def test_no_resample_is_stuck_near_the_corner():
    spectrum = Scenario("negbin", 0.8, 50_000, 2.0).draw(np.random.default_rng(0))
    found = fit_candidates(spectrum, FAMILIES["negbin"], range(3, 21), resamples=50, seed=0)
    assert (found.richness()[:7].std(axis=1) > 1).all()
    assert vg.fit(spectrum).richness == pytest.approx(50_000, rel=0.01)


def test_a_tau_where_u_reaches_1_is_flagged_and_not_selected():
    spectrum = vg.Spectrum({1: 120, 2: 70, 3: 40, 4: 25, 5: 40, 6: 45, 7: 50, 60: 100})
    fit = vg.fit(spectrum, tau_max=7)
    flagged = [row.tau for row in fit.selection if row.estimate is None]
    assert 7 in flagged
    assert fit.tau not in flagged
    with pytest.raises(vg.FitError, match="u = 1"):
        vg.fit(spectrum, tau=7)


def test_q_is_capped_at_1():
    fit = vg.fit(vg.Spectrum({1: 100, 2: 90}), "poisson", tau=2)
    assert fit.q == pytest.approx(1)
    assert fit.richness == pytest.approx(190 / (1 - math.exp(-1.8)))


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("poisson", {"tau": 1}),
        ("negbin", {"tau": 2}),
        ("poisson-mixture", {"tau": 3, "components": 2}),
    ],
)
def test_a_tau_too_small_for_the_family_is_refused(tartuffe, family, options):
    with pytest.raises(vg.InputError, match="cannot identify"):
        vg.fit(tartuffe, family, **options)


def test_a_mixture_is_recovered_and_its_size_selected():
    random = np.random.default_rng(2)
    counts = random.poisson(random.choice([0.8, 4.0], 60_000, p=[0.7, 0.3]))
    spectrum = vg.Spectrum.from_counts(np.append(counts, random.integers(10, 41, 20_000)))
    fit = vg.fit(spectrum, "poisson-mixture", resamples=20)
    truth = {"theta_1": 0.8, "weight_1": 0.7, "theta_2": 4.0, "weight_2": 0.3}
    assert fit.parameters == pytest.approx(truth, rel=0.06)
    assert fit.interval()[0] < 80_000 < fit.interval()[1]
    unseen = 60_000 * (0.7 * math.exp(-1.6) + 0.3 * math.exp(-8))
    assert fit.expected_types(2) == pytest.approx(80_000 - unseen, rel=0.01)


def test_a_mixture_of_one_is_the_poisson(tartuffe):
    mixture = vg.fit(tartuffe, "poisson-mixture", components=1, tau=5)
    assert mixture.richness == pytest.approx(vg.fit(tartuffe, "poisson", tau=5).richness, 1e-6)


def test_a_mixture_with_a_rate_of_0_is_unbounded():
    spectrum = vg.Spectrum({1: 5000, 2: 270, 3: 190, 4: 90, 5: 30, 6: 8, 30: 100})
    assert vg.fit(spectrum, "poisson-mixture", components=2, tau=6).richness == math.inf


def test_goodness_tells_the_right_family_from_the_wrong_one():
    spectrum = Scenario("negbin", 0.8, 20_000, 1.0).draw(np.random.default_rng(0))
    assert vg.fit(spectrum, "negbin", tau=9).goodness().p_value > 0.01
    assert vg.fit(spectrum, "poisson", tau=9).goodness().p_value < 1e-9
    assert vg.fit(spectrum, "negbin", tau=3).goodness().p_value is None
