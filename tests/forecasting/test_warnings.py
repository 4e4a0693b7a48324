from types import SimpleNamespace

import pytest
from samples import SHARED, zipf_text, zipf_words

import vocabgrowth as vg
from vocabgrowth.forecasting.diagnostics import shift
from vocabgrowth.forecasting.limits import outside_validated_range


def duplicates(source):
    return [warning for warning in vg.count(source).warnings if "nearly repeats" in warning]


def test_a_second_edition_is_reported_with_both_names(write):
    words = zipf_words(5000)
    edited = [word if place % 15 else f"{word}e" for place, word in enumerate(words)]
    texts = {"first": " ".join(words), "other": zipf_text(5000, 1), "second": " ".join(edited)}
    paths = [write(text, f"{name}.txt") for name, text in texts.items()]
    (warning,) = duplicates(paths)
    assert ("first.txt" in warning, "second.txt" in warning, "other.txt" in warning) == (1, 1, 0)
    assert warning in vg.forecast(paths, gamma=2).warnings


def test_a_work_inside_a_collected_volume_is_reported(write):
    works = [zipf_text(4000, seed) for seed in range(12)]
    assert duplicates([write("".join(works), "all.txt"), write(works[3], "one.txt")])


@pytest.mark.parametrize(("whole", "part"), [("a.txt", "b.txt"), ("b.txt", "a.txt")])
def test_the_advice_keeps_the_volume_and_not_the_work_inside_it(write, whole, part):
    works = [zipf_text(4000, seed) for seed in range(12)]
    (warning,) = duplicates(sorted([write("".join(works), whole), write(works[3], part)]))
    assert f'`exclude="{part}"`' in warning


@pytest.mark.parametrize("function", [vg.count, vg.indices, vg.compare])
def test_a_copy_that_is_not_named_as_another_format_is_named_as_a_duplicate(write, function):
    text = zipf_text(3000)
    pages = [
        write(f'<html lang="{language}"><p>{text}', f"book.{extension}")
        for language, extension in [("en", "html"), ("fr", "htm")]
    ]
    warnings = " ".join(function(pages).warnings)
    assert ("nearly repeats" in warnings, "several formats" in warnings) == (True, False)
    warnings = " ".join(function(pages, lang="en").warnings)
    assert ("nearly repeats" in warnings, "several formats" in warnings) == (False, True)


def test_many_duplicates_get_one_warning(write):
    paths = [write(zipf_text(2000, n // 2), f"{n}.txt") for n in range(16)]
    (warning,) = duplicates(paths)
    assert "there are 3 more such pairs" in warning


def test_no_two_plays_by_shakespeare_or_moliere_are_duplicates():
    assert duplicates("shakespeare") == duplicates("moliere") == []


@pytest.mark.shared
def test_the_two_editions_of_phedre_are_duplicates():
    (warning,) = duplicates(SHARED / "texts/racine-editions")
    assert "phedre-77.xml" in warning
    assert "phedre.xml" in warning


def test_a_list_that_lost_most_of_its_hapaxes_looks_cut_off(tartuffe):
    spectrum = vg.Spectrum({**tartuffe.spectrum(), 1: 300})
    assert "cut off" in vg.forecast(spectrum, gamma=2).warnings[0]


def test_a_sharp_shift_in_the_rate_of_new_words_is_located(write):
    text = zipf_text(12_288, exponent=2.4) + zipf_text(8192, 1, exponent=1.5)
    (warning,) = vg.forecast(write(text), gamma=2).warnings
    assert "shifts sharply near token 12,288" in warning


@pytest.mark.parametrize(
    ("tokens", "gamma", "cause"),
    [
        (18_083, 100, None),
        (192, 10, None),
        (832, 100, None),
        (18_083, 101, "validated only up to γ = 100."),
        (768, 11, "validated only up to γ = 10 for a text of under 800 tokens."),
        (128, 2, "validated only from 150 tokens up."),
    ],
)
def test_it_warns_outside_the_validated_range(tartuffe, tokens, gamma, cause):
    warnings = vg.forecast(tartuffe.prefix(tokens), gamma=gamma).warnings
    assert [warning.endswith(cause) for warning in warnings] == ([True] if cause else [])


def test_it_warns_of_a_very_large_target_and_of_counts_unlike_text():
    assert vg.forecast("shakespeare", to="4M").warnings == ()
    assert "only up to 4,000,000 tokens" in vg.forecast("shakespeare", to="5M").warnings[0]
    assert "unlike running text" in vg.forecast(vg.Spectrum({1: 9000, 2: 1})).warnings[0]


@pytest.mark.parametrize(
    ("ones", "twos", "is_cut_off"),
    [(130, 100, False), (129, 100, True), (9, 19, False), (9, 20, True), (0, 5, True)],
)
def test_the_least_share_of_hapaxes(ones, twos, is_cut_off):
    assert bool(vg.count({1: ones, 2: twos, 3: 5}).warnings) == is_cut_off


def parts_with_own_words(own_words):
    """Twenty parts of 1,024 tokens, each with so many words of its own."""
    parts = [
        [f"{part}-{n}" for n in range(own)] + [f"common {n % 50}" for n in range(1024 - own)]
        for part, own in enumerate(own_words)
    ]
    return vg.count(vg.Text(tokens=[token for part in parts for token in part]))


@pytest.mark.parametrize(
    ("own_words", "said"),
    [
        ([100] * 12 + [180] * 8, "near token 12,288: after it, rare words come 1.8 times"),
        ([300] * 3 + [100] * 17, "near token 3,072: after it, rare words come 0.33 times"),
        ([100] * 17 + [300] * 3, "near token 17,408"),
        ([100] * 12 + [170] * 8, None),
        ([12] * 10 + [24] * 10, "near token 10,240: after it, rare words come 2 times"),
        ([10] * 10 + [20] * 10, None),
        ([300] + [100] * 19, None),
        # Away from the middle, chance has less room: these are 6.1 and 5.9 standard errors.
        ([10] * 15 + [22] * 4 + [20], "near token 15,360: after it, rare words come 2.1 times"),
        ([10] * 15 + [21] * 5, None),
    ],
)
def test_a_shift_must_be_large_and_beyond_chance(own_words, said):
    warnings = shift(parts_with_own_words(own_words))
    assert [said in warning for warning in warnings] == ([True] if said else [])


def test_the_edges_of_the_validated_range():
    def warnings(tokens, gamma, hapaxes=60, types=100):
        profile = SimpleNamespace(name="it", tokens=tokens, hapaxes=hapaxes, types=types)
        return len(outside_validated_range(profile, gamma))

    inside = [(150, 10.04), (800, 100.4), (2_000_000, 2.009), (900, 2, 95)]
    outside = [(149, 2), (150, 10.06), (799, 11), (800, 100.6), (2_000_000, 2.011), (900, 2, 96)]
    assert [warnings(*case) for case in inside + outside] == [0] * 4 + [1] * 6
