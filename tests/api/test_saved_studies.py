"""A saved study as a source. tests/data/study-v1.vgs holds six made-up works:

Ada_First_1901   1,000 words, and a preface of 200 that is switched off; period: early
Ada_Second_1903  1,100; period: late
Ada_Draft_1904   1,200; not ticked
Bea_Third_1902   1,300, and a preface of 200 that counts; period: early
Bea_Fourth_1905  1,400
Bea_Fifth_1906   1,500; its author was emptied

Each has a heading of two words, a name and a number as well, and the study counts numbers.
"""

import json
import shutil

import pytest
from samples import zipf_text
from study_samples import BAD_STUDIES, SAVED_STUDY, members, with_header

import vocabgrowth as vg
from vocabgrowth.saved_study.record import Cell, StudyRecord, TextEntry, WorkRow
from vocabgrowth.saved_study.storage import read_study, write_study

FIRST, SECOND, DRAFT, THIRD, FOURTH, FIFTH = 1004, 1104, 1204, 1505, 1404, 1504
SIZES = {"One": 900, "Two": 1200}


@pytest.fixture
def texts(write, tmp_path):
    for name, content in members().items():
        write(content, name)
    return tmp_path / "texts" / "all"


def test_a_study_of_format_version_1_opens_whole():
    works = vg.works(SAVED_STUDY).works
    assert [(w.title, w.author, w.year, w.tokens) for w in works] == [
        ("First", "Ada", 1901, FIRST),
        ("Second", "Ada", 1903, SECOND),
        ("Fifth", None, 1906, FIFTH),
        ("Fourth", "Bea", 1905, FOURTH),
        ("Third", "Bea", 1902, THIRD),
    ]
    record = read_study(SAVED_STUDY, "study").record
    assert (record.choices["to"], record.fields[-1], len(record.texts)) == ("20,000", "period", 6)


def test_saving_a_study_again_loses_nothing(texts, tmp_path):
    record = read_study(SAVED_STUDY, "study").record
    with (tmp_path / "again.vgs").open("wb") as stream:
        write_study(stream, record, {text.name: texts.parent / text.name for text in record.texts})
    assert read_study(tmp_path / "again.vgs", "again").record == record
    assert vg.count(tmp_path / "again.vgs").word_counts() == vg.count(SAVED_STUDY).word_counts()


@pytest.mark.parametrize(
    ("selector", "tokens"),
    [
        ("", FIRST + SECOND + THIRD + FOURTH + FIFTH),
        ("#all/Ada_First_1901.txt", FIRST),
        ("#Ada_Second_1903", SECOND),
        ("#Draft", DRAFT),
        ("#author=ada", FIRST + SECOND),
        ("#Period=early", FIRST + THIRD),
        ("#author!=Ada", THIRD + FOURTH + FIFTH),
    ],
)
def test_a_work_or_a_group_is_chosen_after_a_hash_sign(selector, tokens):
    assert vg.count(f"{SAVED_STUDY}{selector}").tokens == tokens


@pytest.mark.parametrize("selector", ["Sixth", "author=Eda", "author!=Eda", "colour=red"])
def test_a_mistyped_choice_is_an_error(selector):
    with pytest.raises(vg.InputError, match=f"called '{selector}'"):
        vg.count(f"{SAVED_STUDY}#{selector}")


def test_a_study_gives_the_numbers_of_its_files_with_its_options(texts):
    saved = vg.count(f"{SAVED_STUDY}#First")
    plain = vg.count(texts / "Ada_First_1901.txt", numbers=True, drop="preface")
    assert saved.word_counts() == plain.word_counts()
    assert vg.forecast(f"{SAVED_STUDY}#First").expected == vg.forecast(plain).expected


def test_options_are_added_to_the_studys_own():
    assert vg.count(f"{SAVED_STUDY}#Third", drop="preface").tokens == THIRD - 201
    assert vg.count(f"{SAVED_STUDY}#First", stop_words=["émile"]).tokens == FIRST - 1


def test_works_are_grouped_by_author_unless_another_field_is_given():
    by_author, by_period = vg.compare(SAVED_STUDY), vg.compare(SAVED_STUDY, by="period")
    assert {t.name: t.tokens for t in by_author.texts} == {
        "Ada": FIRST + SECOND,
        "Bea": THIRD + FOURTH,
    }
    assert {t.name: t.tokens for t in by_period.texts} == {"early": FIRST + THIRD, "late": SECOND}
    (left_out,) = (w for w in by_author.warnings if w.code == "unknown-field")
    assert "Bea_Fifth_1906" in left_out


