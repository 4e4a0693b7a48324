"""Greek in Beta Code, which writes its letters and accents in ASCII."""

import re

from vocabgrowth.reading.passages import Block, Passage, Word

# A breathing or an accent after a vowel, as in a)/nqrwpos; or before a capital, as in *(/hra.
_ACCENTED = re.compile(r"(?i)[aehiouw](?:[()]?[\\=]|[()]/|/|[()](?=[a-z]))|\*[()]")
_GRAVE_OR_BREATHING = re.compile(r"(?i)[aehiouw]\\|\b[aehiouw][iu]?[()]")
_OWN_CAPITAL = re.compile(r"[A-Z][a-z]")
_LINE = re.compile(r".+")
# Nearly every word of Greek has an accent or a breathing.
MIN_ACCENTED_SHARE = 0.5


def _share_accented(text: str) -> float:
    words = [word for word in text.split() if any(map(str.isalpha, word))]
    return sum(bool(_ACCENTED.search(word)) for word in words) / max(len(words), 1)


def is_beta_code(text: str) -> bool:
    """Other text has slashes too, but no breathings."""
    accents = sum(map(text.count, "/\\="))
    if not accents or accents < (words := len(text.split())) / 4:
        return False
    has_breathings = len(_GRAVE_OR_BREATHING.findall(text)) > words / 10
    return has_breathings and _share_accented(text) > MIN_ACCENTED_SHARE


def has_accents(text: str) -> bool:
    """Enough to go by, where the markup says that it is Greek."""
    return text.isascii() and bool(_ACCENTED.search(text))


def in_unicode(text: str) -> str:
    from betacode.conv import beta_to_uni

    return str(beta_to_uni(text))


def converted(block: Block) -> Block:
    return block._replace(passages=list(map(_passage, block.passages)))


def _passage(passage: Passage) -> Passage:
    if passage.role == "metadata":
        return passage
    words = [
        Word(in_unicode(w.form), w.lemma and in_unicode(w.lemma), w.is_name) for w in passage.words
    ]
    return passage._replace(text=_LINE.sub(_line, passage.text), words=words)


def _line(found: re.Match[str]) -> str:
    """Headings and notes may be in English, which has capitals of its own and no accents."""
    line = found[0]
    is_english = _share_accented(line) < MIN_ACCENTED_SHARE / 2 and (
        bool(_OWN_CAPITAL.search(line)) or len(line.split()) > 3
    )
    return line if is_english else in_unicode(line)
