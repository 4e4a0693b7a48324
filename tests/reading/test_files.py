import bz2
import gzip
import lzma

import pyarrow as pa
import pytest
from samples import tei, zipf_text, zipped

import vocabgrowth as vg
from vocabgrowth import budget
from vocabgrowth.reading.files import source

FRENCH = "L’été, où le garçon a préféré “déjà” être à la fenêtre — voilà un cœur naïf.\n"
LEGACY = [
    ("cp1252", FRENCH),
    ("mac-roman", FRENCH),
    ("latin-1", "Die Mühle am Fluß war schön, doch für Bären zu groß.\n"),
    ("cp850", "Die Mühle am Fluß war schön, doch für Bären zu groß.\n"),
    ("iso8859-15", "Le cœur de sa sœur était déjà à l'œuvre.\n"),
    ("cp1250", "Mlynář šel k řece, protože věděl, že voda ještě může přijít.\n"),
    ("iso8859-2", "Młynarz poszedł nad rzekę, bo wiedział, że coś się może stać.\n"),
    ("cp1250", "A molnár a folyó előtt állt, és a fű között őrizte a hűs vizet.\n"),
    ("cp1251", "Мельник спустился к реке и увидел, что вода уже поднялась.\n"),
    ("koi8-r", "Мельник спустился к реке и увидел, что вода уже поднялась.\n"),
    ("cp866", "Мельник спустился к реке и увидел, что вода уже поднялась.\n"),
    ("cp1253", "Ο μυλωνάς πήγε στο ποτάμι και είδε ότι το νερό είναι ψηλά.\n"),
    ("cp1254", "Değirmenci ırmağa indi ve suyun çok yükseldiğini gördü, ama şaşırmadı.\n"),
    ("shift_jis", "粉屋は川へ下りて、水が増えているのを見た。\n"),
    ("gbk", "磨坊的主人在河边看了一会儿，他不是不知道这个水有多大。\n"),
]


@pytest.mark.parametrize(("encoding", "text"), LEGACY)
def test_legacy_code_pages(write, encoding, text):
    assert vg.count(write(text.encode(encoding))) == vg.count(write(text))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_unicode_encodings_and_line_ends(read, encoding, line_end):
    text = FRENCH + "douce-\nment\n"
    assert read(text.replace("\n", line_end).encode(encoding)) == read(text)


@pytest.mark.parametrize(
    ("declared", "actual"), [("UTF-8", "cp1252"), ("ISO-8859-1", "utf-8"), ("UTF-8", "utf-16")]
)
def test_a_wrong_declaration_is_ignored(read, declared, actual):
    text = f'<?xml version="1.0" encoding="{declared}"?>{tei(f"<p>{FRENCH}</p>")}'
    assert read(text.encode(actual)) == read(FRENCH)


def gutenberg(declared, text):
    start = "*** START OF THIS PROJECT GUTENBERG EBOOK X ***"
    return (
        f"Character set encoding: {declared}\n\n{start}\n\n{text}\n{start.replace('START', 'END')}"
    )


@pytest.mark.parametrize(
    ("declared", "actual", "text"),
    [
        ("ISO-8859-1", "latin-1", "Zóó was het vóór de ééne brug, déjà à côté."),
        ("ISO Latin-1", "cp1252", "The señor’s piñata was à la mode in Córdoba."),
        ("ISO 8859-2", "iso8859-2", "The town of Łódź."),
        ("windows-1257", "cp1257", "The town of Šiaulių."),
        ("macintosh", "mac-roman", "A Müller."),
        ("GB2312", "gbk", "The word 磨坊."),
        # These do not fit the bytes.
        ("ISO-8859-1", "cp1251", "Мельник спустился к реке и увидел воду."),
        ("Shift_JIS", "cp1252", "Le garçon était déjà là."),
    ],
)
@pytest.mark.filterwarnings("ignore:.*(is a guess|looks more like)")
def test_a_declared_encoding_wins_if_it_fits(read, declared, actual, text):
    assert read(gutenberg(declared, text).encode(actual)) == read(text)


def test_a_declaration_that_fits_but_looks_wrong_gets_a_warning(write):
    text = gutenberg("ISO-8859-1", "Mlynář šel k řece, protože věděl, že ještě může přijít.")
    assert "looks more like cp1250" in vg.count(write(text.encode("cp1250"))).warnings[0]


