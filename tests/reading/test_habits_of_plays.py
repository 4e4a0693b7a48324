"""What a play's own habits show to be a direction or a label. Every sample is our own."""

import re

import pytest

import vocabgrowth as vg

pytestmark = pytest.mark.filterwarnings("ignore:.*may not be the author's")

EXCHANGE = (
    "MABEL. Where is the ferry?\n\nOTTO. It left at dawn.\n\n"
    "MABEL. Then we must swim.\n\nOTTO. I never learnt.\n\n"
)
SAID = "where is the ferry it left at dawn then we must swim i never learnt"


def play(between, times=3):
    return "ACT I\n\n" + f"{EXCHANGE}{between}\n\n" * times + EXCHANGE


def said(between="", times=3):
    return " ".join([*[f"{SAID} {between}".strip()] * times, SAID])


@pytest.mark.parametrize(
    "direction",
    [
        "_(The lamps are lit.)_",
        "[_Laughing, and\nlighting the lamps._",
        "_The lamps are lit by_ OTTO, _who then sits down._",
        "        The lamps are lit, and the quay grows dark.",
        "A porter brings OTTO a lamp and goes away.",
    ],
)
def test_a_way_of_setting_directions_is_learnt(read, direction):
    assert read(play(direction), lang="en") == said()


def test_an_indented_paragraph_that_names_a_part_may_exclaim(read):
    text = play("     A lamp is lit on the quay.", 9) + '     Voices cry "Help!" and OTTO turns.\n'
    assert read(text, lang="en") == said(times=9)


def test_an_indent_that_speeches_have_too_marks_no_direction(read):
    speech = "MABEL.\n\n    The tide is low.\n\n    The boats lie on the sand.\n\n"
    text = "ACT I\n\n" + (speech + speech.replace("MABEL", "OTTO")) * 5
    assert read(text, lang="en") == " ".join(["the tide is low the boats lie on the sand"] * 10)


def test_a_poem_before_the_first_speech_is_no_setting(read):
    poem = "The tide runs out,\nThe gulls fly low,\nThe boats lie still\nUpon the sand.\n\n"
    text = play("").replace("ACT I\n\n", f"ACT I\n\nA quay at night.\n\n{poem}")
    assert read(text, lang="en").startswith("the tide runs out the gulls fly low")


def test_one_indented_paragraph_is_no_habit(read):
    prose = "        The tide will turn within the hour."
    assert read(play(prose, 1), lang="en") == said("the tide will turn within the hour", 1)


@pytest.mark.parametrize(
    "turn",
    [
        "MABEL. _(aside)_ Poor man. _(She sighs.)_",
        "MABEL. [_Laughing._\nPoor man.",
        "MABEL. Poor (She sighs.) man.",
        "MABEL. ~(She sighs.)~ Poor man.",
    ],
)
def test_speech_beside_a_direction_is_kept(read, turn):
    assert read(play(turn), lang="en") == said("poor man")


@pytest.mark.parametrize("marked", ["(_She sighs._)", "(~She sighs.~)", "~(She sighs.)~"])
def test_upright_parentheses_are_spoken_where_directions_are_in_italics(read, marked):
    turn = f"MABEL. {marked} Poor man. {marked}\n\nOTTO. (She knows nothing.)"
    assert read(play(turn), lang="en") == said("poor man she knows nothing")


def test_an_aside_that_exclaims_is_spoken(read):
    turn = "MABEL. (Sighing.) Poor man.\n\nOTTO. (What a fool!)"
    assert read(play(turn), lang="en") == said("poor man what a fool")


def test_a_stanza_without_capitals_is_no_indented_direction(read):
    stanza = "    The boat went down\n    beside the town\n    and not a soul\n    was saved."
    text = play("    A lamp is lit on the quay.", 9) + f"{stanza}\n\n{EXCHANGE}"
    assert "and not a soul was saved" in read(text, lang="en")
    assert "lamp" not in read(text, lang="en")


@pytest.mark.parametrize("label", ["L'EMPLOYÉ, bas.\n", "CRIADO 1.º--", "D.ª ROSA\n"])
def test_more_labels(read, label):
    assert read(play(f"{label}Mind the step.", 6), lang="en") == said("mind the step", 6)


def test_a_scenes_list_of_parts_is_no_speech(read):
    text = play("SCENE II\n\nMABEL. OTTO. A porter with trunks.")
    assert read(text, lang="en") == said()


