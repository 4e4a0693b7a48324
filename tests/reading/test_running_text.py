import json

import pytest
import samples
from samples import docx, epub, odt, pdf, zipf_text

import vocabgrowth as vg
from vocabgrowth.reading import blocks

BOOK = "The ferry left at dawn.\n\nNobody waved.\n"
WORDS = "the ferry left at dawn nobody waved"
HEADER = "The Project Gutenberg eBook of Ferry\n\nTerms apply.\n\nLanguage: English\n\n"
START = "*** START OF THE PROJECT GUTENBERG EBOOK FERRY ***\n\n"
END = "\n\n*** END OF THE PROJECT GUTENBERG EBOOK FERRY ***\n\n"
LICENCE = "*** START: FULL LICENSE ***\n\nProject Gutenberg grants leave.\n\nDonate often.\n"
SMALL_PRINT = (
    "***START**THE SMALL PRINT!**FOR PUBLIC DOMAIN ETEXTS**START***\nLawyers insist.\n"
    "*END*THE SMALL PRINT! FOR PUBLIC DOMAIN ETEXTS*Ver.04.29.93*END*\n\n"
)
CLOSING = "\n\nEnd of the Project Gutenberg EBook of Ferry, by Some\nAuthor\n"
NOTICE = "<<THIS ELECTRONIC VERSION OF THE WORKS IS PROVIDED BY\nPROJECT GUTENBERG.>>\n"
NEW_STYLE = (
    HEADER + START + "Produced by Volunteers and\nfriends\n\n" + BOOK + CLOSING + END + LICENCE
)


@pytest.mark.parametrize(
    "text",
    [
        NEW_STYLE,
        HEADER + START.replace("FERRY", "FERRY, OR\nTHE CROSSING") + BOOK + END,
        HEADER + SMALL_PRINT + "This etext was prepared by a typist.\n\n" + BOOK + CLOSING,
        HEADER + SMALL_PRINT + BOOK.replace("Nobody", NOTICE + "Nobody") + CLOSING,
        HEADER + SMALL_PRINT + BOOK.replace("Nobody", SMALL_PRINT + "Nobody"),
        HEADER + START + BOOK + END + SMALL_PRINT,
        BOOK + "\n" + SMALL_PRINT,
        BOOK + CLOSING,
        HEADER + "*SMALL PRINT! Ver.04.29.93 FOR COPYRIGHT PROTECTED ETEXTS*END*\n\n" + BOOK,
        HEADER + '["Small Print" V.12.08.93]\n\n' + BOOK + "\nEnd of this Etext of Ferry\n",
        HEADER + START + BOOK.replace("\n\n", END + LICENCE + HEADER + START) + END + LICENCE,
    ],
)
def test_project_gutenberg_goes_and_the_book_stays(read, text):
    assert read(text) == WORDS


def test_a_book_may_speak_of_project_gutenberg(read):
    text = "She loved Project Gutenberg. The end of the Project Gutenberg era was far off."
    assert read(HEADER + START + text + END) == read(text) == text.lower().replace(".", "")


@pytest.mark.parametrize("block", [30_011, 40_009, 47_000])
def test_licences_are_removed_wherever_the_blocks_end(write, monkeypatch, block):
    books = [zipf_text(2000, seed) for seed in range(30)]
    expected = vg.count(write("".join(books))).word_counts()
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", block)
    text = "".join(HEADER + START + book + END + LICENCE * 30 for book in books)
    assert vg.count(write(text)).word_counts() == expected


def test_project_gutenberg_inside_other_formats(read):
    paragraphs = [f"<p>{part}</p>" for part in NEW_STYLE.split("\n\n")]
    chapters = {"a": "".join(paragraphs[:6]), "b": "".join(paragraphs[6:])}
    lines = NEW_STYLE.replace(" and\nfriends", "").split("\n")
    assert read(f"<html><body>{''.join(paragraphs)}</body></html>") == WORDS
    assert read(epub(chapters, "ab")) == WORDS
    assert read(pdf([line for line in lines if line])) == WORDS


def test_html(read):
    page = (
        "<!DOCTYPE html><html><head><title>Tab</title><style>p {color: red}</style></head><body>"
        '<nav>Home</nav><p><b>T</b>he&nbsp;fer<span class="pagenum">[Pg ix]</span>ry<br>left'
        "<script>var x</script></p><!-- aside --><table><td>at</td><td>caf&eacute;</td></table>"
    )
    assert read(page) == "the ferry left at café"


