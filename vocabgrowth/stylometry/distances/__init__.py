"""Which works are alike, by Delta. docs/evidence.md has the method."""
