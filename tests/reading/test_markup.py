import pytest
from samples import docx, epub, tei

import vocabgrowth as vg

PLAY = tei(
    '<div><head>Scene one</head><stage>A quay</stage><sp who="#mabel"><speaker>MABEL.</speaker>'
    "<l>Row<stage>pointing</stage>hard</l><l>now<note>archaic</note></l></sp>"
    '<sp who="#otto_F"><speaker>THE MATE</speaker><p>Gladly</p></sp></div>',
    "<back><p>Index</p></back>",
)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, "row hard now gladly"),
        ({"speakers": True}, "mabel row hard now the mate gladly"),
        ({"stage_directions": True}, "a quay row pointing hard now gladly"),
        ({"character": "Mabel"}, "row hard now"),
        ({"character": "otto"}, "gladly"),
        ({"character": "the mate"}, "gladly"),
    ],
)
def test_of_a_play_what_is_spoken_counts(read, options, expected):
    assert read(PLAY, **options) == expected


def test_an_unknown_character_is_answered_with_the_speakers(read):
    with pytest.raises(vg.InputError, match="MABEL, THE MATE"):
        read(PLAY, character="Ahab")


def test_the_result_says_what_was_left_out(write):
    profile = vg.count(write(PLAY))
    assert profile.provenance.words_left_out == {
        "metadata": 1, "front": 1, "heading": 2, "direction": 3, "speaker": 3, "footnote": 1,
        "back": 1,
    }  # fmt: skip
    assert "Left out: stage directions (3 words), speaker labels (3), headings (2)," in str(profile)
    assert "stage directions (" not in str(vg.count(write(PLAY), stage_directions=True))


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("<choice>\n <sic>teh</sic>\n <corr>the</corr>\n</choice> oar", "the oar"),
        ("fer<choice><abbr>y</abbr> <expan>ry</expan></choice>man", "ferryman"),
        (
            "<app><rdg>boat</rdg><lem>ship</lem></app> <subst><del>a</del><add>the</add></subst>",
            "ship the",
        ),
        ("<hi>F</hi>er<note>a gloss</note>ry", "ferry"),
        ("har-<lb/>\n<fw>B 2</fw><fw>bour</fw><lb/>\n<pb/>\nbour", "harbour"),
        ('har\n  <lb break="no"/>bour and<lb/>quay', "harbour and quay"),
        ('har<g ref="char:EOLhyphen"/>bour', "harbour"),
        ('a h<gap extent="1 letter">\n<desc>•</desc>\n</gap>rbour <gap/> wall', "a wall"),
        ('sea<gap extent="2 words"/>wall', "sea wall"),
        ("<w>The</w><w>oar</w><pc>.</pc><w part='I'>sl</w> <w part='F'>id</w>", "the oar slid"),
        (
            "fer<pb/>ry <name><reg>Dover [1.3,51.1]</reg><placeName>Dover</placeName></name>",
            "ferry dover",
        ),
        ("<l>cut-</l><l>off</l>", "cut off"),
        ("C&aelig;sar&mdash;&#x63;ame", "cæsar came"),
    ],
)
@pytest.mark.parametrize("tokenizer", ["words", "letters"])
def test_markup_inside_words(read, markup, expected, tokenizer):
    assert read(tei(f"<p>{markup}</p>"), lang="en", tokenizer=tokenizer) == expected


def test_lemmas_and_names_from_w_elements(read):
    words = (
        '<w lemma="ada" pos="PROPN">Ada</w><w lemma="rowing|row" pos="VERB">rowing</w><pc>.</pc>'
    )
    assert read(tei(words), lemmas=True) == "ada row"
    assert read(tei(words), drop_names=True) == "rowing"


def test_p4_with_a_dtd_that_is_not_at_hand(read):
    doctype = (
        '<!DOCTYPE TEI.2 SYSTEM "absent.dtd" [<!ENTITY % p SYSTEM "p.ent"> %p; <!ENTITY b "boat">]>'
    )
    body = "<teiHeader>Catalogue</teiHeader><text><body><div1><p>a &b;</p></div1></body></text>"
    assert read(f"{doctype}<TEI.2>{body}</TEI.2>") == "a boat"


