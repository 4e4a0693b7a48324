"""Which of several authors wrote a text. docs/methods/attribution.md has the method."""
