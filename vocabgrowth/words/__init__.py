"""From text to tokens: normalising, tokenisers and lemmatisers."""
