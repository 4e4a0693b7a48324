"""The result of an attribution."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from vocabgrowth.display.charts import Chart
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.errors import InputError, choose
from vocabgrowth.messages import Message, Phrase, first_few, in_python, join, shared_keys
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.stylometry.attribution import charts
from vocabgrowth.stylometry.attribution.findings import CAUTION, NONE_OF_THESE, Attributed
from vocabgrowth.stylometry.attribution.reliability import CandidateRecord

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Hiding one of so few works takes away much of what is known of their author.
FEW_WORKS = 3
MAX_TAKEN_FOR = 2
RECORDS_CAPTION = "Each candidate's own works in the trials"


@dataclass(frozen=True, eq=False, repr=False)
class Attribution(Result):
    """What `attribute` returns.

    Attributes
    ----------
    texts : tuple
        For each questioned text: `name` and `title`; `best`, a name or None; `verdict`;
        `candidates`, best first, each with its `score`, `burrows_delta` and `cosine_delta`; the
        `reliability` of the method on the candidates' own works, and its main figures in `trials`;
        `words_for` and `words_against` the first; and scores `along` it.
    warnings : tuple of str
        Doubts about the texts, their reading or the result.

    References
    ----------
    docs/methods/attribution.md has the method, and how often it is right.

    Examples
    --------
    >>> from numpy.random import default_rng
    >>> def work(author, seed):  # each author ranks the same made-up words differently
    ...     words = default_rng(author).permutation(500)
    ...     return vg.Text(tokens=map(str, words[default_rng(seed).zipf(1.3, 4000) % 500]))
    >>> known = {f"author {a}": [work(a, 10 * a + n) for n in range(3)] for a in range(4)}
    >>> (text,) = vg.attribute(work(2, 99), candidates=known).texts
    >>> text.best, text.deltas_agree, text.trials.first
    ('author 2', True, 1.0)
    """

    texts: tuple[Attributed, ...]
    provenance: Provenance
    warnings: tuple[Message, ...]

    @property
    def _shortest(self) -> Attributed:
        return min(self.texts, key=lambda text: text.tokens)

    def answer(self) -> str:
        if len(self.texts) == 1:
            return _verdict(self.texts[0])
        outcomes = Counter(text.best for text in self.texts if text.best)
        parts = [f"{count:,} to {name}" for name, count in outcomes.most_common()]
        listed = f": {', '.join(parts)}" if parts else ""
        return f"{outcomes.total():,} of {len(self.texts):,} texts are attributed{listed}."

    def findings(self) -> list[str]:
        """What a reader needs beside the answer."""
        text = self._shortest
        caution = [CAUTION] if any(text.best for text in self.texts) else []
        if len(self.texts) == 1:
            trials = _trials(text, "this length")
            return [*caution, *_two_hands(text), _deltas(text), trials, *_words(text)]
        differing = sum(not text.deltas_agree for text in self.texts) or "none"
        return [
            *caution,
            f"Burrows's Delta or Cosine Delta ranks another candidate first for {differing} of "
            "these texts.",
            _trials(text, f"the shortest text's length ({text.tokens:,} tokens)"),
        ]

    def summary(self) -> str:
        return join("\n", [self.answer(), *self.findings(), self.provenance.describe()])

    def table(self) -> Sequence[Row]:
        return [
            {"text": text.name, "tokens": text.tokens, "best": text.best, "verdict": text.verdict}
            | {"rank": rank, "candidate": each.name, "score": each.score}
            | {"burrows_delta": each.burrows_delta, "cosine_delta": each.cosine_delta}
            for text in self.texts
            for rank, each in enumerate(text.candidates, 1)
        ]

    def short_table(self) -> Sequence[Row]:
        if len(self.texts) == 1:
            return [
                {"candidate": each.name, "likeness": each.score}
                | {"Burrows's Delta": each.burrows_delta, "Cosine Delta": each.cosine_delta}
                for each in self.texts[0].candidates
            ]
        return [
            {"text": text.title, "verdict": text.best or text.verdict}
            | {"first": text.candidates[0].name, "by Burrows's Delta": text.by_burrows_delta}
            | {"by Cosine Delta": text.by_cosine_delta}
            for text in self.texts
        ]

    def records_table(self) -> Sequence[Row]:
        """What became of each candidate's own works in the trials, at the shortest length."""
        return [
            {"true author": record.name, "works": record.works, "came first": str(record.first)}
            | {"was named": str(record.named), "another was named": str(record.another_named)}
            | {"others who came first": _taken_for(record)}
            for record in self._shortest.reliability.records
        ]

    def more_tables(self) -> list[Sequence[Row]]:
        return [self.records_table()]

    def chart(self) -> Chart:
        is_one = len(self.texts) == 1
        return charts.candidates_chart(self.texts[0]) if is_one else charts.texts_chart(self.texts)

    def along_chart(self, text: str | None = None) -> Chart:
        if text is None and len(self.texts) > 1:
            raise InputError(
                "Only one text can be followed along its length. Give one questioned text.{advice}",
                code="bad-option",
                advice=in_python('name it: plot_along(text="…").'),
            )
        texts = {each.name: each for each in self.texts}
        return charts.along_chart(choose(texts, text, "text") if text else self.texts[0])

    def plot_along(self, ax: "Axes | None" = None, *, text: str | None = None) -> "Axes":
        """Draw the candidates' scores along the text of this name, to look for a second hand."""
        return self._plot(self.along_chart(text), ax)

    def to_dict(self) -> dict[str, Any]:
        return {
            "texts": [text.to_dict() for text in self.texts],
            "counted": self.provenance.to_dict(),
            **shared_keys(self.warnings),
        }


