"""The file of a study: a zip file with a JSON header and the texts. See docs/reference/files.md."""

import zipfile
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import IO, NamedTuple

import msgspec

from vocabgrowth.budget import Budget
from vocabgrowth.errors import InputError, shortened
from vocabgrowth.fields import MAIN_FIELDS
from vocabgrowth.messages import Message
from vocabgrowth.reading.files.compression import open_member, open_zip, reporting_damage
from vocabgrowth.reading.files.finding import unreadable
from vocabgrowth.reading.files.refusals import STUDY_HEADER
from vocabgrowth.saved_study.record import Strict, StudyRecord, is_plain_name
from vocabgrowth.version import VERSION

FORMAT_VERSION = 1
# Enough for the table of a hundred thousand works.
MAX_HEADER_BYTES = 50_000_000


class _Version(msgspec.Struct):
    format_version: int


class _Header(Strict, frozen=True):
    format_version: int
    made_with: str
    study: StudyRecord


class StudyArchive(NamedTuple):
    """`members` has the member of each text that is not built in."""

    record: StudyRecord
    members: dict[str, zipfile.ZipInfo]
    warnings: tuple[Message, ...]


def write_study(stream: IO[bytes], record: StudyRecord, files: Mapping[str, Path]) -> None:
    header = msgspec.json.encode(_Header(FORMAT_VERSION, VERSION, record))
    with zipfile.ZipFile(
        stream, "w", zipfile.ZIP_DEFLATED, compresslevel=3, strict_timestamps=False
    ) as archive:
        archive.writestr(STUDY_HEADER, msgspec.json.format(header))
        for text in record.texts:
            if not text.built_in:
                archive.write(files[text.name], _member_of(text.name))


def read_study(path: Path, name: str) -> StudyArchive:
    """Checks all but the texts' own bytes, which are checked as they are read."""
    try:
        stream = path.open("rb")
    except OSError as error:
        raise unreadable(name, error) from error
    with stream:
        archive = open_zip(stream, name, Budget.for_stored(name, path.stat().st_size))
        header = _read_header(archive, name)
    record, listed = header.study, {member.filename: member for member in archive.infolist()}
    _check_names(record, [member.orig_filename for member in archive.infolist()], name)
    members = {}
    for text in (text for text in record.texts if not text.built_in):
        if _member_of(text.name) not in listed:
            raise _damaged(name, f"it lacks the text {text.name}")
        members[text.name] = listed[_member_of(text.name)]
    warning = Message(
        "{name} was saved with vocabgrowth {saved}, and this is {running}. Some numbers may "
        "differ from those that its author saw.",
        code="other-version",
        name=name,
        saved=shortened(header.made_with),
        running=VERSION,
    )
    is_same = header.made_with == VERSION
    return StudyArchive(record, members, () if is_same else (warning,))


def _member_of(text: str) -> str:
    return f"texts/{text}"


def _read_header(archive: zipfile.ZipFile, name: str) -> _Header:
    if STUDY_HEADER not in archive.namelist():
        raise _damaged(name, f"it lacks {STUDY_HEADER}")
    if archive.getinfo(STUDY_HEADER).file_size > MAX_HEADER_BYTES:
        raise InputError(
            "{name} is too large to be a study: its table of works has over {limit:,} bytes.",
            code="too-large",
            name=name,
            limit=MAX_HEADER_BYTES,
        )
    with reporting_damage(name), open_member(archive, STUDY_HEADER, name) as member:
        content = member.read()
    try:
        version = msgspec.json.decode(content, type=_Version).format_version
        if version <= FORMAT_VERSION:
            return msgspec.json.decode(content, type=_Header)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise _damaged(name, shortened(str(error))) from None
    raise InputError(
        "{name} was saved by a newer vocabgrowth (format {version}, where this one reads up to "
        "{known}). Upgrade vocabgrowth to open it.",
        code="newer-study",
        name=name,
        version=version,
        known=FORMAT_VERSION,
    )


def _check_names(record: StudyRecord, members: list[str], name: str) -> None:
    texts = [text.name for text in record.texts]
    for each in [record.name, *texts, *(member.removesuffix("/") for member in members)]:
        if not is_plain_name(each):
            raise InputError(
                "{name} was not opened, because it holds the name {unsafe!r}. A name in a study "
                "cannot lead out of its folder, or hold markup.",
                code="unsafe-name",
                name=name,
                unsafe=shortened(each),
            )
    works = [work.name for text in record.texts for work in text.works]
    for names in (members, texts, works, record.fields):
        if repeated := [each for each, times in Counter(names).items() if times > 1]:
            raise _damaged(name, f"it lists {shortened(repeated[0])} twice")
    if not set(MAIN_FIELDS) <= set(record.fields) or not all(t.works for t in record.texts):
        raise _damaged(name, "its table of works is incomplete")


def _damaged(name: str, cause: str) -> InputError:
    return InputError(
        "{name} is a damaged study ({cause}). Copy it again, or save it again from the page.",
        code="damaged",
        name=name,
        cause=cause,
    )
