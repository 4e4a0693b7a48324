"""From bytes to passages of text or to counts: a file for each format."""