def test_markdown(read):
    page = (
        "---\ntitle: Hidden\n---\n# The *ferry*\n\n---\n\n[left](https://example.org/x) "
        "![picture]({{ site.url }}/a.png)<i class='k'>at</i>[^1]\n{:.verse}\n\n    dawn\n\n"
        "```\ncode\n```\n\n[^1]: A gloss.\n"
    )
    assert read(page) == "the ferry left at dawn"


def test_epub_follows_its_spine(read):
    chapters = {"p10": "<p>ten</p>", "p2": "<title/><p>two</p>", "unlisted": "<p>never</p>"}
    assert read(epub(chapters, ["p2", "p10"])) == "two ten"


def test_docx(read):
    body = (
        "<w:p><w:r><w:t>The fer</w:t></w:r>\n<w:r><w:t>ry&apos;s</w:t><w:tab/><w:t>wake</w:t>"
        "<w:instrText>PAGE</w:instrText></w:r><w:del><w:t>old</w:t></w:del></w:p>"
        "<w:p><w:r><w:t>faded</w:t></w:r></w:p>"
    )
    assert read(docx(body)) == "the ferry's wake faded"


def test_odt(read):
    body = (
        "<text:h>M<text:span>lle</text:span></text:h><text:p>Ada<text:tab/>Otto<text:note>"
        "<text:p>gloss</text:p></text:note><text:s/>swam</text:p>"
    )
    assert read(odt(body)) == "mlle ada otto swam"


def test_pdf_loses_its_running_heads_and_mends_words_across_pages(read):
    pages = [["Ferry Tales", text, str(n)] for n, text in enumerate(["a remark-", "able", "trip"])]
    assert read(pdf(*pages), lang="en") == "a remarkable trip"


def test_a_scan_gets_a_message(read):
    with pytest.raises(vg.InputError, match="no text layer"):
        read(pdf([]))


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_a_table_with_a_column_of_speeches(write, read, delimiter):
    table = (
        "act|character|dialogue|line\nAct I|[stage direction]|Enter two swimmers|NA\n"
        'Act I|Mabel|"The ferry, it left,"|1\nAct I|Otto|"At ""dawn"",\nthey say"|2\n'
    ).replace("|", delimiter)
    assert read(table) == "the ferry it left at dawn they say"
    assert read(table, character="Otto") == "at dawn they say"
    assert len(vg.count(write(table)).documents) == 1


def test_a_text_column_may_have_any_name(read):
    table = 'by,review\nAda,"Wet, slow and late"\nOtto,I would rather swim\n'
    assert read(table, "a.csv") == "wet slow and late i would rather swim"


def test_long_records_are_documents(write):
    texts = [zipf_text(900, seed) for seed in range(3)]
    records = [{"id": 1, "notes": [{"text": "gloss"}], "date": None, "text": t} for t in texts]
    for content in (
        "\n".join(map(json.dumps, records)),
        json.dumps(records, indent=1),
        "# export\n" + json.dumps(records),
    ):
        assert [d.tokens for d in vg.count(write(content, "a.json")).documents] == [900] * 3


def test_two_columns_of_text_need_the_option(read):
    table = "no,source,target\n1,the ferry has left,le bac est parti\n"
    table += "2,we must swim now,il faut bien nager\n"
    with pytest.raises(vg.InputError, match="`text_column=`"):
        read(table, "a.csv")
    assert read(table, "a.csv", text_column="source") == "the ferry has left we must swim now"


@pytest.mark.parametrize(
    "text",
    [
        "Rain, rain\nGo, go\nCome, soon\nStay, long\n",
        "1 In the morning we rose\n2 And the sun was low\n3 So we went on our way\n",
        "one\nword\non\neach\nline\n",
        "\tAn indented line of verse\n\tand another one after\n",
        "<Laughs> and so we went on home\n",
        '{Aside} "and so" we went\n',
        "We met in 1884\nand parted in 1890\nand met in 1901\n",
    ],
)
def test_prose_that_resembles_data_is_still_prose(read, text):
    assert read(text, lang="en") == read(text, lang="en", format="text")


def test_tagged_words_are_not_split_again(read):
    assert read(samples.tei("<p><w lemma='ice cream'>ices</w></p>"), lemmas=True) == "ice cream"
