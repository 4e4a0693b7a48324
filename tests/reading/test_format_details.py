"""Corners of each format's specification, and exports that are refused by name."""

import io
from collections import Counter

import pyarrow as pa
import pytest
from pyarrow import parquet
from samples import tei, zipped

import vocabgrowth as vg


def rtf(page, fonts, text):
    return rf"{{\rtf1\ansi\ansicpg{page}\deff0{{\fonttbl{fonts}}}\pard {text}\par}}"


def alto(head, *blocks):
    text = "".join(
        f'<TextBlock {attributes}><TextLine><String CONTENT="{words}"/></TextLine></TextBlock>'
        for attributes, words in blocks
    )
    return f"<alto>{head}<Layout><Page><PrintSpace>{text}</PrintSpace></Page></Layout></alto>"


def chat(*lines):
    return "@Begin\n" + "".join(f"*CHI:\t{line} .\n" for line in lines) + "@End\n"


WESTERN, CYRILLIC = r"{\f0\fcharset0 A;}", r"{\f1\fcharset204 B;}"
ZONES = (
    '<Tags><OtherTag ID="r" LABEL="RunningTitleZone"/><OtherTag ID="m" LABEL="MainZone"/></Tags>'
)
ORDER = '<ReadingOrder><OrderedGroup><ElementRef REF="a"/><ElementRef REF="b"/></OrderedGroup>'
READ = {
    "rtf, Western font": (rtf(1251, WESTERN + CYRILLIC, r"{\f1 \'e4\'e0} caf\'e9"), "да café"),
    "rtf, every font called Western": (rtf(1251, WESTERN, r"\'e4\'e0"), "да"),
    "rtf, font's code page": (rtf(1252, r"{\f0\cpg1251 A;}", r"\'e4\'e0"), "да"),
    "rtf, Mac font": (rtf(10000, r"{\f0\fcharset88 A;}", r"\'8bas"), "čas"),
    "rtf, text given twice": (rtf(1252, "", r"a {\upr{no}{\*\ud{\u1076?\u1072?}}} b"), "a да b"),
    "alto, zones": (alto(ZONES, ('TAGREFS="r"', "TITLE"), ('TAGREFS="m"', "low tide")), "low tide"),
    "alto, order": (
        alto(f"{ORDER}</ReadingOrder>", ('ID="b"', "tide"), ('ID="a"', "low")),
        "low tide",
    ),
    "hocr, unclosed pages": (
        "<html><body>" + "<div class='ocr_page'><span class='ocr_line'>low tide</span>" * 2,
        "low tide low tide",
    ),
    "chat, groups": (chat(*["<a red> [/] <a red> [>] hen"] * 3), " ".join(["a red a red hen"] * 3)),
    "chat, voice": (
        chat("ΫsleepyΫ he⁑n gigἩgles"),
        "sleepy hen giggles",
    ),
    "trees, Switchboard": (
        "( (CODE (SYM SpeakerB2) (. .) ))\n( (S (NP (PRP we)) (VP (VBD sang)) (-DFL- N_S) ))",
        "we sang",
    ),
    "trees, lemmas": ("( (IP (N hestar-hestur) (VBDI komu-koma)) (ID 1))", "hestar komu"),
    "tei, ending after a quotation": (tei("<p>the <q>owl</q>'s nest</p>"), "the owl's nest"),
    "tei, space in a word": (tei("<p>a wi<space/>ndow</p>"), "a window"),
    "xml, text in a head": (
        "<essay><head><p>I <i>has</i><c>have</c></p></head></essay>",
        "i has have",
    ),
    "srt, braces": ("1\n00:00:01,000 --> 00:00:02,000\n{b}low{/b} tide\n", "low tide"),
}


@pytest.mark.filterwarnings("ignore:.*no known kind")
@pytest.mark.parametrize(("content", "words"), READ.values(), ids=READ)
def test_the_words_are_those_of_the_text(write, content, words):
    assert " ".join(vg.tokens(write(content), lang="en")) == words


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ("$ Child, Parent\n+ CA: 4;2\nC Two hen/s.\n", "SALT"),
        ("S He go .\nA 1 2|||R:VERB|||goes|||REQUIRED|||-NONE-|||0\n", "M2"),
        ("**** *lieu_port *an_1900\nLa mer monte.\n", "IRaMuTeQ"),
        ("Body\n\nThe tide rose.\n\nLoad-Date: May 2, 2020\n\nEnd of Document\n", "Nexis"),
        ("freq a.cha\nfreq (02-May-2020) is conducting analyses on:\n  2 hen\n", "CLAN"),
        ("The tide rose. xmilestone It fell.", "xmilestone"),
    ],
)
def test_an_export_that_is_not_read_is_named(write, content, named):
    with pytest.raises(vg.InputError, match=named):
        vg.count(write(content))
    assert vg.count(write(content), format="text").tokens


