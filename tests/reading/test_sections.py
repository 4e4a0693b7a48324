"""The parts of a book, in text without markup. Every sample is our own."""

import textwrap

import pytest
from samples import pdf, zipf_text

import vocabgrowth as vg
from vocabgrowth.reading import blocks

BREAK = "\n\n\n\n\n"
START = "*** START OF THE PROJECT GUTENBERG EBOOK FERRY ***\n\n"
END = "\n\n*** END OF THE PROJECT GUTENBERG EBOOK FERRY ***\n"
PROSE = textwrap.fill(
    "The ferry left before dawn, and nobody on the quay waved to it, for the rain had come in the "
    "night and driven every idler indoors. Mabel stood at the rail until the lamps were gone.",
    70,
)
TALK = '"Is it far?"\n\n"Not by water."\n\nHe shrugged.\n\nShe sat down.\n\n"Row, then."'
POEM = "The heron stands among the reeds,\nAnd watches while the water slows;\n" * 2


def book(*parts, gap=BREAK):
    return gap.join(parts) + "\n"


def outline(text, **options):
    source = vg.Text(text) if isinstance(text, str) else text
    return vg.inspect(source, lang="en", **options).documents[0].sections


def counted(text, **options):
    source = vg.Text(text) if isinstance(text, str) else text
    return vg.count(source, lang="en", **options).word_counts()


def check(kept, *parts, gap=BREAK):
    """Exactly the parts `kept` count, and the roles of the rest are returned."""
    text = book(*parts, gap=gap)
    assert counted(text) == counted(book(*kept), keep="all")
    return list(dict.fromkeys(section.role for section in outline(text) if not section.counted))


CONTENTS = [
    "CONTENTS\n\nCHAPTER I. The Quay\nCHAPTER II. The Crossing",
    "CONTENTS.\n\nCHAPTER I.\n\nThe Quay\n\nCHAPTER II.\n\nThe Crossing",
    "Table of Contents\n\n  I. The Quay ..... 1\n II. The Crossing ..... 17",
    "CONTENTS\n\n   CHAP.          PAGE\n\n   I. THE QUAY      1\n\n  II. THE CROSSING     17",
    "CONTENTS\n\nCHAPTER I\n\nWe reach the quay--Rain--A quarrel with the\nboatman--Departure\n\n"
    "CHAPTER II\n\nThe crossing--Fog--We are given up\nfor lost--Land",
    "CONTENTS\n\nPreface\nThe quay at night\nA crossing in fog\nLanding\nIndex",
    "CONTENTS\n\nBOOK I\n\nCHAPTER I\n\nCHAPTER II\n\nBOOK II\n\nCHAPTER I\n\nCHAPTER II\n\n"
    "CHAPTER III",
    "CONTENTS\n\nPREFACE 5\n\nCHAPTER I 9\n\nNOTES 90\n\nINDEX 99",
    "TABLE DES MATIÈRES\n\nChapitre I. Le quai\nChapitre II. La traversée",
    "Inhalt\n\nErstes Kapitel   5\nZweites Kapitel   19",
    "LIST OF ILLUSTRATIONS\n\nThe quay at night     _Frontispiece_\nMabel at the rail     12\n"
    "“Row, then”     40",
]


@pytest.mark.parametrize("contents", CONTENTS)
@pytest.mark.parametrize("gap", [BREAK, "\n\n"])
@pytest.mark.parametrize("opening", [PROSE, TALK, POEM])
def test_contents_end_where_the_text_begins(contents, gap, opening):
    chapter = f"CHAPTER I\n\nTHE QUAY\n\n{opening}\n\n{PROSE}"
    text = book(contents, chapter, gap=gap)
    # Without a wider gap, a heading may go with the list, but never a word of the text.
    heading = counted("chapter i the quay") if gap != BREAK else {}
    found, expected = counted(text), counted(chapter)
    assert all(0 <= n - found.get(word, 0) <= heading.get(word, 0) for word, n in expected.items())
    assert set(found) <= set(expected)
    assert outline(text)[0].role == "contents"


def test_contents_in_parts_and_poems_under_their_titles():
    first, second = "CONTENTS\n\nPART ONE\n\n1. Heron\n2. Weir", "PART TWO\n\n3. Frost\n4. Thaw"
    poems = [f"HERON\n\n{POEM}", f"WEIR\n\n{POEM}"]
    assert check(poems, first, second, *poems) == ["contents"]


def test_a_caption_may_come_twice():
    captions = ["On the Quay", "“Who is it?”", "Fog", "On the Quay", "The Weir", "Landing"]
    chapter = f"CHAPTER I\n\n{PROSE}"
    assert check([chapter], "\n\n".join(["ILLUSTRATIONS", *captions]), chapter) == ["contents"]


