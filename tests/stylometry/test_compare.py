from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from matplotlib.text import Text
from samples import SHARED, zipf_text, zipf_words
from scipy.optimize import curve_fit

import vocabgrowth as vg
from vocabgrowth.stylometry.comparison.intervals import measures
from vocabgrowth.stylometry.comparison.jackknife import Jackknife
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
    expected = FROM_SPECTRUM | FROM_ORDER
    assert {key: text.indices[key] for key in expected} == pytest.approx(expected, rel=5e-6)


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


def test_the_window_can_be_set():
    words = zipf_words(400)
    ratios = [len(set(words[start : start + 25])) / 25 for start in range(376)]
    found = vg.indices(vg.Text(tokens=words), window=25)
    assert (found["mattr"], found["msttr"]) == pytest.approx(
        (np.mean(ratios), np.mean(ratios[::25]))
    )
    assert vg.compare(vg.Text(tokens=words), window=25).texts[0].indices == found
    with pytest.raises(vg.InputError, match="`window=`"):
        vg.indices(vg.Text(tokens=words), window=1)


def test_vocd_d_is_what_sampling_and_curve_fitting_give():
    # The procedure of McKee, Malvern and Richards (2000), with many more samples.
    words, sizes = np.array(zipf_words(600)), np.arange(35, 51)
    random = np.random.default_rng(0)
    ratios = [
        np.mean([len(set(random.choice(words, size, replace=False))) for _ in range(600)]) / size
        for size in sizes
    ]
    (d,), _ = curve_fit(lambda n, d: d / n * (np.sqrt(1 + 2 * n / d) - 1), sizes, ratios, [50])
    assert vg.indices(vg.Text(tokens=words.tolist()))["vocd_d"] == pytest.approx(d, rel=0.015)


def test_an_undefined_index_is_missing_with_its_reason(write):
    (text,) = vg.compare(write("no word here comes twice")).texts
    undefined = {key for key, value in text.indices.items() if value is None}
    assert undefined == set("maas_a2 honore_h yule_k simpson_d hdd vocd_d mtld mattr msttr".split())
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

    def difference(seed):
        first, second = measures([bursty(seed), bursty(1000 + seed)], 0.95)
        return first.minus(second)

    intervals = [difference(seed).interval(0.95) for seed in range(150)]
    assert 0.9 <= np.mean([lower < 0 < upper for lower, upper in intervals]) < 1


def test_length_does_not_pass_for_richness(write):
    sizes = {"short": (4000, 1, 1.8), "long": (40_000, 2, 1.8), "rich": (4000, 3, 1.5)}
    result = vg.compare([write(zipf_text(*size), f"{name}.txt") for name, size in sizes.items()])
    clear = {(d.first, d.second) for d in result.differences if d.lower > 0}
    assert result.length == 4000
    assert clear == {("rich", "short"), ("rich", "long")}
    assert max(result.texts, key=lambda text: text.at_coverage.types).name == "rich"
    assert result.summary().startswith("In a stretch of 4,000 tokens, rich has the largest")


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
    short = vg.compare(library, metadata=write("file,author\nAda_One.txt,Ada\n", "short.csv"))
    assert [(text.name, text.works) for text in short.texts] == [("Ada", 2), ("Otto", 1)]
    assert "not-in-metadata" in [warning.code for warning in short.warnings]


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
    boxes = sorted(map(Text.get_window_extent, axes.get_yticklabels()), key=lambda box: box.y0)
    assert len(boxes) == 40
    assert all(lower.y1 <= upper.y0 + 1 for lower, upper in pairwise(boxes))


def in_memory(**texts):
    return {name: vg.Text(tokens=zipf_words(*settings)) for name, settings in texts.items()}


