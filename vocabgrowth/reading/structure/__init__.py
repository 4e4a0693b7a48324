"""Finding sections, plays, boilerplate and running heads, in the same way for every format."""
