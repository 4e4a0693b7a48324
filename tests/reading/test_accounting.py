"""Nothing vanishes: in every format, what counts and what is left out make up the whole."""

import json
from html import escape

import pytest
import regex
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import SHARED, docx, epub, odt, pdf, tei, zipf_words

import vocabgrowth as vg

SENTENCES = [" ".join(zipf_words(9, seed)).capitalize() + "." for seed in range(6)]
PARAGRAPHS = [
    *SENTENCES,
    "\n".join(SENTENCES),
    "*** START OF THE PROJECT GUTENBERG EBOOK FERRY ***",
    "*** END OF THE PROJECT GUTENBERG EBOOK FERRY ***",
    "Produced by Ann Marsh", "by Ann Marsh", "CONTENTS", "I. The Quay 1\nII. Fog 9", "PREFACE",
    "CHAPTER I", "THE HERON", "ACT I", "SCENE II. A quay.", "CHARACTERS", "THE END", "NOTES",
    "INDEX", "Boats, 3\nQuay, 1", "ERRATA", "FOOTNOTES:", "[1] A gloss.", "Transcriber's Note",
    "BY THE SAME AUTHOR", "Crown 8vo, 6s. Illustrated, $1.25.", "All rights reserved",
    "[Footnote: a gloss]", "[Enter Otto.]", "[Exit Otto", "_They row._",
    *(f"MABEL. {line}\n\nOTTO (aside). Row [slowly] on.\n\nMABEL. No." for line in SENTENCES[:4]),
]  # fmt: skip
HTML_WRAPPERS = [
    "<p>{}</p>", "<p>{}</p>", "<h2>{}</h2>", "<pre>{}</pre>", '<p class="speaker">{}</p>',
    '<p>to<span class="pagenum">{}</span>day</p>', '<div class="toc"><p>{}</p></div>',
    '<p>so <i class="stagedir">{}</i> on</p>', '<section epub:type="preface"><p>{}</p></section>',
]  # fmt: skip
TEI_WRAPPERS = [
    "<p>{}</p>", "<div><head>{}</head><p>on</p></div>", "<p>to<note>{}</note>day</p>",
    "<sp><speaker>MABEL</speaker><l>{}</l><stage>rows <note>hard</note></stage></sp>",
    "<p>har-<lb/><fw>{}</fw><lb/>bour</p>", '<div type="index"><p>{}</p></div>',
    "<p>a <del>{}</del> b</p>",
]  # fmt: skip
DOCX_WRAPPERS = [
    "<w:p><w:t>{}</w:t></w:p>",
    '<w:p><w:pPr><w:pStyle w:val="Heading1"/></w:pPr><w:t>{}</w:t></w:p>',
    "<w:p><w:t>to</w:t><w:del><w:delText>{}</w:delText></w:del><w:t>day</w:t></w:p>",
]
ODT_WRAPPERS = [
    "<text:p>{}</text:p>",
    "<text:h>{}</text:h>",
    "<text:p>to<text:note><text:p>{}</text:p></text:note>day</text:p>",
]


def wrapped(pieces, wrappers):
    return "".join(wrappers[n % len(wrappers)].format(escape(text)) for text, n in pieces)


def as_text(pieces):
    return "".join(text + ["\n\n", "\n\n", "\n\n\n\n\n", "\n", "\n\f"][n % 5] for text, n in pieces)


def as_rows(pieces):
    return [{"speaker": ["Mabel", "stage direction"][n % 2], "text": text} for text, n in pieces]


def as_table(pieces):
    return "speaker,text\n" + "".join(f'{r["speaker"]},"{r["text"]}"\n' for r in as_rows(pieces))


def as_conllu(pieces):
    words = as_text(pieces).split()
    return "".join(f"1\t{word}\t{word}\tX" + "\t_" * 6 + "\n" for word in words)


WRITERS = {
    "text": as_text,
    "markdown": lambda pieces: "---\ntitle: Ferry\n---\n" + as_text(pieces) + "\n[^1]: A gloss.\n",
    "html": lambda pieces: f"<html><body>{wrapped(pieces, HTML_WRAPPERS)}</body></html>",
    "epub": lambda pieces: epub(
        {"a": wrapped(pieces[::2], HTML_WRAPPERS), "b": wrapped(pieces[1::2], HTML_WRAPPERS)},
        "a",
        asides="b",
    ),
    "tei": lambda pieces: tei(wrapped(pieces, TEI_WRAPPERS)),
    "xml": lambda pieces: f"<book>{wrapped(pieces, TEI_WRAPPERS)}</book>",
    "docx": lambda pieces: docx(wrapped(pieces, DOCX_WRAPPERS), footnotes="<w:t>A gloss</w:t>"),
    "odt": lambda pieces: odt(wrapped(pieces, ODT_WRAPPERS)),
    "pdf": lambda pieces: pdf(*(["THE FERRY", *text.split("\n")] for text, _ in pieces[:6])),
    "table": as_table,
    "json": lambda pieces: json.dumps(as_rows(pieces)),
    "conllu": as_conllu,
    "vertical": lambda pieces: "".join(f"{word}\tNN\t{word}\n" for word in as_text(pieces).split()),
}
PIECES = st.lists(
    st.tuples(st.sampled_from(PARAGRAPHS), st.integers(0, 20)), min_size=2, max_size=30
)
OPTIONS = st.sampled_from(
    [{}, {}, {"speakers": True}, {"character": "Mabel"}, {"drop": ["heading", "preface"]},
     {"split": True}, {"keep": "footnote"}]
)  # fmt: skip


def words_of(inspection, *, counted=(True, False)):
    sections = [section for document in inspection.documents for section in document.sections]
    return sum(section.words for section in sections if section.counted in counted)


@pytest.mark.parametrize("format_name", WRITERS)
def test_counted_and_left_out_make_the_whole(format_name, tmp_path):
    @settings(max_examples=8 if format_name == "pdf" else 40)
    @given(PIECES, OPTIONS, st.sampled_from(["words", "letters"]))
    def holds(pieces, options, tokenizer):
        path, content = tmp_path / "sample", WRITERS[format_name](pieces)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        common = {"format": format_name, "tokenizer": tokenizer, "lang": "en"}
        whole = vg.count(path, keep="all", **common)
        assert whole.provenance.words_left_out == {}
        inspection = vg.inspect(path, **common, **options)
        tokens = words_of(inspection, counted=[True])
        assert tokens + sum(inspection.provenance.words_left_out.values()) == whole.tokens
        assert words_of(inspection) == whole.tokens
        if tokens:
            profile = vg.count(path, **common, **options)
            assert (profile.tokens, profile.provenance) == (tokens, inspection.provenance)

    holds()


def runs_of_letters(text):
    return len(regex.findall(r"[\p{L}\p{M}]+", text))


@given(PIECES)
def test_the_sections_of_plain_text_hold_every_run_of_letters(pieces):
    text = as_text(pieces)
    inspection = vg.inspect(vg.Text(text), tokenizer="letters", format="text", lang="en")
    assert words_of(inspection) == runs_of_letters(text)


@pytest.mark.shared
@pytest.mark.parametrize("folder", ["editions/plays", "editions/gutenberg", "inputs/gutenberg"])
def test_so_do_those_of_real_editions(folder):
    for path in (SHARED / folder).glob("*.txt"):
        inspection = vg.inspect(path, tokenizer="letters")
        text = path.read_bytes().decode(inspection.provenance.inputs[0].encoding)
        assert words_of(inspection) == runs_of_letters(text), path
