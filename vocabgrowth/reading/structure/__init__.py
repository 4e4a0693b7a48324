"""Finding plays, boilerplate, notes and running heads in text that has no markup."""
