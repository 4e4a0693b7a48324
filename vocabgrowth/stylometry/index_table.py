"""The richness indices of one text, as a result."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from vocabgrowth.display.charts import TOKENS_AXIS, Chart, Series, Style
from vocabgrowth.display.result import Result
from vocabgrowth.display.tables import Row
from vocabgrowth.forecasting.diagnostics import cut_off
from vocabgrowth.messages import Message, shared_keys
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.stylometry.indices import LENGTH_DEPENDENT, richness_indices
from vocabgrowth.stylometry.study import Study, duplicates_among, joined, profile_of, title_of_whole


@dataclass(frozen=True, eq=False, repr=False)
class Indices(Result, Mapping[str, float | None]):
    """What `indices` returns: a mapping from the name of each index to its value.

    Attributes
    ----------
    tokens, types : int
        The size of the text.
    missing : dict
        For each index that is None, the reason.
    window : int
        The number of tokens in each window of MATTR and MSTTR.
    warnings : tuple of str
        Doubts about the text or its reading.

    References
    ----------
    docs/methods/comparison.md has each formula, and says which indices depend on the length.

    Examples
    --------
    >>> found = vg.indices("tartuffe")
    >>> round(found["hdd"], 3), found["mtld"]
    (0.87, None)
    >>> found.missing["mtld"]
    'it needs the words in their order, and only counts are known'
    """

    missing: dict[str, str]
    window: int
    provenance: Provenance
    warnings: tuple[Message, ...]
    _values: dict[str, float | None]
    _profile: Profile

    @property
    def tokens(self) -> int:
        return self._profile.tokens

    @property
    def types(self) -> int:
        return self._profile.types

    def __getitem__(self, index: str) -> float | None:
        return self._values[index]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def summary(self) -> str:
        documents = len(self._profile.documents)
        joint = f" in {documents:,} documents, taken as one text" if documents > 1 else ""
        return (
            f"{self._profile.title}: {self.tokens:,} tokens and {self.types:,} types{joint}.\n"
            f"{self.provenance.describe()}"
        )

    def table(self) -> Sequence[Row]:
        return [
            {
                "index": index,
                "value": value,
                "depends_on_length": index in LENGTH_DEPENDENT,
                "missing": self.missing.get(index, ""),
            }
            for index, value in self.items()
        ]

    def chart(self) -> Chart:
        """The type–token ratio as the text grows, which shows why lengths must be equal."""
        profile = self._profile
        ratios = profile.growth / profile.edges
        role: Style = "observed" if profile.ordered else "points"
        series = [Series("Of the text so far", role, profile.edges, ratios)]
        if (mattr := self["mattr"]) is not None:
            series.append(
                Series(
                    f"Mean over windows of {self.window:,} tokens (MATTR)", "level", [0], [mattr]
                )
            )
        title = f"Type–token ratio of {profile.short_title}"
        return Chart(title, TOKENS_AXIS, "Types / tokens", series)

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self._profile.name,
            "tokens": self.tokens,
            "types": self.types,
            "indices": dict(self),
            "window": self.window,
            "missing": dict(self.missing),
            "counted": self.provenance.to_dict(),
            **shared_keys(self.warnings),
        }


def measure_indices(study: Study, name: str, window: int) -> Indices:
    works = study.works
    whole = joined(name, works)
    values, missing = richness_indices(whole.spectrum(), whole.ids if whole.exact else None, window)
    warnings = dict.fromkeys(
        [*study.warnings, *duplicates_among(works, study), *cut_off(whole.spectrum())]
    )
    return Indices(
        missing,
        window,
        study.provenance,
        tuple(warnings),
        values,
        profile_of(name, works, title_of_whole(works)),
    )
