from collections import Counter

import numpy as np
import pytest
from samples import SHARED, work_of, zipf_text, zipf_words

import vocabgrowth as vg
from vocabgrowth.stylometry.thisted_efron import Canon, _slope


@pytest.fixture(scope="module")
def shakespeare():
    return Canon(vg.count("efron-thisted").counts(), "Shakespeare")


@pytest.fixture
def canon(write, tmp_path):
    for seed in range(12):
        write(zipf_text(3000, seed), f"canon/{seed}.txt")
    return tmp_path / "canon"


def test_the_expected_counts_for_a_poem_of_429_tokens(shakespeare):
    # Thisted and Efron (1987).
    assert shakespeare.expected_counts(429)[:4] == pytest.approx(
        [6.97, 4.21, 3.33, 2.84], abs=0.005
    )


def test_the_expected_counts_stay_sane_where_the_series_diverges(shakespeare):
    expected = shakespeare.expected_counts(2 * 884_647)
    assert (expected > 0).all()
    assert (expected[1:] <= shakespeare.spectrum.head(99)).all()


def test_the_slope_is_recovered(shakespeare):
    expected = shakespeare.expected_counts(5000)
    assert _slope(3 * expected * np.arange(1, 101) ** -0.3, expected)[0] == pytest.approx(-0.3)


def test_own_texts_are_consistent_and_a_strangers_is_unusual(canon, write):
    own = [write(zipf_text(3000, 100 + seed), f"own{seed}.txt") for seed in range(20)]
    result = vg.authorship([write(zipf_text(3000, 99, 1.55), "stranger.txt"), *own], canon=canon)
    stranger, *others = result.texts
    assert (stranger.verdict, stranger.calibrated_on) == ("unusual for", "12 works")
    assert sum(text.verdict == "consistent with" for text in others) >= 17
    assert np.mean([t.observed[0] / t.expected[0] for t in others]) == pytest.approx(1, abs=0.07)
    assert result.warnings == ()
    assert "prove" not in str(result)


def test_the_words_new_to_the_canon_are_listed(canon, write):
    known = {word for seed in range(12) for word in zipf_words(3000, seed)}
    (text,) = vg.authorship(write(zipf_text(400, 77)), canon=canon).texts
    assert text.new_words == tuple(sorted(set(zipf_words(400, 77)) - known))


def test_a_text_in_the_canon_is_warned_of_and_left_out(canon, write):
    result = vg.authorship(write(zipf_text(3000, 4), "copy.txt"), canon=canon)
    assert "copy.txt is in the canon" in result.warnings[0]
    assert result.texts[0].calibrated_on == "11 works"
    excerpt = write(" ".join(zipf_words(3000, 4)[500:600]), "excerpt.txt")
    assert "is in the canon" in vg.authorship(excerpt, canon=canon).warnings[0]


def test_a_small_canon_is_warned_of(write):
    questioned = write(zipf_text(1000, 1), "questioned.txt")
    small = vg.authorship(questioned, canon=write(zipf_text(3000), "canon.txt"))
    assert small.texts[0].p_value is None
    assert "too small to calibrate" in small.warnings[0]
    single = vg.authorship(questioned, canon=write(zipf_text(15_000), "canon.txt"))
    assert single.texts[0].calibrated_on == "17 blocks"  # of 862 tokens, the step under 1,000
    assert "too few separate works" in single.warnings[0]


def test_a_text_that_is_too_short_or_counted_otherwise_is_not_judged_in_silence(canon, write):
    with pytest.raises(vg.FitError, match="too short to test"):
        vg.authorship(write("a few words"), canon=canon)
    listed = write("Ba 60\nbe 9\nbi 1\nzuzuzu 1\n", "list.txt")
    assert "not all counted alike" in vg.authorship(listed, canon=canon).warnings[0]


def test_a_word_free_canon_says_to_fetch(write):
    with pytest.raises(vg.InputError, match=r"fetch..moliere"):
        vg.authorship(write("some words"), canon="moliere")


@pytest.mark.shared
def test_tartuffe_fits_moliere_and_not_corneille():
    works = SHARED / "benchmark/complete-works"
    play = works / "moliere/13-moliere-tartuffe.txt.xz"
    found = [
        vg.authorship(play, canon=works / name).texts[0] for name in ("moliere", "corneille-p")
    ]
    assert [text.verdict for text in found] == ["consistent with", "unusual for"]


def works(count, size=1000):
    return [vg.Text(tokens=zipf_words(size, seed)) for seed in range(count)]


def test_the_counts_the_table_and_the_charts():
    canon, texts = works(10), [vg.Text(tokens=zipf_words(900, seed)) for seed in (50, 51)]
    known = Counter(token for work in canon for token in work.tokens)
    times = Counter(known[word] for word in set(texts[0].tokens))
    one, both = (vg.authorship(given, canon=canon) for given in (texts[0], texts))
    (text,), (row,) = one.texts, one.table()
    assert text.observed == tuple(times[x] for x in range(100))
    assert (one.canon_tokens, text.tokens, text.types) == (10_000, 900, times.total())
    assert (row["new_words"], row["expected_new"]) == (times[0], text.expected[0])
    assert f"(p = {text.p_value:.2g}, calibrated on 10 works)" in str(one)
    bars, points = one.chart().series
    assert one.chart().x_names == "0 1 2 3–4 5–9 10–19 20–29 30–39 40–59 60–79 80–99".split()
    assert (bars.y[3], points.y[3]) == (times[3] + times[4], sum(text.expected[3:5]))
    level, ratios, _ = both.chart().series
    assert (level.y, ratios.y[0]) == ([1], times[0] / text.expected[0])


@pytest.mark.parametrize(
    ("count", "said"), [(6, ["with 6 works"]), (9, ["with 9 works"]), (10, [])]
)
def test_a_canon_of_few_works_is_called_weak(count, said):
    warnings = vg.authorship(vg.Text(tokens=zipf_words(1000, 50)), canon=works(count)).warnings
    assert len(warnings) == len(said)
    assert all(phrase in warning for phrase, warning in zip(said, warnings, strict=True))


@pytest.mark.parametrize(("length", "outcome"), [(501, "left out"), (500, "means nothing")])
def test_only_a_work_that_is_mostly_the_text_is_left_out(length, outcome):
    canon = works(10)
    assert (
        outcome in vg.authorship(vg.Text(tokens=canon[3].tokens[:length]), canon=canon).warnings[0]
    )
    assert "means nothing" in vg.authorship(canon[0], canon=canon[0]).warnings[0]


def test_a_canon_of_several_authors_is_warned_of(write, tmp_path):
    def warning(canon):
        found = vg.authorship(vg.Text(tokens=work_of(0, 99)), canon=canon).warnings
        return " ".join(each for each in found if "several authors" in each)

    for author, name in enumerate(["Ada", "Otto"]):
        for number, title in enumerate(["One", "Two", "Three", "Four"]):
            text = " ".join(work_of(author, 10 * author + number))
            write(text, f"folders/{name}/{title}.txt")
            write(text, f"names/{name}_{title}.txt")
            write(text, f"unmarked/{author}{number}.txt")
    assert "in the folders Ada, Otto" in warning(tmp_path / "folders")
    assert "named for Ada, Otto" in warning(tmp_path / "names")
    assert "fall into groups, around 00, 10" in warning(tmp_path / "unmarked")
    assert "`vg.attribute`" in warning(tmp_path / "unmarked")
    assert not warning([vg.Text(tokens=work_of(0, seed)) for seed in range(8)])