def test_a_few_characters_in_a_wide_encoding_are_never_misread_in_silence(write):
    profile = vg.count(write("The word 磨坊 means a mill.".encode("gbk")))
    assert "磨坊" in profile.words or "is a guess" in profile.warnings[0]


def test_a_terminals_colours_are_not_text(read):
    assert read("\x1b[01;31m\x1b[KThe\x1b[m\x1b[K oar") == "the oar"


def test_the_first_accent_may_come_late(read, monkeypatch):
    monkeypatch.setattr(source, "READ_BYTES", 1000)
    assert read((zipf_text(3000) + "un café").encode("cp1252")).endswith("un café")


def test_stray_bytes_in_utf_8_are_read_with_a_warning(write):
    profile = vg.count(write(FRENCH.encode() + " thé ".encode("cp1252")))
    assert {"thé", "fenêtre"} <= set(profile.words)
    assert "another encoding" in profile.warnings[0]


@pytest.mark.parametrize(
    ("text", "written", "misread"),
    [
        ("été préféré", "utf-8", "cp1252"),
        ("été préféré", "utf-8", "mac-roman"),
        ("Mlynář šel k řece a věděl", "utf-8", "latin-1"),
        ("Мельник спустился", "utf-8", "cp1251"),
        ("Мельник спустился", "utf-8", "latin-1"),
        ("Мельник спустился к мельнице", "cp1251", "cp1252"),
        ("La fenêtre du frère", "cp850", "latin-1"),
        ("La fenêtre préférée", "cp850", "cp1252"),
        ("La fenêtre préférée du frère aîné, même", "ascii", "ascii"),
    ],
)
def test_letters_that_were_garbled_earlier_get_a_warning(write, text, written, misread):
    garbled = text.encode(written, "replace").decode(misread)
    assert "garbled" in vg.count(write(garbled)).warnings[0]
    assert not vg.count(write(text)).warnings


def test_the_encoding_option_overrides(read):
    assert read("да".encode("cp1251"), encoding="latin-1", lang="fr") == "äà"
    with pytest.raises(vg.InputError, match="not valid utf-8"):
        read("café noir".encode("cp1252"), encoding="utf-8")
    with pytest.raises(vg.InputError, match="no text encoding"):
        read("tea", encoding="rot13")


def zstandard(data):
    return pa.compress(data, "zstd", asbytes=True)


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress, zstandard])
def test_compression_is_told_by_its_magic_bytes(read, compress):
    packed = compress(zipf_text(2000).encode())
    assert read(packed) == read(zipf_text(2000))
    with pytest.raises(vg.InputError, match="truncated or damaged"):
        read(packed[:-30])


def test_folders_and_archives_are_read_in_natural_order(write, tmp_path):
    members = {"ch10.txt": "ten", "Ch2.txt": "two", "ch1/a.txt": "one", ".DS_Store": "\0"}
    paths = [write(text, f"book/{name}") for name, text in members.items()]
    assert list(vg.tokens(tmp_path / "book", lang="en")) == ["one", "two", "ten"]
    assert list(vg.tokens(write(zipped(members)), lang="en")) == ["one", "two", "ten"]
    assert list(vg.tokens(paths[:3], lang="en")) == ["ten", "two", "one"]


def test_an_unreadable_file_stops_the_run_unless_it_is_skipped(write, tmp_path):
    write("good words", "book/a.txt")
    write(bytes(range(256)), "book/b.dat")
    with pytest.raises(vg.InputError, match=r"b\.dat is a binary file"):
        vg.count(tmp_path / "book")
    profile = vg.count(tmp_path / "book", skip_unreadable=True)
    assert profile.tokens == 2
    assert "b.dat" in profile.warnings[0]


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"a.txt": data})])
def test_a_bomb_is_refused(read, monkeypatch, pack):
    monkeypatch.setattr(budget, "FREE_BYTES", 100_000)
    with pytest.raises(vg.InputError, match="expands to over"):
        read(pack(b"a " * 2_000_000))


def test_deep_packing_and_endless_tokens_are_refused(read):
    packed = b"word"
    for _ in range(6):
        packed = gzip.compress(packed)
    with pytest.raises(vg.InputError, match="packed deeper"):
        read(packed)
    with pytest.raises(vg.InputError, match="limit for one token"):
        read("a" * 20_000)


def test_the_format_option_overrides(read):
    assert read("<html><p>tea</p></html>", format="text") == "html p tea p html"
