"""Choosing works by their fields, and keeping authors apart."""

import pytest
from samples import work_of

import vocabgrowth as vg

TABLE = """file,author,year,genre,acts
a,Anne Marsh,1850,comedy,5
b,Anne Marsh,1855,Tragedy,3
c,Anne Marsh,1860,comedy; pastoral,10
d,Anne Marsh,1865,comedy,1
e,Ivar Holt,1852,comedy,5
f,Ivar Holt,1857,tragedy,5
g,Ivar Holt,1862,comedy,5
h,Ivar Holt,1867,,5
"""


@pytest.fixture
def corpus(write, tmp_path):
    for seed, name in enumerate("abcdefgh"):
        write(" ".join(work_of(seed // 4, seed, 1200)), f"corpus/{name}.txt")
    return tmp_path / "corpus"


@pytest.fixture
def table(write):
    return write(TABLE, "list.csv")


@pytest.mark.parametrize(
    ("where", "names"),
    [
        ("genre=comedy", "acdeg"),
        ("Genre = TRAGEDY", "bf"),
        ("genre!=comedy", "bf"),
        ("author=Holt", "efgh"),
        (["year>=1855", "year<1862"], "bcf"),
        (["genre=pastoral", "genre=tragedy", "author=Marsh, Anne"], "bc"),
        ({"genre": ["pastoral", "tragedy"], "year": 1857}, "f"),
        ("acts>5", "c"),
        ("acts<=3", "bd"),
        ("year<=1852", "ae"),
    ],
)
def test_works_are_chosen_by_any_field(corpus, table, where, names):
    assert [w.name for w in vg.works(corpus, metadata=table, where=where).works] == list(names)


@pytest.mark.parametrize(
    ("where", "cause"),
    [
        ("genre=comdy", "No work has the genre 'comdy'. The values in the table are: .*comedy"),
        ("gnere=comedy", "Did you mean 'genre'"),
        ("comedy", "takes a field and a value"),
        ("year=1850-1860", "not one clear date"),
        ("genre<3", "compares numbers"),
        (["genre=tragedy", "year>1900"], "No work has genre=tragedy and year>1900"),
    ],
)
def test_a_condition_that_chooses_nothing_says_why(corpus, table, where, cause):
    with pytest.raises(vg.InputError, match=cause):
        vg.works(corpus, metadata=table, where=where)


def test_a_surname_that_two_authors_share_chooses_neither(corpus, write):
    table = write(TABLE.replace("Ivar Holt", "Ivar Marsh"), "list.csv")
    with pytest.raises(vg.InputError, match="Anne Marsh; Ivar Marsh"):
        vg.works(corpus, metadata=table, where="author=Marsh")


def test_a_work_without_the_field_is_not_left_out_in_silence(corpus, table):
    warnings = vg.works(corpus, metadata=table, where="genre=comedy").warnings
    (lost,) = (warning for warning in warnings if warning.code == "unknown-field")
    assert "h.txt" in lost


def test_every_study_gives_what_the_chosen_files_alone_would(corpus, table, write):
    files = [corpus / f"{name}.txt" for name in "acdeg"]
    doubted = write(" ".join(work_of(0, 99, 1200)), "doubted.txt")
    studies = [
        lambda works, **o: vg.compare(works, **o).table(),
        lambda works, **o: vg.indices(works, **o).table(),
        lambda works, **o: vg.forecast(works, gamma=3, **o).expected,
        lambda works, **o: vg.richness(works, **o).table(),
        lambda works, **o: vg.attribute(doubted, candidates=works, **o).texts[0].lead,
        lambda works, **o: vg.authorship(doubted, canon=works, **o).table(),
    ]
    for study in studies:
        alone = study(files, metadata=table)
        chosen = study(corpus, metadata=table, where="genre=comedy")
        assert repr(chosen).replace("corpus", "a and 4 more") == repr(alone)


def test_each_of_several_authors_has_a_career(corpus, table):
    result = vg.compare(corpus, metadata=table, in_order=True)
    assert result.trend is None
    assert [text.name for text in result.texts] == ["Anne Marsh", "Ivar Holt"]
    for author, career in result.careers.items():
        alone = vg.compare(corpus, metadata=table, in_order=True, where={"author": author})
        assert (career.trend, career.in_order) == (alone.trend, alone.in_order)
        assert f"{author}: {alone.career.answer}" in result.answer()
    assert [series.label for series in result.chart().series] == list(result.careers)
    assert [row["name"] for row in result.table()] == list("abcdefgh")


def test_works_of_several_authors_make_one_line_only_when_asked(corpus, table):
    result = vg.compare(corpus, metadata=table, in_order=True, by="work")
    assert [text.name for text in result.texts] == list("aebfcgdh")
    assert "several-authors" in [warning.code for warning in result.warnings]
    with pytest.raises(vg.InputError, match="no career"):
        vg.compare([corpus / "a.txt", corpus / "e.txt"], metadata=table, in_order=True)


def test_a_named_candidate_stays_one_whatever_its_subfolders(write, tmp_path):
    for seed, book in enumerate(["Marsh/tides", "Marsh/reeds", "Holt/frost", "Holt/snow"]):
        write(" ".join(work_of(seed // 2, seed, 2000)), f"{book}/text.txt")
    doubted = write(" ".join(work_of(1, 99, 1200)), "doubted.txt")
    result = vg.attribute(doubted, candidates=[tmp_path / "Marsh", tmp_path / "Holt"])
    assert {row["candidate"] for row in result.table()} == {"Marsh", "Holt"}
