"""Other hands in an edition, which no heading gives away. Every sample is our own."""

import string
import textwrap

import pytest

import vocabgrowth as vg

BREAK = "\n\n\n\n\n"


def prose(mark, sentences=12, subject="the pilot"):
    """A paragraph whose words of its own begin with `mark`."""
    rare = (f"{mark}{a}{b}" for a in string.ascii_lowercase for b in "aeiou")
    text = (f"In those days {subject} kept a {next(rare)} by the quay." for _ in range(sentences))
    return textwrap.fill(" ".join(text), 70)


def section(title, mark, sentences=12, subject="the pilot"):
    return f"{title}\n\n{prose(mark, sentences, subject)}"


def edition(*parts):
    return vg.Text(
        "Title: The Ferry\n\nAuthor: Ada Marsh\n\n"
        "*** START OF THE PROJECT GUTENBERG EBOOK THE FERRY ***\n\n"
        f"THE FERRY\n\nBy Ada Marsh{BREAK}"
        f"{BREAK.join(parts)}\n\n*** END OF THE PROJECT GUTENBERG EBOOK THE FERRY ***\n"
    )


def marks(text, **options):
    """The stretches that were counted."""
    words = vg.count(text, lang="en", **options).word_counts()
    return {word[:-2] for word in words if word.startswith("zz")}


def advice(text):
    """The roles that a warning tells the user to drop."""
    warnings = [w for w in vg.count(text, lang="en").warnings if w.code == "doubtful-parts"]
    return [role for w in warnings for o in w.options if o.name == "drop" for role in o.values]


CHAPTERS = [section(f"CHAPTER {n}", f"zz{n.lower()}", 60) for n in ("I", "II", "III")]
TALES = [
    section(title, f"zz{title[4:].lower()}", 60) for title in ("THE OAR", "THE NET", "THE BAR")
]
OWN = {"zzi", "zzii", "zziii"}


def test_essays_around_the_numbered_chapters_are_counted_with_a_warning():
    text = edition(
        section("A LIFE AFLOAT", "zzfront", 20), *CHAPTERS, section("ECHOES", "zzback", 20)
    )
    assert marks(text) == OWN | {"zzfront", "zzback"}
    assert advice(text) == ["front", "back"]
    assert marks(text, drop=advice(text)) == OWN
    assert "“A LIFE AFLOAT”" in vg.count(text, lang="en").warnings[0]


@pytest.mark.parametrize(
    "parts",
    [
        [*CHAPTERS, section("CONCLUSION", "zzend", 20)],
        [section("THE QUAY", "zzone", 20), *CHAPTERS[1:], section("CHAPTER IV", "zziv", 60)],
        TALES,
        [*(section(n, "zzessay", 60) for n in ("I", "II", "III") * 2), TALES[0]],
    ],
)
def test_the_works_own_ends_get_no_warning(parts):
    assert advice(edition(*parts)) == []


@pytest.mark.parametrize("the_end", [[], ["THE END"]])
def test_a_list_that_names_volumes_is_no_part_of_the_work(the_end):
    listed = [section("OUR LIBRARY", "zzlist"), section("VOL. II", "zzvolume")]
    assert marks(edition(*CHAPTERS, *the_end, *listed), drop="back") == OWN


def test_sections_that_keep_naming_the_author_are_by_another():
    life, praise = (section(t, f"zz{t.lower()}", subject="Marsh") for t in ("MEMORIES", "PRAISE"))
    text = edition(life, *TALES, praise)
    assert advice(text) == ["front", "back"]
    assert marks(text, drop=advice(text)) == {"zzoar", "zznet", "zzbar"}


def test_an_editors_remarks_do_not_put_the_works_between_them_in_doubt():
    remark = section("HER EXILE", "zzexile", subject="Marsh")
    text = edition(*TALES, remark, section("THE KEEL", "zzkeel", 60))
    assert "zzkeel" in marks(text, drop=["front", "back"])


def test_what_follows_the_index_is_back_matter():
    index = "INDEX\n\n" + "\n".join(f"{letter}ork, 12, 40" for letter in "ABCDEFGHKLMN")
    assert marks(edition(*TALES, index, section("OUR LIBRARY", "zzlist")), drop="back") == {
        "zzoar", "zznet", "zzbar"
    }  # fmt: skip