def test_a_long_list_of_books_at_the_back_needs_no_heading_and_no_prices():
    books = "\n".join(f"{name}, a tale of the river, in 2 vols." for name in NAMES)
    assert check([TALK], TALK, books) == ["advertisement"]


def test_contents_in_a_pdf_do_not_swallow_the_lines_after_them(write):
    lines = textwrap.wrap(" ".join([PROSE] * 2), 45)
    pages = [["CONTENTS", "The Quay 1", "The Crossing 9"], lines]
    assert counted(write(pdf(*pages), "a.pdf")) == counted(" ".join(lines))


NAMES = "Abbey Boats Cargo Dawn Eels Fog Gulls Harbour Ice Jetty Keel Lamps Mud Nets".split()
BACK = {
    "index": [
        "INDEX\n\nBoats, 3, 14\nQuay, the, 1\nRain, 2-5",
        "INDEX OF FIRST LINES\n\nThe heron stands   3\nWhen frost is down   9",
        "GENERAL INDEX.\n\n" + "\n\n".join(f"{name}, as seen from the shore." for name in NAMES),
        "INDEX\n\n" + BREAK.join(f"{n[0]}\n\n{n}, 4, 18;\n  in winter, 20" for n in NAMES),
        "Register\n\nAale 12, 40\nNebel, 7",
    ],
    "errata": ["ERRATA\n\nPage 6, line 2, _for_ fery _read_ ferry.\n\nPage 9, dele comma."],
    "credit": [
        "Transcriber's Notes\n\nObvious typos were mended.\n\nThe map has been moved to the front.",
        "Transcriber's note: The spelling is that of the original.",
        "+------+\n| Transcriber's Note: |\n| Page 4: fery changed to ferry |\n+------+",
        "[Transcriber's Note: two leaves are wanting.]",
        "Anmerkungen zur Transkription\n\nDruckfehler wurden korrigiert.",
    ],
    "advertisement": [
        "BY THE SAME AUTHOR\n\nThe Weir\n\nA Winter Crossing",
        "ADVERTISEMENTS\n\nTHE WEIR. Crown 8vo, cloth, 6s.\n\nA stirring tale of millers, which no "
        "one will lay down.\n\nEELS. 12mo, $1.25.",
        "MARSH & CO.'S NEW BOOKS\n\nTHE WEIR. By Ann Marsh. Crown 8vo, 6s.\n\n“A stirring tale of "
        "millers, and of their daughters.”\n\nEELS. Illustrated. 12mo, 3s. 6d.",
    ],
    "imprint": ["PRINTED BY A. MARSH AND SONS, LEITH", "Copyright, 1890, by Ann Marsh."],
}


@pytest.mark.parametrize(("role", "part"), [(r, p) for r, parts in BACK.items() for p in parts])
@pytest.mark.parametrize("ending", ["", "\n\nTHE END"])
@pytest.mark.parametrize("gap", [BREAK, "\n\n"])
def test_what_is_surely_not_the_work_is_left_out_at_the_back(role, part, ending, gap):
    chapter = "CHAPTER I\n\n" + "\n\n".join([PROSE] * 30) + ending
    assert check([chapter], chapter, part, gap=gap) == [role]


@pytest.mark.parametrize("part", [parts[0] for parts in BACK.values()])
def test_the_text_after_such_a_part_still_counts(part):
    first, second = f"CHAPTER I\n\n{PROSE}", f"A SECOND VOYAGE\n\n{PROSE}\n\n{TALK}"
    check([first, second], first, part, second)


@pytest.mark.parametrize(
    "title",
    ["INDEX", "Contents", "ERRATA", "ADVERTISEMENTS", "Colophon", "FOOTNOTES", "CHARACTERS"],
)
@pytest.mark.parametrize("gap", [BREAK, "\n\n"])
def test_an_essay_under_such_a_title_counts(title, gap):
    essays = [f"ON FERRIES\n\n{PROSE}", f"{title}\n\n{PROSE}\n\n{TALK}\n\n{PROSE}"]
    assert check(essays, *essays, gap=gap) == []


def test_a_priced_list_at_the_front_is_an_advertisement():
    books = (
        "THE NOVELS OF ANN MARSH\n\nCrown 8vo, 3s. 6d. each\n\nThe Weir\nEels\nA Winter Crossing"
    )
    assert check([f"THE QUAY\n\n{PROSE}"], books, f"THE QUAY\n\n{PROSE}") == ["advertisement"]


