from itertools import pairwise

import numpy as np
import pytest
from matplotlib.text import Text
from samples import SHARED, zipf_text, zipf_words

import vocabgrowth as vg
from vocabgrowth.stylometry.equal_size import Jackknife
from vocabgrowth.stylometry.gaps import Windows

# Tartuffe with the letters tokeniser, from zipfR 0.6-70 and LexicalRichness 0.5.1.
FROM_SPECTRUM = {
    "ttr": 0.155782, "guiraud_r": 20.948436, "herdan_c": 0.810328, "maas_a2": 0.0193489,
    "brunet_w": 12.185551, "honore_h": 2270.9115, "sichel_s": 0.153, "baayen_p": 0.088536,
    "yule_k": 81.600541, "simpson_d": 0.00816051, "entropy": 8.811983, "hdd": 0.869633,
}  # fmt: skip
FROM_ORDER = {"mtld": 106.633914, "mattr": 0.736956, "msttr": 0.736222}


def test_indices_from_counts_alone():
    (text,) = vg.compare("tartuffe").texts
    assert {key: text.indices[key] for key in FROM_SPECTRUM} == pytest.approx(FROM_SPECTRUM, 5e-6)
    assert [text.indices[key] for key in FROM_ORDER] == [None] * 3
    assert "order" in text.missing["mtld"]


@pytest.mark.shared
def test_indices_from_the_text():
    (text,) = vg.compare(SHARED / "texts/moliere/13-tartuffe.xml", tokenizer="letters").texts
    assert text.indices == pytest.approx(FROM_SPECTRUM | FROM_ORDER, rel=5e-6)


def test_the_windowed_indices_follow_their_definitions(write):
    def factors(tokens):
        total, run = 0, []
        for token in tokens:
            run.append(token)
            if len(set(run)) / len(run) <= 0.72:
                total, run = total + 1, []
        return total + (1 - len(set(run)) / len(run)) / 0.28 if run else total

    words = zipf_words(1234)
    ratios = [len(set(words[start : start + 100])) / 100 for start in range(1135)]
    indices = vg.compare(write(" ".join(words))).texts[0].indices
    assert indices["mattr"] == pytest.approx(np.mean(ratios))
    assert indices["msttr"] == pytest.approx(np.mean(ratios[::100]))
    assert indices["mtld"] == pytest.approx(617 / factors(words) + 617 / factors(words[::-1]))


def test_an_undefined_index_is_missing_with_its_reason(write):
    (text,) = vg.compare(write("no word here comes twice")).texts
    undefined = {key for key, value in text.indices.items() if value is None}
    assert undefined == set("maas_a2 honore_h yule_k simpson_d hdd mtld mattr msttr".split())
    assert undefined <= set(text.missing)


@pytest.mark.parametrize("length", [1, 37, 300])
def test_the_mean_vocabulary_of_a_stretch_is_exact(length):
    ids = np.random.default_rng(0).zipf(1.5, 300) % 1000
    direct = np.mean([len(set(np.roll(ids, -start)[:length])) for start in range(300)])
    assert Windows(ids).types(length) == pytest.approx(direct)


def test_the_interval_for_a_difference_holds_on_bursty_texts():
    def bursty(seed):
        random = np.random.default_rng(seed)
        scenes = [random.pareto(random.uniform(0.5, 1.2), 100) * 20 for _ in range(40)]
        return Jackknife(np.minimum(np.concatenate(scenes), 1e9).astype(int)).at_length(3000)

    intervals = [bursty(seed).minus(bursty(1000 + seed), 0.95)[1:] for seed in range(150)]
    assert 0.9 <= np.mean([lower < 0 < upper for lower, upper in intervals]) < 1


def test_length_does_not_pass_for_richness(write):
    sizes = {"short": (4000, 1, 1.8), "long": (40_000, 2, 1.8), "rich": (4000, 3, 1.5)}
    result = vg.compare([write(zipf_text(*size), f"{name}.txt") for name, size in sizes.items()])
    clear = {(d.first, d.second) for d in result.differences if d.lower > 0}
    assert result.length == 4000
    assert clear == {("rich", "short"), ("rich", "long")}
    assert max(result.texts, key=lambda text: text.at_coverage.types).name == "rich"
    assert result.summary().startswith("In a stretch of 4,000 tokens, rich uses")


@pytest.fixture
def library(write, tmp_path):
    for seed, name in enumerate(["x/Ada_One.txt", "x/Otto_One.txt", "y/Ada_Two.txt"]):
        write(zipf_text(1000, seed), f"library/{name}")
    return tmp_path / "library"


def test_authors_as_groups(library, write):
    table = "Study\nFile;Author;Era\nAda_One.txt;Zoë;old\nOtto_One;Yan;old\ny/Ada_Two.txt;Yan;new\n"
    metadata = write(table.encode("cp1252"), "meta.csv")

    def groups(**options):
        return {text.name: text.works for text in vg.compare(library, **options).texts}

    assert groups(by="folder") == {"x": 2, "y": 1}
    assert groups(by="author") == {"Ada": 2, "Otto": 1}
    assert groups(metadata=metadata) == {"Zoë": 1, "Yan": 2}
    assert groups(metadata=metadata, by="era") == {"old": 2, "new": 1}
    with pytest.raises(vg.InputError, match=r"no author for .*Otto_One"):
        groups(metadata=write("file,author\nAda_One.txt,Ada\n", "short.csv"))


def test_works_in_order(write):
    works = [zipf_words(9000, seed) for seed in range(3)]
    paths = [write(" ".join(words), f"{number}.txt") for number, words in enumerate(works)]
    first, _, third = vg.compare(paths, in_order=True).in_order
    assert first.expected is None
    assert third.new_types == len(set(works[2]) - set(works[0]) - set(works[1]))
    assert third.expected == pytest.approx(vg.forecast(paths[:2], more=9000).new_types)


def test_forty_names_do_not_overlap(write, tmp_path):
    for seed in range(40):
        write(zipf_text(300, seed), f"many/_text {seed} $x^$.txt")
    axes = vg.compare(tmp_path / "many").plot()
    axes.figure.canvas.draw()
    boxes = sorted((Text.get_window_extent(label) for label in axes.texts), key=lambda box: box.y0)
    assert len(boxes) == 40
    assert all(lower.y1 <= upper.y0 + 1 for lower, upper in pairwise(boxes))
