"""More cases from a benchmark's own texts, for questions that users ask and it does not list."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from experiments.benchmark import Case, Corpus, cases_from
from vocabgrowth.forecasting.assumptions import OTHER_WORKS, SAME_WORK
from vocabgrowth.forecasting.limits import MIN_TOKENS
from vocabgrowth.words.languages import stop_words

SHORT_STEPS, NEAR, FAR = (1.1, 1.3), (2, 4, 10), (30, 100)
MIN_SEEN_TOKENS = 500
STARTS, SEEN_WORKS = 5, (1, 3, 8)
POOLED, NO_STOP_WORDS = "pooled novels", "without stop words"
MIN_POOLED_TOKENS = 1_200_000


def further_cases(listed: Sequence[Case]) -> list[Case]:
    by_source = defaultdict(list)
    for case in listed:
        by_source[case.source].append(case)
    cases: list[Case] = []
    for source, known in by_source.items():
        continues, gammas = known[0].assumed.continues, {round(case.gamma) for case in known}
        cases += _to_the_end(source, "short steps", continues, SHORT_STEPS)
        cases += _to_the_end(source, "far, other texts", continues, sorted({*FAR} - gammas))
        if len(source.works) > 1:
            cases += _from_whole_works(source)
        if stop_words(source.language):
            cases += _without_stop_words(source, known[0].benchmark, continues)
    single_works = [s for s, known in by_source.items() if known[0].assumed.continues == SAME_WORK]
    return [*cases, *_pooled(single_works)]


def _to_the_end(
    source: Corpus, group: str, continues: str, gammas: Sequence[float]
) -> Iterator[Case]:
    for gamma in gammas:
        if (seen := round(source.tokens / gamma)) >= MIN_SEEN_TOKENS:
            yield from cases_from(source, group, continues, 0, seen, [source.tokens])


def _without_stop_words(source: Corpus, benchmark: str, continues: str) -> Iterator[Case]:
    filtered = source.without_stop_words()
    for gamma in NEAR:
        if (seen := filtered.tokens // gamma) >= MIN_TOKENS:
            group = f"{NO_STOP_WORDS}, {benchmark}"
            (case,) = cases_from(filtered, group, continues, 0, seen, [filtered.tokens])
            yield replace(case, assumed=case.assumed._replace(has_word_forms=False))


def _from_whole_works(source: Corpus) -> Iterator[Case]:
    count = len(source.works)
    for first in np.unique(np.linspace(0, count - 1, STARTS).astype(int)).tolist():
        ends = list(accumulate(len(work.ids) for work in source.excerpt(first, source.tokens)))
        for works in SEEN_WORKS:
            if works < count and (seen := ends[works - 1]) >= MIN_SEEN_TOKENS:
                totals = [gamma * seen for gamma in NEAR if gamma * seen <= source.tokens]
                group = "from one work" if works == 1 else "from several works"
                yield from cases_from(source, group, OTHER_WORKS, first, seen, totals)
                yield from cases_from(source, "next work", OTHER_WORKS, first, seen, [ends[works]])


def _pooled(sources: Sequence[Corpus]) -> Iterator[Case]:
    """A folder's novels in one language, end to end: the only corpora of millions of tokens."""
    by_folder = defaultdict(list)
    for source in sources:
        by_folder[source.path.parent, source.language].append(source)
    for members in by_folder.values():
        if sum(source.tokens for source in members) >= MIN_POOLED_TOKENS:
            corpus = Corpus.read([source.path for source in members], POOLED, members[0].genre)
            yield from _to_the_end(corpus, POOLED, OTHER_WORKS, (*NEAR, *FAR))