def _verdict(text: Attributed) -> str:
    first, second = (candidate.name for candidate in text.candidates[:2])
    among = f"Of these {len(text.candidates):,} candidates"
    if text.best:
        return f"{among}, the evidence points to {first} as the author of {text.title}."
    if text.verdict == NONE_OF_THESE:
        return (
            f"{text.title} may be by none of these {len(text.candidates):,} candidates. {first} "
            "is nearest, but the text is less like this author than the candidates' own works "
            "usually are. That is no proof, because a joint work or a work in another genre can "
            "give the same result."
        )
    return (
        f"{text.title} is too close to call. {among}, {first} is nearest and {second} is next. "
        "The lead is so small that it could be chance, or the author could be someone else."
    )


def _two_hands(text: Attributed) -> list[str]:
    """A joint work is like neither of its authors."""
    leaders = {stretch.scores.index(max(stretch.scores)) for stretch in text.along}
    if text.best or len(leaders) < 2:
        return []
    return [
        Phrase(
            "Different candidates lead in different parts of the text. If it may have two "
            "authors, check that with `Attribution.plot_along`."
        )
    ]


def _deltas(text: Attributed) -> str:
    if text.deltas_agree:
        return f"Burrows's Delta and Cosine Delta also rank {text.candidates[0].name} first."
    return (
        f"The usual checks do not both agree: Burrows's Delta ranks {text.by_burrows_delta} "
        f"first, and Cosine Delta {text.by_cosine_delta}."
    )


def _trials(text: Attributed, length: str) -> str:
    found = text.reliability
    rightly = f", and that name was right in {found.right} of those" if found.right else ""
    sentences = [
        f"In trials at {length}, each of {found.works:,} known works was hidden in turn and then "
        f"attributed. The true author came first in {found.first} of the trials. An author was "
        f"named in {found.named}{rightly}."
    ]
    if found.strangers_named:
        sentences.append(
            f'The verdict was wrongly "none of these" in {found.none_of_these}. When the true '
            "author was taken off the list, another author was wrongly named in "
            f"{found.strangers_named}."
        )
    sentences.append("The brackets hold 95% intervals.")
    if found.shorter_works:
        sentences.append(
            f"Of the known works, {found.shorter_works:,} are too short to give a passage of that "
            "length, so shorter passages were used."
        )
    if any(1 < record.works <= FEW_WORKS for record in found.records):
        sentences.append(
            "Hiding one of two or three works leaves little to learn from, so the true author is "
            "usually found more often than in these trials."
        )
    return " ".join(sentences)


def _taken_for(record: CandidateRecord) -> str:
    others = [f"{name} {rate}" for name, rate in record.taken_for.items()]
    return first_few(others, MAX_TAKEN_FOR) or "–"


def _words(text: Attributed) -> list[str]:
    first, second = (candidate.name for candidate in text.candidates[:2])
    sides = ((first, second, text.words_for), (second, first, text.words_against))
    return [
        f"Words for {one} against {other}: {', '.join(words)}."
        for one, other, words in sides
        if words
    ]
