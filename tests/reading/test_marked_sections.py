"""The parts of a book, where markup shows them."""

import pytest
from samples import docx, epub, odt, tei

import vocabgrowth as vg

pytestmark = pytest.mark.filterwarnings("ignore:.*may not be the author's")

TEXT, WORDS = "The ferry left at dawn.", "the ferry left at dawn"
TURNS = [("Mabel", "Row hard."), ("Otto", "I am rowing.")] * 4
SPOKEN = " ".join(["row hard i am rowing"] * 4)


@pytest.fixture
def left_out(write):
    """The words left out by role, of a file in which just TEXT counts."""

    def left_out(content, name="sample.html"):
        profile = vg.count(write(content, name))
        assert " ".join(profile.words) == WORDS
        return profile.provenance.words_left_out

    return left_out


@pytest.mark.parametrize(
    ("markup", "role"),
    [
        ('<section epub:type="frontmatter imprint"><p>{}</p></section>', "imprint"),
        ('<section epub:type="backmatter colophon"><p>{}</p></section>', "imprint"),
        ('<section epub:type="z3998:dramatis-personae"><p>{}</p></section>', "cast"),
        ('<section role="doc-index"><p>{}</p></section>', "index"),
        ('<aside epub:type="footnote">{}</aside>', "footnote"),
        ('<div class="transnote"><p>{}</p></div>', "credit"),
        ('<div class="ads"><p>{}</p></div>', "advertisement"),
        ('<p class="toc">{}</p>', "contents"),
        ("<nav>{}</nav>", "contents"),
        ("<figure><figcaption>{}</figcaption></figure>", "figure"),
        ('<span class="pagenum">{}</span>', "running-head"),
    ],
)
def test_what_html_marks(left_out, markup, role):
    assert left_out(f"<html><body><p>{TEXT}</p>{markup.format('Two words')}") == {role: 2}


@pytest.mark.parametrize("name", ["contents", "index"])
def test_a_class_that_wraps_the_page_means_something_else(left_out, name):
    assert left_out(f'<html><body><div class="{name}"><p>{TEXT}</p></div>') == {}


def test_so_does_a_stage_and_a_title_page_around_a_chapters_heading(write):
    page = f'<div class="titlepage"><h2>Quay</h2></div><div class="stage">{f"<p>{TEXT}</p>" * 300}'
    assert vg.count(write(f"<html><body>{page}")).tokens == 1501


def test_the_rules_for_plain_text_serve_html_too(left_out):
    contents = "<h2>Contents</h2><table><tr><td>I.<td>The Quay<td>1<tr><td>II.<td>Fog<td>9</table>"
    index = "<h2>Index</h2><ul><li>Boats, 3<li>Quay, 1</ul>"
    page = f"<html><body>{contents}<h2>1</h2><p>{TEXT}</p>{index}"
    assert left_out(page) == {"contents": 6, "index": 3}


def test_marked_prefaces_count_and_hold_their_headings(write):
    preface = '<section epub:type="preface"><h2>Before</h2><h3>Thanks</h3><p>To Otto</p></section>'
    path = write(f"<html><body>{preface}<h2>The Quay</h2><p>{TEXT}</p>", "a.html")
    sections = vg.inspect(path).documents[0].sections
    assert [(s.title, s.role, s.depth) for s in sections] == [
        ("Before", "preface", 0),
        ("Thanks", "preface", 1),
        ("The Quay", "body", 0),
    ]


@pytest.mark.parametrize(
    "turn",
    [
        '<p class="speaker">{0}.</p><p><span class="stagedir">Wearily.</span> {1}</p>',
        '<p><span class="speaker">{0}</span> {1}</p><p class="stage-direction">A pause.</p>',
        '<tr><td epub:type="z3998:persona">{0}</td><td>{1} <i epub:type="z3998:stage-direction">'
        'To <b epub:type="z3998:persona">Otto</b>.</i></td></tr>',
        '<p><span class="smcap">{0}</span> (<i>wearily</i>). {1}</p>',
        "<p><i>{0}.</i> {1}</p><p><i>They row on in silence.</i></p>",
        '<h4 class="speaker">{0}</h4><p>{1}</p>',
    ],
)
def test_a_play_in_html(read, turn):
    turns = "".join(turn.format(*each) for each in TURNS)
    page = f"<html><body><h2>Act I</h2><p>A quay at night.</p><table>{turns}</table>"
    assert read(page, "a.html", lang="en") == SPOKEN
    assert read(page, "a.html", lang="en", character="mabel") == " ".join(["row hard"] * 4)


