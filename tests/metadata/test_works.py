"""Where each value in the table of works comes from."""

import json
from itertools import pairwise

import pandas as pd
import pytest
from samples import ROOT, zipf_text, zipped

import vocabgrowth as vg


def headed(title, author, year=1857, seed=0, genre=""):
    kind = f'<textClass><keywords><term type="genreTitle">{genre}</term></keywords></textClass>'
    return (
        '<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt>'
        f"<title>{title}</title><author>{author}</author></titleStmt>"
        "<publicationStmt><date>2019</date></publicationStmt>"
        f'<sourceDesc><bibl type="firstEdition"><date>{year}</date></bibl></sourceDesc>'
        f"</fileDesc><profileDesc>{kind if genre else ''}</profileDesc></teiHeader>"
        f"<text><body><p>{zipf_text(300, seed)}</p></body></text></TEI>"
    )


def rows(source, *fields, **options):
    found = vg.works(source, **options).works
    return [tuple(getattr(work, field) for field in fields) for work in found]


@pytest.fixture
def folder(write, tmp_path):
    def folder(*names):
        for seed, name in enumerate(names):
            write(zipf_text(300, seed), f"corpus/{name}.txt")
        return tmp_path / "corpus"

    return folder


@pytest.mark.parametrize(
    "authors",
    [
        {"Marsh_Tides": "Marsh", "marsh_reeds": "Marsh", "Marsh_Weirs": "Marsh"},
        {"anne_marsh_-_tides": "anne marsh", "anne_holt_-_frost": "anne holt"},
        {"Tides - Anne Marsh": "Anne Marsh", "Reeds - Anne Marsh": "Anne Marsh"},
        {"de_Vries_Dijk": "de Vries", "de_Vries_Duin": "de Vries", "Holt_Frost": "Holt"},
        {"animal_farm": None},
        {"animal_farm": None, "burmese_days": None, "coming_up_for_air": None},
        {"Hardy_Tess": "Hardy", "Hardy_Jude": "Hardy", "animal_farm": None},
        {"the_tides": None, "the_reeds": None},
        {"chapter_1": None, "chapter_2": None},
        {"Emma_vol1": None, "Emma_vol2": None},
        {"Marsh/tides": "Marsh", "Marsh/reeds": "Marsh", "Holt/frost": "Holt"},
        {"Marsh/txt/tides": "Marsh", "Marsh/txt/reeds": "Marsh", "Holt/txt/frost": "Holt"},
        {"Marsh/tides/text": "Marsh", "Marsh/reeds/text": "Marsh", "Holt/frost/text": "Holt"},
        {"comedies/tides": None, "comedies/reeds": None, "tragedies/frost": None},
        {"early/tides": None, "early/reeds": None, "late/frost": None},
    ],
)
def test_the_authors_that_names_and_folders_suggest(folder, authors):
    corpus = folder(*authors)
    expected = {f"{corpus}/{name}.txt": author for name, author in authors.items()}
    assert dict(rows(corpus, "file", "author")) == expected


def test_the_year_in_a_name_is_the_last_and_the_title_keeps_the_first(folder):
    corpus = folder("Orwell_1984_1949", "Orwell_Animal_Farm_1945")
    assert rows(corpus, "title", "year") == [("1984", 1949), ("Animal Farm", 1945)]


@pytest.mark.parametrize("names", [("1342-0", "pg1400"), ("letter_1066", "letter_1950")])
def test_numbers_that_are_no_years(folder, names):
    assert rows(folder(*names), "year") == [(None,), (None,)]


def test_each_source_of_a_value_overrules_the_next(write):
    other = write(zipf_text(300, 1), "Holt_Frost_1880.txt")
    book = write(headed("The Tides", "Marsh, Anne (1820-1890)"), "Holt_Tides_1870.xml")
    table = write("file,title,year\nHolt_Tides_1870,Tides of Kent,1850\n", "list.csv")

    def first(source, **options):
        work = vg.works(source, **options).works[0]
        return [(getattr(work, key), work.origins[key]) for key in ("title", "author", "year")]

    name, header, listed = "the file name", "the TEI header", "the metadata"
    assert first([other, book]) == [("Frost", name), ("Holt", name), (1880, name)]
    assert first([book, other]) == [("The Tides", header), ("Marsh, Anne", header), (1857, header)]
    assert first([book, other], metadata=table) == [
        ("Tides of Kent", listed), ("Marsh, Anne", header), (1850, listed),
    ]  # fmt: skip
    assert first({"Mine": book}, metadata=table)[0] == ("Mine", "the name that you gave")


