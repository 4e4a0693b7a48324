"""The genre that a source was read as."""

from vocabgrowth.profiles.genres import DRAMA, OTHER, PROSE, TRANSCRIPT_FORMATS
from vocabgrowth.reading.passages import Split
from vocabgrowth.reading.selection.selector import Selection


class GenreChooser:
    """A source is drama if most of what is counted in it is spoken by characters."""

    def __init__(self) -> None:
        self._characters = self._spoken_characters = 0

    def add(self, text: Selection | Split) -> None:
        for passage in () if isinstance(text, Split) else text.counted():
            self._characters += len(passage.text)
            self._spoken_characters += len(passage.text) if passage.speakers else 0

    def finish(self, file_format: str) -> str | None:
        """None for bare tokens, which show nothing of their genre."""
        if not self._characters:
            return None
        if file_format in TRANSCRIPT_FORMATS:
            return OTHER
        return DRAMA if 2 * self._spoken_characters > self._characters else PROSE
