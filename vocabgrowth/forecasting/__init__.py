"""The forecasting methods, their interval and warnings, and the backtest."""