def test_a_last_chapter_that_speaks_of_prices_is_no_advertisement():
    sale = "He sold the Illustrated volumes, 8vo and 12mo alike, at $1.25 or 75 cents the lot."
    chapters = [f"CHAPTER I\n\n{PROSE}", f"CHAPTER II\n\n{PROSE}\n\n{sale}\n\n{PROSE}"]
    assert check(chapters, *chapters) == []


def test_credits_and_a_title_page_go_in_an_edition():
    credits = "Text file produced by a volunteer\n\nHTML file produced by Ann Marsh"
    images = "Note: Images of the pages are at\n      https://archive.example/ferry"
    title = "THE FERRY\n\nA Tale\n\nby\n\nANN MARSH\n\nLondon: Marsh & Co.\n1890"
    chapter = f"THE QUAY\n\n{PROSE}"
    roles = check([chapter], START + credits, images, title, chapter + END)
    assert roles == ["boilerplate", "credit", "imprint"]


def test_the_title_and_author_of_an_essay_count():
    essay = f"On Ferries\n\nby Ann Marsh\n\n{PROSE}"
    assert check([essay], essay) == []


def test_a_transcribers_note_ends_with_the_book_only_at_the_back():
    note = BACK["credit"][0]
    assert check([PROSE], PROSE, note) == ["credit"]
    assert (
        check([PROSE], START + note.rpartition("\n\n")[0], PROSE + END, gap="\n\n")[1] == "credit"
    )


def test_a_header_without_a_start_marker():
    header = "The Project Gutenberg Etext of Ferry\n\nThis etext is free.\n\nAsk Project Gutenberg."
    assert check([PROSE], header, PROSE, "End of the Project Gutenberg Etext of Ferry") == [
        "boilerplate"
    ]


def test_footnotes_go_and_closing_notes_count():
    bracketed = "[Footnote 1: A gloss [sic].]\n\n[Illustration: The quay]\n\n[Pg 12]"
    grouped = "FOOTNOTES:\n\n[1] A second gloss.\n\n  And its quotation.\n\n[2] A third."
    notes = "NOTES\n\n(1) The author's own."
    roles = check([PROSE, TALK, notes], PROSE, bracketed, grouped, TALK, notes)
    assert set(roles) == {"footnote", "figure", "running-head"}


def roles_by_title(text, **options):
    return {section.title: section.role for section in outline(text, **options)}


def test_a_doubtful_part_holds_its_own_headings_and_ends_at_the_work():
    text = book(
        f"PREFACE TO THE SECOND EDITION\n\n{PROSE}",
        f"Introduction\n\n{PROSE}\n\n\nHIS LIFE\n\n{PROSE}",
        f"CHAPTER I\n\nINTRODUCTION\n\n{PROSE}",
        f"NOTES ON A JOURNEY\n\n{PROSE}",
        f"APPENDIX A\n\n{PROSE}",
        f"NOTES\n\n\nCHAPTER I INTRODUCTION\n\n{PROSE}",
    )
    assert [(section.title, section.role) for section in outline(text)] == [
        ("PREFACE TO THE SECOND EDITION", "preface"),
        ("Introduction", "introduction"),
        ("HIS LIFE", "introduction"),
        ("CHAPTER I INTRODUCTION", "body"),
        ("NOTES ON A JOURNEY", "body"),
        ("APPENDIX A", "appendix"),
        ("NOTES", "notes"),
        ("CHAPTER I INTRODUCTION", "notes"),
    ]


def test_notes_after_each_chapter_end_at_the_next():
    text = book(*(f"CHAPTER {n}\n\n{PROSE}\n\nNOTES\n\n{PROSE}" for n in ("I", "II")))
    assert [section.role for section in outline(text)] == ["body", "notes"] * 2


def test_a_preface_whose_end_cannot_be_told_is_not_claimed():
    text = f"PREFACE\n\n{PROSE}\n\n{zipf_text(500)}"
    assert roles_by_title(text) == {"PREFACE": "body"}


def with_own_words(title, hapaxes):
    return f"{title}\n\n" + " ".join(f"{title[0]}{'x' * n}y" for n in range(hapaxes)) + " and so."


def warnings_of(preface, notes, **options):
    chapter = with_own_words("CHAPTER I", 100 - preface - notes - 4)
    text = book(with_own_words("PREFACE", preface), chapter, with_own_words("NOTES", notes))
    profile = vg.count(vg.Text(text), lang="en", **options)
    return [warning for warning in profile.warnings if "author's" in warning]


