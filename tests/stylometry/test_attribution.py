import json
from collections import Counter

import numpy as np
import pytest
from samples import SHARED, work_of

import vocabgrowth as vg
from vocabgrowth.profiles import strings
from vocabgrowth.stylometry.attribution import model
from vocabgrowth.stylometry.attribution.blocks import blocks_of
from vocabgrowth.stylometry.attribution.trials import leads
from vocabgrowth.stylometry.delta import AuthorDeltas

NAMES = ("Ada", "Bea", "Cy", "Dov")


def text(author, seed, size=4000):
    return vg.Text(tokens=work_of(author, seed, size))


def known(authors=4, works=3, size=4000):
    return {NAMES[a]: [text(a, 10 * a + n, size) for n in range(works)] for a in range(authors)}


def test_own_texts_are_named_and_a_strangers_is_not():
    asked = {name: text(a, 90 + a) for a, name in enumerate(NAMES)} | {"other": text(9, 99)}
    result = vg.attribute(asked, candidates=known())
    *own, other = result.texts
    assert [each.best for each in own] == list(NAMES)
    assert all(each.deltas_agree and each.lead > each.lead_needed for each in own)
    assert (other.best, other.verdict) == (None, "none of these")
    assert result.answer().startswith("4 of 5 texts are attributed")
    assert result.chart().y_notes[-1].endswith("?")
    assert (len(result.table()), result.warnings) == (20, ())


def test_two_works_of_two_candidates_are_enough_with_a_warning():
    result = vg.attribute(text(1, 99), candidates=known(2, 2))
    assert result.texts[0].candidates[0].name == "Bea"
    assert result.texts[0].trials.strangers_named is None
    assert "With two candidates" in result.warnings[0]


def test_candidates_who_are_one_author_are_not_told_apart():
    same = {name: [text(0, 10 * a + n) for n in range(3)] for a, name in enumerate(NAMES[:3])}
    result = vg.attribute({str(seed): text(0, seed) for seed in range(100, 120)}, candidates=same)
    assert sum(each.best is not None for each in result.texts) <= 2
    assert "check that no two candidates are one author" in result.warnings[0]


def test_a_burst_of_ten_uses_counts_as_two():
    (row,) = blocks_of(np.repeat([0, 2], [1, 10]), 11, 3).toarray()
    assert row == pytest.approx([1, 0, 2], abs=0.01)


def test_a_word_of_one_authors_alone_weighs_for_them_but_not_a_name_in_one_work():
    def marked(author, seed, *marks):
        words = work_of(author, seed)
        for number, mark in enumerate(marks):
            words[number::250] = [mark] * 16
        return vg.Text(tokens=words)

    candidates = known()
    candidates["Ada"] = [
        marked(0, 0, "forsooth", "juliet"),
        *(marked(0, n, "forsooth") for n in (1, 2)),
    ]
    (found,) = vg.attribute(marked(0, 99, "forsooth", "juliet"), candidates=candidates).texts
    assert "forsooth" in found.words_for
    assert "juliet" not in found.words_for


def test_a_word_of_one_work_has_no_weight():
    random = np.random.default_rng(0)
    works = [[random.integers(0, 50, 120) for _ in range(2)] for _ in range(3)]
    works[0][0][:2], works[0][1][0] = (50, 51), 51
    fitted = model.fit([[blocks_of(ids, 30, 52) for ids in own] for own in works])
    assert not fitted.weights[50].any()
    assert fitted.weights[51, 0] > 0


def test_the_weights_are_those_of_ridge_regression():
    random = np.random.default_rng(0)
    authors = [[blocks_of(random.integers(0, 60, 120), 30, 60) for _ in range(2)] for _ in range(3)]
    fitted = model.fit(authors)
    rows = np.vstack([work.toarray() for works in authors for work in works]) * fitted.evenness
    rows /= np.linalg.norm(rows, axis=1, keepdims=True)
    rows -= rows.mean(axis=0)
    targets = np.repeat(np.eye(3), 8, axis=0) - 1 / 3
    expected = np.linalg.solve(rows.T @ rows + 0.2 * np.eye(60), rows.T @ targets)
    assert fitted.weights == pytest.approx(expected, abs=0.01)


def deltas(authors, words):
    return AuthorDeltas(authors, strings.from_list(list(map(str, range(words)))))


