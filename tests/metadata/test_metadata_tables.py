"""One study's table of metadata, however it is spelt, laid out and saved."""

import csv
import io
import random
import unicodedata
from xml.sax.saxutils import escape

import pandas as pd
import pytest
from format_samples import ods
from openpyxl import Workbook
from samples import zipf_text

import vocabgrowth as vg
from vocabgrowth.metadata.clues import clues_of
from vocabgrowth.profiles.provenance import Input

STUDY = [
    ("ash_tree", "L'Été, ou le Frêne", "Zoë Marsh", 1857),
    ("elm", "The Elm", "Zoë Marsh", 1862),
    ("médée", "Médée", "Euripide", -431),
    ("oak", 'An "Oak"; a Tale', "Ivar Holt", 1595),
]
HEADINGS = [
    ["file", "File name", "filename", "doc_id", "path", "Datei", "fichier", ""],
    ["title", "Title", "TITLE", "Titel", "titre", "book_title"],
    ["author", "Author ", "AUTHOR", "auteur", "Autor", "author_name", "dc:creator"],
    ["year", "Year", "date", "pub_year", "pubYear", "Jahr", "Année", "first published"],
]
FILE_CELLS = ["{}", "{}.txt", "corpus/{}.txt", "./{}.txt", "C:\\Texts\\corpus\\{}.txt", " {}.TXT"]
MODERN = ["{}", "{}.0", "c.{}", "ca. {}", "[{}?]", "Mar-{}", "{}-03-21", "21/03/{}", "{}–1900"]
ANCIENT = ["-{}", "−{}", "{} BC", "{} a.C.", "c. {} BCE", "{} v. Chr.", "{} av. J.-C."]
UNCLEAR = ["Mar-57", "3/4/57", "20900", "1857, 1862"]


def delimited(rows, draw):
    text = io.StringIO()
    csv.writer(
        text,
        delimiter=draw.choice(",;\t|"),
        lineterminator=draw.choice(["\n", "\r\n"]),
        quoting=draw.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    ).writerows(rows)
    return text.getvalue().encode(draw.choice(["utf-8", "utf-8-sig", "utf-16"]))


def as_xlsx(rows, draw):
    book, buffer = Workbook(), io.BytesIO()
    if draw.random() < 0.3:
        book.active.append(["Read the next sheet"])
        book.active = book.create_sheet()
    for row in rows:
        book.active.append([int(cell) if cell.isdigit() else cell for cell in row])
    book.save(buffer)
    return buffer.getvalue()


def as_ods(rows, _):
    cells = ("".join(f"<table-cell><p>{escape(c)}</p></table-cell>" for c in row) for row in rows)
    return ods("".join(f"<table-row>{row}</table-row>" for row in cells))


WRITERS = {"csv": delimited, "tsv": delimited, "txt": delimited, "xlsx": as_xlsx, "ods": as_ods}


def spelt(draw):
    """The rows, and the cell that cannot be read if there is one."""
    pattern, form = draw.choice(FILE_CELLS), draw.choice(["NFC", "NFD"])
    rows = [
        [
            pattern.format(name),
            title,
            draw.choice([author, f" {author}", author.replace(" ", "\u00a0")]),
            draw.choice(MODERN if year > 0 else ANCIENT).format(abs(year)),
        ]
        for name, title, author, year in STUDY
    ]
    rows[1][2] = draw.choice([rows[1][2], "zoë  marsh", "ZOË MARSH"])
    unclear = draw.choice(UNCLEAR) if draw.random() < 0.2 else None
    rows[0][3] = unclear or rows[0][3]
    draw.shuffle(rows)
    rows.insert(0, list(map(draw.choice, HEADINGS)))
    return [[unicodedata.normalize(form, cell) for cell in row] for row in rows], unclear


def laid_out(rows, draw):
    extra = ["author_birth_year", *["1800"] * len(STUDY)]
    order = draw.sample(range(5), 5)
    rows = [[[*row, more][at] for at in order] for row, more in zip(rows, extra, strict=True)]
    if draw.random() < 0.3:  # as pandas and R number them
        rows = [[str(number or ""), *row] for number, row in enumerate(rows)]
    if draw.random() < 0.3:
        rows.insert(draw.randrange(2, len(rows)), [""] * len(rows[0]))
    if draw.random() < 0.3:
        rows.insert(0, ["My corpus", *[""] * (len(rows[0]) - 1)])
    return rows


@pytest.fixture
def corpus(write, tmp_path):
    for seed, (name, *_) in enumerate(STUDY):
        write(zipf_text(60, seed), f"corpus/{name}.txt")
    return tmp_path / "corpus"


