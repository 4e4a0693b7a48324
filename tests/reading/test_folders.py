"""Folders and archives as people download them."""

import re

import pytest
from samples import tei, zipf_text, zipped

import vocabgrowth as vg
from vocabgrowth.display.flags import for_command
from vocabgrowth.profiles.patterns import matches

CLUTTER = {
    "README.md": "All about it", "README.fr.md": "Tout", "LICENSE": "Terms", "CITATION.cff": "a: b",
    "cover.png": b"\x89PNG\0\0", "css/style.css": "p { }", "build.py": "print()", "Makefile": "",
    "tei/__cts__.xml": "<work>Title</work>", "ELTeC_metadata.tsv": "id\tyear\n1\t1890\n",
    "authors.csv": "file,by\nferry.xml,Ann\n", "counts.vgp": b"PK",
}  # fmt: skip
TEXTS = {"tei/ferry.xml": tei("<p>The ferry left</p>"), "License to Row.txt": "at dawn"}


def names(profile):
    return [document.name.rpartition("/")[2] for document in profile.documents]


@pytest.fixture
def folder(write, tmp_path):
    def folder(files, *, as_zip=False):
        if as_zip:
            return write(zipped(files), "repo.zip")
        for name, content in files.items():
            write(content, f"repo/{name}")
        return tmp_path / "repo"

    return folder


@pytest.mark.parametrize("as_zip", [False, True])
def test_what_is_not_a_text_is_skipped_and_named_once(folder, as_zip):
    profile = vg.count(folder(CLUTTER | TEXTS, as_zip=as_zip), lang="en")
    assert names(profile) == ["License to Row.txt", "ferry.xml"]
    (warning,) = (warning for warning in profile.warnings if warning.startswith("Skipped"))
    assert [" ".join(profile.warnings).count(f"/{name}") for name in CLUTTER] == [1] * len(CLUTTER)
    assert "12 files" in warning


def test_json_and_unread_formats_are_skipped_only_beside_the_text(folder):
    files = {"a.txt": "one", "a.mobi": b"\0\0", "b.json": '{"text": "two"}', "c.json": '{"id": 7}'}
    assert names(vg.count(folder(files))) == ["a.txt", "b.json"]
    with pytest.raises(vg.InputError, match=r"d\.mobi is a binary file"):
        vg.count(folder({"d.mobi": b"\0\0", "d.jpg": b"\0"}))


def test_many_images_are_given_as_a_number(folder):
    files = TEXTS | {f"pages/{n}.jpg": b"\xff\xd8" for n in range(40)}
    assert "40 images such as" in vg.count(folder(files)).warnings[0]


def test_a_named_file_is_always_read(folder):
    root = folder(CLUTTER | TEXTS)
    assert vg.count(root / "README.md", exclude="*.md").words == ("all", "about", "it")
    assert names(vg.count(root, include=["*.xml", "LICENSE"])) == ["LICENSE", "ferry.xml"]


@pytest.mark.parametrize("as_zip", [False, True])
@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"include": "*.TXT"}, "a.txt c.txt d.txt"),
        ({"exclude": "old"}, "a.txt b.html"),
        ({"include": "*.txt", "exclude": ["old/c*", "zzz"]}, "a.txt d.txt"),
        ({"include": "old/"}, "c.txt d.txt"),
    ],
)
def test_patterns(folder, options, expected, as_zip):
    files = {"a.txt": "one", "b.html": "<p>two</p>", "old/c.txt": "three", "old/d.txt": "four"}
    assert names(vg.count(folder(files, as_zip=as_zip), **options)) == expected.split()


def test_a_pattern_fits_whole_names():
    assert [matches("bold/a.txt", p) for p in ("old", "a", "bold", "**/*.txt")] == [0, 0, 1, 1]
    assert matches("plays/Lear [1608].txt", "Lear [1608].txt")


