"""The page that `vocabgrowth serve` opens. It calls the library, and has no statistics."""
