"""Which of several authors wrote a text. docs/attribution.md has the method and its record."""