def test_bosaks_plays(read):
    play = (
        '<?xml version="1.0"?><!DOCTYPE PLAY SYSTEM "play.dtd"><PLAY><TITLE>Ferry</TITLE>'
        "<FM><P>Notice</P></FM><ACT><TITLE>ACT I</TITLE><SPEECH><SPEAKER>A</SPEAKER>"
        "<SPEAKER>B</SPEAKER><LINE><STAGEDIR>Aside</STAGEDIR> Row on</LINE></SPEECH></ACT></PLAY>"
    )
    assert read(play) == read(play, character="b") == "row on"


def test_each_text_of_a_corpus_is_a_document(write):
    corpus = f"<teiCorpus>{tei('<p>one</p>')}{tei('<p>two more</p>')}</teiCorpus>"
    assert [document.tokens for document in vg.count(write(corpus)).documents] == [1, 2]


def test_an_external_entity_is_never_loaded(write):
    secret = write("swordfish", "secret.txt")
    doctype = f'<!DOCTYPE TEI [<!ENTITY x SYSTEM "{secret.as_uri()}">]>'
    profile = vg.count(write(doctype + tei("<p>plain &x; words</p>")))
    assert profile.words == ("plain", "words")
    assert "&x;" in profile.warnings[0]


def test_entity_bombs_and_deep_nesting_are_refused(read):
    entities = "".join(f'<!ENTITY e{n} "{f"&e{n + 1};" * 30}">' for n in range(7))
    with pytest.raises(vg.InputError, match="expand beyond the limit"):
        read(f'<!DOCTYPE TEI [{entities}<!ENTITY e7 "ha">]>' + tei("&e0;"))
    for nested in (tei("<p>" * 5000 + "a" + "</p>" * 5000), "<html>" + "<div>" * 5000 + "a"):
        with pytest.raises(vg.InputError, match="deeper than the limit"):
            read(nested)


def test_broken_xml_names_its_line(read):
    with pytest.raises(vg.InputError, match=r"not well-formed.*line 2"):
        read(tei("\n<p>open"))


CONLLU = "# text = Ada va au port.\n" + "".join(
    "\t".join([*row.split(), *"______"]) + "\n"
    for row in [
        "1 Ada Ada PROPN", "2 va aller VERB", "3-4 au _ _", "3 à à ADP", "4 le le DET",
        "4.1 x x X", "5 port port NOUN", "6 . . PUNCT",
    ]
)  # fmt: skip


def test_conllu(read):
    assert read(CONLLU) == "ada va à le port"
    assert read(CONLLU, lemmas=True, drop_names=True) == "aller à le port"
    assert read(CONLLU, tokenizer="whitespace") == "Ada va à le port ."


@pytest.mark.parametrize(
    "layout",
    ["{0}\t{1}\t{2}\n", "{0}\t{2}\t{1}\n", "{0}\t\t{1}\t{2}\n", '<s n="1">\n{0}\t{1}\t{2}\n</s>\n'],
)
def test_verticals(read, layout):
    rows = [
        "Zorps NNS <unknown>",
        "were VBD be",
        "rowing VBG row",
        "2 CD @card@",
        "boats NNS boat",
        ". SENT .",
    ]
    text = "".join(layout.format(*row.split()) for row in rows)
    assert read(text) == "zorps were rowing boats"
    assert read(text, lemmas=True) == "zorps be row boat"


def test_an_epub_leaves_out_pages_outside_the_reading_order(write):
    pages = {"a.html": "<p>The tale</p>", "b.html": "<p>Answers</p>"}
    profile = vg.count(write(epub(pages, ["a.html"], asides=["b.html"]), "a.epub"))
    assert profile.words == ("the", "tale")
    assert "pages outside the reading order" in str(profile)


def test_text_that_was_moved_in_a_docx_counts_once_where_it_now_stands(read):
    moved = "<w:r><w:t>at dawn </w:t></w:r>"
    body = (
        f"<w:p><w:moveFrom>{moved}</w:moveFrom><w:r><w:t>we sailed </w:t></w:r>"
        f"<w:moveTo>{moved}</w:moveTo></w:p>"
    )
    assert read(docx(body), "a.docx") == "we sailed at dawn"
