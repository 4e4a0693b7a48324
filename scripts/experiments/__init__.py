"""The paper's simulations, and the scoring and calibration of forecasts."""
