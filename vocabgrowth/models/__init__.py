"""The families, the truncated fit, the choice of τ, and the classical estimators."""