def test_underlining_splits_no_word_of_a_transcript(write):
    path = write(chat(*["the red hen sat on the wall"] * 40, "un\x02\x01de\x02\x02r"))
    assert list(vg.tokens(path))[-2:] == ["wall", "under"]


def test_a_file_in_memory_is_read_as_by_its_path(write):
    assert vg.count(io.StringIO(rtf(1252, "", r"caf\'e9"))).words == ("café",)
    assert vg.count(vg.Text("( (S (NP (NNS Hens)) (VP (VBP lay))))")).words == ("hens", "lay")


def test_names_are_found_by_the_second_tag_if_the_first_is_empty(write):
    path = write("# global.columns = ID FORM UPOS XPOS\n1\tAda\t_\tNNP\n2\tsang\t_\tVBD\n")
    assert list(vg.tokens(path, drop_names=True)) == ["sang"]


def test_a_nested_column_of_parquet_is_read(tmp_path):
    pages = [{"text": "the tide rose again"}, {"text": "and then it fell"}]
    parquet.write_table(pa.table({"id": [1, 2], "page": pages}), tmp_path / "a.parquet")
    assert vg.count(tmp_path / "a.parquet").tokens == 8


ROWS = "hen,5,0\nowl,2,1\njay,0,3\ntit,1,1\nauk,1,0\nemu,0,1\n"


@pytest.mark.parametrize(
    ("content", "options", "counts"),
    [
        (f"word,Frankenstein,Orange\n{ROWS}", {}, (15, 6)),
        (
            "w,all,mean,a\nhen,5,2.50,5\nowl,3,1.50,0\njay,1,0.50,1\n",
            {"count_column": "all"},
            (9, 3),
        ),
        ("N\tWord\tFreq.\tTexts\n1\tHEN\t5\t2\n2\tOWL\t1\t1\n3\tJAY\t1\t1\n", {}, (7, 3)),
        ("9\n4\n1\n1\n", {"count_column": "1"}, (15, 4)),
        (
            "hen;wood, north\nhen;wood, south\nowl;old barn, west side\n",
            {"word_column": "1"},
            (3, 2),
        ),
        ("bird,place\nhen,wood\nhen,barn\nowl,barn\n", {"word_column": "bird"}, (3, 2)),
        ("a,b,c\n5,0,1\n1,2,0\n1,1,1\n", {"count_column": "a"}, (7, 3)),
    ],
)
def test_tables_of_counts(write, content, options, counts):
    profile = vg.count(write(content, "counts.csv"), **options)
    assert (profile.tokens, profile.types) == counts


def test_a_first_sighting_that_may_be_a_heading_gets_a_warning(write):
    profile = vg.count(write("bird,place\nhen,wood\nhen,barn\n", "seen.csv"), word_column="1")
    assert "guessed-headings" in [warning.code for warning in profile.warnings]


@pytest.mark.parametrize(
    ("content", "said"),
    [(f"word,a,b\nkea,#N/A,4\n{ROWS}", "line 2"), ("a,b,c\n5,0,1\n1,2,0\n1,1,1\n", "first column")],
)
def test_a_faulty_matrix_is_refused(write, content, said):
    with pytest.raises(vg.InputError, match=said):
        vg.count(write(content, "counts.csv"))


def test_icons_and_shortcuts_are_skipped(write):
    members = {"a.txt": "low tide", "Icon\r": "", "Desktop.lnk": b"L\0\0\0\1"}
    assert vg.count(write(zipped(members), "books.zip")).tokens == 2


NOVEL = "".join(
    f"\n\n\nChapter {n} Tides\n\nThe {w} rose.\n" for n, w in (("I", "sea"), ("II", "sun"))
)


def test_a_space_beside_a_wildcard_ends_the_word(write):
    words = Counter(vg.tokens(write(NOVEL), drop="Chapter I *"))
    assert (words["sea"], words["sun"]) == (0, 1)


def test_a_stop_before_the_start_is_said_to_come_first(write):
    with pytest.raises(vg.InputError, match="it comes before the start"):
        vg.count(write(NOVEL), start_at="Chapter II", stop_at="Chapter I")


def test_a_name_is_not_taken_for_two_words_run_together():
    text = vg.Text("The hen and the owl saw us. " * 60 + "Then came Henus, and owlus too.")
    (document,) = vg.inspect(text, hapaxes=True, lang="en").documents
    assert [each.word for each in document.hapaxes if each.noise] == ["owlus"]
