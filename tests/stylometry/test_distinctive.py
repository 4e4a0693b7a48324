import json
from collections import Counter

import pytest
from samples import work_of

import vocabgrowth as vg


def text(words):
    return vg.Text(tokens=words.split())


def marked(seed, mark, size=3000):
    words = work_of(0, seed, size)
    words[::100] = [mark] * len(words[::100])
    return " ".join(words)


def test_the_score_is_the_difference_in_the_share_of_blocks():
    ours = [text("a a a b  a c c d"), text("a d e e")]
    found = vg.distinctive(ours, against=text("b b c f  b d f f"), block=4)
    assert [tuple(each) for each in found.words] == [
        ("a", 1, 1, 0, 2, 0),
        ("e", pytest.approx(1 / 3), 1 / 3, 0, 1, 0),
        ("d", pytest.approx(1 / 6), 2 / 3, 1 / 2, 2, 1),
    ]
    assert [(each.word, round(each.score, 2)) for each in found.avoided] == [
        ("f", -1),
        ("b", -0.67),
        ("c", -0.17),
    ]


def test_no_token_is_left_over_and_all_blocks_are_equally_long():
    found = vg.distinctive(text("a b c d e"), against=text("x y z"), block=3)
    assert {each.word: each.share for each in found.words} == dict.fromkeys("abde", 0.5) | {"c": 1}


def test_a_small_group_gets_shorter_blocks_and_top_limits_the_words():
    found = vg.distinctive(text(marked(0, "ours")), against=text(marked(1, "theirs", 9000)), top=3)
    assert (found.block, found.group.blocks, found.against.blocks) == (300, 10, 30)
    assert (found.words[0].word, found.avoided[0].word, len(found.table())) == ("ours", "theirs", 6)


@pytest.fixture
def books(write):
    for number, author in enumerate(["Ada", "Ada", "Bea", "Bea", "Cy", "Cy"]):
        path = write(marked(number, f"{author}ish"), f"books/{author}_Book{'abcdef'[number]}.txt")
    return path.parent


def test_where_chooses_each_group_from_one_corpus(books):
    rest = vg.distinctive(books, where="author=Ada")
    assert (rest.group[:2], rest.against[:2]) == (("Ada", 2), ("the other works", 4))
    one = vg.distinctive(books, where="author=Ada", against_where="author=Cy")
    assert (one.against[:2], one.avoided[0].word, one.warnings) == (("Cy", 2), "cyish", ())
    assert len(one.provenance.inputs) == 4


def test_a_work_in_both_groups_counts_only_in_the_first(books):
    found = vg.distinctive(books / "Ada_Booka.txt", against=books)
    assert (found.against.works, [w.code for w in found.warnings]) == (5, ["in-both-groups"])


def test_a_word_list_gets_a_warning():
    found = vg.distinctive(Counter(work_of(0, 0)), against=text(marked(1, "theirs")))
    assert "no-word-order" in [warning.code for warning in found.warnings]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({}, "Say which works"),
        ({"against": text("a b c")}, "both groups have the same"),
        ({"against": text("x y z")}, "less than one block"),
        ({"against": text("x y z"), "block": 0}, "1 or more"),
        ({"against": "racine"}, "without words"),
    ],
)
def test_what_cannot_be_compared_is_refused(options, said):
    with pytest.raises(vg.InputError, match=said):
        vg.distinctive(text("a b c"), **options)


def test_the_command_takes_several_sources_on_each_side(command, books):
    first, second, *others = sorted(map(str, books.iterdir()))
    arguments = ("distinctive", first, second, "--plot", "words.svg", "--against", *others)
    assert command(*arguments).stdout.startswith("Words that Ada prefers")
    best = json.loads(command(*arguments, "--json").stdout)["words"][0]
    assert (best["word"], best["score"], best["works"]) == ("adaish", 1, 2)


def test_the_report_has_the_tree_and_each_authors_words(books):
    html = vg.report(books).html
    assert "Tree of 6 works" in html
    assert all(f"Prefers: {author}ish (2)" in html for author in ("ada", "bea", "cy"))
    alone = vg.report(books / "Ada_Booka.txt").html
    assert "Tree of" not in alone
    assert "Zeta" not in alone