def test_a_folder_with_nothing_left_says_why(folder):
    root = folder({"README.md": "All about it", "cover.png": b"\0"})
    with pytest.raises(vg.InputError, match=r"no text to count, only cover\.png, README\.md"):
        vg.count(root)
    with pytest.raises(vg.InputError, match=r"No file in .* is left by `include=`"):
        vg.count(root, include="*.xml")


def test_our_own_files_are_skipped_beside_texts(folder, command):
    root = folder({"a.txt": zipf_text(2000), "b.txt": zipf_text(2000, 1)})
    before = vg.count(root)
    before.save(root / "all.vgp")
    vg.report(root, root / "study.html")
    command("forecast", root, "--plot", root / "growth.pdf", "--csv", root / "growth.csv")
    command("compare", root, "--csv", root / "both.csv")
    command("inspect", root, "--csv", root / "parts.csv")
    command("backtest", root, "--csv", root / "steps.csv")
    command("richness", root, "--csv", root / "unseen.csv")
    after = vg.count(root)
    assert after == before
    assert after.warnings[0].startswith("Skipped 8 files")


def test_a_folder_of_profiles_or_lists_is_still_read(folder, tmp_path):
    root = folder({"README": "Counts"})
    for seed in range(2):
        vg.count(vg.Text(zipf_text(900, seed))).save(root / f"{seed}.vgp")
    assert vg.count(root).tokens == 1800
    lists = folder({f"lists/{n}.csv": "word,count\nghost,2\nsea,1\n" for n in (1, 2)})
    assert vg.count(lists / "lists").tokens == 6


def following_the_advice(root, warning):
    option, value = re.search(r"`(include|exclude)=(.*?)`", warning).groups()
    return vg.count(root, **{option: re.findall(r'"(.*?)"', value)})


@pytest.mark.parametrize(
    ("copies", "flags"),
    [
        (["tei/{}.xml", "txt/{}.txt", "html/{}.html"], '--include "*.xml"'),
        (["{}.txt", "{}-8.txt", "{}-h/{}-h.htm"], '--include "*.htm"'),
        (["level1/{}.txt", "level2/{}.txt"], "--include level1/"),
    ],
)
def test_one_book_in_several_formats_gets_one_message_with_the_pattern(folder, copies, flags):
    forms = {"xml": tei, "txt": str, "htm": "<html><p>{}".format, "tml": "<html><p>{}".format}
    books = {str(1000 + seed): zipf_text(3000, seed) for seed in range(4)}
    root = folder({c.format(n, n): forms[c[-3:]](t) for n, t in books.items() for c in copies})
    (warning,) = (w for w in vg.count(root, lang="en").warnings if "too few words" not in w)
    assert flags in for_command(warning)
    assert following_the_advice(root, warning).tokens == 12_000


def test_two_books_of_one_name_are_not_copies(folder):
    root = folder({"ann/poems.txt": zipf_text(3000), "otto/poems.html": zipf_text(1000, 1)})
    assert vg.count(root, lang="en").warnings == ()


@pytest.mark.parametrize("tokenizer", ["words", "letters"])
def test_an_original_beside_its_translation(folder, tokenizer):
    def text(language, seed):
        return tei(zipf_text(900, seed)).replace("<text>", f'<text xml:lang="{language}">')

    files = {
        f"{n}/tlg{n}.perseus-{c}{n}.xml": text(c, n + len(c) * ord(c[0]))
        for n in (1, 2)
        for c in ("lat", "eng")
    }
    root = folder(files)
    (warning,) = vg.count(root, tokenizer=tokenizer).warnings
    assert '`include="*-lat*"` for la' in warning
    assert following_the_advice(root, warning).warnings == ()


def test_like_warnings_become_one(folder):
    preface = "PREFACE\n\nZebus {} yawned.\n\nCHAPTER I\n\n{}"
    root = folder({f"{n}.txt": preface.format("ah " * n, zipf_text(60, n)) for n in range(14)})
    (warning,) = (w for w in vg.compare(root, lang="en").warnings if "author's" in w)
    assert "A similar warning applies to 13 other files" in warning
    assert warning.endswith("10.txt and 3 more.")
