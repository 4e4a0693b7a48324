"""What attribution finds for one text."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from vocabgrowth.stylometry.attribution.reliability import Reliability

NAMED, TOO_CLOSE, NONE_OF_THESE = "named", "too close to call", "none of these"
CAUTION = (
    "Genre, period and subject also shape a text's words. Trust a name only if every candidate's "
    "known works are like the text in genre, period and subject."
)


class Candidate(NamedTuple):
    """A higher `score` is more alike, and so is a lower Delta."""

    name: str
    score: float
    burrows_delta: float
    cosine_delta: float


class TrialSummary(NamedTuple):
    """The main figures of `Reliability`, without their intervals."""

    passages: int
    works: int
    first: float
    named: float
    right: float | None
    strangers_named: float | None


class Stretch(NamedTuple):
    """From one token to another, with a score for each of the text's `candidates`."""

    start: int
    stop: int
    scores: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Attributed:
    """`best` is None unless the `lead` of the first of the `candidates` is over `lead_needed`."""

    name: str
    tokens: int
    best: str | None
    verdict: str
    lead: float
    lead_needed: float
    candidates: tuple[Candidate, ...]
    reliability: Reliability
    words_for: tuple[str, ...]
    words_against: tuple[str, ...]
    along: tuple[Stretch, ...]
    title: str

    @property
    def trials(self) -> TrialSummary:
        found = self.reliability
        return TrialSummary(
            found.passages,
            found.works,
            found.first.share,
            found.named.share,
            found.right.share if found.right else None,
            found.strangers_named.share if found.strangers_named else None,
        )

    @property
    def by_burrows_delta(self) -> str:
        return min(self.candidates, key=lambda candidate: candidate.burrows_delta).name

    @property
    def by_cosine_delta(self) -> str:
        return min(self.candidates, key=lambda candidate: candidate.cosine_delta).name

    @property
    def deltas_agree(self) -> bool:
        return self.by_burrows_delta == self.by_cosine_delta == self.candidates[0].name

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {
            "candidates": [candidate._asdict() for candidate in self.candidates],
            "reliability": self.reliability.to_dict(),
            "trials": self.trials._asdict(),
            "along": [stretch._asdict() for stretch in self.along],
            "by_burrows_delta": self.by_burrows_delta,
            "by_cosine_delta": self.by_cosine_delta,
            "deltas_agree": self.deltas_agree,
            "caution": CAUTION if self.best else None,
        }
