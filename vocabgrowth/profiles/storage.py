"""The saved profile: NumPy arrays and a JSON header in a zip file. See docs/formats.md."""

import json
import zipfile
import zlib
from collections.abc import Mapping
from typing import IO, Any

import numpy as np

from vocabgrowth.display.files import PathLike, write_atomically
from vocabgrowth.errors import InputError
from vocabgrowth.profiles.differences import made_with
from vocabgrowth.profiles.profile import Document, Profile, Segment
from vocabgrowth.profiles.provenance import Provenance

FORMAT_VERSION = 3
HEADER = "vocabgrowth.json"
_ZIP_NAME_OFFSET = 30
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, EOFError, LookupError, MemoryError, NotImplementedError,
    AttributeError, OSError, RuntimeError, TypeError, ValueError,
)  # fmt: skip


def is_profile(head: bytes) -> bool:
    """Told by the name of the first member, so that a truncated profile is recognised too."""
    return head.startswith(b"PK") and head[_ZIP_NAME_OFFSET:].startswith(HEADER.encode())


def save_profile(profile: Profile, path: PathLike) -> None:
    header = {
        "format_version": FORMAT_VERSION,
        "name": profile.name,
        "ordered": profile.ordered,
        "documents": profile.documents,
        "provenance": profile.provenance.to_dict(),
        "warnings": profile.warnings,
    }
    arrays = {
        "sizes": np.array([len(segment.counts) for segment in profile.segments], np.int64),
        # Steps between ids are small, and compress far better than the ids.
        "id_steps": np.concatenate(
            [np.diff(s.type_ids, prepend=np.uint32(0)) for s in profile.segments]
        ),
        "counts": np.concatenate([segment.counts for segment in profile.segments]),
    }
    if profile.vocabulary is not None:
        from vocabgrowth.profiles import strings

        data, arrays["word_offsets"] = strings.to_buffer(profile.vocabulary)
        arrays["word_bytes"] = np.frombuffer(data, np.uint8)
    with (
        write_atomically(path) as stream,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive,
    ):
        archive.writestr(zipfile.ZipInfo(HEADER), json.dumps(header), zipfile.ZIP_DEFLATED)
        for name, array in arrays.items():
            with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
                np.save(member, array, allow_pickle=False)


def load_profile(stream: IO[bytes], name: str) -> Profile:
    try:
        with zipfile.ZipFile(stream) as archive:
            header = json.loads(archive.read(HEADER))
            if header["format_version"] > FORMAT_VERSION:
                raise InputError(
                    f"{name} was saved by a newer vocabgrowth, in format version "
                    f"{header['format_version']}; this one reads up to {FORMAT_VERSION}. "
                    "Upgrade vocabgrowth, or count the text again."
                )
            arrays = {
                member.removesuffix(".npy"): np.load(archive.open(member), allow_pickle=False)
                for member in archive.namelist()
                if member.endswith(".npy")
            }
        return _assemble(_migrated(header), arrays)
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(
            f"{name} is a saved profile, but it is truncated or damaged ({error}). "
            "Copy it again, or count the text again."
        ) from error


def _migrated(header: dict[str, Any]) -> dict[str, Any]:
    version, provenance = header["format_version"], header["provenance"]
    for record in provenance["inputs"]:
        if version < 2:
            # It says what was left out, but not how much.
            record |= {"words_left_out": None, "tokens": None, "found": []}
        if version < 3:
            record["made_with"] = made_with(provenance["settings"], word_rules=1)
    return header


def _assemble(header: Mapping[str, Any], arrays: Mapping[str, Any]) -> Profile:
    cuts = np.cumsum(arrays["sizes"])[:-1]
    pairs = zip(np.split(arrays["id_steps"], cuts), np.split(arrays["counts"], cuts), strict=True)
    vocabulary = None
    if "word_bytes" in arrays:
        from vocabgrowth.profiles import strings

        vocabulary = strings.from_buffer(arrays["word_bytes"].tobytes(), arrays["word_offsets"])
        vocabulary.validate(full=True)
    profile = Profile(
        name=str(header["name"]),
        segments=tuple(Segment(np.cumsum(ids, dtype=np.uint32), counts) for ids, counts in pairs),
        documents=tuple(Document(str(name), int(tokens)) for name, tokens in header["documents"]),
        vocabulary=vocabulary,
        ordered=bool(header["ordered"]),
        provenance=Provenance.from_dict(header["provenance"]),
        warnings=tuple(header["warnings"]),
    )
    if (
        profile.types > len(arrays["counts"])
        or arrays["counts"].min() < 1
        or profile.spectrum().types != profile.types
        or profile.spectrum().tokens != sum(document.tokens for document in profile.documents)
        or (vocabulary is not None and len(vocabulary) != profile.types)
    ):
        raise ValueError("its totals disagree")
    return profile
