"""Saving a profile: NumPy arrays and a JSON header in a zip file. See docs/reference/files.md."""

import json
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.display.files import PathLike, Protected, expand_home, write_atomically

FORMAT_VERSION = 7
HEADER = "vocabgrowth.json"
_ZIP_NAME_OFFSET = 30


def has_first_member(head: bytes, name: str) -> bool:
    """From the first bytes of a zip file, so that a truncated or renamed one is recognised too."""
    return head.startswith(b"PK") and head[_ZIP_NAME_OFFSET:].startswith(name.encode())


def is_profile(head: bytes) -> bool:
    return has_first_member(head, HEADER)


def holds_profile(path: PathLike) -> bool:
    with suppress(OSError):
        if expand_home(path).is_file():
            with expand_home(path).open("rb") as stream:
                return is_profile(stream.read(_ZIP_NAME_OFFSET + len(HEADER)))
    return False


def write_profile(
    path: PathLike,
    fields: Mapping[str, object],
    arrays: Mapping[str, Ints],
    sources: Iterable[Protected],
) -> None:
    header = {"format_version": FORMAT_VERSION, **fields}
    with (
        write_atomically(path, sources) as stream,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive,
    ):
        archive.writestr(zipfile.ZipInfo(HEADER), json.dumps(header), zipfile.ZIP_DEFLATED)
        for name, array in arrays.items():
            with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
                np.save(member, array, allow_pickle=False)


def as_arrays(segments: Sequence[tuple[Ints, Ints]], vocabulary: Any) -> dict[str, Ints]:
    """Each segment is the numbers of its types, and their counts."""
    arrays = {
        "sizes": np.array([len(counts) for _, counts in segments], np.int64),
        # Steps between ids are small, and compress far better than the ids.
        "id_steps": np.concatenate([np.diff(ids, prepend=np.uint32(0)) for ids, _ in segments]),
        "counts": np.concatenate([counts for _, counts in segments]),
    }
    if vocabulary is not None:
        from vocabgrowth.profiles import strings

        data, arrays["word_offsets"] = strings.to_buffer(vocabulary)
        arrays["word_bytes"] = np.frombuffer(data, np.uint8)
    return arrays