def test_a_gutenberg_header_gives_no_year_of_release(write):
    book = write(
        "The Project Gutenberg eBook of Tides\n\nTitle: Tides\n       and Reeds\n\n"
        "Author: Anne Marsh\n\nRelease Date: March 1, 2004 [EBook #11]\n\n"
        f"*** START OF THE PROJECT GUTENBERG EBOOK TIDES ***\n\n{zipf_text(300)}\n"
        "*** END OF THE PROJECT GUTENBERG EBOOK TIDES ***\n"
    )
    ((title, author, year),) = rows(book, "title", "author", "year")
    assert (title.startswith("Tides"), author, year) == (True, "Anne Marsh", None)


def test_an_epub_gives_its_title_and_author(write):
    package = (
        '<package xmlns:dc="http://purl.org/dc/elements/1.1/"><metadata><dc:title>Tides</dc:title>'
        "<dc:creator>Anne Marsh</dc:creator></metadata><manifest>"
        '<item id="a" href="a.html" media-type="application/xhtml+xml"/></manifest>'
        '<spine><itemref idref="a"/></spine></package>'
    )
    members = {
        "META-INF/container.xml": '<container><rootfile full-path="b.opf"/></container>',
        "b.opf": package,
        "a.html": f"<html><body><p>{zipf_text(100)}</p></body></html>",
    }
    assert rows(write(zipped(members), "b.epub"), "title", "author") == [("Tides", "Anne Marsh")]


def test_the_other_columns_of_a_table_of_texts(tmp_path):
    frame = pd.DataFrame(
        {
            "title": ["Tides", "Reeds", "Frost"],
            "author": ["Marsh", "marsh ", "Holt"],
            "pub_year": [1857, 1860, 1880],
            "place": ["Kent", "Kent", "Oslo"],
            "text": [zipf_text(1000, seed) for seed in range(3)],
        }
    )
    frame.to_csv(path := tmp_path / "corpus.csv", index=False)
    for source in (path, frame):
        assert rows(source, "title", "author", "year", "fields", split=True) == [
            ("Tides", "Marsh", 1857, {"place": "Kent"}),
            ("Reeds", "Marsh", 1860, {"place": "Kent"}),
            ("Frost", "Holt", 1880, {"place": "Oslo"}),
        ]
        found = vg.compare(source, by="place", split=True).texts
        assert [(text.name, text.works) for text in found] == [("Kent", 2), ("Oslo", 1)]


def test_a_saved_profile_keeps_what_its_files_said(write, tmp_path):
    write(headed("The Tides", "Anne Marsh"), "corpus/a.xml")
    write(headed("Frost", "Ivar Holt", 1880, seed=1), "corpus/b.xml")
    vg.count(tmp_path / "corpus").save(saved := tmp_path / "saved.vgp")
    expected = [("The Tides", "Anne Marsh", 1857), ("Frost", "Ivar Holt", 1880)]
    assert rows(saved, "title", "author", "year") == expected
    # Saved from two files with those headers.
    assert rows(ROOT / "tests/data/profile-v6.vgp", "title", "author", "year") == expected


def test_answers_use_titles_and_json_keeps_names(write, tmp_path):
    write(headed("The Republic", "Plato"), "corpus/republic.xml")
    write(headed("The Laws", "Plato", seed=1), "corpus/laws.xml")
    result = vg.compare(tmp_path / "corpus")
    assert "The Republic" in result.answer()
    assert set(result.chart().y_names) == {"The Republic", "The Laws"}
    assert [row["name"] for row in result.table()] == ["laws", "republic"]
    assert [text["name"] for text in result.to_dict()["texts"]] == ["laws", "republic"]


def test_names_that_may_be_one_person_are_pointed_out(write, tmp_path):
    for seed, author in enumerate(["Thomas Hardy", "Hardy, \uff34homas", "T. Hardy"]):
        write(headed(f"Book {seed}", author, seed=seed), f"corpus/{seed}.xml")
    result = vg.compare(tmp_path / "corpus", by="author")
    assert [text.works for text in result.texts] == [2, 1]
    assert "similar-authors" in [warning.code for warning in result.warnings]


