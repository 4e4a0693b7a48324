import pytest
from hypothesis import given
from hypothesis import strategies as st

from vocabgrowth.reading import searching


@given(st.text("w.:/é", max_size=30), st.text("w.:/", min_size=1, max_size=4))
@pytest.mark.parametrize("stop_cost", [0, 1000], ids=["by its rarest character", "as a whole"])
def test_a_phrase_is_found_at_every_place_where_it_begins(stop_cost, text, phrase):
    expected = [place for place in range(len(text)) if text.startswith(phrase, place)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(searching, "STOP_COST", stop_cost)
        assert list(searching.places(text, phrase)) == expected
        assert searching.holds(text, phrase) == (phrase in text)
