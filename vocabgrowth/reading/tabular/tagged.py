"""What the readers of tagged text share."""

from collections.abc import Iterable, Iterator
from itertools import islice

from vocabgrowth.reading.passages import Block, Word, tagged_block

# About as much work as a task of running text.
BATCH = 200_000
# The Penn Treebank's names for the brackets that its own notation uses.
BRACKETS = {"-LRB-", "-RRB-", "-LSB-", "-RSB-", "-LCB-", "-RCB-"}


def batches(words: Iterable[Word], *, has_lemmas: bool) -> Iterator[Block]:
    words = (word for word in words if word.form not in BRACKETS)
    words = words if has_lemmas else (word._replace(lemma=None) for word in words)
    while batch := list(islice(words, BATCH)):
        yield tagged_block(batch)