def test_the_guide_of_an_epub(left_out):
    pages = {"t.html": "<p>Sold here</p>", "c.html": "<p>One</p>", "1.html": f"<p>{TEXT}</p>"}
    guide = [("copyright-page", "t.html"), ("toc", "c.html"), ("text", "1.html")]
    assert left_out(epub(pages, pages, guide=guide), "a.epub") == {"imprint": 2, "contents": 1}


def test_a_guide_that_points_into_the_text_does_not_take_it(write):
    page = (
        f'<h2 id="toc">Contents</h2><p>I. Quay</p><p>II. Fog</p><h2>1</h2>{f"<p>{TEXT}</p>" * 99}'
    )
    guide = [("title-page", "a.html"), ("toc", "a.html#toc")]
    profile = vg.count(write(epub({"a.html": page}, ["a.html"], guide=guide), "a.epub"))
    assert (profile.tokens, profile.provenance.words_left_out) == (495, {"contents": 5})


def paragraph(text, style=""):
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr><w:r><w:t>{text}</w:t></w:r></w:p>'


def test_styles_and_other_members_of_a_docx(left_out):
    gallery = '<w:sdtPr><w:docPartObj><w:docPartGallery w:val="Table of Contents"/></w:docPartObj>'
    body = f"<w:sdt>{gallery}</w:sdtPr>{paragraph('Quay')}</w:sdt>{paragraph('Fog', 'TM1')}"
    body += f"{paragraph(TEXT)}<w:del><w:r><w:delText>at dusk</w:delText></w:r></w:del>"
    styles = '<w:style w:styleId="TM1"><w:name w:val="toc 1"/></w:style>'
    others = {"footnotes": paragraph("A gloss"), "comments": paragraph("Why"), "styles": styles}
    assert left_out(docx(body, header1=paragraph("Draft"), **others), "a.docx") == {
        "contents": 2, "deletion": 2, "footnote": 2, "comment": 1, "running-head": 1,
    }  # fmt: skip


@pytest.mark.parametrize("content", [docx(paragraph(TEXT)), odt(f"<text:p>{TEXT}</text:p>")])
def test_a_result_claims_to_leave_out_nothing_that_was_not_there(write, content):
    assert "Left out: punctuation, numbers." in str(vg.count(write(content)))


def test_headings_of_office_files_give_the_outline(write):
    in_docx = paragraph("Quay", "Heading1") + paragraph("Rain", "Heading2") + paragraph(TEXT)
    headings = '<text:h>Quay</text:h><text:h text:outline-level="2">Rain</text:h>'
    for content in (docx(in_docx), odt(f"{headings}<text:p>{TEXT}</text:p>")):
        sections = vg.inspect(write(content)).documents[0].sections
        assert [(s.title, s.depth, s.words) for s in sections] == [("Quay", 0, 1), ("Rain", 1, 6)]


def test_the_parts_of_an_odt(left_out):
    contents = "<text:table-of-content><text:p>Quay</text:p></text:table-of-content>"
    note = (
        "<text:note><text:note-citation>a</text:note-citation><text:p>A gloss</text:p></text:note>"
    )
    content = odt(f"{contents}<text:p>The fer{note}ry left at dawn.</text:p>")
    assert left_out(content, "a.odt") == {"contents": 1, "footnote": 2}


@pytest.mark.parametrize(
    ("markup", "role"),
    [
        ('<div type="translation"><p>{}</p></div>', "editorial"),
        ('<div type="commentary"><p>{}</p></div>', "editorial"),
        ("<p><bibl>{}</bibl></p>", "editorial"),
        ('<div type="table_of_contents"><p>{}</p></div>', "contents"),
        ("<p><del>{}</del></p>", "deletion"),
    ],
)
def test_what_tei_marks(left_out, markup, role):
    body = f'<div type="edition"><p>{TEXT}</p></div>{markup.format("Two words")}'
    assert left_out(tei(body), "a.xml") == {"metadata": 1, "front": 1, role: 2}


def test_a_translation_with_no_edition_beside_it_is_the_text(read):
    assert read(tei(f'<div type="translation"><p>{TEXT}</p></div>')) == WORDS


def test_the_front_of_tei_stays_out_unless_it_is_named(read):
    front = '<div type="preface"><head>To Otto</head><p>Forgive me</p></div>'
    text = tei(f"<p>{TEXT}</p>").replace("<p>Dedication</p>", front)
    assert read(text) == WORDS
    assert read(text, keep="preface") == read(text, keep="To Otto") == f"forgive me {WORDS}"


def test_passages_without_tags_do_not_vanish_among_lemmas(write):
    text = tei('<head>Two Boats</head><p><w lemma="row">rowed</w></p>')
    profile = vg.count(write(text), lang="en", lemmas=True, keep="heading")
    assert profile.words == ("two", "boat", "row")
    assert "passages without tags" in profile.warnings[0]
