"""Opening a saved profile of any format version, and checking all of it."""

import io
import json
import tokenize
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import IO, Any

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.budget import Budget
from vocabgrowth.errors import InputError
from vocabgrowth.fields import YEAR
from vocabgrowth.profiles import saved_warnings
from vocabgrowth.profiles.differences import made_with
from vocabgrowth.profiles.profile import MAX_TYPES, Document, Profile, Segment
from vocabgrowth.profiles.provenance import DRAMA, OTHER, PROSE, TRANSCRIPT_FORMATS, Provenance
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.profiles.storage import FORMAT_VERSION, HEADER
from vocabgrowth.roles import ROLES

_COUNTS, _WORDS = {"sizes", "id_steps", "counts"}, {"word_bytes", "word_offsets"}
# A zip file ends with a record of this size, which has the number of its members at this place.
_END_BYTES, _MEMBERS_AT = 22, slice(10, 12)
_BATCH = 1 << 20
# Words in speaker labels, for each word counted. A novel with one scene in dialogue has fewer.
MIN_LABELS_IN_PLAY = 0.01
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, tokenize.TokenError, ArithmeticError, AttributeError, EOFError,
    LookupError, NotImplementedError, OSError, RuntimeError, SyntaxError, TypeError, ValueError,
)  # fmt: skip


def load_profile(stream: IO[bytes], name: str, budget: Budget) -> Profile:
    try:
        with zipfile.ZipFile(stream) as archive:
            header = _header(archive, name, budget)
            _check_members(archive, stream, header)
            return _assemble(_migrated(header), _counts(archive, header, budget))
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(
            "{name} is a saved profile, but it is truncated or damaged ({cause}). Copy it again, "
            "or count the text again.",
            code="damaged",
            name=name,
            cause=error,
        ) from error


def _require(condition: object, otherwise: str) -> None:
    if not condition:
        raise ValueError(otherwise)


