"""Wang and Lindsay's penalised nonparametric maximum likelihood for a Poisson mixture.

On a fine grid of rates, the likelihood is concave in the weights of the zero-truncated
components, and the odds of being unseen are linear in them. Each Newton step is then a
non-negative least-squares problem.
"""

import numpy as np

from vocabgrowth.arrays import Floats

# Neighbouring rates are about 3% apart, which keeps N within 0.5% of the SPECIES package's.
GRID_POINTS, SMALLEST_RATE = 300, 1e-3
# A gain this small moves no printed figure. The limit on steps is only a safeguard.
MAX_STEPS, TOLERANCE = 100, 1e-9
# The row that makes the weights sum to 1 must outweigh all the others.
SUM_WEIGHT = 1e4


def penalised_unseen(n: Floats, chao_unseen: float) -> float:
    """The odds o are penalised by (o − μ)² / 2μ where they exceed Chao's odds μ."""
    rates = np.geomspace(SMALLEST_RATE, len(n), GRID_POINTS)
    x = np.arange(1, len(n) + 1)[:, None]
    odds = 1 / np.expm1(rates)
    chances = (np.cumprod(rates / x, axis=0) * odds)[n > 0]
    target = chao_unseen / n.sum()
    weights = _maximise(n[n > 0], chances, odds, target, strength=0.0)
    if odds @ weights > target:
        weights = _maximise(n[n > 0], chances, odds, target, strength=1 / target)
    return float(n.sum() * (odds @ weights))


def _maximise(n: Floats, chances: Floats, odds: Floats, target: float, strength: float) -> Floats:
    from scipy.optimize import nnls

    def objective(weights: Floats) -> float:
        likelihood = n @ np.log(chances @ weights + 1e-300)
        return float(likelihood - strength * (odds @ weights - target) ** 2 / 2)

    weights: Floats = 1 / (1 + odds) / (1 / (1 + odds)).sum()
    root, total = np.sqrt(n), SUM_WEIGHT * np.sqrt(n.sum())
    for _ in range(MAX_STEPS):
        ratios = chances / (chances @ weights)[:, None]
        design = np.vstack(
            [root[:, None] * ratios, np.sqrt(strength) * odds, np.full(len(odds), total)]
        )
        proposal = nnls(design, np.r_[2 * root, np.sqrt(strength) * target, total], maxiter=5000)[0]
        step, reached = proposal / proposal.sum() - weights, objective(weights)
        trials = (weights + step / 2**halvings for halvings in range(30))
        weights = next((trial for trial in trials if objective(trial) > reached), weights)
        if objective(weights) - reached < TOLERANCE:
            break
    return weights
