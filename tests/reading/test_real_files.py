"""Files as users bring them. The totals come from the notes that accompany the files."""

import runpy

import pytest
from samples import SHARED, shared_rows

import vocabgrowth as vg

pytestmark = pytest.mark.shared
INPUTS = SHARED / "inputs"


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("tartuffe", "moliere/13-tartuffe.xml"),
        ("moliere", "moliere"),
        ("shakespeare", "shakespeare"),
    ],
)
def test_the_shipped_profiles_are_those_of_the_editions(name, source):
    counted, shipped = vg.count(SHARED / "texts" / source, tokenizer="letters"), vg.count(name)
    totals = {
        "tartuffe": (18_083, 2817),
        "moliere": (377_183, 15_794),
        "shakespeare": (827_616, 23_825),
    }
    assert (counted.tokens, counted.types) == totals[name]
    assert counted.table() == shipped.table()


def test_the_totals_of_lists_and_tagged_files():
    rows = [
        r for r in shared_rows("inputs/files.tsv", "\t") if r["tokens"] and ".vgc" not in r["file"]
    ]
    assert len(rows) == 10
    for row in rows:
        profile = vg.count(INPUTS / row["file"], tokenizer="whitespace")
        assert (profile.tokens, profile.types) == (int(row["tokens"]), int(row["types"])), row[
            "file"
        ]


def test_every_file_gives_a_forecast_or_says_why_not():
    refused = {"Word_results.txt": "cut off", "ri.in.rep.order.vgc": "growth curve"}
    for path in sorted(INPUTS.glob("*/*")):
        if path.name in refused:
            with pytest.raises(vg.InputError, match=refused[path.name]):
                vg.forecast(path, gamma=2)
        else:
            forecast = vg.forecast(path, gamma=2)
            assert 1.15 < forecast.expected / forecast.types < 1.9, path


@pytest.mark.parametrize(
    ("first", "second", "tokenizer"),
    [
        ("gutenberg/22367-8.txt", "html/22367-h.htm", "words"),
        ("tei-eltec1", "tei-eltec2", "letters"),
    ],
)
def test_the_same_book_agrees_across_formats(first, second, tokenizer):
    ours, theirs = (vg.count(INPUTS / name, tokenizer=tokenizer) for name in (first, second))
    assert (ours.tokens, ours.types) == pytest.approx((theirs.tokens, theirs.types), rel=0.01)


@pytest.mark.parametrize(
    ("name", "present", "absent"),
    [
        ("gutenberg/2027.txt", "flipotte", "gutenberg dagny footnote curtis"),
        ("gutenberg/43-0.txt", "don't jekyll", "gutenberg widger"),
        ("gutenberg/6318-8.txt", "cassette faifeu", "guillou"),
        ("epub/pg11.epub", "dormouse", "gutenberg calibre"),
        ("markdown/narrative.md", "douglass", "baseurl centered href"),
        ("odt", "augé varin madlle", "truslons"),
        ("pdf", "eux-mêmes", "euxmêmes"),
        ("table-corpus/macbeth.csv", "hurlyburly's", "na dialogue exeunt"),
        ("tei-dta", "wahlheim jch", "nudund frem"),
        ("tei-perseus", "istævones", "estonia"),
        ("tei-tcp", "honestie", "nestie unteth"),
        ("bosak", "denmark", "bosak exeunt"),
    ],
)
def test_traps(name, present, absent):
    words = set(vg.count(INPUTS / name).words)
    assert set(present.split()) <= words
    assert not set(absent.split()) & words


@pytest.mark.parametrize(
    ("name", "play", "character"),
    [
        ("hamlet", "23-hamlet", None), ("hamlet", "23-hamlet", "Hamlet"),
        ("henry-v", "18-henry-v", None), ("othello", "25-othello", "Iago"),
        ("the-tempest", "35-the-tempest", None),
    ],
)  # fmt: skip
def test_a_play_in_plain_text_counts_as_its_tei_does(name, play, character):
    plain, marked = (
        vg.count(SHARED / path, character=character)
        for path in (f"editions/plays/{name}.txt", f"texts/shakespeare/{play}.xml")
    )
    assert (plain.tokens, plain.types) == pytest.approx((marked.tokens, marked.types), rel=0.01)
    assert plain.warnings == ()


@pytest.mark.parametrize(
    ("name", "role", "words"),
    [
        # Pinned from the outline, whose bounds were checked against the text (model-labelled).
        ("huckleberry-finn", "contents", 1159), ("beethoven", "index", 4041),
        ("comus", "index", 428), ("ontboezemingen", "advertisement", 367),
    ],
)  # fmt: skip
def test_the_whole_of_a_real_list_is_left_out(name, role, words):
    profile = vg.count(SHARED / f"editions/gutenberg/{name}.txt")
    assert profile.provenance.words_left_out[role] == words


def test_the_complete_shakespeare_splits_into_its_44_works():
    profile = vg.count(SHARED / "editions/gutenberg/shakespeare.txt.xz", split=True)
    works = {document.name.partition("#")[2]: document.tokens for document in profile.documents}
    assert (len(works), profile.warnings) == (44, ())
    assert works["THE SONNETS"] > 17_000
    # The same play in the Folger edition's TEI.
    assert works["THE TEMPEST"] == pytest.approx(16_092, rel=0.01)


def test_directions_that_are_whole_paragraphs_of_an_html_play_are_left_out():
    # By its markup: from the first act on, less the classes speaker, stagedir and scenedesc.
    profile = vg.count(SHARED / "editions/gutenberg/pinero.htm")
    assert (profile.tokens, profile.types) == pytest.approx((18_835, 3103), rel=0.01)


@pytest.mark.parametrize(
    "name",
    [
        "editions/gutenberg/huckleberry-finn.txt", "editions/gutenberg/beethoven.txt",
        "editions/epub/pride-and-prejudice.epub", "inputs/gutenberg/43-0.txt",
        "inputs/gutenberg/22367-8.txt", "inputs/epub/pg11.epub",
    ],
)  # fmt: skip
def test_no_book_in_prose_is_taken_for_a_play_or_doubted(name):
    inspection = vg.inspect(SHARED / name)
    assert (inspection.documents[0].speakers, inspection.warnings) == ((), ())


@pytest.mark.parametrize(
    ("name", "tokens", "types", "tolerance"),
    [
        # From shared/editions/cases.jsonl.
        ("eve.cha", 4451, 439, 0.02), ("ca01.brown", 1958, 767, 0), ("aeneid.tess", 4880, 2853, 0),
        ("subtitles.vtt", 5616, 1455, 0),
        # The file has 671 <Word> elements with a letter in them, some of them halves of a word.
        ("page.xml", 671, 384, 0.01),
    ],
)  # fmt: skip
def test_scholars_formats(name, tokens, types, tolerance):
    profile = vg.count(SHARED / "editions/other" / name)
    assert (profile.tokens, profile.types) == pytest.approx((tokens, types), rel=tolerance)


def test_words_and_lemmas_against_treebanks():
    script = runpy.run_path(SHARED / "editions/score_treebanks.py")
    scores = dict(script["scores"](SHARED / "editions/treebanks"))
    allowed = {"zh": 0.07, "ja": 0.07, "th": 0.07, "grc": 0.03}
    assert all(abs(row["forms"]) <= allowed.get(code, 0.01) for code, row in scores.items())
    least = {"de": 0.91, "grc": 0.80, "la": 0.85, "fi": 0.90, "tr": 0.85}
    assert all(scores[code]["agree"] >= share for code, share in least.items())
