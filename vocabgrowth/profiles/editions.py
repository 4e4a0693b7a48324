"""Warnings that the inputs hold one book twice: in two formats, or in two languages."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from vocabgrowth.messages import Message, Phrase, join, varying
from vocabgrowth.profiles.patterns import advice, clause_for

# Two editions of a book differ by a preface or some notes, and not by more.
MIN_LENGTH_RATIO = 0.75
# The more markup a format has, the more surely its parts are told.
BEST_FIRST = (".xml", ".epub", ".xhtml", ".html", ".htm", ".txt", ".docx", ".odt", ".md", ".pdf")

_COMPRESSION = re.compile(r"\.(?:gz|bz2|xz|zst)$")
# Project Gutenberg names book 76 76.txt, 76-0.txt, 76-8.txt, 76-h.htm and pg76-images.epub.
_GUTENBERG_NAME = re.compile(r"(?:pg)?(\d+)(?:-(?:0|8|h|images(?:-3)?))?")


class FileLength(NamedTuple):
    name: str
    tokens: int
    language: str | None = None


def _book_and_format(name: str) -> tuple[str, str]:
    path = PurePosixPath(_COMPRESSION.sub("", name.lower()))
    stem = path.stem.removesuffix(".tei")
    gutenberg = _GUTENBERG_NAME.fullmatch(stem)
    # 1-0.txt and 1-8.txt could be two chapters, but Project Gutenberg's numbers are mostly longer.
    if gutenberg and (len(gutenberg[1]) > 2 or not stem[-1].isdigit()):
        stem = gutenberg[1]
    return stem, path.name.removeprefix(stem)


def _are_one_book(first: FileLength, second: FileLength) -> bool:
    """By their names, which differ only in the format, and their lengths."""
    (book, form), (other_book, other_form) = map(_book_and_format, (first.name, second.name))
    shorter, longer = sorted((first.tokens, second.tokens))
    is_as_long = shorter >= MIN_LENGTH_RATIO * longer > 0
    return book == other_book and form != other_form and is_as_long and "#" not in form + other_form


def _rank(file: FileLength) -> int:
    suffix = PurePosixPath(_COMPRESSION.sub("", file.name.lower())).suffix
    return BEST_FIRST.index(suffix) if suffix in BEST_FIRST else len(BEST_FIRST)


def copies_by_format(files: Sequence[FileLength]) -> list[tuple[FileLength, FileLength]]:
    """The best format of a book, with each of its others."""
    by_book: dict[str, list[FileLength]] = defaultdict(list)
    for file in sorted(files, key=_rank):
        by_book[_book_and_format(file.name)[0]].append(file)
    return [
        (best, other)
        for best, *others in by_book.values()
        for other in others
        if _are_one_book(best, other) and best.language == other.language
    ]


def several_formats(files: Sequence[FileLength]) -> list[Message]:
    pairs = copies_by_format(files)
    if not pairs:
        return []
    copies = {other.name for _, other in pairs}
    more = ""
    if other_books := len({best for best, _ in pairs}) - 1:
        more = ", and so is one more" if other_books == 1 else f", and so are {other_books:,} more"
    option = advice([file.name for file in files if file.name not in copies], sorted(copies))
    return [
        Message(
            "One book is here in several formats, {original} and {copy}{more}. If a book is "
            "counted twice, none of its words occurs only once, and a forecast is far too low. "
            "Give each book once{how}.",
            code="several-formats",
            original=pairs[0][0].name,
            copy=pairs[0][1].name,
            more=more,
            how=clause_for(option, ": from a folder, with {option}"),
        )
    ]


def _has_translation(files: Sequence[FileLength]) -> bool:
    """Whether names in two languages differ only in a short last word, as -grc2 and -eng3."""
    languages: dict[str, set[str | None]] = defaultdict(set)
    for file in files:
        book = re.sub(r"[-_.][a-z]{2,3}\d*$", "", _book_and_format(file.name)[0])
        languages[book] |= {file.language} - {None, "und"}
    return any(len(found) > 1 for found in languages.values())


def several_languages(files: Sequence[FileLength], *, only_translations: bool) -> list[Message]:
    found = Counter(file.language for file in files if file.language not in (None, "und"))
    if len(found) < 2 or (only_translations and not _has_translation(files)):
        return []
    odd = next(file for file in files if file.language == found.most_common()[-1][0])
    options = []
    for language, _ in found.most_common(2):
        own = [file.name for file in files if file.language == language]
        others = [file.name for file in files if file.language in found.keys() - {language}]
        if option := advice(own, others):
            options.append(Phrase("{option} for {language}", option=option, language=language))
    choice = Phrase(" from a folder, with {options}", options=join(", or ", options))
    return [
        Message(
            "The files seem to be in different languages ({languages}); {example} is in "
            "{language}. If some are translations, read only one language{how}. If they are all "
            "in one language, name it with `lang=`.",
            code="several-languages",
            languages=list(found),
            example=odd.name,
            language=odd.language,
            how=varying(choice if options else "", page=""),
        )
    ]