def test_closing_lists_under_the_letters_of_the_alphabet():
    lists = [f"{letter}.\n\n{letter}ork, zzlist{letter.lower()}a." for letter in "ABCDEFGHKLMN"]
    text = edition(*TALES, "OUR SUBSCRIBERS", *lists)
    assert advice(text) == ["back"]
    assert marks(text, drop="back") == {"zzoar", "zznet", "zzbar"}


@pytest.mark.parametrize(
    ("title", "subject", "foot", "is_doubted"),
    [
        ("AUTHOR'S PREFACE", "the pilot", "", False),
        ("PREFACE", "the pilot", "", False),
        ("PREFACE", "the pilot", "\n\nADA MARSH.", False),
        ("PREFACE", "the pilot", "\n\nOTTO BRANDT.", True),
        (
            "PREFACE",
            "the pilot",
            f"\n\nOTTO BRANDT.{BREAK}CONTENTS\n\n" + "Chapter I  1\n" * 15,
            True,
        ),
        ("PREFACE", "Marsh", "", True),
        ("PREFACE", "the editor", "", True),
        ("TRANSLATOR'S PREFACE", "the pilot", "", True),
    ],
)
def test_only_a_preface_that_may_be_anothers_gets_a_warning(title, subject, foot, is_doubted):
    text = edition(section(title, "zzpreface", subject=subject) + foot, *CHAPTERS)
    assert advice(text) == ["preface"] * is_doubted
    assert marks(text, drop="preface") == OWN


def test_an_introduction_keeps_its_own_numbered_sections():
    text = edition(
        section("INTRODUCTION", "zza"), section("II", "zzb"), section("III", "zzc"), *CHAPTERS
    )
    assert marks(text, drop="introduction") == OWN


def test_a_number_with_its_title_directly_below_ends_a_preface():
    tales = [f"{n}.\n{tale}" for n, tale in zip(("I", "II", "III"), TALES, strict=True)]
    tales = [tale.replace("\n\n", "\n-- a tale --\n\n", 1) for tale in tales]
    text = edition(section("PREFACE", "zzpreface"), *tales, section("FINALE", "zzlast", 60))
    assert marks(text, drop="preface") == {"zzoar", "zznet", "zzbar", "zzlast"}


def test_closing_notes_may_repeat_the_titles_of_the_works():
    notes = [section("THE OAR", "zznotea"), section("THE BAR", "zznoteb")]
    text = edition(*TALES, section("NOTES", "zznotes"), *notes)
    assert marks(text, drop="notes") == {"zzoar", "zznet", "zzbar"}


def test_closing_notes_may_name_the_chapters_in_another_language():
    notes = [section("CHAPITRE PREMIER", "zznotea"), section("CHAPITRE II", "zznoteb")]
    assert marks(edition(*CHAPTERS, "NOTES", *notes), drop="notes") == OWN


@pytest.mark.parametrize(
    "note",
    [
        "[1] A zznoteaa is a flat boat.",
        "[Variant 1: A zznoteaa.]",
        "VARIANTS:\n\n1. A zznoteaa.",
        "Footnote 1:\n\n  A zznoteaa.\n\n  See zznoteab too.",
    ],
)
def test_a_note_within_the_text_is_left_out(note):
    text = edition(f"{CHAPTERS[0]}[1]\n\n{note}\n\n{prose('zzon')}", *CHAPTERS[1:])
    assert marks(text) == OWN | {"zzon"}
    assert "zznote" in marks(text, keep="footnote")


def test_a_numbered_paragraph_that_nothing_refers_to_is_text():
    assert "zzitem" in marks(edition(f"{CHAPTERS[0]}\n\n[1] A zzitemaa.", *CHAPTERS[1:]))


def test_a_quotation_after_the_last_note_is_text():
    first = f"{CHAPTERS[0]}[1]\n\n  [1] A zznoteaa.\n\n  So sang the zzsongaa."
    assert marks(edition(first, *CHAPTERS[1:])) == OWN | {"zzsong"}


def test_commentary_between_the_verses_is_named():
    verses = (
        f"The heron stands in zzverseaa,\nAnd watches while it slows.\n\n"
        f"    {n}. _heron_: a zznote{letter}a of the marsh."
        for n, letter in enumerate(string.ascii_lowercase, 1)
    )
    text = edition("\n\n".join(verses))
    assert advice(text) == ["notes"]
    assert marks(text, drop="notes") == {"zzverse"}


