"""Note marks, verse numbers, drop caps and hidden text, as a reader of the page would take them."""

import io
import zipfile

import pytest
from samples import docx, epub, odt, pdf, zipped

import vocabgrowth as vg


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("<p>The tide<sup>12</sup> and the weir<sup>[a]</sup>", "the tide and the weir"),
        (
            '<p>The tide<a href="#n"><sup>b</sup></a> and weir<a href="#n">3</a>',
            "the tide and weir",
        ),
        ("<p>tide<div id=sdfootnote1>A note.</div>", "tide"),
        ("<p>tide<sup>1</sup>mill", "tide mill"),
        ("<p><sup>7</sup>Then <b>8</b>Ada <span class=versenum>9</span>rows", "then ada rows"),
        ('<p>tide<span style="vertical-align: super">4</span>', "tide"),
        (
            "<p>M<sup>rs</sup> Marsh, y<sup>e</sup> 2<sup>nd</sup> H<sub>2</sub>O",
            "mrs marsh ye h2o",
        ),
        ('<p><span class="dropcap">W</span>\n illows bend', "willows bend"),
        ('<div class="drop-cap">W</div><p>illows bend', "willows bend"),
        ('<p><span class="dropcap">A</span> boat', "a boat"),
        ('<p><img alt="W">illows bend', "willows bend"),
        ('<div><img alt="W"></div><p>ILLOWS bend', "willows bend"),
        ('<div><img alt="W"></div><p>Willows bend', "willows bend"),
        ('<p><img alt="W"><span hidden>W</span>illows bend', "willows bend"),
        ('<p><img alt="I"> row, <img alt="A boat"> C<img alt="æ">sar', "i row cæsar"),
        ('<p>Press <img alt="B"> twice', "press twice"),
        ('<p>Row <span style="display: none">unseen </span>on', "row on"),
        (
            "<style>.x, p#y {color: red; display:none}</style><p class='a x'>no<p id=y>no<p>row",
            "row",
        ),
        (
            "<style>@media print {.x {display:none}} .y .x {display:none}</style><p class=x>row",
            "row",
        ),
        (
            "<p>The wil-\nlow and the gar-<span class=pagenum>7</span>den",
            "the willow and the garden",
        ),
        ("<p>The gar-</p><div class=pagenum>7</div><p>den", "the garden"),
    ],
)
def test_html(read, markup, expected):
    assert read(f"<html lang=en><body>{markup}</body></html>") == expected


def test_marks_are_not_counted_as_numbers(write):
    profile = vg.count(write("<html><p>In 1884<sup>2</sup> rain<sup>3</sup></html>"), numbers=True)
    assert profile.words == ("in", "1884", "rain")
    assert profile.provenance.words_left_out == {"mark": 2}


def test_much_hidden_text_gets_a_warning_and_can_be_kept(write):
    page = write(f"<html><p>Open</p><div style='display:none'>{'row on ' * 200}</div></html>")
    assert 'keep="hidden"' in vg.count(page).warnings[0]
    assert vg.count(page, keep="hidden").tokens == 401


def with_members(package, members):
    with zipfile.ZipFile(io.BytesIO(package)) as archive:
        return zipped({name: archive.read(name) for name in archive.namelist()} | members)


def test_an_epub_hides_text_by_its_style_sheet(read):
    book = epub({"a": '<link href="s.css"/><p>Row <i class="h">unseen </i>on</p>'}, "a")
    assert read(with_members(book, {"b/s.css": ".h { display: none }"})) == "row on"


def test_only_an_epub_whose_text_is_encrypted_is_refused(read):
    def locking(member):
        listing = f'<encryption><CipherReference URI="{member}"/></encryption>'
        return with_members(epub({"a": "<p>Row</p>"}, "a"), {"META-INF/encryption.xml": listing})

    assert read(locking("b/font.otf")) == "row"
    with pytest.raises(vg.InputError, match="EPUB that is locked"):
        read(locking("b/a"))


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


RAISED = '<w:vertAlign w:val="superscript"/>'
DROP_CAP = '<w:pPr><w:framePr w:dropCap="margin"/></w:pPr>'
STYLES = (
    '<w:style w:styleId="s"><w:rPr><w:vanish/></w:rPr></w:style>'
    '<w:style w:styleId="t"><w:basedOn w:val="s"/></w:style>'
)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            run("tide") + run("1", RAISED) + run("2", RAISED) + run(" M") + run("rs", RAISED),
            "tide mrs",
        ),
        (run("4", RAISED) + run("Then"), "then"),
        (run("wil") + run("unseen", "<w:vanish/>") + run("low"), "willow"),
        (run("row", '<w:vanish w:val="0"/>') + run(" no", '<w:rStyle w:val="t"/>'), "row"),
        (run("tide") + "<w:r><w:footnoteReference/></w:r>" + run("mill"), "tide mill"),
        (run("tide") + "<w:r><w:ptab/></w:r>" + run("mill"), "tide mill"),
        (DROP_CAP + run("W") + "</w:p><w:p>" + run("illows bend"), "willows bend"),
        (DROP_CAP + run("A") + "</w:p><w:p>" + run("fter rain"), "after rain"),
        (DROP_CAP + run("A") + "</w:p><w:p>" + run(" boat"), "a boat"),
    ],
)
def test_docx(read, body, expected):
    assert read(docx(f"<w:p>{body}</w:p>", styles=STYLES), lang="en") == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('tide<text:span text:style-name="up">3</text:span> mill', "tide mill"),
        ('row <text:span text:style-name="gone">unseen </text:span>on', "row on"),
        (
            "<text:ruby><text:ruby-base>tide</text:ruby-base><text:ruby-text>shio</text:ruby-text></text:ruby>",
            "tide",
        ),
        ("<o:frame><o:title>A map</o:title></o:frame>the <text:title>Oar</text:title>", "the oar"),
    ],
)
def test_odt(read, body, expected):
    styles = (
        '<o:style o:name="up"><o:text-properties o:text-position="super 58%"/></o:style>'
        '<o:style o:name="gone"><o:text-properties text:display="none"/></o:style>'
    )
    assert read(odt(f"{styles}<text:p>{body}</text:p>"), lang="en") == expected


def test_pdf(read):
    book = pdf(["W", "illows bend by the river12 and the gar-", "1"], ["den wall", "is wet.", "2"])
    assert read(book, lang="en") == "willows bend by the river and the garden wall is wet"


@pytest.mark.parametrize("algorithm", ["RC4-128", "AES-128", "AES-256"])
def test_a_pdf_that_opens_without_a_password_is_read(read, algorithm):
    from pypdf import PdfWriter

    def encrypted(password):
        writer, buffer = PdfWriter(clone_from=io.BytesIO(pdf(["The oar slid"]))), io.BytesIO()
        writer.encrypt(password, "owner", algorithm=algorithm)
        writer.write(buffer)
        return buffer.getvalue()

    assert read(encrypted("")) == "the oar slid"
    with pytest.raises(vg.InputError, match="password"):
        read(encrypted("secret"))