def test_anonymous_works_are_not_one_author_in_silence(write, tmp_path):
    for seed, author in enumerate(["Anonymous", "anonymous", "Plato", "Homer"]):
        write(headed(f"Book {seed}", author, seed=seed), f"corpus/{seed}.xml")
    warnings = vg.compare(tmp_path / "corpus", by="author").warnings
    assert "2 works have the author 'Anonymous'" in "".join(warnings)
    others = vg.compare(tmp_path / "corpus", by="author", where="author!=Anonymous")
    assert [text.name for text in others.texts] == ["Plato", "Homer"]


def test_the_years_of_some_works_are_not_given_as_those_of_all(folder):
    corpus = folder("Marsh_Tides_1851", "Marsh_Reeds")
    assert vg.works(corpus).summary().startswith("2 works by 1 author.")
    assert "1 author, dated 1851." in vg.works(corpus, where="title=Tides").summary()


def test_long_titles_and_authors_leave_the_scale_readable(write, tmp_path):
    for seed, tokens in enumerate((20_000, 380_000)):
        name = f"Miguel de Cervantes Saavedra - Don Quijote, book {seed}.txt"
        write(zipf_text(tokens, seed), f"corpus/{name}")
    axes = vg.works(tmp_path / "corpus").plot()
    axes.figure.canvas.draw()
    boxes = [label.get_window_extent() for label in axes.get_xticklabels()]
    assert len(boxes) >= 2
    assert all(left.x1 < right.x0 for left, right in pairwise(boxes))


def test_a_title_loses_every_ending_that_names_the_edition(write):
    book = write(headed("O Bobo: edição para o ELTeC: Edição para o ELTeC", "Herculano"), "a.xml")
    assert vg.works(book).works[0].title == "O Bobo"


@pytest.mark.parametrize("name", ["metadata.csv", "corpus_metadata.tsv", "books.csv"])
def test_a_table_in_the_folder_is_pointed_out_and_never_counted(folder, write, name):
    corpus = folder("ash", "elm")
    table = "file,author,title\nash.txt,Marsh,The Ash\nelm.txt,Holt,The Elm\n"
    path = write(table.replace(",", "\t") if name.endswith("tsv") else table, f"corpus/{name}")
    assert vg.count(corpus).tokens == 600
    (hint,) = (w for w in vg.works(corpus).warnings if w.code == "unused-metadata")
    assert name in hint
    used = vg.works(corpus, metadata=path)
    assert [work.author for work in used.works] == ["Marsh", "Holt"]
    assert not [warning for warning in used.warnings if name in warning]


def test_the_csv_can_be_corrected_and_given_back(folder, write, command, tmp_path):
    folder("ash", "elm", "oak")
    write(
        'file,author,date,place\nash,"=Marsh, A.",431 BC,Kent\nelm,Holt,AD 54,\n'
        "oak,Holt,21 March 1857,Oslo\n",
        "list.csv",
    )

    def listed(table):
        works = json.loads(command("works", "corpus", "--metadata", table, "--json").stdout)
        keys = ("title", "author", "year", "month", "day", "fields")
        return [[work[key] for key in keys] for work in works["works"]]

    saved = command("works", "corpus", "--metadata", "list.csv", "--csv", "-").stdout
    assert '"=Marsh' not in saved
    write(saved.replace("Kent", "Sussex"), "corrected.csv")
    assert listed("corrected.csv") == [
        ["ash", "=Marsh, A.", -431, None, None, {"place": "Sussex"}],
        ["elm", "Holt", 54, None, None, {}],
        ["oak", "Holt", 1857, 3, 21, {"place": "Oslo"}],
    ]


def test_a_genre_of_plays_tells_the_forecast_that_a_text_is_drama(write):
    text = write(zipf_text(3000), "frogs.txt")

    def forecast(genre):
        table = write(f"file,genre\nfrogs,{genre}\n", "list.csv")
        return vg.forecast(text, gamma=5, lang="en", metadata=table).expected

    as_drama, as_prose = (
        vg.forecast(text, gamma=5, lang="en", genre=genre).expected for genre in ("drama", "prose")
    )
    assert as_drama != as_prose
    assert [forecast(genre) for genre in ("Comedy", "tragédie", "Lustspiel")] == [as_drama] * 3
    assert forecast("comic novel") == as_prose


def test_french_dracor_gives_the_genre_as_its_first_keyword(write):
    keywords = '<keywords scheme="http://theatre-classique.fr"><term>Farce</term><term>vers'
    play = headed("Le Puits", "Ada", genre="x").replace(
        '<keywords><term type="genreTitle">x', keywords
    )
    assert vg.works(write(play, "play.xml")).works[0].genre == "Farce"
