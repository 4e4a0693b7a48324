"""The one filter: which passages count, by default and as the user overrules it."""
