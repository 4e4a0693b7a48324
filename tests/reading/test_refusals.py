"""What is not read is refused by name, and unknown markup is never counted in silence."""

import pytest
from samples import zipped

import vocabgrowth as vg

PROSE = "The miller went down to the river, and he saw that it was rising.\n"


@pytest.mark.parametrize(
    ("content", "named"),
    [
        ("% draft\n\\documentclass{book}\n\\begin{document}Row\\end{document}", "LaTeX.*pandoc"),
        ("\\chapter{The Mill}\nRow on.", "LaTeX"),
        ('<?xml version="1.0"?>\n<mediawiki><page/></mediawiki>', "MediaWiki"),
        ('{"features": {"pages": [{"body": {"tokenPosCount": {}}}]}}', "HathiTrust"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), r"\.doc"),
        (bytes(60) + b"BOOKMOBI", "Kindle"),
        (b"\x89PNG\r\n", "OCR"),
        ("[Script Info]\nTitle: Mill", "SubStation"),
        ('<mets:mets xmlns:mets="http://www.loc.gov/METS/"/>', "METS"),
        (zipped({"ppt/presentation.xml": "<p/>"}), "PowerPoint"),
        (zipped({"META-INF/manifest.xml": "<encryption-data/>", "content.xml": "x"}), "password"),
    ],
)
def test_the_format_is_named(read, content, named):
    with pytest.raises(vg.InputError, match=named):
        read(content)


def test_the_user_has_the_last_word(read):
    assert read("\\chapter{Mill}", format="text") == "chapter mill"


@pytest.mark.parametrize(
    "markup",
    [
        "{{boat|oars=2}} [[Mill race|race]]",
        "\\v 3 \\wj Row\\wj*",
        "[quote=ada]Row[/quote] [b]on[/b]",
        "form=oar lemma=oar",
        "<sc>Row</sc> <gap/> &mdash;",
    ],
)
def test_unknown_markup(write, markup):
    warning = vg.count(write(f"{PROSE}{markup}\n" * 20)).warnings[0]
    assert "markup of an unknown kind" in warning
    dense = write(f"Row {markup} {markup}\n" * 20)
    with pytest.raises(vg.InputError, match=r'full of markup.*format="text"'):
        vg.count(dense)
    assert "unknown kind" not in str(vg.count(dense, format="text").warnings)


def test_prose_with_a_stray_sign_is_not_markup(write):
    warnings = vg.count(write(PROSE * 20 + "He wrote {sic} x=y at 10:30:00.")).warnings
    assert "unknown kind" not in str(warnings)
