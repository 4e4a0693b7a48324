"""Lemmas, against the headwords of school dictionaries."""

from collections import Counter

import pytest
from samples import tei

import vocabgrowth as vg
from vocabgrowth.words import detection

ANCIENT = "οἱ δὲ ναῦται τὴν θάλασσαν φοβοῦνται, ὁ γὰρ ἄνεμος μέγας ἐστίν."
MODERN = "Οι ναύτες δεν θέλουν να βγουν στη θάλασσα, γιατί ο άνεμος είναι δυνατός."
MODERN_WITH_BREATHINGS = "Οἱ ναῦτες δὲν θέλουν νὰ βγοῦν στὴ θάλασσα, γιατὶ ὁ ἄνεμος εἶναι δυνατός."


@pytest.mark.parametrize("tokenizer", ["words", "letters", "whitespace", "nltk"])
def test_german_nouns_stay_nouns(read, tokenizer):
    found = read("Die Stimme am Tag und die RUHE", lang="de", lemmas=True, tokenizer=tokenizer)
    assert found == "der stimme an tag und der ruhe"


def test_a_noun_and_a_verb_that_differ_in_their_capital(read):
    assert read("Ich stimme mit der Stimme", lang="de", lemmas=True) == "ich stimmen mit der stimme"


def test_lists_and_tagged_text_are_lemmatised_as_written(read):
    counts = vg.count(Counter({"Stunden": 3, "Stunde": 1}), lang="de", lemmas=True).word_counts()
    assert counts == {"stunde": 4}
    assert read("Die/ART Stunden/NN gehen/VVFIN", lang="de", lemmas=True) == "der stunde gehen"


def test_a_capital_that_only_opens_a_sentence_makes_no_second_lemma(read):
    assert read("Il vit Paris, et il partit.", lang="fr", lemmas=True).split()[::2] == [
        "il",
        "paris",
        "il",
    ]
    text = "Waren sie da?" + " Sie waren da." * 5
    assert read(text, lang="de", lemmas=True).split().count("sein") == 6


def test_your_own_lemmatiser_still_gets_lower_case(read):
    assert read("The Geese", lemmatizer={"geese": "goose"}.get, lang="en") == "the goose"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("nauta nautaeque", "nauta nauta que"),
        ("estne rex reginave", "sum ne rex regina ve"),
        ("atque quisque denique sanguine", "atque quisque denique sanguis"),
        ("rēgīnae se sibi", "regina sui sui"),
    ],
)
def test_latin(read, text, expected):
    assert read(text, lang="la", lemmas=True) == expected


def test_enclitics_stay_on_word_forms(read):
    assert read("nauta nautaeque", lang="la") == "nauta nautaeque"


def test_ancient_greek(read):
    assert (
        read("καθ’ ἡμέραν παρ’ ἵππῳ, βίος βίων τινα", lemmas=True)
        == "κατά ἡμέρα παρά ἵππος βίος βίος τις"
    )


@pytest.mark.parametrize(
    ("text", "language"), [(ANCIENT, "grc"), (MODERN, "el"), (MODERN_WITH_BREATHINGS, "el")]
)
def test_greek_is_ancient_or_modern_by_its_words(write, text, language):
    assert detection.detect(text) == language
    declared = tei(f"<p>{text}</p>").replace("<text>", '<text lang="greek">')
    assert f"language {language} " in str(vg.count(write(declared)))
    assert f"language {language} (given)" in str(vg.count(write(text), lang="Greek"))


def test_a_code_that_is_given_is_obeyed(write):
    assert "language el (given)" in str(vg.count(write(ANCIENT), lang="el"))
    assert "language grc (given)" in str(vg.count(write(MODERN), lang="Ancient Greek"))


def test_who_named_the_language_is_not_told_to_name_it(write):
    with pytest.raises(vg.InputError, match="no stop words") as given:
        vg.count(write(ANCIENT), lang="grc", drop_stop_words=True)
    with pytest.raises(vg.InputError, match="lang="):
        vg.count(write(ANCIENT), drop_stop_words=True)
    assert "lang=" not in str(given.value)


BETA_CODE = "oi( de\\ nau=tai th\\n qa/lassan fobou=ntai, o( ga\\r a)/nemos me/gas e)sti/n."


@pytest.mark.parametrize(
    "text", [BETA_CODE, BETA_CODE.upper(), tei(f"<head>Book One</head><l>{BETA_CODE}</l>")]
)
def test_beta_code_is_converted(write, text):
    profile = vg.count(write(text))
    assert profile.words == vg.count(write(ANCIENT)).words
    assert "Beta Code" in profile.warnings[0]
    assert "language grc" in str(profile)


def test_beta_code_is_converted_where_an_edition_quotes_it(read):
    greek = '<foreign lang="greek">qa/lassa</foreign> or <foreign lang="greek">thalassa</foreign>'
    assert (
        read(tei(f"<p>The word {greek} and/or sea</p>"))
        == "the word θάλασσα or thalassa and or sea"
    )


def test_slashes_are_not_beta_code(read):
    assert read("he/she and/or me/you (a) (e)", format="text") == "he she and or me you a e"