def test_one_warning_names_each_part_with_over_2_percent_of_the_hapaxes():
    # Each title is a hapax too, and the text has 100 in all.
    assert warnings_of(1, 1) == []
    assert warnings_of(2, 1, drop="notes") == [
        "the text has parts that were counted but may not be the author's: the preface “PREFACE”, "
        'with 5 words and 3% of the hapaxes. Leave them out with `drop="preface"`, or confirm that '
        "they count with `keep=`."
    ]
    # Once there is a warning, its advice leaves nothing in doubt that is over 0.5% of the work.
    assert 'drop=["preface", "notes"]' in warnings_of(2, 1)[0]
    (both,) = warnings_of(9, 19)
    assert "10% of the hapaxes; the notes “NOTES”, with 22 words and 20%" in both
    assert '`drop=["preface", "notes"]`' in both


def test_the_users_word_ends_the_doubt():
    assert warnings_of(9, 19, keep="preface", drop="notes") == []


def test_contents_are_not_mistaken_for_a_table():
    entries = "\n\n".join(f"CHAPTER {n}. The Ferry." for n in range(1, 90))
    warnings = vg.count(vg.Text(f"CONTENTS\n\n{entries}{BREAK}{zipf_text(500)}")).warnings
    assert warnings == ()


PAGES = ["The miller waited for infor-", "mation, but the mes-", "senger was late.", "He left."]
READ_ACROSS = "the miller waited for information but the messenger was late he left"


def test_running_heads_between_form_feeds(read):
    heads = ["THE MILL 1", "2 THE MILL", "THE WEIR 3", "4 THE MILL"]
    text = "\n\n\f".join(f"{head}\n\n{page}" for head, page in zip(heads, PAGES, strict=True))
    assert read(text, lang="en") == READ_ACROSS
    assert sorted(read(text, lang="en", keep="all").split()) == sorted(
        f"{READ_ACROSS} the mill the mill the weir the mill".split()
    )


def test_running_heads_where_the_page_breaks_were_lost(read):
    text = "".join(f"{p}\n\n{12 + 2 * n} THE OLD MILL\n\n" for n, p in enumerate(PAGES))
    assert read(text, lang="en") == READ_ACROSS


@pytest.mark.parametrize("mark", ["\f", ""])
@pytest.mark.parametrize("title", ["CHAPTER", "SONNET"])
def test_numbered_headings_are_not_running_heads(title, mark):
    text = "".join(f"{mark}{title} {n}\n\n{POEM}\n{PROSE}{'x' * n}\n\n" for n in range(1, 6))
    assert counted(text)[title.lower()] == 5


def test_a_very_large_file_is_searched_at_its_ends_unless_sections_are_asked_for(
    write, monkeypatch
):
    one = f"{START}CHAPTER I\n\n{zipf_text(3000)}{BREAK}INDEX\n\nBoats, 3\nQuay, 1{END}"
    path = write(one * 12)
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", 3 * len(one))
    quick, thorough = vg.count(path), vg.count(path, split=True)
    assert thorough.provenance.words_left_out["index"] == 36
    assert quick.provenance.words_left_out["index"] + quick.word_counts()["index"] * 3 == 36
    assert "looked for only near its ends" in quick.warnings[0]
    assert "(not searched for sections)" in roles_by_title(path)


@pytest.mark.parametrize("gap", [BREAK, "\n\n"])
@pytest.mark.parametrize("maxim", ["Row before you reef.", PROSE])
def test_numbered_maxims_are_not_entries(gap, maxim):
    maxims = "I. Of Boats\n\n" + "\n\n".join(f"{n}. {maxim}" for n in range(1, 9))
    assert check([maxims], "CONTENTS\n\nI. Of Boats\nII. Of Tides", maxims, gap=gap) == ["contents"]


@pytest.mark.parametrize(
    "last",
    [f"CHAPTER II\n\nTHE END\n\n{PROSE}", f"THE END\n\n{PROSE * 9}", f"Fine.\n\nNotes.\n\n{TALK}"],
)
def test_a_last_chapter_is_not_back_matter(last):
    text = book(
        f"CHAPTER I\n\n{PROSE}\n\n{zipf_text(300)}",
        f"{PROSE}\n\n{last}" if "Fine" in last else last,
    )
    assert {section.role for section in outline(text)} == {"body"}


def test_after_the_end_lists_of_books_go_and_the_rest_is_in_doubt():
    story = f"CHAPTER I\n\n{zipf_text(900)}\nTHE END"
    books = "Popular Novels\n\n" + "\n".join(f"The {name}. By Ann Marsh." for name in NAMES)
    assert check([story], story, books) == ["advertisement"]
    assert check([story], story, f"ADVERTISEMENTS\n\n{PROSE}") == ["advertisement"]
    assert roles_by_title(book(story, f"A WORD MORE\n\n{PROSE}"))["A WORD MORE"] == "back"