def test_the_answer_names_the_richest_and_says_whether_its_lead_is_clear():
    texts = in_memory(plain=(2000, 1, 2.2), rich=(2000, 2, 1.5), middling=(3000, 3, 1.8))
    result = vg.compare(texts, level=0.9)
    plain, rich, middling = (text.at_length for text in result.texts)
    lead = result.differences[0]
    assert lead.difference == pytest.approx(rich.types - middling.types)
    assert result.answer() == (
        f"In a stretch of 2,000 tokens, rich has the largest vocabulary, with {rich.types:,.0f} "
        f"distinct words. The lead of {lead.difference:,.0f} over middling is clear (90% interval "
        f"that allows for all 3 pairs: {lead.lower:,.0f} to {lead.upper:,.0f}). The smallest "
        f"vocabulary is that of plain, with {plain.types:,.0f}. This result is about these texts "
        "and not their authors, because one work cannot show how an author varies."
    )
    alike = vg.compare(in_memory(a=(2000, 1), b=(2000, 2))).answer()
    assert ("could be chance" in alike, "fewest" in alike) == (True, False)


def test_the_table_and_the_curves_hold_each_figure():
    texts = in_memory(a=(500, 1), b=(600, 2), long=(9000, 3))
    result = vg.compare(texts)
    for text, row, shown in zip(result.texts, result.table(), result.short_table(), strict=True):
        assert (row["at_length"], row["at_length_lower"], row["at_length_upper"]) == text.at_length
        assert row["at_coverage_upper"] == text.at_coverage.upper
        assert row["rarefied"] == pytest.approx(vg.forecast(texts[text.name], to=500).expected)
        assert shown["types in 500 tokens"] == "{:.0f} ({:.0f}–{:.0f})".format(*text.at_length)
    ranked = sorted(result.texts, key=lambda text: -text.at_length.types)
    (dots,), (*curves, mark) = result.chart().series, result.curves.series
    assert result.chart().y_names == [curve.label for curve in curves] == [t.name for t in ranked]
    for text, curve, *dot in zip(ranked, curves, dots.x, dots.lower, dots.upper, strict=True):
        assert (curve.y[-1], curve.lower[-1], curve.upper[-1]) == tuple(dot) == text.at_length
        assert curve.x[-1] == mark.x[0] == 500
    assert result.to_dict()["texts"][0]["at_length"] == result.texts[0].at_length._asdict()


def test_a_text_too_short_for_the_length_or_coverage_is_set_aside():
    texts = in_memory(tiny=(49, 0), least=(50, 1), long=(3000, 2))
    assert vg.compare(texts).length == 50
    result = vg.compare(texts, length=3000, coverage=0.7)
    assert [text.at_length is None for text in result.texts] == [True, True, False]
    assert [text.at_coverage is None for text in result.texts] == [True, True, False]
    assert (
        "least cannot be compared at equal length: it is shorter than 3,000" in result.warnings[1]
    )
    assert result.answer().endswith(f"long uses {result.texts[2].types:,} distinct words.")
    for options in ({"length": 0}, {"coverage": 0}, {"coverage": 1}, {"level": 1}):
        with pytest.raises(vg.InputError, match=f"`{next(iter(options))}=`"):
            vg.compare(texts, **options)


def test_beside_a_word_list_every_text_is_shuffled():
    words = sorted(zipf_words(4000))
    alone = vg.compare(vg.Text(tokens=words), length=500).texts[0]
    result = vg.compare([vg.Text(tokens=words), Counter(zipf_words(4000, 1))], length=500)
    assert result.texts[0].at_length.types == pytest.approx(alone.rarefied, rel=0.03)
    assert alone.at_length.types < 0.8 * alone.rarefied
    assert "compared as tokens in random order" in result.warnings[-1]


@pytest.mark.parametrize(("texts", "pairs"), [(60, 1770), (61, 60)])
def test_many_texts_are_compared_only_with_their_neighbours(texts, pairs):
    result = vg.compare([vg.Text(tokens=zipf_words(60 + seed, seed)) for seed in range(texts)])
    assert len(result.differences) == pairs
    assert {curve.x[-1] for curve in result.curves.series} == {60}