def test_names_on_the_title_page_do_not_begin_the_play(read):
    front = "THE FERRY\n\nADA MARSH\nwho also wrote a number of farces for the stage.\n\n\n\n"
    text = front + play("").replace(". ", "\n")
    assert read(text, lang="en", drop="front") == said()


LIST = "Other plays for amateurs may be had of the printer, at sixpence each."


@pytest.mark.parametrize(
    "ending", ["CURTAIN", "FIN DEL DRAMA", "CURTAIN\n\n\n\nNOTICE", "\n\nEPILOGUE\n\nBy a Friend."]
)
def test_what_follows_the_play_is_back_matter(read, ending):
    text = f"{play('')}{ending}\n\n{LIST}\n"
    assert read(text, lang="en").endswith("at sixpence each")
    assert read(text, lang="en", drop="back") == said()


def test_what_follows_a_plays_footnotes_is_back_matter(read):
    text = f"{play('')}\n\nFOOTNOTES\n\n[1] A flat boat.\n\n\n\n\n{LIST}\n"
    assert read(text, lang="en", drop="back") == said()


def test_the_casts_of_advertised_plays_do_not_make_a_collection(read):
    others = "".join(
        f"\n\n\n\n\n{title}\n\n{f'{LIST} ' * 9}\n\n\nCHARACTERS\n\nA MAID.\nA COOK.\nA GROOM."
        for title in ("THE OAR", "THE NET", "THE BAR", "THE KEEL")
    )
    assert read(f"{play('')}CURTAIN{others}\n", lang="en", drop="back") == said()


@pytest.mark.parametrize("heading", ["Actus. iij. Scæna. j.", "Kahdeksas kohtaus."])
def test_more_ways_to_number_a_scene(read, heading):
    assert read(play(f"\n{heading}\n\nA quay at dusk."), lang="en") == said()


@pytest.mark.filterwarnings("ignore:Nothing with the role")
def test_an_epilogue_that_nobody_else_wrote_belongs_to_the_play(read):
    text = f"{play('')}\n\nEPILOGUE\n\nAnd so you see why I stay ashore!\n"
    assert read(text, lang="en", drop="back").endswith("why i stay ashore")


def test_a_handbook_is_no_play(read):
    entry = "CAUSE. Damp in the hold (and a want of air).\n\nCURE. Tar the seams with care.\n\n"
    assert read(entry * 20, lang="en").startswith("cause damp in the hold and a want of air cure")


def test_acts_without_speakers_get_a_warning():
    speeches = "«mabel» Where is the ferry?\n\n«otto» It left at dawn.\n\n" * 9

    def codes(body):
        text = "".join(f"ACT {n}\n\n{body}" for n in ("I", "II", "III"))
        return [warning.code for warning in vg.count(vg.Text(text), lang="en").warnings]

    assert "speakers-not-found" in codes(speeches)
    assert "speakers-not-found" not in codes(EXCHANGE * 5)


def test_a_letter_that_is_read_aloud_may_be_in_the_italics_of_directions(read):
    letter = "_I shall wait for you at the quay, my dear._"
    text = play("_The lamps are lit, one after another._", 9) + f"{letter}\n\n{EXCHANGE}"
    assert (
        read(text, lang="en") == f"{said(times=9)} i shall wait for you at the quay my dear {SAID}"
    )


@pytest.mark.parametrize("form", [r"{\1.}", r"«\1.--", r"\1--", r"\1, _low_--"])
def test_more_ways_to_set_a_label(read, form):
    text = play("").replace("MABEL", "Mabel").replace("OTTO", "Otto") if "{" in form else play("")
    assert read(re.sub(r"(?i)(mabel|otto)\.", form, text), lang="en", format="text") == said()


def test_a_direction_within_a_label_may_run_on_to_the_next_line(read):
    label = "MABEL, walking slowly over to the lamps that stand along the\nquay.--Poor man."
    assert read(play(label), lang="en") == said("poor man")


def test_advertised_titles_before_the_cast_are_no_dialogue(read):
    offers = "THE OAR.--A comedy, and a good one.\n\nTHE NET.--A farce of some length.\n\n" * 3
    text = f"{offers}\n\nCHARACTERS\n\nMABEL, a pilot.\nOTTO, her son.\n\n\n\n{play('', 20)}"
    assert read(text, lang="en", drop="front") == said(times=20)
