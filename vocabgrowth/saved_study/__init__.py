"""A study as the page saves it: its texts, its table of works and every choice."""
