"""From bytes to text: encodings, line ends, and the signs of an earlier bad conversion."""
