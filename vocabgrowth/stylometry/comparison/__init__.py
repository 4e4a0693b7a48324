"""Vocabulary at equal length: `measuring` makes a Comparison, which is in `result`."""