def test_the_answer_and_the_chart_of_works_in_order():
    texts = in_memory(a=(3000, 1), b=(3000, 2), c=(3000, 3, 1.3), d=(3000, 4, 3))
    result = vg.compare(texts, in_order=True, level=0.99)
    second = vg.forecast(texts["a"], next_work=True, level=0.99)
    assert result.in_order[1][4:] == (second.lower - second.types, second.upper - second.types)
    assert "1 of 3 works, the true number lies within the 99%" in result.answer()
    chart = result.new_words_chart()
    bars, points = chart.series
    assert list(bars.y) == [work.new_types for work in result.in_order[1:]]
    assert (chart.x_names, points.upper[0]) == (["b", "c", "d"], result.in_order[1].upper)
    assert "99% interval" in points.label
    with pytest.raises(vg.InputError, match="single work"):
        vg.compare(texts["a"], in_order=True)


def test_texts_of_the_same_name_are_told_apart(write):
    names = ["x/a.txt", "y/a.txt", "y/b.txt", "y/b.md"]
    paths = [write(zipf_text(100, seed), name) for seed, name in enumerate(names)]
    found = [text.name for text in vg.compare(paths).texts]
    assert found == ["x/a", "y/a", paths[2].as_posix(), paths[3].as_posix()]
    with pytest.raises(vg.InputError, match="not of the form Author_Title"):
        vg.compare(paths[1:], by="author")
    with pytest.raises(vg.InputError, match="cannot be joined"):
        vg.compare({"both": ["tartuffe", paths[0]]})


def test_the_indices_alone():
    works = [vg.Text(tokens=zipf_words(300, seed)) for seed in range(2)]
    found = vg.indices(works)
    assert found == vg.compare({"both": works}).texts[0].indices == found.to_dict()["indices"]
    assert f"600 tokens and {found.types} types in 2 documents, taken as one text" in str(found)
    assert "documents" not in str(vg.indices(works[0]))
    ratios, mattr = found.chart().series
    assert (ratios.y[-1], mattr.y) == (found["ttr"], [found["mattr"]])
    assert found.to_frame().set_index("index")["depends_on_length"].sum() == 9


@pytest.mark.parametrize(("index", "least"), [("herdan_c", 2), ("hdd", 42), ("mattr", 100)])
def test_the_least_length_for_an_index(index, least):
    short, enough = (vg.indices(vg.Text(tokens=zipf_words(size))) for size in (least - 1, least))
    assert short[index] is None
    assert enough[index] > 0


def test_mtld_ends_a_run_at_exactly_its_threshold():
    run = [*"abcdefghijklmnopqr", *"abcdefg"]  # 18 types in 25 tokens is 0.72
    backwards = 26 / ((1 - 19 / 26) / 0.28)
    assert vg.indices(vg.Text(tokens=[*run, "z"]))["mtld"] == pytest.approx((26 + backwards) / 2)


def test_metadata_may_have_blank_and_short_rows_and_the_names_in_any_column(write):
    paths = [write(zipf_text(1000, seed), f"{name}.txt") for seed, name in enumerate("xyz")]
    table = "year,author,file\n\n1660\n1660,Ada,x\n1661, ,y\n1662,Otto\n1,Ada,y\n2,Otto,z\n"
    compared = vg.compare(paths, metadata=write(table, "authors.csv"))
    assert {text.name: text.works for text in compared.texts} == {"Ada": 2, "Otto": 1}


def test_a_text_too_short_to_compare_has_empty_cells(write):
    paths = [write(zipf_text(size, size), f"{size}.txt") for size in (3000, 4000, 20)]
    short = vg.compare(paths, length=1000).table()[2]
    assert [short[key] for key in ("at_length", "at_length_lower", "at_length_upper")] == [None] * 3


def test_a_career_says_how_many_works_fell_inside_their_intervals():
    career = vg.compare("moliere", in_order=True)
    known = [work for work in career.in_order if work.upper is not None]
    inside = [work for work in known if work.lower <= work.new_types <= work.upper]
    assert len(inside) > 20
    assert f"{len(inside)} of {len(known)} works" in career.answer()
