"""From bytes to passages of text or to counts. `formats.py` has the table of readers."""
