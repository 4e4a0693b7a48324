"""A file for each format of running text."""
