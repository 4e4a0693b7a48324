"""Whether an author's vocabulary changed over time. docs/methods/comparison.md has the method."""