def test_the_deltas_follow_their_definitions():
    random = np.random.default_rng(0)
    authors = [[random.integers(0, 20, 200) for _ in range(2)] for _ in range(3)]
    asked = random.integers(0, 20, 150)
    rates = np.array([np.bincount(ids, minlength=20) / 200 for works in authors for ids in works])
    deviation = rates.std(axis=0, ddof=1)
    own = (np.bincount(asked, minlength=20) / 150 - rates.mean(axis=0)) / deviation
    first = (rates[:2].mean(axis=0) - rates.mean(axis=0)) / deviation
    burrows, cosine = deltas(authors, 20).distances(asked)
    assert burrows[0] == pytest.approx(np.abs(own - first).mean())
    assert cosine[0] == pytest.approx(1 - own @ first / np.linalg.norm(own) / np.linalg.norm(first))


def test_a_word_with_one_rate_in_every_work_is_left_out_of_the_deltas():
    # Three times 0.1, divided by three, is not quite 0.1.
    authors = [[np.repeat([0, 1, 2], [1, own, 9 - own])] for own in (2, 4, 6)]
    burrows, _ = deltas(authors, 3).distances(np.repeat([0, 1, 2], [2, 4, 4]))
    assert burrows[1] == pytest.approx(0.05 / np.std([0.2, 0.4, 0.6], ddof=1))


def test_the_lead_is_over_the_second_of_few_and_the_crowd_of_many():
    assert leads(np.array([[0.1, 0.5]])) == pytest.approx([0.4])
    assert leads(np.array([[0.1, 0.5, -0.3]])) == pytest.approx([0.4])
    assert leads(np.array([[1, 0.1, -0.1, 0.1, -0.1]])) == pytest.approx([0.8])


def test_a_second_hand_shows_along_the_text():
    joint = vg.Text(tokens=work_of(0, 98, 16_000) + work_of(2, 99, 8000))
    result = vg.attribute(joint, candidates=known())
    (found,) = result.texts
    leaders = [found.candidates[np.argmax(part.scores)].name for part in found.along]
    assert (leaders[0], leaders[-1], found.along[-1].stop) == ("Ada", "Cy", 24_000)
    assert "plot_along" in f"{result} {result.warnings}"
    assert {"Ada", "Cy"} <= {label.get_text() for label in result.plot_along().get_legend().texts}
    assert "plot_along" not in str(vg.attribute(text(0, 98, 24_000), candidates=known()))


def test_a_questioned_text_among_the_known_works_is_left_out_of_them():
    candidates = known()
    result = vg.attribute(vg.Text(tokens=candidates["Bea"][0].tokens[:2000]), candidates=candidates)
    assert "is among the known works" in result.warnings[0]
    assert result.texts[0].trials.works == 11


def test_a_word_list_is_attributed_without_its_order():
    result = vg.attribute(Counter(work_of(2, 99)), candidates=known())
    assert (result.texts[0].best, result.texts[0].along) == ("Cy", ())
    assert any("random order" in warning for warning in result.warnings)
    with pytest.raises(vg.InputError, match="cannot be followed"):
        result.plot_along()


@pytest.mark.parametrize(
    ("asked", "candidates", "said"),
    [
        (4000, (1, 3), "only candidate"),
        (4000, (3, 1, 1900), "only one known work"),
        (20, (2, 2), "too short"),
    ],
)
def test_too_little_is_refused(asked, candidates, said):
    with pytest.raises(vg.InputError, match=said):
        vg.attribute(text(0, 99, asked), candidates=known(*candidates))


def test_the_command_takes_folders_or_names(command, write, tmp_path):
    for name, works in known(3).items():
        for number, work in enumerate(works):
            write(" ".join(work.tokens), f"{name}/{number}.txt")
            write(" ".join(work.tokens), f"stylo/{name}_{number}.txt")
    write(" ".join(work_of(1, 99)), "asked.txt")
    figures = ("--plot", "a.svg", "--plot-along", "b.svg")
    printed = command("attribute", "asked.txt", "--candidates", *NAMES[:3], *figures).stdout
    assert printed.startswith("Of these 3 candidates, the evidence points to Bea")
    assert "trials at this length, each of 9 known works" in printed
    assert {path.name for path in tmp_path.glob("*.svg")} == {"a.svg", "b.svg"}
    arguments = ("asked.txt", "--candidates", "stylo", "--by", "author", "--json")
    (found,) = json.loads(command("attribute", *arguments).stdout)["texts"]
    assert (found["name"], found["best"], found["candidates"][0]["name"]) == ("asked", "Bea", "Bea")


@pytest.mark.shared
def test_tartuffe_is_molieres():
    works = SHARED / "benchmark/complete-works"
    candidates = [works / name for name in ("moliere", "corneille-p", "racine")]
    play = works / "moliere/13-moliere-tartuffe.txt.xz"
    (found,) = vg.attribute(play, candidates=candidates, tokenizer="whitespace").texts
    assert (found.best, found.deltas_agree) == ("moliere", True)
