"""The public functions for counting."""

import warnings
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from vocabgrowth.api.keywords import checked
from vocabgrowth.api.sources.kinds import Sources, as_sources
from vocabgrowth.counting import catalogue, path
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.study_texts import StudyText
from vocabgrowth.errors import InputError
from vocabgrowth.forecasting.diagnostics import cut_off, duplicates
from vocabgrowth.messages import Message, unique
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.settings import Options

if TYPE_CHECKING:
    from vocabgrowth.api.grouping import Metadata
    from vocabgrowth.fields import Where
    from vocabgrowth.inspection.result import Inspection


def profile_of(source: Sources, options: Options) -> Profile:
    counter = TextCounter.from_options(**options)
    sources = as_sources(source, counter.settings)
    if counter.client is None:
        return path.count(sources, counter)
    from vocabgrowth.counting.cluster import count_on_cluster

    return count_on_cluster(sources, counter)


def profile_of_works(
    source: Sources, options: Options, metadata: "Metadata", where: "Where | None"
) -> Profile:
    """Only a study can tell works apart by their fields, and it holds every token in memory."""
    is_saved = isinstance(source, list) and any(isinstance(each, StudyText) for each in source)
    if metadata is None and where is None and not is_saved:
        return profile_of(source, options)
    from vocabgrowth.api.grouping import StudyReader
    from vocabgrowth.stylometry.study import whole_profile

    return whole_profile(*StudyReader.of(options, metadata, where).read(source))


def with_doubts(profile: Profile) -> Profile:
    found = (*profile.warnings, *duplicates(profile), *cut_off(profile.spectrum()))
    return replace(profile, warnings=unique(found))


@checked
def count(source: Sources, **options: Unpack[Options]) -> Profile:
    """Count the words of a text at growing prefixes.

    Parameters
    ----------
    source : path, Text, Profile or other source
        One of these, or a list of them, or a mapping from names to them:

        - the path of a file, folder, saved profile or saved study, which may hold ``~`` or ``*``
        - a name from the catalogue, such as "tartuffe"
        - a `Text`, for a string or for tokens; an open file
        - word counts, as a Counter, FreqDist, dict or pandas Series
        - a DataFrame or Series of texts; a spaCy Doc; an NLTK corpus reader
        - a document-term matrix, as the pair (matrix, vocabulary)
        - a `Profile`; a `Spectrum`, or a mapping with integer keys
    **options
        How to read and count: `tokenizer`, `lang`, `lemmas`, `stop_words` and others.

    Returns
    -------
    Profile
        The counts, with how they were made and any warnings. Other functions accept it as a source.

    References
    ----------
    docs/reference/sources.md and docs/reference/word-rules.md explain the options.
    docs/how-to/python.md describes each source in memory.

    Examples
    --------
    >>> profile = vg.count("tartuffe")
    >>> profile.tokens, profile.types
    (18083, 2817)
    >>> vg.count(vg.Text("The otter and the heron"), stop_words=["the", "and"]).words
    ('otter', 'heron')
    """
    return with_doubts(profile_of(source, options))


@checked
def tokens(source: Sources, **options: Unpack[Options]) -> Iterator[str]:
    """The tokens that `count` would count, one by one.

    Parameters
    ----------
    source : path, Text or other source
        Any source of `count` that has running text.
    **options
        How to read and count, as for `count`.

    Returns
    -------
    iterator of str
        It reads as it goes. At its end, any warnings are raised as UserWarning.

    References
    ----------
    docs/reference/word-rules.md gives the rules of each tokeniser.

    Examples
    --------
    >>> list(vg.tokens(vg.Text("L'été, dit-il."), lang="fr"))
    ["l'", 'été', 'dit', 'il']
    """
    from vocabgrowth.counting.sequences import stream_tokens

    counter, doubts = TextCounter.from_options(**options), list[Message]()
    sources = as_sources(source, counter.settings)
    for chunk in stream_tokens(sources, counter, lambda ledger: doubts.extend(ledger.warnings())):
        yield from chunk
    for warning in doubts:
        warnings.warn(warning, stacklevel=2)


@checked
def inspect(source: Sources, *, hapaxes: bool = False, **options: Unpack[Options]) -> "Inspection":
    """The outline of each file: its sections, their roles and sizes, and whether they count.

    Parameters
    ----------
    source : path, Text or other source
        Any source of `count`.
    hapaxes : bool
        Whether to give each word seen once in its context, and mark those that look like noise.
    **options
        How to read and count, as for `count`. The outline shows what they do.

    Returns
    -------
    Inspection
        For each document, its sections, and for a play its speakers.

    References
    ----------
    docs/reference/roles.md lists the roles, and the options that overrule them.

    Examples
    --------
    >>> book = vg.Text("The ferry left.\\n\\nINDEX\\n\\nBoats, 3\\nFerries, 1, 7")
    >>> vg.inspect(book).to_frame()[["role", "words", "counted"]]
        role  words  counted
    0   body      3     True
    1  index      3    False
    """
    from vocabgrowth.inspection.inspector import inspect_sources

    counter = TextCounter.from_options(**options)
    if counter.client is not None:
        raise InputError(
            "An outline cannot be made on a cluster. Leave `client=` out.", code="bad-option"
        )
    return inspect_sources(counter, as_sources(source, counter.settings), hapaxes=hapaxes)


@checked
def fetch(name: str, *, mirror: str | None = None) -> Path:
    """Download a text of the catalogue, so that it can be counted in other ways.

    Parameters
    ----------
    name : str
        A name from the catalogue, such as "tartuffe" or "federalist".
    mirror : str, optional
        The URL of a copy of the edition's repository.

    Returns
    -------
    pathlib.Path
        The folder in your cache that holds the files. Each has had its checksum checked.

    References
    ----------
    Fischer and others (2019), Programmable Corpora: Introducing DraCor.

    Examples
    --------
    >>> folder = vg.fetch("tartuffe")
    >>> sorted(file.suffix for file in folder.iterdir())
    ['.xml']
    """
    return catalogue.fetch(name, mirror)
