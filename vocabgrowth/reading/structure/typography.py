"""Note marks, verse numbers and drop caps, which would spoil the words that they touch.

A reader writes the signs below into its text, and `resolve` takes them out again. They are Unicode
noncharacters, which no text holds.
"""

import re
import string
from collections import Counter
from functools import cached_property

from vocabgrowth.reading.draft import Aside, Draft
from vocabgrowth.reading.passages import DOUBTFUL_BREAK
from vocabgrowth.reading.searching import spread_sample

# Where something was set aside, that may have been all that stood between two words.
SEAM = "\ufdd9"
# Around superscript.
RAISE, LOWER = "\ufdda", "\ufddb"
# After a drop cap, and after the letter that a picture is said to show.
INITIAL, PICTURED = "\ufddc", "\ufddd"
_ANY_SIGN = re.compile(f"[{SEAM}-{PICTURED}]")

# In the languages that have drop caps.
ONE_LETTER_WORDS = "AÀEÈIOÔUYАВИКОСУЯ"
# Two numbers may touch a capital by chance, as in "3Com".
MIN_VERSE_NUMBERS, SAMPLE_CHARACTERS = 3, 20_000
# Longer than any word.
REACH = 60

_LETTER = r"[^\W\d_]"
_WORD = re.compile(rf"{_LETTER}+")
_LAST_WORD = re.compile(rf"(?<!{_LETTER}){_LETTER}+\Z")
_WORD_WITH_SIGNS = re.compile(rf"[\w{SEAM}-{PICTURED}]+")
_RAISED = re.compile(f"{RAISE}([^{RAISE}{LOWER}]*){LOWER}")
_MARK = re.compile(r"(?:\d+[a-z]?|[*†‡§¶‖,:.()–\s-]+)++|\[[^\[\]]{1,30}\]|\(\w{1,4}\)")
_SEAMS = re.compile(f"{SEAM}+")
_INITIAL = re.compile(rf"({_LETTER}?)([{INITIAL}{PICTURED}])(\s*)(?=({_LETTER}*))")

_VERSE_NUMBER = re.compile(rf"\d(?<![\w.,-]\d)\d{{0,2}}(?=({_LETTER}+))")
_ORDINAL = re.compile(r"(?i)st|nd|rd|th|s|d|e|[eè]r?[es]?|ème|te[nrsm]?|[oaºª]|[a-z]")
_NOTE_NUMBER = re.compile(r"(?<=[a-zß-ÿа-я]{3})\d{1,3}\b")
_LONE_CAPITAL = re.compile(r"(?m)^[A-ZÀ-ÞА-Я](?=\n[a-zß-ÿа-я]{2})")


def is_mark(text: str) -> bool:
    """Whether it is numbers, reference signs or something short in brackets."""
    return bool(_MARK.fullmatch(text.strip()))


def resolve(draft: Draft) -> Draft:
    for aside in draft.asides:
        if _ANY_SIGN.search(aside.text):
            aside.text = resolve(Draft(aside.text)).text
    signs = _Signs(draft)
    if RAISE in draft.text:
        draft.substitute(re.compile(LOWER + RAISE), lambda _: "")
        draft.substitute(_RAISED, signs.raised)
    if INITIAL in draft.text or PICTURED in draft.text:
        draft.substitute(_INITIAL, signs.initial)
    if SEAM in draft.text:
        draft.substitute(_SEAMS, signs.seam)
    if RAISE in draft.text or LOWER in draft.text:
        draft.substitute(_ANY_SIGN, lambda _: "")
    return draft


class _Signs:
    """What takes the place of each sign."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft

    @cached_property
    def words(self) -> Counter[str]:
        """The text's own usage is the evidence. A piece that touches a sign is no word of it."""
        return Counter(_WORD_WITH_SIGNS.findall(self.draft.text.lower()))

    def raised(self, found: re.Match[str]) -> str:
        text, place = found[1], found.start()
        # After a letter or a figure, a raised letter ends an abbreviation or an ordinal.
        is_letter_mark = len(text.strip()) == 1 and not found.string[place - 1 : place].isalnum()
        if not text.strip() or not (is_mark(text) or is_letter_mark):
            return text
        self.draft.asides.append(Aside(place, place, "mark", text))
        return SEAM if text == text.strip() else " "

    def seam(self, found: re.Match[str]) -> str:
        text, (start, end) = found.string, found.span()
        if not (text[start - 1 : start].isalpha() and (right := _WORD.match(text, end))):
            return ""
        left = _LAST_WORD.search(text, max(start - REACH, 0), start)
        return "" if left and (left[0] + right[0]).lower() in self.words else DOUBTFUL_BREAK

    def initial(self, found: re.Match[str]) -> str:
        letter, sign, space, rest = found.groups()
        if sign == PICTURED:
            before = found.string[max(found.start() - REACH, 0) : found.start()]
            opens_line = not any(map(str.isalnum, before.rpartition("\n")[2]))
            # The text may have the letter too, for readers who are not shown the picture.
            is_repeated = rest.istitle() or rest.startswith(letter)
            if is_repeated or not rest or (space and not opens_line):
                return space
        if not rest or (rest.istitle() and len(rest) > 1):
            return letter + space
        if letter.upper() in ONE_LETTER_WORDS and space:
            is_whole = f"{letter}{rest}".lower() in self.words or self.words[rest.lower()] < 2
            return letter if is_whole and " " not in space else f"{letter} "
        return letter


def has_verse_numbers(text: str) -> bool:
    sample = spread_sample(text, SAMPLE_CHARACTERS)
    found = _VERSE_NUMBER.finditer(sample if any(map(sample.__contains__, string.digits)) else "")
    return sum(len(each[1]) > 1 and each[1].istitle() for each in found) >= MIN_VERSE_NUMBERS


def detach_verse_numbers(draft: Draft) -> None:
    """For text that has lost its superscript, as in "2And he rose"."""

    def detached(found: re.Match[str]) -> str:
        is_word = found[1] in ("I", "O", "A") or not _ORDINAL.fullmatch(found[1])
        return f"{found[0]} " if is_word else found[0]

    if has_verse_numbers(draft.text):
        draft.substitute(_VERSE_NUMBER, detached)


def resolve_printed(draft: Draft) -> None:
    """For the text of printed pages, which shows neither the size nor the height of a letter."""
    detach_verse_numbers(draft)
    draft.substitute(_NOTE_NUMBER, lambda found: f" {found[0]}")
    draft.substitute(_LONE_CAPITAL, lambda found: found[0] + INITIAL)
    resolve(draft)
