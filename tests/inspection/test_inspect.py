import csv
import json

import pytest
from samples import zipf_text

import vocabgrowth as vg

BOOK = "\n\n\n\n\n".join(
    [
        "CONTENTS\n\nPreface 1\nZebus 9",
        "PREFACE\n\nThe ferry was old and slow.",
        "BOOK I\n\nCHAPTER I\n\nThe ferry was late.\n\n[Footnote: Very late.]",
        "CHAPTER II\n\nThe <b>=ferry</b> sank.",
    ]
)


def test_the_outline_of_a_book():
    (document,) = vg.inspect(vg.Text(BOOK), format="text").documents
    # The hapaxes are preface, old, and, slow; book; late; ii, sank.
    assert [section[:-1] for section in document.sections] == [
        ("CONTENTS", "contents", 3, False, 2, 2 / 8, "Preface 1 Zebus 9", 0),
        ("PREFACE", "preface", 7, True, 4, 4 / 8, "The ferry was old and slow.", 0),
        ("BOOK I", "body", 2, True, 1, 1 / 8, "", 0),
        ("CHAPTER I", "body", 6, True, 1, 1 / 8, "The ferry was late.", 1),
        ("CHAPTER II", "body", 7, True, 2, 2 / 8, "The <b>=ferry</b> sank.", 1),
        ("(throughout)", "footnote", 3, False, 2, 2 / 8, "[Footnote: Very late.]", 0),
    ]
    assert [section.number for section in document.sections] == [1, 2, 3, 4, 5, None]


def test_the_command(write, command, tmp_path):
    path = write(BOOK.replace("The ferry was old", "=Ferry was old"))
    done = command("inspect", path, "--drop", "preface", "--csv", "a.csv", "--plot", "a.png")
    table = done.stdout.split("\n\n")[1].splitlines()[1:]
    assert max(map(len, table)) <= 80
    assert table[2].split()[:5] == ["PREFACE", "preface", "6", "+80.0%", "no"]
    rows = list(csv.DictReader((tmp_path / "a.csv").open(encoding="utf-8-sig")))
    assert rows[1]["first_words"].startswith("'=Ferry")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    (document,) = json.loads(command("inspect", path, "--json").stdout)["documents"]
    assert {"title": "PREFACE", "role": "preface", "words": 6, "counted": True}.items() <= (
        document["sections"][1].items()
    )


def test_users_text_stays_text_in_a_notebook():
    html = vg.inspect(vg.Text(BOOK), format="text", hapaxes=True)._repr_html_()
    assert "&lt;b&gt;=ferry" in html
    assert "<b>=" not in html


def test_a_long_outline_is_folded_for_the_terminal_and_keeps_its_total():
    chapters = "".join(f"CHAPTER {n}\n\n{zipf_text(10, n)}\n" for n in range(1, 101))
    inspection = vg.inspect(vg.Text(f"BOOK I\n\n{chapters}BOOK II\n\n{chapters}"))
    rows = [line.split()[:4] for line in inspection.outlines().splitlines()[2:]]
    assert rows == [["BOOK", "I", "body", "1,102"], ["BOOK", "II", "body", "1,102"]]
    assert len(inspection.to_frame()) == 202


def test_a_saved_profile_shows_its_tally():
    sections = vg.inspect("tartuffe").documents[0].sections
    assert {s.role: s.words for s in sections if not s.counted} == (
        vg.count("tartuffe").provenance.words_left_out
    )
    assert "speaker" in str(vg.inspect("tartuffe"))


def test_counts_and_tokens_have_one_row(tartuffe):
    documents = vg.inspect([tartuffe, vg.Text(tokens=["a", "b", "a"])]).documents
    assert [(d.sections[0].words, d.sections[0].hapaxes) for d in documents] == [
        (18_083, tartuffe.hapaxes),
        (3, 1),
    ]


COMMON = "The information of the morning came to the house. " * 50


@pytest.mark.parametrize(
    ("written", "noise"),
    [
        ("ferry", None), ("McAdam", None), ("mourning", None), ("mix", None), ("hose", None),
        ("f3rry", "has digits"), ("fеrry", "mixes scripts"), ("XIV", "is a Roman numeral"),
        ("ferRy", "has a capital inside"), ("frrp", "has no vowel"),
        ("rnorning", "“morning” misread"),
        ("ofthe", "“of the”"), ("infor mation", "half of “information”"),
    ],
)  # fmt: skip
def test_hapaxes_in_context_and_those_that_look_like_noise(written, noise):
    text = vg.Text(f"{COMMON}The {written}, came.")
    hapax = vg.inspect(text, hapaxes=True, lang="en").documents[0].hapaxes[0]
    first = written.split()[0]
    assert (hapax.word, f"house. The [{first}]" in hapax.context) == (first.lower(), True)
    assert noise in hapax.noise if noise else hapax.noise is None


def test_a_lemma_is_shown_among_its_tokens():
    text = vg.Text("The geese flew and the men flew.")
    hapaxes = vg.inspect(text, hapaxes=True, lemmas=True, lang="en").documents[0].hapaxes
    assert hapaxes[0].context == "the [goose] fly and the man fly"
    assert {hapax.word for hapax in hapaxes} == {"goose", "and", "man"}
