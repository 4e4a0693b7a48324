"""OCR, transcripts, subtitles, tagged text and e-books give their words, and no markup."""

import pytest
from format_samples import FORMATS, TEXTS, WORDS

import vocabgrowth as vg

RESAVED = {
    "as it is": str.encode,
    "from Windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "with blank lines around": lambda text: f"\n\n{text}\n\n".encode(),
    "with spaces at line ends": lambda text: text.replace("\n", "  \n").encode(),
    "double-spaced": lambda text: text.replace("\n", "\r\r\n").encode(),
    "coloured by grep": lambda text: text.replace("the", "\x1b[31mthe\x1b[m").encode(),
    "as UTF-16": lambda text: text.encode("utf-16"),
}


# In RTF a space is text, and the bytes are ASCII.
NOT_RTF = ("with spaces at line ends", "coloured by grep", "as UTF-16")


@pytest.mark.parametrize(
    ("name", "resaved"),
    [(name, how) for name in TEXTS for how in RESAVED if name != "rtf" or how not in NOT_RTF],
)
def test_the_words_are_found_however_the_file_was_saved(write, name, resaved):
    path = write(RESAVED[resaved](TEXTS[name]))
    profile = vg.count(path, lang="en")
    assert " ".join(vg.tokens(path, lang="en")) == WORDS
    assert profile.provenance.inputs[0].format == FORMATS[name]
    assert not profile.warnings


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("alto", {"running-head": 1}),
        ("page", {"running-head": 1}),
        ("hocr", {"running-head": 1}),
        ("fb2", {"metadata": 2, "mark": 1, "footnote": 1}),
        ("rtf", {"running-head": 2, "footnote": 1, "hidden": 1, "deletion": 1}),
        ("tesserae", {"mark": 4}),
    ],
)
def test_what_is_left_out_is_tallied(write, name, expected):
    assert vg.count(write(TEXTS[name]), lang="en").provenance.words_left_out == expected


@pytest.mark.parametrize("character", ["CHI", "ada", "Target_Child"])
def test_one_speaker_of_a_transcript(read, character):
    assert read(TEXTS["chat"], character=character) == "the willows bend"


def test_repetitions_and_compounds_in_a_transcript(read):
    text = "@Begin\n*CHI:\t<my ice+cream> [/] my ice+cream , thank_you . [+ IMIT]\n"
    assert read(text) == "my ice-cream my ice-cream thank-you"


def test_the_times_in_a_transcript_do_not_make_it_binary(read):
    assert read("@Begin\n" + "*CHI:\tno . \x151_2\x15\n" * 9) == " ".join(["no"] * 9)


def test_one_voice_in_subtitles(read):
    assert read(TEXTS["subtitles"], character="Ada") == "the willows bend"


def cues(*texts):
    return "".join(f"00:0{n}.000 --> 00:0{n}.900\n{text}\n\n" for n, text in enumerate(texts))


def test_descriptions_in_subtitles_count_with_a_warning(write, read):
    text = cues("[door slams]\nADA: Row (if you can).", "1884\nwas wet.")
    assert 'drop="description"' in vg.count(write(text)).warnings[0]
    assert vg.count(write(text)).tokens == 9
    assert read(text, drop="description", numbers=True) == "row if you can 1884 was wet"


def test_scrolling_captions_count_each_line_once(read):
    timed = "row<00:00.500><c> on</c>", "row on", "row on\nto<00:02.500><c> Ely</c>", "to Ely"
    assert read("WEBVTT\n\n" + cues(*timed)) == "row on to ely"
    assert read("WEBVTT\n\n" + cues("row on", "row on")) == "row on row on"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (r"{\fonttbl{\f1\fcharset204 A;}}caf\'e9 {\f1 \'e4\'e0} \'e0", "café да à"),
        (r"\ansicpg932 \'8e\'52", "山"),
        (r"\uc2\u1076\'3f\'3f\uc0\u1072  \u-10239\u-9176", "да 𐐨"),
        ("a{\\pict\\bin3 }{\\}b", "ab"),
        (r"\pard\dropcapt1 W\par\pard illow\cell oak\row \{elm\}", "willow oak elm"),
    ],
)
def test_rtf(read, body, expected):
    assert read(rf"{{\rtf1\ansi {body}}}", lang="und") == expected


def test_an_rtf_file_has_headings(write):
    text = r"{\rtf1{\stylesheet{\s2\outlinelevel0 heading 1;}}\pard\s2 Mill\par\pard Row on.\par}"
    (document,) = vg.inspect(write(text)).to_dict()["documents"]
    assert [section["title"] for section in document["sections"]] == ["Mill"]


@pytest.mark.parametrize("name", ["rtf", "trees"])
def test_a_file_that_is_cut_short_is_refused(read, name):
    with pytest.raises(vg.InputError, match=r"truncated|cut short"):
        read(TEXTS[name][:-20])


def test_tags_give_lemmas_and_names(read):
    text = "Ada/NP/Ada fed/VVD/feed her/PP$/her geese/NNS/goose hens/NNS/hen"
    assert read(text, lemmas=True, drop_names=True) == "feed her goose hen"


def test_tagged_text_with_chunks(read):
    assert (
        read("====\n[ Ada/NNP ]\nrows/VBZ\n[ 1\\/2/CD mile/NN ]\n", drop_names=True) == "rows mile"
    )


@pytest.mark.parametrize(
    "text", ["he/she will row and/or swim", "bread_and butter_or jam_with tea_for two_or"]
)
def test_slashes_and_underscores_are_not_tags(write, text):
    assert vg.count(write(text)).provenance.inputs[0].format == "text"


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("Oars\tNNS\toar\nslid\t\tslide\naway\tRB\taway\nfast\tRB\tfast", "oar slide away fast"),
        ("Oars\toars\tNNS\toar\nslid\tslid\tVBD\tslide\naway\taway\tRB\taway", "oar slide away"),
        ("<!-- #vrt positional-attributes: ref word lemma -->\n1\tis\tbe\n2\twent\tgo", "be go"),
        ("o&apos;er\tIN\to&apos;er\nseas\tNNS\tsea\nfar\tRB\tfar", "o'er sea far"),
    ],
)
def test_the_columns_of_a_vertical(read, rows, expected):
    assert read(f"<s>\n{rows}\n</s>\n", lemmas=True) == expected
