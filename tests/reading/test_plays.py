"""Plays without markup, in the ways that editions set them. Every sample is our own."""

import pytest
from samples import zipf_text

import vocabgrowth as vg

pytestmark = pytest.mark.filterwarnings("ignore:.*may not be the author's")

SPEECHES = ["Where is the ferry?", "It left at dawn.", "Then we must swim.", "I never learnt."] * 2
SPOKEN = " ".join(SPEECHES).lower().replace("?", "").replace(".", "")
LABELS = [
    "{0}\n", "{0}.\n", "{0}.\n\n", "  {0} (aside)\n  ", "- {1} -\n\n", "{0}. ", "_{1}._ ",
    "_{1}_. ", "{0}: ", "{0}  ", "{0}\t", "{0}\xa0 ", "{0}, [aside]  ", "{0} [sings]\n",
    "{0}. [_Aside._] ", "  {1}. ", "{1}: ", "{1}.\n\n", "{0}, à part.\n", "{0}.--", "=MR. {0}.= ",
    "Mrs. {1} (rising). ",
    "{0} ", "~{1}~\n",
]  # fmt: skip


def dialogue(label="{0}. ", between="\n\n", speeches=SPEECHES):
    names = ["Mabel", "Otto"] * 4
    return between.join(
        label.format(n.upper(), n) + s for n, s in zip(names, speeches, strict=True)
    )


@pytest.mark.parametrize("label", LABELS)
@pytest.mark.parametrize("heading", ["", "ACT I\n\n", "Scene 1\n=======\n"])
def test_each_kind_of_label(read, label, heading):
    play = f"{heading}{dialogue(label)}\n\n[They dive.]\n"
    otto = "mr otto" if "MR" in label else "mrs otto" if "Mrs" in label else "otto"
    assert read(play, lang="en") == SPOKEN
    assert read(play, lang="en", character=otto) == " ".join(["it left at dawn i never learnt"] * 2)
    assert "mabel where is" in read(play, lang="en", speakers=True)
    assert read(play, lang="en", stage_directions=True).endswith("they dive")


@pytest.mark.parametrize("label", ["{0}. ", "  {0}. ", "{0}: ", "{1}: ", "{0}\n"])
def test_a_play_without_blank_lines(read, label):
    assert read("ACT I\n" + dialogue(label, "\n"), lang="en") == SPOKEN


@pytest.mark.parametrize(
    "direction",
    [
        "[Enter a Porter,\nwith trunks.]", " Enter a Porter, with trunks.", "Exeunt.",
        "Alarum. Enter Soldiers, running.", "_The lamps are lit._", "(The lamps are lit.)",
        "      [_Exit Porter._", "SCENE II. A quay.\n\nNight. A heap of nets lies to the left.",
        "END OF THE FIRST ACT\n\nACT II\nSCENE I.\nThe same.", "CURTAIN",
    ],
)  # fmt: skip
def test_each_kind_of_direction(read, direction):
    play = f"ACT I\n\n{dialogue()}\n\n{direction}\n\n{dialogue()}"
    assert read(play, lang="en") == f"{SPOKEN} {SPOKEN}"


@pytest.mark.parametrize(
    "spoken",
    [
        "Enter, sir, if you dare!",
        "_The heron stands,\nThe water slows._",
        "So it is said\n(And none will say the contrary)\nAlong the shore.",
        "[I knew him well,\nAnd so did you,\nWhen he was young,\nAnd had a boat.]",
        "The old spel[l]ing stands.",
    ],
)
def test_what_is_spoken_is_no_direction(read, spoken):
    play = f"ACT I\n\n[A quay.]\n\n[Night.]\n\n{dialogue()}\n\n{spoken}\n\n[Exit.]\n"
    assert read(play, lang="en") == f"{SPOKEN} {read(spoken, lang='en', keep='all')}"


def test_doubled_line_ends_change_nothing(read):
    play = (
        "ACT I\n\n"
        + "\n\n[They row on,\nand on,\nand on,\nand on,\nand on.]\n\nSo far a-\nway!\n\n".join(
            [dialogue("{0}\n")] * 2
        )
    )
    expected = f"{SPOKEN} so far away {SPOKEN}"
    assert read(play, lang="en") == read(play.replace("\n", "\r\r\n"), lang="en") == expected


