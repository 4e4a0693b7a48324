"""The outline of each file: which parts count, who speaks, and where the hapaxes are."""
