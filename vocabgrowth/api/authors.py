"""The public functions that ask who wrote a text."""

from typing import Unpack

from vocabgrowth.api.grouping import StudyReader, read_candidates, read_with_questioned
from vocabgrowth.api.keywords import checked
from vocabgrowth.api.sources.kinds import DataFrame, Sources
from vocabgrowth.display.files import PathLike
from vocabgrowth.fields import Where
from vocabgrowth.settings import Options
from vocabgrowth.stylometry.attribution.judging import attribute_texts
from vocabgrowth.stylometry.attribution.result import Attribution
from vocabgrowth.stylometry.authorship import Authorship, judge_authorship


@checked
def attribute(
    questioned: Sources,
    *,
    candidates: Sources,
    by: str | None = None,
    metadata: PathLike | DataFrame | None = None,
    where: Where | None = None,
    **options: Unpack[Options],
) -> Attribution:
    """Rank the candidate authors of each questioned text, and name one if the evidence allows.

    Parameters
    ----------
    questioned : path, Text, mapping or other source
        The texts to attribute, with their words. A mapping gives one text for each of its names.
    candidates : mapping, path or other source
        Each author's name, with their works, best two or more. Or all the works, for `by` to group.
    by : str, optional
        "folder", or "author" or any other field of `works`. Otherwise each of several folders is a
        candidate, and the works of one folder are grouped by author.
    metadata : path or DataFrame, optional
        A table with a row for each text, and columns such as "author", "title", "year" and "genre".
    where : str, list or mapping, optional
        Only the known works with such a field, as in "genre=comedy" or "year<1700".
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Attribution
        For each text a ranking and a verdict, with the method's record on the known works.

    References
    ----------
    docs/methods/attribution.md has the method.
    Burrows (2002) and Smith and Aldridge (2011) for the Deltas.

    Examples
    --------
    With made-up words, which each author ranks differently:

    >>> from numpy.random import default_rng
    >>> def work(author, seed):
    ...     words = default_rng(author).permutation(500)
    ...     return vg.Text(tokens=map(str, words[default_rng(seed).zipf(1.3, 4000) % 500]))
    >>> known = {f"author {a}": [work(a, 10 * a + n) for n in range(3)] for a in range(4)}
    >>> found = vg.attribute({"own": work(1, 98), "stranger's": work(7, 99)}, candidates=known)
    >>> [text.best or text.verdict for text in found.texts]
    ['author 1', 'none of these']
    """
    reader = StudyReader.of(options, metadata, where)
    return attribute_texts(*read_candidates(questioned, candidates, by, reader))


@checked
def authorship(
    questioned: Sources,
    *,
    canon: Sources,
    metadata: PathLike | DataFrame | None = None,
    where: Where | None = None,
    **options: Unpack[Options],
) -> Authorship:
    """Test whether the rare words of each questioned text fit an author's known works.

    Parameters
    ----------
    questioned : path, Text, mapping or other source
        The texts to test, with their words. A mapping gives one text for each of its names.
    canon : path, Text or other source
        The works of one author: six or more, if the test is to be calibrated on works.
    metadata : path or DataFrame, optional
        A table with a row for each text, and columns such as "author", "title", "year" and "genre".
    where : str, list or mapping, optional
        Only the known works with such a field, as in "genre=comedy" or "year<1700".
    **options
        How to read and count, as for `count`.

    Returns
    -------
    Authorship
        A p-value and a verdict for each text. Genre moves them too, so they prove nothing.

    References
    ----------
    Thisted and Efron (1987), Did Shakespeare write a newly-discovered poem? Biometrika 74.

    Examples
    --------
    With made-up words, drawn by Zipf's law:

    >>> from numpy.random import default_rng
    >>> def work(seed, exponent):
    ...     return vg.Text(tokens=map(str, default_rng(seed).zipf(exponent, 3000)))
    >>> known = [work(seed, 1.4) for seed in range(12)]
    >>> vg.authorship(work(99, 1.25), canon=known).texts[0].verdict
    'unusual for'
    """
    reader = StudyReader.of(options, metadata, where)
    return judge_authorship(*read_with_questioned(questioned, canon, reader))
