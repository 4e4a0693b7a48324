"""The language of each stretch of a source: as given, as the file says, or as it reads."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from vocabgrowth.messages import Message
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Block, Findings
from vocabgrowth.reading.selection.selector import Selection
from vocabgrowth.words import detection, languages

# Several times what telling a language takes.
SAMPLE_TOKENS = 5_000
# A motto or a title in another language is no reason for a warning.
MIN_OTHER_SHARE = 0.02


class Language(NamedTuple):
    code: str | None = None
    origin: str | None = None


class LanguageChooser:
    def __init__(self, source: Source, findings: Findings) -> None:
        self.source, self.findings = source, findings
        self._declared: str | None = None  # by the markup around the block that is being read
        self._chosen: dict[str | None, Language] = {}
        self._last = Language()
        self._sizes: Counter[Language] = Counter()

    def begin(self, block: Block) -> None:
        self._declared = block.language
        if block.document and block.language == "":
            self._chosen.pop("", None)  # each member of a corpus may have its own

    def of(self, text: Selection) -> str:
        self._last = self._chosen.get(self._declared) or self._choose(text)
        size = 1 if text.tokens else sum(len(p.text) for p in text.counted())
        # What is left out may be in another language, as a licence is.
        if size:
            self._chosen[self._declared] = self._last
            self._sizes[self._last] += size
        return self._last.code or languages.UNKNOWN

    def commonest(self) -> Language:
        return max(self._sizes, key=self._sizes.__getitem__, default=self._last)

    def warnings(self) -> Iterator[Message]:
        by_code: Counter[str | None] = Counter()
        for language, size in self._sizes.items():
            by_code[language.code] += size
        large = [
            c for c, size in by_code.most_common() if size >= MIN_OTHER_SHARE * by_code.total()
        ]
        if len(known := [code for code in large if code and code != languages.UNKNOWN]) > 1:
            yield (
                Message(
                    "{name} has parts in different languages ({languages}). Each was split by its "
                    "own rules, but their words were counted together.",
                    code="mixed-languages",
                    name=self.source.name,
                    languages=list(known),
                )
            )

    def _choose(self, text: Selection) -> Language:
        given, findings = self.source.settings["lang"], self.findings
        if given and given.lower() != "greek":
            return Language(languages.checked_code(given), "given")
        declared = languages.code_for(given or self._declared or findings.language)
        if declared == "el":
            kind = detection.kind_of_greek(findings.sample or _sample(text))
            return Language(
                kind, "given" if given else "from the file" if kind == "el" else "detected"
            )
        if declared:
            return Language(declared, "from the file")
        return Language(detection.detect(findings.sample or _sample(text)), "detected")


def _sample(text: Selection) -> str:
    if text.tokens:
        return " ".join(text.tokens[:SAMPLE_TOKENS])
    passages = text.counted() or [verdict.passage for verdict in text.verdicts]
    return "\n\n".join([passage.text for passage in passages])
