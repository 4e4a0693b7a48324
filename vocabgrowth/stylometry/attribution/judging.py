"""From questioned texts and the candidates' works to an Attribution."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from vocabgrowth.arrays import Floats, Ints
from vocabgrowth.errors import FitError, InputError
from vocabgrowth.forecasting.diagnostics import cut_off
from vocabgrowth.messages import Message, unique, varying
from vocabgrowth.models.checks import MIN_TOKENS
from vocabgrowth.profiles import strings
from vocabgrowth.stylometry.attribution import doubts, findings
from vocabgrowth.stylometry.attribution.blocks import BLOCK_TOKENS, block_count, blocks_of
from vocabgrowth.stylometry.attribution.calibration import Thresholds, thresholds_from
from vocabgrowth.stylometry.attribution.findings import Attributed, Candidate, Stretch
from vocabgrowth.stylometry.attribution.model import fit
from vocabgrowth.stylometry.attribution.reliability import Reliability, reliability_of
from vocabgrowth.stylometry.attribution.result import Attribution
from vocabgrowth.stylometry.attribution.trials import Trials, leads, running_means, window_starts
from vocabgrowth.stylometry.copies import copies_of
from vocabgrowth.stylometry.delta import AuthorDeltas
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.study import Study, Work, duplicates_among

# As many as a reader takes in at a glance.
WORDS_SHOWN = 10
# A stretch is at least two blocks, which smooths a single odd page, and a twentieth of the text.
MIN_STRETCH_BLOCKS, STRETCHES_IN_TEXT, MAX_STRETCHES = 2, 20, 100
# A second hand is looked for in each fifth of a text, if that is five blocks or more. Any of many
# such parts may lead by chance, so it takes twice the usual lead.
PARTS_IN_TEXT, MIN_PART_BLOCKS, SECOND_HAND_LEAD = 5, 5, 2
# An only work is tried in halves, and each half should fill a block.
MIN_ONLY_WORK = 2 * BLOCK_TOKENS


def attribute_texts(study: Study, questioned: Sequence[Work], authors: list[Group]) -> Attribution:
    warnings = list(study.warnings)
    authors = _without_copies(authors, questioned, warnings)
    _check(authors, questioned)
    known = [work for _, works in authors for work in works]
    warnings += duplicates_among(known, study)
    warnings += [
        w for work in (*known, *questioned) if not work.ordered for w in cut_off(work.spectrum())
    ]
    if bare := next((work for work in (*known, *questioned) if not work.ordered), None):
        warnings.append(
            Message(
                "{name} has no word order, so all texts were taken as tokens in random order.",
                code="no-word-order",
                name=bare.name,
            )
        )
        authors = [(name, list(map(_shuffled, works))) for name, works in authors]
        questioned = list(map(_shuffled, questioned))
    judge = _Judge(authors, study.words, study.jobs)
    texts = tuple(judge.judge(text, has_order=not bare) for text in questioned)
    warnings += [*judge.warnings, *doubts.about_candidates(authors), *doubts.about_trials(texts)]
    warnings += doubts.about_genre(questioned, texts, authors)
    warnings += doubts.about_period(questioned, texts, authors)
    return Attribution(texts, study.provenance, unique(warnings))


def _shuffled(work: Work) -> Work:
    return replace(work, ids=np.random.default_rng(0).permutation(work.ids))


def _without_copies(
    authors: list[Group], questioned: Sequence[Work], warnings: list[Message]
) -> list[Group]:
    known = [work for _, works in authors for work in works]
    copies = copies_of(questioned, known)
    pairs = [(t, work) for t, found in zip(questioned, copies, strict=True) for work in found]
    if pairs:
        warnings.append(left_out_of_known(pairs))
    left_out = {work for _, work in pairs}
    return [(name, [work for work in works if work not in left_out]) for name, works in authors]


def left_out_of_known(pairs: Sequence[tuple[Work, Work]]) -> Message:
    """Each pair is a questioned text, and the known work that holds it."""
    works = len({work for _, work in pairs})
    template = (
        "{name} is among the known works, as all or part of {work}. That work was therefore left "
        "out of the known works."
    )
    template += " For that reason, {works:,} works were left out in all." if works > 1 else ""
    name, work = (each.path for each in pairs[0])
    return Message(template, code="among-known-works", name=name, work=work, works=works)


def _check(authors: list[Group], questioned: Sequence[Work]) -> None:
    if len(authors) < 2:
        advice = varying(
            "Give a folder for each, or say how to group their works with `by=`. To test one "
            "author, use `vg.authorship`.",
            page="Give the authors of the known works in the table of works.",
        )
        raise InputError(
            "{name} is the only candidate, but at least two are needed. {advice}",
            code="cannot-group",
            name=authors[0][0],
            advice=advice,
        )
    for name, works in authors:
        if len(works) < 2 and sum(len(work.ids) for work in works) < MIN_ONLY_WORK:
            regroup = (
                ", group them otherwise with `by=`, or, if a file holds several, use `split=True`"
            )
            raise InputError(
                "{name} has {works} besides the questioned texts. Each candidate needs two, or "
                "one of at least {limit:,} tokens. Give more{otherwise}.",
                code="cannot-group",
                name=name,
                works="only one known work, a short one," if works else "no known work",
                limit=MIN_ONLY_WORK,
                otherwise=varying(regroup, page=""),
            )
    for text in (*questioned, *(work for _, works in authors for work in works)):
        if len(text.ids) < MIN_TOKENS:
            raise FitError(
                "{name} is too short for attribution: it has {tokens} tokens. Give texts of at "
                "least {limit}.",
                code="too-short",
                name=text.path,
                tokens=len(text.ids),
                limit=MIN_TOKENS,
            )


class _Judge:
    def __init__(self, authors: list[Group], words: strings.Strings, jobs: int) -> None:
        self.names, self.words = [name for name, _ in authors], words
        works = [[work.ids for work in own] for _, own in authors]
        lengths = [len(ids) for own in works for ids in own]
        self.works = [len(own) for own in works]
        self.measured: dict[tuple[int, int], tuple[Thresholds, Reliability]] = {}
        self.warnings: list[Message] = []
        # Poems and letters are shorter than the usual block.
        self.block_size = int(min(BLOCK_TOKENS, np.median(lengths)))
        blocks = [[blocks_of(ids, self.block_size, len(words)) for ids in own] for own in works]
        # A fit spends its time in sparse products, which run outside the GIL.
        with ThreadPoolExecutor(jobs) as threads:
            whole = threads.submit(fit, blocks)
            self.trials = Trials(works, blocks, self.block_size, threads)
            self.model, self.delta = whole.result(), AuthorDeltas(works, words)

    def at_length(self, tokens: int) -> tuple[Thresholds, Reliability]:
        if (shape := self.trials.shape_for(tokens)) not in self.measured:
            passages, shorter = self.trials.passages(*shape), self.trials.shorter_works(*shape)
            self.measured[shape] = (
                thresholds_from(passages, self.works),
                reliability_of(passages, self.names, self.works, shorter),
            )
        return self.measured[shape]

    def judge(self, text: Work, *, has_order: bool) -> Attributed:
        blocks = blocks_of(text.ids, self.block_size, len(self.words))
        # The last digits depend on how the words happen to be numbered.
        by_block = self.model.scores(blocks).round(9)
        scores, (burrows, cosine) = by_block.mean(axis=0), self.delta.distances(text.ids)
        ranking = np.argsort(-scores, kind="stable")
        lead, (thresholds, reliability) = leads(scores[None])[0], self.at_length(len(text.ids))
        verdict = findings.NAMED if thresholds.names_author(lead) else findings.TOO_CLOSE
        if has_order:
            self._look_for_second_hand(text, by_block, ranking[0])
        weights = self.model.contributions(blocks, *ranking[:2])
        return Attributed(
            name=text.name,
            tokens=len(text.ids),
            best=self.names[ranking[0]] if verdict == findings.NAMED else None,
            verdict=findings.NONE_OF_THESE
            if thresholds.rejects_all(lead, scores.max())
            else verdict,
            lead=float(lead),
            lead_needed=thresholds.lead_needed,
            candidates=tuple(
                Candidate(self.names[a], float(scores[a]), float(burrows[a]), float(cosine[a]))
                for a in ranking
            ),
            reliability=reliability,
            words_for=self._heaviest(weights),
            words_against=self._heaviest(-weights),
            along=self._along(by_block[:, ranking], text.ids) if has_order else (),
            title=text.title,
        )

    def _look_for_second_hand(self, text: Work, by_block: Floats, first: int) -> None:
        count = max(len(by_block) // PARTS_IN_TEXT, MIN_PART_BLOCKS)
        if len(by_block) < 2 * count:
            return
        parts = running_means(by_block, count, MAX_STRETCHES)
        others = np.where(parts.argmax(axis=1) != first, leads(parts), 0)
        needed = self.at_length(count * self.block_size)[0].lead_needed
        if others.max() > SECOND_HAND_LEAD * needed:
            part = int(others.argmax())
            start = window_starts(len(by_block), count, MAX_STRETCHES)[part]
            middle = round((start + count / 2) / len(by_block) * len(text.ids), -3)
            self.warnings.append(
                Message(
                    "Around token {token:,.0f}, {name} is far more like {other} than {author}, so "
                    "it may have two authors. See it with `Attribution.plot_along`.",
                    code="second-hand",
                    token=middle,
                    name=text.title,
                    other=self.names[parts[part].argmax()],
                    author=self.names[first],
                )
            )

    def _heaviest(self, weights: Floats) -> tuple[str, ...]:
        positive = np.flatnonzero(weights > 0)
        chosen = positive[np.argsort(-weights[positive], kind="stable")[:WORDS_SHOWN]]
        return tuple(strings.take(self.words, chosen).to_pylist())

    def _along(self, by_block: Floats, ids: Ints) -> tuple[Stretch, ...]:
        blocks = block_count(len(ids), self.block_size)
        count = min(max(MIN_STRETCH_BLOCKS, blocks // STRETCHES_IN_TEXT), blocks)
        starts = window_starts(blocks, count, MAX_STRETCHES).tolist()
        means = running_means(by_block, count, MAX_STRETCHES).tolist()
        return tuple(
            Stretch(start * len(ids) // blocks, (start + count) * len(ids) // blocks, tuple(row))
            for start, row in zip(starts, means, strict=True)
        )
