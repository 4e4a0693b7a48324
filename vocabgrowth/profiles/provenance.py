"""The record of how counts were made, which travels with every result."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

IN_MEMORY = " in memory"
_OPTION_PHRASES = {
    "numbers": "numbers kept",
    "speakers": "speaker labels kept",
    "stage_directions": "stage directions kept",
    "character": "only the speeches of {}",
    "spacy_model": "spaCy pipeline {}",
}


@dataclass(frozen=True)
class Input:
    """A file, an archive's member or a text in memory. `sha256` is of its uncompressed bytes."""

    name: str
    format: str
    sha256: str
    encoding: str | None = None
    language: str | None = None
    language_from: str | None = None
    unit: str = ""
    left_out: tuple[str, ...] = ()

    @property
    def is_in_memory(self) -> bool:
        return self.format.endswith(IN_MEMORY)


@dataclass(frozen=True)
class Provenance:
    settings: Mapping[str, Any] = field(default_factory=dict)
    inputs: tuple[Input, ...] = ()
    credit: str = ""

    def describe(self) -> str:
        """How the words were counted and what was left out, for people."""
        inputs = self.inputs
        if not inputs:
            return "Counted elsewhere."
        formats = _listed(f"{i.format} ({i.encoding})" if i.encoding else i.format for i in inputs)
        parts = [_listed(i.unit for i in inputs)]
        parts += [
            phrase.format(self.settings[option])
            for option, phrase in _OPTION_PHRASES.items()
            if option in self.settings
        ]
        if languages := _listed(f"{i.language} ({i.language_from})" for i in inputs if i.language):
            parts.append(f"language {languages}")
        kind = "source" if any(i.is_in_memory for i in inputs) else "file"
        files = f"{len(inputs):,} {kind}s" if len(inputs) > 1 else f"1 {kind}"
        left_out = _listed(part for i in inputs for part in i.left_out) or "nothing"
        return (
            f"Counted from {files} of {formats}: {'; '.join(parts)}. "
            f"Left out: {left_out}. {self.credit}"
        ).strip()

    def mismatches(self) -> list[str]:
        """Warnings that the inputs' words cannot be set side by side."""
        warnings = []
        found = Counter(i.language for i in self.inputs if i.language not in (None, "und"))
        if len(found) > 1 and self.settings.get("tokenizer") not in ("letters", "whitespace"):
            odd = next(i for i in self.inputs if i.language == found.most_common()[-1][0])
            warnings.append(
                f"The files seem to be in different languages ({', '.join(map(str, found))}); "
                f"{odd.name} is in {odd.language}. If they are not, name the language with "
                "`lang=`."
            )
        if len(units := dict.fromkeys(i.unit for i in self.inputs)) > 1:
            warnings.append(f"The files were not all counted alike: {'; '.join(units)}.")
        return warnings

    def to_dict(self) -> dict[str, Any]:
        return {**asdict(self), "description": self.describe()}

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Provenance":
        inputs = [Input(**{**i, "left_out": tuple(i["left_out"])}) for i in data["inputs"]]
        return cls(dict(data["settings"]), tuple(inputs), str(data["credit"]))

    @classmethod
    def joined(cls, parts: Iterable["Provenance"]) -> "Provenance":
        parts = list(parts)
        return cls(
            {key: value for part in parts for key, value in part.settings.items()},
            tuple(dict.fromkeys(i for part in parts for i in part.inputs)),
            " ".join(dict.fromkeys(part.credit for part in parts if part.credit)),
        )


def _listed(items: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(items))
