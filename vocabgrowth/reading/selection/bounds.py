"""Finding the heading or phrase at which counting is to start or stop."""

import re
import unicodedata
from collections.abc import Callable

from vocabgrowth.reading.passages import Passage
from vocabgrowth.reading.selection.choice import has_title
from vocabgrowth.reading.structure.shapes import plain

# Scripts from Thai on may have no spaces, so there a phrase need not start or end with a word.
_FIRST_UNSPACED = "\u0e00"


def cut_at(
    passages: list[Passage], typed: str, counts: Callable[[Passage], bool]
) -> tuple[list[Passage], list[Passage]] | None:
    """What comes before the heading, or else before the phrase, and the rest."""
    titles = [passage.section.title for passage in passages]
    distinct = dict.fromkeys(titles)
    exact = (title for title in distinct if title and plain(title) == plain(typed))
    title = next(exact, None) or next((t for t in distinct if has_title(t, typed)), None)
    if title:
        return passages[: titles.index(title)], passages[titles.index(title) :]
    phrase = _phrase(typed)
    # The contents may quote a first line, so what counts is searched first.
    for index in sorted(range(len(passages)), key=lambda index: not counts(passages[index])):
        if found := phrase.search(passages[index].text):
            before, after = _halves(passages[index], found.start())
            return [*passages[:index], before], [after, *passages[index + 1 :]]
    return None


def _phrase(typed: str) -> re.Pattern[str]:
    """The same words, whatever the capitals, punctuation and line ends."""
    spellings = []
    for form in ("NFC", "NFD"):
        words = re.findall(r"[\w\u0300-\u036f]+", unicodedata.normalize(form, typed))
        pattern = r"[\W_]+".join(map(re.escape, words)) or re.escape(typed)
        is_spaced = bool(words) and max(words[0][0], words[-1][-1]) < _FIRST_UNSPACED
        spellings.append(rf"(?<![^\W_]){pattern}(?![^\W_])" if is_spaced else pattern)
    return re.compile("|".join(dict.fromkeys(spellings)), re.IGNORECASE)


def _halves(passage: Passage, place: int) -> tuple[Passage, Passage]:
    text, words_before, done = passage.text, 0, 0
    for word in passage.words:
        start = text.find(word.form, done, done + len(word.form) + 200)
        if start >= place:
            break
        words_before, done = words_before + 1, start + len(word.form) if start >= 0 else done
    return (
        passage._replace(text=text[:place], words=passage.words[:words_before]),
        passage._replace(text=text[place:], words=passage.words[words_before:]),
    )
