"""Spectrum and Profile."""
