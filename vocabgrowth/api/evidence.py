"""The public functions with which the evidence of an attribution can be checked."""

from typing import Any, Unpack

from vocabgrowth.api.grouping import StudyReader
from vocabgrowth.api.keywords import checked
from vocabgrowth.api.sides import read_sides
from vocabgrowth.api.sources.convert import convert
from vocabgrowth.api.sources.kinds import DataFrame, Sources
from vocabgrowth.api.sources.text import Text
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.sequences import stream_tokens
from vocabgrowth.display.files import PathLike
from vocabgrowth.errors import InputError
from vocabgrowth.fields import Where
from vocabgrowth.settings import (
    COMMONEST_WORDS,
    DEFAULT_CONTEXT,
    DEFAULT_MEASURE,
    DEFAULT_TOP,
    Options,
)
from vocabgrowth.stylometry.concordance import Concordance, find_lines
from vocabgrowth.stylometry.distances.measuring import measure_distances
from vocabgrowth.stylometry.distances.result import Distances
from vocabgrowth.stylometry.distinctive import Distinctive, find_distinctive
from vocabgrowth.stylometry.study import Study

# The options that decide how a word is spelt, and not whether it is counted.
_SPELLING = ("tokenizer", "lang", "lemmas", "lemmatizer", "spacy_model", "numbers", "fold")


@checked
def distances(
    source: Sources,
    *,
    measure: str = DEFAULT_MEASURE,
    words: int = COMMONEST_WORDS,
    by: str | None = None,
    metadata: PathLike | DataFrame | None = None,
    where: Where | None = None,
    **options: Unpack[Options],
) -> Distances:
    """Delta between all the works, with a cluster tree and a map.

    Parameters
    ----------
    source : path, Text, mapping or other source
        Three works or more.
    measure : str
        "cosine", "burrows" or "eder".
    words : int
        How many of the commonest words to use.
    by : str, optional
        The field of `works` that colours the figures, or "folder". The default is the author.
    metadata : path or DataFrame, optional
        A table with a row for each text, and columns such as "author", "title", "year" and "genre".
    where : str, list or mapping, optional
        Use only the works that meet a condition, as in "genre=comedy" or "year<1700".
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Distances
        The matrix, and the tree with how firmly each branch holds as the number of words changes.

    References
    ----------
    Burrows (2002), Smith and Aldridge (2011), and Eder, Rybicki and Kestemont (2016).

    Examples
    --------
    >>> print(vg.distances("federalist", where="author!=Hamilton").answer())
    For 17 of 19 works, the nearest work has the same author, by Cosine Delta on the 500 ...
    """
    return measure_distances(
        StudyReader.of(options, metadata, where).read(source)[0], measure, words, by
    )


@checked
def distinctive(
    source: Sources,
    *,
    against: Sources | None = None,
    block: int | None = None,
    top: int = DEFAULT_TOP,
    metadata: PathLike | DataFrame | None = None,
    where: Where | None = None,
    against_where: Where | None = None,
    **options: Unpack[Options],
) -> Distinctive:
    """The words that some works prefer or avoid, compared with others, by Craig's Zeta.

    Parameters
    ----------
    source : path, Text or other source
        The works whose words are wanted.
    against : path, Text or other source, optional
        The works to compare them with. The default is those of `source` that `where` leaves out.
    block : int, optional
        The tokens in a block. The default is 2,000, or less if a group would have under ten blocks.
    top : int
        How many preferred words to give, and how many avoided ones.
    metadata : path or DataFrame, optional
        A table with a row for each text, and columns such as "author", "title", "year" and "genre".
    where : str, list or mapping, optional
        Only the works of `source` with such a field, as in "author=Hardy" or "year<1700".
    against_where : str, list or mapping, optional
        The same for the works to compare them with.
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Distinctive
        Each word's score, and how many works of each group use it.

    References
    ----------
    Burrows (2007), and Craig and Kinney (2009).

    Examples
    --------
    >>> sides = {"where": "author=Madison", "against_where": "author=Hamilton"}
    >>> found = vg.distinctive("federalist", **sides)
    >>> found.avoided[0].word, found.avoided[0].works, found.avoided[0].works_against
    ('upon', 3, 51)
    """
    study, ours, theirs = read_sides(
        source, against, StudyReader.of(options, metadata, where), against_where
    )
    return find_distinctive(study, ours, theirs, block, top)


@checked
def concordance(
    source: Sources,
    *,
    word: str,
    context: int = DEFAULT_CONTEXT,
    metadata: PathLike | DataFrame | None = None,
    where: Where | None = None,
    **options: Unpack[Options],
) -> Concordance:
    """Every occurrence of a word with the tokens around it, in the text as it was counted.

    Parameters
    ----------
    source : path, Text, mapping or other source
        Running text, and not counts.
    word : str
        A word or a phrase. It is read as the text is, so "Upon" finds "upon".
    context : int
        The number of tokens on each side.
    metadata : path or DataFrame, optional
        A table with a row for each text, and columns such as "author", "title", "year" and "genre".
    where : str, list or mapping, optional
        Use only the works that meet a condition, as in "genre=comedy" or "year<1700".
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Concordance
        A line for each occurrence.

    References
    ----------
    docs/how-to/evidence.md says how a word is matched.

    Examples
    --------
    >>> print(vg.concordance(vg.Text("To be, or not to be"), word="To be").answer())
    “to be” occurs 2 times in 6 tokens.
    """
    study, _ = StudyReader.of(options, metadata, where).read(source, needs="text")
    return find_lines(
        study, word.strip(), context, lambda typed: _as_counted(typed, study, options)
    )


def _as_counted(typed: str, study: Study, options: Any) -> list[str]:
    """A word alone is too short to show its language, so that of the texts is given."""
    language = next(filter(None, (record.language for record in study.provenance.inputs)), None)
    spelling = {name: options[name] for name in _SPELLING if options.get(name)}
    counter = TextCounter.from_options(**{"lang": language, **spelling})
    try:
        chunks = stream_tokens(convert(Text(typed), counter.settings), counter, lambda _: None)
        return [token for chunk in chunks for token in chunk]
    except InputError as error:
        if error.code != "empty":
            raise
        return []
