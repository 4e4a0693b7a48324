"""Which works are alike, by Delta. docs/methods/attribution.md has the method."""
