"""Tables, charts and files, in terms that know nothing of what they show."""