def test_the_work_without_an_author_is_the_questioned_one(command):
    printed = command("attribute", SAVED_STUDY, "--candidates", SAVED_STUDY, "--json").stdout
    (text,) = json.loads(printed)["texts"]
    assert (text["tokens"], text["candidates"][0]["name"]) == (FIFTH, "Bea")


def test_a_study_from_another_version_warns_that_numbers_may_differ(write):
    same = write(with_header(made_with=vg.__version__), "same.vgs")
    other = write(with_header(made_with="0.0.1"), "other.vgs")
    assert "other-version" not in [warning.code for warning in vg.count(same).warnings]
    assert "saved with vocabgrowth 0.0.1" in " ".join(vg.count(other).warnings)


def test_two_studies_are_not_mixed(tmp_path):
    with pytest.raises(vg.InputError, match="two saved studies"):
        vg.compare([SAVED_STUDY, shutil.copy(SAVED_STUDY, tmp_path)])


def test_no_output_replaces_the_study(command, write):
    study = write(SAVED_STUDY.read_bytes(), "mine.vgs")
    for source in ("mine.vgs", "mine.vgs#First"):
        assert command("count", source, "-o", "mine.vgs").returncode == 2
    assert study.read_bytes() == SAVED_STUDY.read_bytes()


@pytest.mark.parametrize("fault", BAD_STUDIES)
def test_a_bad_study_gets_one_clear_error(write, fault):
    content, words, code = BAD_STUDIES[fault]
    with pytest.raises(vg.InputError) as raised:
        vg.count(write(content, "bad.vgs"))
    assert (raised.value.code, words in str(raised.value)) == (code, True)


def test_serving_a_bad_study_gets_one_message(command, write):
    result = command("serve", write(BAD_STUDIES["newer"][0], "bad.vgs"), "--no-browser")
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)


def test_a_part_is_dropped_from_one_file_alone_when_the_file_is_named(texts, monkeypatch):
    monkeypatch.chdir(texts.parent)
    whole = vg.count("all").tokens
    assert vg.count("all", drop="all/Bea_Third_1902.txt: preface").tokens == whole - 201
    assert vg.count("all", drop="preface").tokens == whole - 402


def test_a_questioned_work_is_not_also_among_the_candidates(write, tmp_path):
    names = [f"{author}_{number}.txt" for author in ("Ada", "Bea") for number in range(3)]
    files = {name: write(zipf_text(1000, seed), name) for seed, name in enumerate(names)}
    texts = (TextEntry(n, (WorkRow(n, {"author": Cell(n[:3], "us")}),)) for n in names)
    study = tmp_path / "s.vgs"
    with study.open("wb") as stream:
        write_study(stream, StudyRecord(texts=tuple(texts)), files)
    result = vg.attribute(f"{study}#Ada_0", candidates=study)
    assert [record.works for record in result.texts[0].reliability.records] == [2, 3]
    assert "among-known-works" not in [warning.code for warning in result.warnings]


def test_a_work_that_was_removed_from_its_file_is_not_counted(write, tmp_path):
    rows = [f"{name},{zipf_text(size, size).replace(chr(10), ' ')}" for name, size in SIZES.items()]
    table = write("\n".join(["title,text", *rows]), "all.csv")
    first, second = (f"all.csv#{work.file.partition('#')[2]}" for work in vg.works(table).works)
    text = TextEntry("all.csv", (WorkRow(first, removed=True), WorkRow(second)))
    with (tmp_path / "s.vgs").open("wb") as stream:
        write_study(stream, StudyRecord(texts=(text,)), {"all.csv": table})
    assert vg.count(tmp_path / "s.vgs").tokens == SIZES["Two"]


@pytest.mark.parametrize(
    ("selector", "name"),
    [("", "Corpus (5 works)"), ("#author=Ada", "Ada"), ("#period=late", "all/Ada_Second_1903.txt")],
)
def test_the_chosen_works_are_named_by_their_group_or_by_their_one_file(selector, name):
    assert vg.count(f"{SAVED_STUDY}{selector}").name == name


def test_the_figure_of_the_works_has_each_author_beside_the_title():
    chart = vg.works(SAVED_STUDY).chart()
    notes = dict(zip(chart.y_names, chart.y_notes, strict=True))
    assert (notes["First"], notes["Third"], notes["Fifth"]) == ("Ada", "Bea", "")
