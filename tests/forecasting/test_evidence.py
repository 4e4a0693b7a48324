"""What `auto` reads from a text, at the limits that docs/methods/formulas.md gives."""

import pytest
from samples import zipf_words

import vocabgrowth as vg
from vocabgrowth.forecasting.evidence import _is_shuffled, gather


@pytest.mark.parametrize(
    ("repeated", "confined", "is_shuffled"),
    [
        # Of 8 parts, chance keeps a word to one with probability 1/8, 1/64 and 1/512.
        ({2: 160, 3: 384, 4: 2048}, 37, True),
        ({2: 160, 3: 384, 4: 2048}, 38, False),
        ({2: 159, 3: 384, 4: 2048, 5: 9000}, 0, False),
    ],
)
def test_a_text_is_shuffled_if_few_repeated_words_keep_to_one_part(repeated, confined, is_shuffled):
    by_tokens, in_parts = vg.Spectrum({1: 500, **repeated}), vg.Spectrum({1: 500 + confined})
    assert _is_shuffled(by_tokens, in_parts) == is_shuffled


def test_independent_draws_from_a_power_law_are_fitted_by_their_spectrum(tartuffe):
    draws = vg.count(vg.Text(tokens=zipf_words(200_000, exponent=1.3)))
    assert [gather(text, None, 0).basis for text in (draws, tartuffe)] == ["spectrum", "parts"]


def test_a_spectrum_shows_nothing_of_the_order_of_words(tartuffe):
    traits = gather(vg.count(tartuffe.spectrum()), None, 0).traits
    assert traits.unevenness == 0


@pytest.mark.parametrize(
    ("commonest", "tokens"),
    [({900: 1, 50: 4, 20: 30}, 1200), (dict.fromkeys(range(21, 41), 1), 355)],
)
def test_the_share_of_the_ten_commonest_words(commonest, tokens):
    spectrum = vg.Spectrum({1: 400, 2: 150, 3: 70, 4: 40, **commonest})
    traits = gather(vg.count(spectrum), None, 0).traits
    assert traits.commonest_share == pytest.approx(tokens / spectrum.tokens)
