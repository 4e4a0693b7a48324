"""The saved study that is kept with the tests, and faulty copies of it."""

import json
import zipfile

from samples import ROOT, zipped

# Saved from the page, with made-up texts. It must never be saved again: it stands for users' files.
SAVED_STUDY = ROOT / "tests" / "data" / "study-v1.vgs"
HEADER = "vocabgrowth-study.json"
FIRST_TEXT = "texts/all/Ada_First_1901.txt"


def members():
    with zipfile.ZipFile(SAVED_STUDY) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def with_member(name, content):
    """Without it, if there is no content."""
    return zipped({k: v for k, v in (members() | {name: content}).items() if v is not None})


def with_header(**keys):
    return with_member(HEADER, json.dumps(json.loads(members()[HEADER]) | keys))


def with_record(**keys):
    return with_header(study=json.loads(members()[HEADER])["study"] | keys)


def _renamed(name):
    return with_record(texts=[{"name": name, "works": [{"name": name}]}])


def _with_flipped_byte():
    content = bytearray(SAVED_STUDY.read_bytes())
    content[content.index(FIRST_TEXT.encode()) + 500] ^= 0xFF
    return bytes(content)


def _with_stated_size(size):
    """In the archive's directory, where the size stands 22 bytes before the name."""
    content = SAVED_STUDY.read_bytes()
    place = content.rindex(FIRST_TEXT.encode()) - 22
    return content[:place] + size.to_bytes(4, "little") + content[place + 4 :]


# Each with some words of its message, and the code of its error.
BAD_STUDIES = {
    "cut short": (SAVED_STUDY.read_bytes()[:-300], "damaged", "damaged"),
    "a flipped byte": (_with_flipped_byte(), "damaged", "damaged"),
    "a lost text": (with_member(FIRST_TEXT, None), "lacks the text all/Ada_First", "damaged"),
    "no header": (with_member(HEADER, None), f"lacks {HEADER}", "damaged"),
    "a broken header": (with_member(HEADER, "{"), "damaged study", "damaged"),
    "an unknown choice": (with_record(counting={"stem": True}), "stem", "damaged"),
    "a program to run": (with_record(counting={"tokenizer": "os:system"}), "os:system", "damaged"),
    "a field twice": (with_record(fields=["author", "author"]), "author twice", "damaged"),
    "newer": (with_header(format_version=2, study=[]), "Upgrade vocabgrowth", "newer-study"),
    "a bomb": (_with_stated_size(2**32 - 2), "bad.vgs", "too-large"),
    "a member outside": (with_member("../out.txt", "x"), "'../out.txt'", "unsafe-name"),
    "a text outside": (_renamed("a/../../out.txt"), "'a/../../out.txt'", "unsafe-name"),
    "markup": (_renamed("<img src=x>.txt"), "hold markup", "unsafe-name"),
}
