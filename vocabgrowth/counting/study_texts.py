"""The texts of a saved study, as sources."""

import io
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import IO, Any, TypeAlias

from vocabgrowth.messages import Message
from vocabgrowth.reading.files.compression import open_member, reporting_damage
from vocabgrowth.reading.files.finding import File
from vocabgrowth.settings import Settings, listed

# For each field of a work, its value and where that came from.
SavedCells: TypeAlias = Mapping[str, tuple[str, str]]


@dataclass(frozen=True)
class StudyFile(File):
    """The `member` of the study at `location`, or without one, the file that the page holds there.

    The page gives it `readings`, in which it keeps what came of it under the latest settings.
    """

    member: str = ""
    others_switches: frozenset[str] = frozenset()
    readings: dict[str, Any] | None = field(default=None, compare=False)

    def open(self) -> IO[bytes]:
        if not self.member:
            return super().open()
        # In memory, since readers go back and forth, which is slow within a zip file.
        with reporting_damage(self.location), zipfile.ZipFile(self.location) as archive:
            return io.BytesIO(open_member(archive, self.member, self.location).read())


@dataclass(frozen=True, eq=False)
class StudyText:
    """One text, which has no `file` if it is built in. Some of its works may be `left_out`.

    `label` names all the works that were chosen with it.
    """

    name: str
    label: str
    file: StudyFile | None
    cells: Mapping[str, SavedCells]
    left_out: frozenset[str]
    others_switches: frozenset[str]
    warnings: tuple[Message, ...]

    def own_file(self) -> StudyFile | None:
        return self.file and replace(self.file, others_switches=self.others_switches)


def own_settings(part: object, settings: Settings) -> Settings:
    """Without the switches of a study's other texts, so that no text's count depends on those."""
    if not isinstance(part, StudyFile | StudyText):
        return settings
    keep, drop = (
        [typed for typed in listed(given) if typed not in part.others_switches]
        for given in (settings["keep"], settings["drop"])
    )
    return settings | {"keep": keep, "drop": drop}