def test_parentheses_are_directions_where_they_follow_labels(read):
    speeches = [f"(slowly) {speech} (sits down)" for speech in SPEECHES]
    assert read(dialogue(speeches=speeches), lang="en") == SPOKEN


def test_an_exit_at_the_end_of_a_line(read):
    assert read(dialogue("  {0}. ", "        Exit Porter\n"), lang="en") == SPOKEN


def test_minor_parts_and_those_who_speak_together(read):
    play = f"ACT 1\n\nPORTER  Mind the plank!\n\n{dialogue('{0}  ')}\n\nMABEL/OTTO  We will.\n"
    assert read(play, lang="en") == f"mind the plank {SPOKEN} we will"
    assert read(play, lang="en", character="Porter") == "mind the plank"
    assert read(play, lang="en", character="Otto").endswith("learnt we will")
    speakers = vg.inspect(vg.Text(play)).documents[0].speakers
    assert speakers == (("MABEL", 5, 18), ("OTTO", 5, 16), ("PORTER", 1, 3))


def test_a_minor_part_in_lower_case_is_known_by_its_name(read):
    rest = "[Enter Porter.]\n\nNever. Go away.\n\nPorter. Sixpence.\n\nMrs. Weir. Here."
    play = f"{dialogue('{1}. ')}\n\n{rest}"
    assert read(play, lang="en") == f"{SPOKEN} never go away sixpence here"


def test_a_speech_goes_on_after_a_direction_but_not_after_a_scene(read):
    play = f"{dialogue()}\n\n[Enter Porter.]\n\nGo away!\n\nEPILOGUE\n\nOur play is done."
    assert read(play, lang="en", character="Otto").endswith("learnt go away")
    assert read(play, lang="en").endswith("go away our play is done")


def test_what_stands_before_the_first_act(read):
    title = "The Ferry\nby Ann Marsh\nEdited by Otto Weir\nhttps://plays.example/ferry"
    cast = "Characters in the Play\n======================\nMABEL, a pilot\nOTTO, her brother"
    poem = "The heron stands among the reeds,\nAnd watches while the water slows."
    assert read(f"{title}\n\n{cast}\n\n\nACT 1\n=====\n\n{dialogue()}", lang="en") == SPOKEN
    play = f"POEMS\n\n{poem}\n\n\n\n\nTHE FERRY\n\n{cast}\n\nACT I\n\n{dialogue()}"
    assert read(play, lang="en") == f"{read(f'poems {poem}', lang='en')} {SPOKEN}"
    assert '`drop="front"`' in vg.count(vg.Text(play)).warnings[0]
    assert read(play, lang="en", drop="front") == SPOKEN


@pytest.mark.parametrize(
    "text",
    [
        "CHAPTER ONE\n\n" + "Mr. Otto swam on.\n\nMrs. Mabel sank slowly.\n\n" * 9,
        "Monday. Rain again.\n\nTuesday. Rowed out.\n\n" * 9,
        "Theorem. It floats.\n\nProof. Look at it.\n\n" * 9,
        "Yes. He knew it.\n\nNo. He did not.\n\n" * 9,
        "".join(f"LETTER {n}\n\nDEAR OTTO,\n\nIt rains [here].\n\nMABEL.\n\n" for n in range(1, 9)),
        "TO OTTO.\nIt rains [here] all day.\nMABEL.\nTO ANN.\nIt snows on us.\nMABEL.\n" * 4,
        "SCENE I\n\nShe called it that (in jest), and began her tale.\n\nIt was long.",
    ],
)
def test_other_things_are_not_taken_for_plays(read, text):
    assert read(text, lang="en") == read(text, lang="en", keep="all")


def test_a_play_within_a_novel_leaves_the_novel_alone(read):
    chapters = [f"CHAPTER {n}\n\n{zipf_text(900, n)}[so he said]\n" for n in (1, 3)]
    text = f"{chapters[0]}\nCHAPTER 2\n\nSCENE I\n\n{dialogue()}\n\n{chapters[1]}"
    before, after = (read(chapter, lang="en") for chapter in chapters)
    assert read(text, lang="en") == f"{before} chapter {SPOKEN} {after}"
    assert vg.count(vg.Text(text)).warnings == ()
