import csv
import json
from collections import Counter
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from samples import work_of

import vocabgrowth as vg
from vocabgrowth.display import figures
from vocabgrowth.stylometry.distances.clustering import on_a_map, tree


def corpus(authors=3, works=3, size=3000):
    return {
        f"Writer{chr(97 + a)}_Book{chr(97 + n)}": vg.Text(tokens=work_of(a, 10 * a + n, size))
        for a in range(authors)
        for n in range(works)
    }


def by_hand(texts, words):
    """As stylo's dist.delta, dist.wurzburg and dist.eder define them."""
    total = Counter(token for text in texts.values() for token in text.tokens)
    chosen = sorted(total, key=lambda word: (-total[word], word))[:words]
    rates = pd.DataFrame([Counter(text.tokens) for text in texts.values()]).fillna(0)
    rates = rates[chosen].div(rates.sum(axis=1), axis=0)
    scores = ((rates - rates.mean()) / rates.std()).to_numpy()  # pandas divides by n - 1
    gaps, units = abs(scores[:, None] - scores), scores / np.linalg.norm(scores, axis=1)[:, None]
    return {
        "burrows": gaps.mean(axis=2),
        "cosine": 1 - units @ units.T,
        "eder": gaps @ ((1 + np.arange(words, 0, -1)) / words),
    }


@pytest.mark.parametrize("measure", ["burrows", "cosine", "eder"])
def test_each_measure_follows_its_definition(measure):
    texts = corpus()
    found = vg.distances(texts, measure=measure, words=300)
    assert found.matrix == pytest.approx(by_hand(texts, 300)[measure])
    assert found.names == tuple(texts)
    assert found.answer().startswith("For 9 of 9 works, the nearest work has the same author")


def test_the_order_of_the_works_changes_nothing():
    texts = corpus()
    forward, backward = vg.distances(texts), vg.distances(dict(reversed(texts.items())))
    assert forward.word_list == backward.word_list
    assert forward.matrix == pytest.approx(backward.matrix[::-1, ::-1])


def test_the_tree_is_that_of_ward_d():
    # By Lance and Williams's formula, the third joins the pair at (2 * 4 + 2 * 6 - 1) / 3.
    pair, root = tree(np.array([[0, 1, 4], [1, 0, 6], [4, 6, 0.0]]))
    assert (pair.works, pair.height, root.height) == ((0, 1), 1, pytest.approx(19 / 3))


def test_a_branch_is_as_firm_as_the_share_of_trees_that_have_it():
    texts = corpus(3, 5)
    found = vg.distances(texts)
    assert found.words_tried == tuple(range(100, 1001, 100))
    trees = [vg.distances(texts, words=words).branches for words in found.words_tried]
    counts = Counter(frozenset(branch.works) for each in trees for branch in each)
    supports = {frozenset(branch.works): branch.support for branch in found.branches}
    assert supports == {works: counts[works] / 10 for works in supports}
    assert supports[frozenset(range(5))] == 1 > min(supports.values())
    (notes,) = [series for series in found.chart().series if series.role == "notes"]
    assert sorted(notes.names) == sorted(f"{s:.0%}" for s in supports.values() if s < 1)


def test_the_map_keeps_distances_that_fit_in_a_plane():
    places = np.random.default_rng(0).random((7, 2))
    matrix = np.linalg.norm(places[:, None] - places, axis=2)
    points, share = on_a_map(matrix)
    assert np.linalg.norm(points[:, None] - points, axis=2) == pytest.approx(matrix)
    assert share == pytest.approx(1)
    assert on_a_map(1 - np.eye(5))[1] == pytest.approx(2 / 4)


def test_any_field_colours_the_works_and_an_unknown_value_is_shown_as_such():
    texts = corpus(2, 2)
    table = pd.DataFrame({"file": list(texts), "form": ["verse", "Verse", "prose", ""]})
    found = vg.distances(texts, metadata=table, by="form")
    assert [group and group.lower() for group in found.groups] == ["verse", "verse", "prose", None]
    assert found.answer().startswith("For 2 of 2 works that share their form")
    for axes in (found.plot(), found.plot_map()):
        labels = [text.get_text().lower() for text in axes.get_legend().texts]
        assert sorted(labels) == ["not known", "prose", "verse"]


@pytest.mark.parametrize(("authors", "works", "names"), [(10, 3, 30), (20, 3, 20)])
def test_no_name_on_the_map_covers_another(authors, works, names):
    axes = vg.distances(corpus(authors, works, 1000)).plot_map()
    axes.figure.canvas.draw()
    # An annotation's own extent would include the line that ties it to its point.
    boxes = [super(type(t), t).get_window_extent().padded(-1) for t in axes.texts]
    assert len(boxes) == names
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))


def test_counts_without_words_are_enough():
    found = vg.distances("racine")
    assert (found.matrix.shape, found.word_list) == ((12, 12), None)


def test_works_that_are_all_alike_have_no_distance():
    found = vg.distances({name: vg.Text("one and the same") for name in "abc"}, measure="burrows")
    assert (found.words, found.matrix.any(), found.warnings[-1].code) == (4, False, "short-works")
    assert figures.render(found.map_chart(), "svg")[0]


@pytest.mark.parametrize(
    ("source", "options", "said"),
    [
        (corpus(1, 2, 100), {}, "at least 3 works"),
        (corpus(1, 3, 100), {"words": 1}, "2 or more"),
        (corpus(1, 3, 100), {"measure": "burows"}, "Did you mean 'burrows'"),
        (corpus(1, 3, 100), {"by": "colour"}, "no field"),
        (["racine", "corneille"], {}, "without their words"),
    ],
)
def test_what_cannot_be_measured_is_refused(source, options, said):
    with pytest.raises(vg.InputError, match=said):
        vg.distances(source, **options)


def test_the_command_gives_the_matrix_and_both_figures(command, write, tmp_path):
    for name, text in zip(("name", "=1+1", "$b$"), corpus(3, 1).values(), strict=True):
        write(" ".join(text.tokens), f"books/{name}.txt")
    outputs = ("--plot", "tree.svg", "--plot-map", "map.svg", "--csv", "delta.csv", "--json")
    found = json.loads(command("distances", "books", *outputs).stdout)
    headings, *rows = csv.reader((tmp_path / "delta.csv").read_text().splitlines())
    assert headings == ["name_", "$b$", "'=1+1", "name"]
    assert [list(map(float, row[1:])) for row in rows] == found["matrix"]
    assert {path.name for path in tmp_path.glob("*.svg")} == {"tree.svg", "map.svg"}