def _header(archive: zipfile.ZipFile, name: str, budget: Budget) -> dict[str, Any]:
    budget.unpacked.spend(archive.getinfo(HEADER).file_size)
    text = archive.read(HEADER)
    budget.elements.spend(text.count(b"[") + text.count(b"{") + text.count(b",") // 4)
    header: dict[str, Any] = json.loads(text)
    if header["format_version"] > FORMAT_VERSION:
        raise InputError(
            "{name} was saved by a newer vocabgrowth, in format version {version}; this one reads "
            "up to {newest}. Upgrade vocabgrowth, or count the text again.",
            code="newer-profile",
            name=name,
            version=header["format_version"],
            newest=FORMAT_VERSION,
        )
    return header


def _names(archive: zipfile.ZipFile) -> set[str]:
    return {member.removesuffix(".npy") for member in archive.namelist() if member != HEADER}


def _check_members(archive: zipfile.ZipFile, stream: IO[bytes], header: dict[str, Any]) -> None:
    """The list of members has no checksum, and one wrong bit in it can hide the words."""
    stream.seek(-_END_BYTES - len(archive.comment), io.SEEK_END)
    listed = int.from_bytes(stream.read(_END_BYTES)[_MEMBERS_AT], "little")
    allowed = [set()] if "spectrum" in header else [_COUNTS, _COUNTS | _WORDS]
    _require(listed == len(archive.namelist()) and _names(archive) in allowed, "parts are missing")


@contextmanager
def _member(archive: zipfile.ZipFile, name: str) -> Iterator[tuple[IO[bytes], np.dtype[Any]]]:
    """An array's bytes. They must be read to their end, where their checksum is checked."""
    info = archive.getinfo(f"{name}.npy")
    with archive.open(info) as stream:
        _require(np.lib.format.read_magic(stream) == (1, 0), f"{name} is no array")
        (length,), _, dtype = np.lib.format.read_array_header_1_0(stream)
        is_whole = stream.tell() + length * dtype.itemsize == info.file_size
        _require(is_whole and dtype.kind in "iu", f"{name} is not of the size that it says")
        yield stream, dtype


def _array(archive: zipfile.ZipFile, name: str) -> Ints:
    with _member(archive, name) as (stream, dtype):
        return np.frombuffer(stream.read(), dtype)


def _counts(
    archive: zipfile.ZipFile, header: Mapping[str, Any], budget: Budget
) -> Spectrum | dict[str, Ints]:
    if "spectrum" in header:
        return Spectrum(dict(header["spectrum"]))
    size = sum(member.file_size for member in archive.infolist())
    if size > budget.unpacked.left and (spectrum := _long_spectrum(archive, header)):
        return spectrum
    budget.unpacked.spend(size)
    return {name: _array(archive, name) for name in _names(archive)}


def _long_spectrum(archive: zipfile.ZipFile, header: Mapping[str, Any]) -> Spectrum | None:
    """Versions 1 and 2 saved a spectrum with a count for each type, which shrinks very far."""
    if (
        header["ordered"]
        or _names(archive) != _COUNTS
        or archive.getinfo("sizes.npy").file_size > 200
    ):
        return None
    (types,) = _array(archive, "sizes").tolist()
    if types > MAX_TYPES or not 0 < archive.getinfo("counts.npy").file_size - 8 * types < 200:
        return None
    rows: Counter[int] = Counter()
    with _member(archive, "counts") as (stream, dtype):
        while batch := stream.read(_BATCH * dtype.itemsize):
            rows.update(Spectrum.from_counts(np.frombuffer(batch, dtype)))
    return Spectrum(rows)


def _migrated(header: dict[str, Any]) -> dict[str, Any]:
    version, provenance = header["format_version"], header["provenance"]
    for record in provenance["inputs"]:
        if version < 2:
            # It says what was left out, but not how much.
            record |= {"words_left_out": None, "tokens": None, "found": []}
        if version < 3:
            record["made_with"] = made_with(provenance["settings"], word_rules=1)
        if version < 4:
            record["genre"] = _former_genre(record, provenance["settings"])
        if version < 6:
            years = record.get("years", {})
            record["fields"] = {name: {YEAR: str(int(year))} for name, year in years.items()}
        if version < 7:
            record["version"] = None
    if version < 5:
        header["warnings"] = list(map(saved_warnings.from_sentence, header["warnings"]))
    return header


def _former_genre(record: Mapping[str, Any], settings: Mapping[str, Any]) -> str | None:
    """Before the genre was saved, a play is told by its speaker labels."""
    if not record["language"]:
        return None
    if record["format"] in TRANSCRIPT_FORMATS:
        return OTHER
    if (left_out := record["words_left_out"]) is None:
        has_labels = ROLES["speaker"].phrase in record["left_out"]
    else:
        has_labels = left_out.get("speaker", 0) > MIN_LABELS_IN_PLAY * (record["tokens"] or 0)
    return DRAMA if has_labels or settings.get("speakers") or settings.get("character") else PROSE


def _assemble(header: Mapping[str, Any], counts: Spectrum | dict[str, Ints]) -> Profile:
    documents = tuple(Document(str(name), int(tokens)) for name, tokens in header["documents"])
    if isinstance(counts, Spectrum):
        profile = Profile.from_spectrum(counts)
    else:
        profile = Profile("", _segments(counts), (), _words(counts), bool(header["ordered"]))
        _require(profile.types <= len(counts["counts"]), "its types disagree")
        _require(profile.counts().min() > 0, "its types disagree")
    words = profile.vocabulary
    _require(words is None or len(words) == profile.types, "its words and its types disagree")
    sizes = [document.tokens for document in documents]
    _require(min(sizes) > 0 and sum(sizes) == profile.tokens, "its totals disagree")
    return replace(
        profile,
        name=str(header["name"]),
        documents=documents,
        provenance=Provenance.from_dict(header["provenance"]),
        warnings=tuple(map(saved_warnings.restored, header["warnings"])),
    )


def _segments(arrays: Mapping[str, Ints]) -> tuple[Segment, ...]:
    sizes, steps, counts = arrays["sizes"], arrays["id_steps"], arrays["counts"]
    _require(sizes.min() > 0 and sizes.sum() == len(steps) == len(counts), "its sizes disagree")
    _require(counts.min() > 0, "a count is under 1")
    cuts = np.cumsum(sizes)[:-1]
    pairs = zip(np.split(steps, cuts), np.split(counts, cuts), strict=True)
    segments = tuple(Segment(np.cumsum(ids, dtype=np.uint32), own) for ids, own in pairs)
    _require(all((ids[1:] > ids[:-1]).all() for ids, _ in segments), "its types are out of order")
    return segments


def _words(arrays: Mapping[str, Ints]) -> Any:
    if "word_bytes" not in arrays:
        return None
    from vocabgrowth.profiles import strings

    words = strings.from_buffer(arrays["word_bytes"].tobytes(), arrays["word_offsets"])
    words.validate(full=True)
    _require(len(strings.encode(words)[0]) == len(words), "a word is there twice")
    return words
