"""Whether an author's vocabulary changed over time. docs/chronology.md has the method."""
