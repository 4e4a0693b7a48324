"""Richness indices, comparison at equal size, and authorship tests."""
