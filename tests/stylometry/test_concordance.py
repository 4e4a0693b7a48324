import json
from collections import Counter

import pytest
from samples import tei, work_of

import vocabgrowth as vg

FRENCH = "L'âme est là, et les âmes étaient ici. Où est l’Âme de la maison que nous aimons ?"


def test_the_context_stays_within_its_work():
    texts = {"one": vg.Text("The sea, the grey sea"), "two": vg.Text("Sea birds")}
    assert [tuple(line)[:5] for line in vg.concordance(texts, word="SEA", context=2).lines] == [
        ("one", "the", "sea", "the grey", 2),
        ("one", "the grey", "sea", "", 5),
        ("two", "", "sea", "birds", 1),
    ]
    assert vg.concordance(texts, word="sea sea").count == 0


@pytest.mark.parametrize(
    ("word", "options", "counted", "count"),
    [
        ("Âme", {}, "âme", 2),
        ("a\u0302me", {}, "âme", 2),
        ("l’âme", {}, "l' âme", 2),
        ("âme", {"fold": True}, "ame", 2),
        ("étaient", {"lemmas": True}, "être", 3),
        ("est", {"drop_stop_words": True}, "est", 0),
        ("?", {}, "?", 0),
    ],
)
def test_the_word_is_read_as_the_text_is(word, options, counted, count):
    found = vg.concordance(vg.Text(FRENCH), word=word, lang="fr", **options)
    assert (found.word, found.count, len(found.lines)) == (counted, count, count)


def test_every_word_is_found_as_often_as_it_was_counted():
    text = vg.Text(tokens=["Up", "up", "a b", "!", *work_of(0, 0, 40)])
    counts = vg.count(text).word_counts()
    assert {word: vg.concordance(text, word=word).count for word in counts} == counts


def test_what_was_left_out_has_no_lines(write):
    play = write(tei("<stage>Exit ghost</stage><sp><l>A ghost walks here</l></sp>"), "play.xml")
    assert [line.left for line in vg.concordance(play, word="ghost").lines] == ["a"]
    assert vg.concordance(play, word="ghost", stage_directions=True).count == 2


def test_a_word_that_is_not_there_gets_a_suggestion():
    found = vg.concordance(vg.Text("whilst we wait"), word="whilts")
    assert found.answer().endswith("Did you mean “whilst”?")


@pytest.mark.parametrize(
    ("source", "options", "said"),
    [
        (Counter(a=3, b=1), {"word": "a"}, "no context"),
        ("federalist", {"word": "upon"}, "fetch the text first"),
        (vg.Text("a b"), {"word": " "}, "is empty"),
        (vg.Text("a b"), {"word": "a", "context": -1}, "0 or more"),
    ],
)
def test_what_has_no_context_is_refused(source, options, said):
    with pytest.raises(vg.InputError, match=said):
        vg.concordance(source, **options)


def test_the_command_says_when_it_prints_only_some_lines(command, write):
    write("the sea and the sky " * 40, "book.txt")
    printed = command("concordance", "book.txt", "--word", "the", "--plot", "a.svg").stdout
    assert "occurs 80 times" in printed
    assert "The first 50 are shown" in printed
    lines = json.loads(command("concordance", "book.txt", "--word", "the", "--json").stdout)[
        "lines"
    ]
    assert (len(lines), lines[1]["text"], lines[1]["left"]) == (80, "book", "the sea and")
