"""The genres that a text can be read as, or said to be."""

PROSE, DRAMA, OTHER = "prose", "drama", "other"
GENRES = (PROSE, DRAMA, OTHER)
# Their speeches have speakers, but they are no plays.
TRANSCRIPT_FORMATS = ("chat", "subtitles")