@pytest.mark.parametrize("signature", ["--ED.", "—_Tr._]"])
def test_a_signed_remark_is_named(signature):
    first = f"{CHAPTERS[0]}[Footnote: See.]\n\n{prose('zzremark')}{signature}\n\n{prose('zzon')}"
    text = edition(first, *CHAPTERS[1:])
    assert advice(text) == ["notes"]
    assert marks(text, drop="notes") == OWN | {"zzon"}


BOUNDS = (
    "begins “chapter i in those days the pilot kept …” "
    "and ends “… the pilot kept a zziiilu by the quay”"
)


def test_the_first_and_last_words_are_shown(write, command, tmp_path):
    file = write(edition(*CHAPTERS).text, "ferry.txt")
    assert BOUNDS in command("count", file).stdout.replace("\n", " ")
    assert BOUNDS in command("inspect", file).stdout.replace("\n", " ")
    command("report", file, "-o", tmp_path / "report.html")
    assert "zziiilu by the quay”" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_the_first_and_last_words_follow_the_options():
    profile = vg.count(edition(*CHAPTERS), lang="en", start_at="Chapter II", stop_at="Chapter III")
    (record,) = profile.provenance.inputs
    assert record.first_words.startswith("chapter ii in")
    assert record.last_words.endswith("zziilu by the quay")


def test_a_saved_profile_holds_no_running_text(tmp_path):
    vg.count(edition(*CHAPTERS), lang="en").save(tmp_path / "ferry.vgp")
    assert vg.count(tmp_path / "ferry.vgp").provenance.inputs[0].first_words == ""


STANZA = "\n".join(f"The zzverse{a}a tide comes in upon the sand," for a in "bcdfghjklm")


def poems(remark, text=STANZA):
    """The last remark has a word of its own, since a warning goes by the hapaxes."""
    songs = [f"SONG OF THE {a * 3}\n\n{text}\n\n{remark}" for a in "ABCDEFGHIJKLMNOPQRSTU"]
    return edition(*songs[:-1], songs[-1].replace("quay", "wharf", 1))


@pytest.mark.parametrize(
    "remark",
    [
        f"{prose('zzeditor', 2, 'Marsh')}\n\n{prose('zzmore', 2)}",
        f"{prose('zzeditor', 2, 'Marsh')}\n\n{STANZA}\n\n[{prose('zzmore', 2)}]",
    ],
)
def test_an_editors_prose_between_poems_is_counted_with_a_warning(remark):
    assert marks(poems(remark)) == {"zzverse", "zzeditor", "zzmore"}
    assert advice(poems(remark)) == ["notes"]
    assert marks(poems(remark), drop="notes") == {"zzverse"}


def test_a_memoir_in_prose_may_name_its_author():
    assert advice(poems(prose("zzown", 2, "Marsh"), text=prose("zzlife"))) == []


def test_a_note_that_is_run_in_ends_with_its_paragraph():
    text = edition(f"THE TIDE\n\n{STANZA}\n\nNOTES:\n{prose('zznote')}\n\n{prose('zzown')}", *TALES)
    assert marks(text) - marks(text, drop="notes") == {"zznote"}


def test_closing_contents_that_look_like_sentences_are_back_matter():
    entries = "\n".join(f"  How the zzlist{a}a came ashore." for a in string.ascii_lowercase)
    text = edition(*TALES, f"CONTENTS.\n\n{entries}")
    assert advice(text) == ["back"]
    assert marks(text) - marks(text, drop="back") == {"zzlist"}


@pytest.mark.parametrize("word", ["Illustratie", "Ilustración", "Illustrazione", "Picture", "Kuva"])
def test_a_caption_is_known_in_other_languages(read, word):
    assert read(f"We sailed.\n\n[{word}: The quay]\n\nAt dawn.", lang="en") == "we sailed at dawn"
    assert word.lower() in read(f"We sailed [{word} of a quay] at dawn.", lang="en")


def test_a_few_numbered_chapters_among_long_tales_are_not_the_whole_work():
    tales = [
        section(title, f"zzt{n}", 120)
        for n, title in zip("ab", ["THE OAR", "THE NET"], strict=True)
    ]
    assert advice(edition(*CHAPTERS, *tales)) == []