def test_every_table_gives_the_same_works_or_names_the_cell(corpus, write):
    for seed in range(150):
        draw = random.Random(seed)
        rows, unclear = spelt(draw)
        ending = draw.choice(list(WRITERS))
        table = write(WRITERS[ending](laid_out(rows, draw), draw), f"list{seed}.{ending}")
        result = vg.works(corpus, metadata=table, lang="und")
        expected = [list(work) for work in STUDY]
        expected[0][3] = None if unclear else expected[0][3]
        assert [[w.name, w.title, w.author, w.year] for w in result.works] == expected, table
        assert [w.values.get("cell") for w in result.warnings] == [unclear] * bool(unclear), table


def authors(corpus, table):
    return [work.author for work in vg.works(corpus, metadata=table).works]


@pytest.mark.parametrize(
    "table",
    [
        '"author" "year"\n"ash_tree" "A" 1\n"elm" "A" 2\n"médée" "B" 3\n"oak" "C" 4\n',
        '"file","author"\n"1","ash_tree","A"\n"2","elm","A"\n"3","médée","B"\n"4","oak","C"\n',
        "author\tplace\nash_tree\tA\tx\nelm\tA\ty\nmédée\tB\tz\noak\tC\tz\n",
        "sep=;\nfile;author\nash_tree;A\nelm;A\nmédée;B\noak;C\n",
        "A,ash_tree.txt,Ash\nA,elm.txt,Elm\nB,médée.txt,Medea\nC,oak.txt,Oak\n",
        "file,surname\nAsh Tree,A\nElm,A\nMedee,B\nOak,C\n",
    ],
)
def test_tables_from_r_excel_and_jgaap(corpus, write, table):
    assert authors(corpus, write(table, "list.csv")) == list("AABC")


def test_a_data_frame_may_name_the_files_in_its_index(corpus):
    frame = pd.DataFrame({"author": list("AABC")}, index=[name for name, *_ in STUDY])
    assert authors(corpus, frame) == list("AABC")


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("file,author\nyew,A\nfir,B\n", "names none of the texts"),
        ("file,author\nelm,Marsh, Anne\noak,Holt\n", "more cells on line 2"),
        ("file,author\nash_tree,A\nelm,A\nelm,B\nmédée,B\noak,C\n", "'A' and 'B'"),
        ("file,author\nash_tree,A\nmédée,B\noak,C\n", r"no author for .*elm\.txt"),
        ("file,hand\nash_tree,A\nelm,A\nmédée,B\noak,C\n", "no column 'author'"),
    ],
)
def test_a_table_that_cannot_be_used_says_why(corpus, write, table, cause):
    with pytest.raises(vg.InputError, match=cause):
        vg.compare(corpus, metadata=write(table, "list.csv"))


def test_a_value_that_the_table_lacks_does_not_pass_for_its_own(write, tmp_path):
    for seed, name in enumerate(["ash_1850", "elm_1860"]):
        write(zipf_text(60, seed), f"corpus/{name}.txt")
    table = write("file,year\nash_1850,1849\nelm_1860,\n", "list.csv")
    result = vg.works(tmp_path / "corpus", metadata=table, lang="und")
    assert [work.year for work in result.works] == [1849, 1860]
    assert [warning.code for warning in result.warnings] == ["not-in-metadata"]


@pytest.fixture
def three(write):
    return [write(zipf_text(300, seed), f"three/{name}.txt") for seed, name in enumerate("abc")]


def test_a_table_that_the_shell_named_among_the_texts_is_not_counted(three, write):
    table = write("file,author\na.txt,Ada\nb.txt,Bea\nc.txt,Cy\n", "three/list.csv")
    assert vg.count([*three, table]).tokens == 900
    works = vg.works([*three, table], metadata=table).works
    assert [work.author for work in works] == ["Ada", "Bea", "Cy"]


def test_unknown_headings_are_found_above_a_fuller_row(three, write):
    table = write("teos,,kausi\na,x,early\nb,y,late\nc,z,late\n", "list.csv")
    assert [work.name for work in vg.works(three, metadata=table, where="kausi=late").works] == [
        "b",
        "c",
    ]


def test_a_document_of_another_name_gets_the_header_of_the_only_file():
    record = Input("a.xml", "tei", "", fields={"renamed": {"author": "Ada"}})
    other = Input("b.xml", "tei", "")
    assert clues_of("renamed", ["renamed"], {"a.xml": record}).stated == {"author": "Ada"}
    assert not clues_of("renamed", ["renamed"], {"a.xml": record, "b.xml": other}).stated
