"""What some languages need besides a look in simplemma's dictionary."""

import re
import unicodedata
from collections.abc import Callable
from typing import TypeAlias

from vocabgrowth.words.dictionary import is_known
from vocabgrowth.words.greek_lemmas import greek_lemmas
from vocabgrowth.words.spelling import nfc

LookUp: TypeAlias = Callable[[str], str]


def _forms(lemmas: dict[str, str]) -> dict[str, str]:
    return {form: lemma for lemma, forms in lemmas.items() for form in forms.split()}


# A preposition that is fused with the article is no lemma of its own.
_GERMAN = _forms(
    {
        "an": "am ans", "auf": "aufs", "bei": "beim", "durch": "durchs", "für": "fürs",
        "hinter": "hinterm hinters", "in": "im ins", "über": "überm übers", "um": "ums",
        "unter": "unterm unters", "von": "vom", "vor": "vorm vors", "zu": "zum zur",
    }
)  # fmt: skip
# The dictionary makes each form of the reflexive a lemma.
_LATIN = _forms({"sui": "se sese sibi"})
_LATIN_ENCLITICS = {"que": "que", "ue": "ve", "ve": "ve", "ne": "ne"}
_LENGTH_MARKS = re.compile("[\u0304\u0306\u0308]")


def _german(look_up: LookUp, word: str) -> list[str]:
    return [_GERMAN.get(word.lower()) or look_up(word)]


def _latin(look_up: LookUp, word: str) -> list[str]:
    def lemma(form: str) -> str:
        return _LATIN.get(form.lower()) or look_up(form)

    word = nfc(_LENGTH_MARKS.sub("", unicodedata.normalize("NFD", word)))
    # Words such as atque, quisque and sanguine are in the dictionary whole.
    for ending, enclitic in () if is_known(word, "la") else _LATIN_ENCLITICS.items():
        host = word.removesuffix(ending)
        if host not in (word, "") and (is_known(host, "la") or ending == "que"):
            return [lemma(host), enclitic]
    return [lemma(word)]


RULES = {"de": _german, "la": _latin, "grc": greek_lemmas}
