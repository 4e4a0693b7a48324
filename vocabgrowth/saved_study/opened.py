"""An open study, and the choice of its works as sources."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass

from vocabgrowth.counting.study_texts import StudyFile, StudyText
from vocabgrowth.display.files import PathLike, expand_home
from vocabgrowth.errors import InputError, nearest
from vocabgrowth.fields import TITLE
from vocabgrowth.messages import Message
from vocabgrowth.reading.files.finding import printable, short_name
from vocabgrowth.saved_study.record import StudyRecord, WorkRow
from vocabgrowth.saved_study.storage import read_study

_GROUP = re.compile(r"(?s)([^=]+?)(!?=)(.*)")


@dataclass(frozen=True, eq=False)
class OpenStudy:
    """`files` has each text that is not built in."""

    name: str
    record: StudyRecord
    files: Mapping[str, StudyFile]
    warnings: tuple[Message, ...] = ()

    @classmethod
    def from_file(cls, path: PathLike) -> "OpenStudy":
        name, location = printable(str(path)), expand_home(path).absolute()
        record, members, warnings = read_study(location, name)
        files = {
            text: StudyFile(
                text, str(location), member.file_size, stored_size=member.compress_size,
                member=member.filename,
            )
            for text, member in members.items()
        }  # fmt: skip
        return cls(name, record, files, warnings)

    def switches(self, works: Collection[str]) -> dict[str, bool]:
        """Those of the texts that hold these works. Others' would not be found, and be errors."""
        found: dict[str, bool] = {}
        for text in self.record.texts:
            if any(work.name in works for work in text.works):
                found |= text.switches
        return found

    def sources(
        self, works: Sequence[WorkRow], label: str, warnings: Sequence[Message]
    ) -> list[StudyText]:
        chosen = {work.name for work in works}
        every_switch = frozenset(name for text in self.record.texts for name in text.switches)
        return [
            StudyText(
                name=text.name,
                label=label,
                file=self.files.get(text.name),
                cells={work.name: _cells(work) for work in text.works},
                left_out=frozenset(work.name for work in text.works) - chosen,
                others_switches=every_switch - text.switches.keys(),
                warnings=(*self.warnings, *warnings),
            )
            for text in self.record.texts
            if any(work.name in chosen for work in text.works)
        ]


def _cells(work: WorkRow) -> dict[str, tuple[str, str]]:
    return {field: (cell.text, cell.origin) for field, cell in work.cells.items() if cell.text}


@dataclass(frozen=True)
class StudyPart:
    """What study.vgs#SELECTOR names: a work, a group such as author=Hardy, or all ticked works."""

    study: OpenStudy
    selector: str = ""

    def works(self) -> tuple[list[WorkRow], str]:
        """With a name for them all."""
        record = self.study.record
        if not self.selector:
            found = record.ticked()
            label = f"Corpus ({len(found):,} works)"
        elif named := self._named():
            found, label = named, ""
        elif (group := _GROUP.fullmatch(self.selector)) and (field := record.field_named(group[1])):
            is_wanted, value = group[2] == "=", group[3]
            found = [w for w in record.ticked() if w.is_in_group(field, value) == is_wanted]
            label = value if is_wanted else "the other works"
            # A mistyped value would otherwise leave nothing out, in silence.
            found = found if any(w.is_in_group(field, value) for w in record.ticked()) else []
        else:
            found, label = [], ""
        if not found:
            raise self._nothing_chosen()
        return found, found[0].name if len(found) == 1 else label

    def _named(self) -> list[WorkRow]:
        ways: list[Callable[[WorkRow], str]] = [
            lambda work: work.name,
            lambda work: work.name.rpartition("/")[2],
            lambda work: short_name(work.name),
            lambda work: work.value(TITLE),
        ]
        for name_of in ways:
            fitting = [w for w in self.study.record.works() if name_of(w) == self.selector]
            if len(fitting) == 1:
                return fitting
        return []

    def _nothing_chosen(self) -> InputError:
        name = self.study.name
        if not self.selector:
            return InputError(
                "No work is ticked in {name}. Tick some in its table of works.",
                code="no-such-work",
                name=name,
            )
        meant = nearest(self.selector, [work.name for work in self.study.record.works()])
        return InputError(
            "{name} has no single work or group of ticked works that is called "
            "{selector!r}.{question} Give a work's file, or a field and its value, such as "
            "author=Hardy. See them in `vg.works`.",
            code="no-such-work",
            name=name,
            selector=self.selector,
            question=f" Did you mean {meant!r}?" if meant else "",
        )
