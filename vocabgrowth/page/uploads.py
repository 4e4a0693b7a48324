"""The user's files. Those that come together are a batch, which has a folder of its own."""

import os
import re
import shutil
import tempfile
from collections.abc import AsyncIterator, Collection
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from vocabgrowth.errors import InputError
from vocabgrowth.saved_study.record import is_plain_name

# On Windows a colon names a drive, and these names are devices.
_NOT_ON_WINDOWS = re.compile(r"(?i):|[ .]$|^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)")
# A saved study may hold no markup in a name.
_LOOK_ALIKES = str.maketrans("<>", "‹›")


class RefusedUploadError(InputError):
    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message)
        self.status = status


class Batch(NamedTuple):
    """The files lie in the `folder` under the names that they have on the user's disk."""

    folder: Path
    sizes: dict[str, int]
    renamed: list[str]


class Uploads:
    def __init__(self, folder: Path, megabytes: int) -> None:
        self.folder, self.megabytes = folder, megabytes
        self._batches: dict[str, Batch] = {}

    def new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self.folder))

    async def store(self, job: str, name: str, chunks: AsyncIterator[bytes]) -> None:
        if job not in self._batches:
            self._batches[job] = Batch(self.new_folder(), {}, [])
        batch, given, name = self._batches[job], name, name.translate(_LOOK_ALIKES)
        _check_name(name)
        path = batch.folder / name
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            stream = path.open("xb")
        except (FileExistsError, NotADirectoryError):
            message = f"Two of these files or folders are called {name}. Rename one."
            raise RefusedUploadError(message, 409) from None
        except OSError as error:
            raise _not_stored(name, error) from error
        batch.sizes[name] = 0
        try:
            with stream:
                async for chunk in chunks:
                    batch.sizes[name] += len(chunk)
                    self.check_room(
                        name, sum(sum(b.sizes.values()) for b in self._batches.values())
                    )
                    stream.write(chunk)
        except BaseException as error:
            del batch.sizes[name]
            path.unlink(missing_ok=True)
            if isinstance(error, OSError):
                raise _not_stored(name, error) from error
            raise
        batch.renamed.extend([name] if name != given else [])

    def check_room(self, name: str, size: int) -> None:
        if size > self.megabytes * 1_000_000:
            raise RefusedUploadError(
                f"With {name}, the texts would pass this page's limit of {self.megabytes:,} MB. "
                "Add less, or start vocabgrowth with a higher --limit.",
                413,
            )

    def take(self, job: str) -> Batch:
        """The batch is then the caller's, who must `discard` what it does not keep."""
        return self._batches.pop(job, None) or Batch(self.new_folder(), {}, [])


def discard(folder: Path, kept: Collection[Path] = ()) -> None:
    files = {path for path in folder.rglob("*") if path.is_file()}
    if files.isdisjoint(kept):
        shutil.rmtree(folder, ignore_errors=True)
    for path in files.difference(kept):
        with suppress(OSError):
            path.unlink()


def _check_name(name: str) -> None:
    parts = name.split("/")
    is_special = os.name == "nt" and any(map(_NOT_ON_WINDOWS.search, parts))
    # To the library, a lone dash is standard input.
    if is_special or not is_plain_name(name) or parts[0] == "-":
        raise RefusedUploadError(f"{name!r} cannot be the name of a file here. Rename it.")


def _not_stored(name: str, error: OSError) -> RefusedUploadError:
    return RefusedUploadError(f"{name} could not be stored: {error.strerror}.")
