"""Tables, word lists and tagged text."""
