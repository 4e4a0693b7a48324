import re

from hypothesis import given
from hypothesis import strategies as st

from vocabgrowth.profiles import strings

WORDS = st.lists(st.text("az`{Aé我", max_size=4))


@given(WORDS, st.integers(0, 2))
def test_lower_case_ascii_is_what_the_pattern_matches(words, skipped):
    found = strings.are_ascii_lower_case(strings.from_list(words)[skipped:])
    assert found.tolist() == [bool(re.fullmatch("[a-z]+", word)) for word in words[skipped:]]


@given(WORDS, st.integers(0, 4))
def test_length_is_counted_in_characters(words, limit):
    expected = any(len(word) > limit for word in words)
    assert strings.has_longer(strings.from_list(words), limit) == expected
