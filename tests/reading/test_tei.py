"""TEI by its element classes. The right values follow from the P5 Guidelines."""

import pytest
from samples import tei

import vocabgrowth as vg


@pytest.mark.parametrize("tokenizer", ["words", "letters"])
@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("two <region>Fen</region>s by <measure>league</measure>s", "two fens by leagues"),
        ("<forename>Ada</forename><surname>Marsh</surname>", "ada marsh"),
        ("<s>Row</s><s>on</s><q>now</q>", "row on now"),
        ("o<handShift/>a<retrace>r</retrace>s<space/>dip", "oars dip"),
        ("row<note>a gloss</note>home", "row home"),
        ('mill<ref target="#n">12</ref> and <hi rend="superscript">3</hi>Weir', "mill and weir"),
        ('M<hi rend="sup">rs</hi> Marsh', "mrs marsh"),
        ('wil<lb type="inWord"/>low', "willow"),
        ("eel<index><term>Fish</term></index> <metamark>tr</metamark>pie", "eel pie"),
        (
            "so<pause/> <kinesic><desc>nods</desc></kinesic> yes<desc>low</desc>",
            "so yes",
        ),
        ("<listPerson><person><persName>Ada</persName></person></listPerson>tide", "tide"),
        ("<figure><binaryObject>QUJD</binaryObject></figure>tide", "tide"),
        ("<ruby><rb>tide</rb><rt>shio</rt></ruby>", "tide"),
        (
            "<app><rdg>cold</rdg><rdgGrp><rdg>olde</rdg><lem>old</lem></rdgGrp></app> mill",
            "old mill",
        ),
        ("<app><rdgGrp><rdg>old</rdg></rdgGrp><rdg>cold</rdg></app> mill", "old mill"),
        (
            "<app><lem>old <app><lem>mill</lem><rdg>hill</rdg></app></lem><wit>Folio</wit></app>",
            "old mill",
        ),
        (
            '<anchor xml:id="a"/>old<app from="#a"><lem>old</lem><rdg>cold</rdg></app> mill',
            "old mill",
        ),
        ("mi<app>\n <lem>ll</lem>\n <rdg>le</rdg>\n</app>s", "mills"),
        ("<expan><abbr>c</abbr><am>ons</am><ex>onsul</ex></expan>", "consul"),
        ('<sic corr="mill">nill</sic> <orig reg="weir">wear</orig>', "mill weir"),
        ("<restore>the <del>old</del></restore> <del>new </del>mill", "the old mill"),
        ("<restore><del>the <del>new </del>mill</del></restore>", "the mill"),
        ('<del xml:id="d">old</del><undo target="#d"/> mill', "old mill"),
        ('the <delSpan spanTo="#z"/>new</p><p>red <hi xml:id="z">brick</hi> mill', "the mill"),
    ],
)
def test_elements(read, tokenizer, markup, expected):
    assert read(tei(f"<p>{markup}</p>"), tokenizer=tokenizer, lang="en") == expected


def test_what_is_set_aside_is_tallied_and_can_be_kept(write, read):
    text = tei(
        '<p><app><lem>old</lem><rdg>very cold</rdg></app> <delSpan spanTo="#z"/>new red brick'
        '<anchor xml:id="z"/> mill<vocal><desc>coughs</desc></vocal></p>'
    )
    left_out = vg.count(write(text), lang="en").provenance.words_left_out
    assert [left_out[role] for role in ("variant", "deletion", "annotation")] == [2, 3, 1]
    assert read(text, keep="variant", lang="en") == "old mill very cold"


def test_a_deletion_without_an_end_gets_a_warning(write):
    profile = vg.count(write(tei('<p>old <delSpan spanTo="#lost"/>mill</p>')))
    assert profile.tokens == 2
    assert "#lost" in profile.warnings[0]


def test_a_transcription_of_pages_counts_unless_there_is_a_text_too(read):
    lines = "<line>the wil-</line><line>low <del>oak</del></line>"
    pages = f"<sourceDoc><surface><zone>{lines}</zone></surface></sourceDoc>"
    assert read(f"<TEI><teiHeader>x</teiHeader>{pages}</TEI>", lang="en") == "the willow"
    assert read(f"<TEI>{pages}<text><body><p>a willow</p></body></text></TEI>") == "a willow"


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ('The geese <w lemma="xfly">flew</w> over <w>mills</w>.', "the goose xfly over mill"),
        (
            '<w lemma="willow" part="I">wil</w><lb/><w part="M">lo</w><w part="F">ws</w>',
            "willow",
        ),
        ('<w hw="goose" c5="NN2">geese </w><pc>,</pc>', "goose"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*without tags")
def test_partly_tagged_text_loses_nothing(read, markup, expected):
    assert read(tei(f"<p>{markup}</p>"), lemmas=True, lang="en") == expected


def test_partly_tagged_text_gets_a_warning(write):
    profile = vg.count(write(tei('<p>Two <w lemma="x">geese</w></p>')), lemmas=True, lang="en")
    assert "without tags" in profile.warnings[0]


def test_the_speakers_of_a_transcript(read):
    assert read(tei('<u who="#ada">row on</u><u who="#otto">no</u>'), character="Ada") == "row on"


ENGLISH, FRENCH = "<p>it's the well-worn oar</p>", "<p>l'aviron casse, dit-elle</p>"


@pytest.mark.parametrize(
    "text",
    [
        f'<teiCorpus xml:lang="en"><TEI><text>{ENGLISH}</text></TEI>'
        f'<TEI xml:lang="fr"><text>{FRENCH}</text></TEI></teiCorpus>',
        f'<TEI><text xml:lang="en"><body><div>{ENGLISH}</div>'
        f'<div xml:lang="fr">{FRENCH}</div></body></text></TEI>',
        f'<TEI><text><group><text xml:lang="en">{ENGLISH}</text>'
        f'<text xml:lang="fr">{FRENCH}</text></group></text></TEI>',
    ],
)
def test_each_part_is_split_by_the_rules_of_its_language(write, text):
    profile = vg.count(write(text))
    assert " ".join(profile.words) == "it's the well-worn oar l' aviron casse dit elle"
    assert "parts in different languages" in profile.warnings[0]
    assert "dit-elle" in vg.count(write(text), lang="en").words


def test_xinclude_is_reported_and_not_followed(write):
    write(tei("<p>secret</p>"), "other.xml")
    include = '<include xmlns="http://www.w3.org/2001/XInclude" href="other.xml"/>'
    profile = vg.count(write(tei(f"{include}<p>end</p>")))
    assert profile.words == ("end",)
    assert "XInclude, which were not read (other.xml)" in profile.warnings[0]
    with pytest.raises(vg.InputError, match="XInclude"):
        vg.count(write(tei(include)))
    in_header = tei("<p>end</p>").replace("<teiHeader>", f"<teiHeader>{include}")
    assert not vg.count(write(in_header)).warnings
