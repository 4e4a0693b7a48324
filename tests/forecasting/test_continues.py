import pytest
from samples import zipf_text

import vocabgrowth as vg

SAME, OTHER = "assuming that the same work goes on", "assuming that other works follow"


@pytest.fixture
def works(write):
    return [write(zipf_text(2000, seed), f"{seed}.txt") for seed in range(3)]


def test_the_default_follows_the_documents_and_the_first_sentence_says_which(works):
    found = [
        vg.forecast(works[0]),
        vg.forecast(works, continues="same-work"),
        vg.forecast(works),
        vg.forecast(works[0], next_work=True),
        vg.forecast(works[0], continues="other-works"),
    ]
    assert [f.to_dict()["continues"] for f in found] == ["same-work"] * 2 + ["other-works"] * 3
    for forecast, phrase in zip(found, [SAME] * 2 + [OTHER] * 3, strict=True):
        assert str(forecast).splitlines()[0].endswith(f", {phrase}.")
    assert [forecast.alternative is not None for forecast in found] == [True] + [False] * 4


def test_one_document_with_no_choice_gets_the_other_figure_too(tartuffe):
    unsaid, other = (vg.forecast(tartuffe, "100k", continues=c) for c in (None, "other-works"))
    assert unsaid.to_dict()["alternative"] == {
        key: other.to_dict()[key] for key in ("continues", "expected", "lower", "upper")
    }
    assert f"expect {other.expected:,.0f} (" in str(unsaid).splitlines()[1]
    assert vg.forecast(tartuffe, "100k", continues="same-work").alternative is None


def test_other_works_never_bring_fewer_words_even_after_a_plain_opening(write):
    path = write(zipf_text(3000, exponent=2.4) + zipf_text(9000, 1, exponent=1.6))
    forecast = vg.forecast(path, gamma=4)
    assert forecast.alternative.expected >= forecast.expected


def test_the_choice_moves_only_the_interval_of_other_methods(tartuffe):
    forecast = vg.forecast(tartuffe, gamma=4, method="paper")
    assert forecast.alternative.expected == forecast.expected
    assert forecast.alternative.upper > forecast.upper
    assert "The method paper forecasts the same for both" in str(forecast)


def test_an_interpolation_assumes_nothing(tartuffe):
    forecast = vg.forecast(tartuffe, to=5000)
    assert (forecast.continues, forecast.alternative) == (None, None)
    assert "assuming" not in str(forecast)


def test_a_backtest_forecasts_each_prefix_as_it_is_told(tartuffe, works):
    same, other = (vg.backtest(tartuffe, steps=2, continues=c) for c in (None, "other-works"))
    for result, continues in ((same, "same-work"), (other, "other-works")):
        half = tartuffe.prefix(result.rows[0]["seen_tokens"])
        forecast = vg.forecast(half, to=tartuffe.tokens, continues=continues)
        assert result.to_dict()["continues"] == continues
        assert result.rows[0]["expected"] == forecast.expected
        assert result.rows[0]["tau_3"] == (
            vg.forecast(half, to=tartuffe.tokens, continues=continues, tau=3).expected
        )
    assert "assumes that other works follow" in vg.backtest(works, steps=2).answer()


def test_a_report_says_what_it_assumed_and_gives_the_other_figure(works):
    other = vg.forecast(works[0], continues="other-works")
    unsaid, said = vg.report(works[0]), vg.report(works[0], continues="other-works")
    assert (unsaid.continues, said.continues) == ("same-work", "other-works")
    assert SAME in unsaid.answer
    assert f"other works follow instead, expect {other.expected:,.0f}" in unsaid.html
    assert f"expect {other.expected:,.0f} {other.describe_interval()}, {OTHER}." in said.answer
    assert "instead" not in said.html
    assert "Each forecast assumes that the same work goes on" in said.html


def test_each_work_of_a_career_is_forecast_as_another_work(works):
    second = vg.compare(works, in_order=True).in_order[1]
    assert second.expected == pytest.approx(vg.forecast(works[0], next_work=True).new_types)


@pytest.mark.parametrize("function", [vg.forecast, vg.backtest, vg.report])
def test_an_unknown_choice_is_refused_before_anything_is_read(function):
    with pytest.raises(vg.InputError, match=r"'other'\. Choose one of: same-work, other-works"):
        function("absent.txt", continues="other")
