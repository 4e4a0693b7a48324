import string

import pytest
from hypothesis import given
from hypothesis import strategies as st

from vocabgrowth.words import packing
from vocabgrowth.words.splitting import LETTERS, NOT_SPACE, byte_table

TABLES = [
    byte_table(LETTERS + "'", to_lower=string.ascii_uppercase),
    byte_table(NOT_SPACE, to_lower=""),
]
PIECES = st.lists(st.text("aB'é我 ,\n\0", max_size=12) | st.sampled_from(["abcdefgh", "abcdefghi"]))


@given(PIECES, st.sampled_from(TABLES), st.sampled_from([5, 1000]), st.sampled_from([-1, 1]))
def test_the_strings_are_those_that_plain_splitting_gives(pieces, table, slice_bytes, long_share):
    data = " ".join(pieces).encode()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(packing, "MIN_BYTES", 1)
        patch.setattr(packing, "SLICE_BYTES", slice_bytes)
        patch.setattr(packing, "MAX_LONG_SHARE", long_share)
        words, ids = packing.distinct_strings(data, table)
    found = [words[each].as_py() for each in ids]
    assert list(filter(None, found)) == data.translate(table).decode().split()
    assert len(set(words.to_pylist())) == len(words)
    assert list(dict.fromkeys(ids.tolist())) == list(range(len(words)))
