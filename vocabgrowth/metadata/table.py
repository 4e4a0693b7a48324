"""A table of metadata: its cells, its headings, and the rows that describe each work."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from vocabgrowth.display.files import PathLike, Protected, expand_home
from vocabgrowth.display.tables import unguard_formula
from vocabgrowth.errors import InputError
from vocabgrowth.fields import AUTHOR, TITLE, YEAR, field_of, heading_key
from vocabgrowth.messages import Message
from vocabgrowth.metadata.description import Clues
from vocabgrowth.metadata.matching import Matcher
from vocabgrowth.reading import formats
from vocabgrowth.reading.files.finding import File, local_files, printable, unreadable
from vocabgrowth.reading.files.unpacking import unpack
from vocabgrowth.reading.tabular.grids import GridRow
from vocabgrowth.settings import Settings
from vocabgrowth.words.spelling import nfc

# Spreadsheets often have a title and a note or two above the headings.
MAX_TITLE_ROWS = 10

_FILE_HEADING = re.compile(
    r"(?:file|doc(?:ument)?|text|work|xml)? ?(?:name|path|id)?s?"
    r"|fichier|datei(?:name)?|archivo|plik"
)
_FILE_NAME = re.compile(r"(?i).+\.(?:txt|xml|html?|epub|pdf|docx?|odt|rtf|md|tei|vgp)")
_HAS_YEAR = re.compile(r"\W*\d{3,4}\b.{0,8}")
_INVISIBLE = re.compile("[\u200b\ufeff\u00ad]")


class MetadataTable(NamedTuple):
    """`has_delimiters` if it was text, in which a stray delimiter moves the cells after it."""

    name: str
    sheets: list[list[GridRow]]
    has_delimiters: bool = False
    has_bare_commas: bool = False
    warnings: tuple[Message, ...] = ()
    files: frozenset[Protected] = frozenset()

    def has_heading(self, heading: str) -> bool:
        rows = (row for sheet in self.sheets for row in sheet[:MAX_TITLE_ROWS])
        return any(heading_key(cell) == heading for row in rows for cell in row.cells)

    @classmethod
    def from_rows(cls, rows: Sequence[list[str]]) -> "MetadataTable":
        return cls("The metadata", [_tidy([GridRow(*row) for row in enumerate(rows, 1)])])

    @classmethod
    def from_file(cls, path: PathLike, settings: Settings) -> "MetadataTable":
        name, location = printable(str(path)), expand_home(path).absolute()
        try:
            file = File(name, str(location), location.stat().st_size)
        except OSError as error:
            raise unreadable(name, error) from error
        # The options of reading are meant for the texts.
        plain = settings | {"encoding": None, "format": None, "skip_unreadable": False}
        plain |= {"include": None, "exclude": None}
        for source in unpack(file, plain):
            if not isinstance(source, Message):
                sheets, findings = formats.read_cells(source)
                is_text = findings.format == "table"
                first = source.first_lines[0] if is_text and source.first_lines else ""
                return cls(
                    name,
                    list(map(_tidy, sheets.values())),
                    has_delimiters=is_text,
                    has_bare_commas="," in first and '"' not in first,
                    warnings=(*source.warnings, *findings.warnings),
                    files=frozenset(local_files(path)),
                )
        raise InputError("{name} holds no table.", code="empty", name=name)


class MetadataRow(NamedTuple):
    """`is_shared` if it names a folder or a file of several works, and so gives no title."""

    line: int
    cells: dict[str, str]
    is_shared: bool = False


class MatchedRows(NamedTuple):
    """`every` row of the table, and those `of_works`, in the order of the works."""

    every: list[MetadataRow]
    of_works: list[list[MetadataRow]]
    warnings: list[Message]


class _Naming(NamedTuple):
    """How well one column names the works."""

    merit: tuple[int, int, bool, int]
    sheet: list[GridRow]
    header: GridRow | None
    column: int
    rows_of_works: list[list[tuple[GridRow, bool]]]


def rows_for(works: Sequence[Clues], table: MetadataTable) -> MatchedRows | None:
    """None if no column names any of the works."""
    matcher = Matcher(works)
    namings = [each for sheet in table.sheets for each in _namings(sheet, matcher, table)]
    best = max(namings, key=lambda naming: naming.merit, default=None)
    if best is None or not any(best.rows_of_works):
        return None
    _check_no_rival(best, namings, table)
    warnings: list[Message] = []
    header = best.header or _unrecognised_header(best)
    body = [row for row in best.sheet if header is None or row.line > header.line]
    headings = (
        _checked_headings(header.cells, body, best.column, table, warnings)
        if header
        else _guessed_headings(body, best.column, table, warnings)
    )
    # The column that names the works is a field too, if it does so by title or by author.
    kept = [
        (at, heading)
        for at, heading in enumerate(_told_apart(headings))
        if heading and (at != best.column or field_of(heading))
    ]
    cells = {row.line: {heading: _cell(row, at) for at, heading in kept} for row in body}
    return MatchedRows(
        [MetadataRow(line, own) for line, own in cells.items()],
        [
            [MetadataRow(r.line, cells[r.line], shared) for r, shared in own]
            for own in best.rows_of_works
        ],
        warnings,
    )


def _tidy(rows: Sequence[GridRow]) -> list[GridRow]:
    def tidy(cell: str) -> str:
        words = " ".join(nfc(_INVISIBLE.sub("", unguard_formula(cell))).split())
        return re.sub(r"^(-?\d+)\.0+$", r"\1", words)

    tidied = (GridRow(row.line, list(map(tidy, row.cells))) for row in rows)
    return [row for row in tidied if any(row.cells)]


def _cell(row: GridRow, column: int) -> str:
    return row.cells[column] if 0 <= column < len(row.cells) else ""


def _is_for_files(heading: str) -> bool:
    return bool(heading and _FILE_HEADING.fullmatch(heading_key(heading)))


def _namings(sheet: list[GridRow], matcher: Matcher, table: MetadataTable) -> list[_Naming]:
    def known_headings(row: GridRow) -> int:
        is_data = any(map(_FILE_NAME.fullmatch, row.cells))
        return 0 if is_data else sum(bool(field_of(c)) or _is_for_files(c) for c in row.cells)

    first = max(sheet[:MAX_TITLE_ROWS], key=known_headings, default=None)
    # Below the first row, one such word may be a title or a genre.
    is_header = first and known_headings(first) >= (1 if first is sheet[0] else 2)
    header = first if is_header else None
    body = [row for row in sheet if header is None or row.line > header.line]
    shift = bool(header and _lacks_first_heading(header.cells, body, table))
    namings = []
    for column in range(max((len(row.cells) for row in body), default=0)):
        found = matcher.match([_cell(row, column) for row in body])
        is_for_files = header is not None and _is_for_files(_cell(header, column - shift))
        merit = (found.direct, found.named, is_for_files, found.exactness)
        rows = [[(body[at], found.is_shared(n)) for at in own] for n, own in enumerate(found.rows)]
        namings.append(_Naming(merit, sheet, header, column, rows))
    return namings


def _check_no_rival(best: _Naming, namings: Sequence[_Naming], table: MetadataTable) -> None:
    """Files called 1.txt and 2.txt fit any column of small numbers."""
    for other in namings:
        is_equal = other.sheet is best.sheet and other.merit == best.merit
        if is_equal and other.rows_of_works != best.rows_of_works:
            raise InputError(
                "{name} has two columns that could both name the files: columns {first} and "
                "{second}. Give the right one the heading 'file'.",
                code="bad-metadata",
                name=table.name,
                first=best.column + 1,
                second=other.column + 1,
            )


def _unrecognised_header(naming: _Naming) -> GridRow | None:
    """The fullest row above the first that names a work, unless it names some other file."""
    first = min(row.line for own in naming.rows_of_works for row, _ in own)
    above = [row for row in naming.sheet[:MAX_TITLE_ROWS] if row.line < first]
    above = [row for row in above if not any(map(_FILE_NAME.fullmatch, row.cells))]
    return max(above, key=lambda row: sum(map(bool, row.cells)), default=None)


def _lacks_first_heading(headings: list[str], body: list[GridRow], table: MetadataTable) -> bool:
    """R writes the name of each row before its cells, with no heading above it."""
    is_wider = all(len(row.cells) == len(headings) + 1 for row in body)
    return table.has_delimiters and is_wider and any(row.cells[-1] for row in body)


def _checked_headings(
    headings: list[str],
    body: list[GridRow],
    column: int,
    table: MetadataTable,
    warnings: list[Message],
) -> list[str]:
    if _lacks_first_heading(headings, body, table):
        # In "ash,Marsh, Anne" under "file,author", it is a comma that has made the row wider.
        fits = _is_for_files(headings[0]) or field_of(headings[0]) == TITLE
        is_numbered = all(row.cells[0].isdigit() for row in body)
        if (column == 0 or is_numbered) and not (column == 0 and fits and table.has_bare_commas):
            return ["", *headings]
    wide = next((row for row in body if any(row.cells[len(headings) :])), None)
    if wide and table.has_delimiters:
        doubt = Message(
            "{name} has more cells on line {line:,} than it has headings, so some may be in the "
            "wrong column. Put quotation marks around a cell that holds a comma.",
            code="bad-metadata",
            name=table.name,
            line=wide.line,
        )
        # A last column of notes may well run on.
        if field_of(headings[-1]) or column >= len(headings) - 1:
            raise InputError(doubt)
        warnings.append(doubt)
    return headings


def _guessed_headings(
    body: list[GridRow], column: int, table: MetadataTable, warnings: list[Message]
) -> list[str]:
    """JGAAP's list has an author, a file and a title, without headings."""
    width = max(len(row.cells) for row in body)
    columns = {at: [c for row in body if (c := _cell(row, at))] for at in range(width)}
    columns = {at: cells for at, cells in columns.items() if cells and at != column}
    years = [at for at, cells in columns.items() if all(map(_HAS_YEAR.fullmatch, cells))]
    names = [at for at, cells in columns.items() if at not in years and not cells[0].isdigit()]
    # An author recurs, and a title does not.
    names.sort(key=lambda at: len(set(columns[at])) / len(columns[at]))
    guessed = dict(zip(names, (AUTHOR, TITLE), strict=False)) | dict.fromkeys(years[:1], YEAR)
    warnings.append(
        Message(
            "{name} has no headings, so we took {guesses}. If that is wrong, add a first row "
            "such as file,author,title,year.",
            code="guessed-headings",
            name=table.name,
            guesses=[
                f"column {at + 1} ({columns[at][0]}) for the {field}"
                for at, field in sorted(guessed.items())
            ]
            or "nothing from it",
        )
    )
    return [guessed.get(at, "") for at in range(width)]


def _told_apart(headings: list[str]) -> list[str]:
    """A second column called author is "author 2"."""
    keys = list(map(heading_key, headings))
    return [
        f"{heading} {keys[:at].count(key) + 1}" if key and key in keys[:at] else key and heading
        for at, (heading, key) in enumerate(zip(headings, keys, strict=True))
    ]
