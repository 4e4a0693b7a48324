"""The user's files, in a private folder, under the names that they have on the user's disk."""

import os
import re
from collections.abc import AsyncIterator, Collection
from contextlib import suppress
from pathlib import Path

from vocabgrowth.errors import InputError

_NEVER_IN_A_NAME = re.compile(r"[\x00-\x1f\x7f\\]")
# On Windows a colon names a drive, and these names are devices.
_NOT_ON_WINDOWS = re.compile(r"(?i):|[ .]$|^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)")


class RefusedUploadError(InputError):
    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message)
        self.status = status


class Uploads:
    """A request can name a file only by a name that is in `sizes`."""

    def __init__(self, folder: Path, megabytes: int) -> None:
        self._folder, self.megabytes = folder, megabytes
        self.sizes: dict[str, int] = {}

    async def store(self, name: str, chunks: AsyncIterator[bytes]) -> None:
        _check_name(name)
        path = self._folder / name
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            stream = path.open("xb")
        except (FileExistsError, NotADirectoryError):
            message = f"There is already a text or folder called {name}. Remove it, or rename this."
            raise RefusedUploadError(message, 409) from None
        except OSError as error:
            raise _not_stored(name, error) from error
        self.sizes[name] = 0
        try:
            with stream:
                async for chunk in chunks:
                    self.sizes[name] += len(chunk)
                    self._check_room(name)
                    stream.write(chunk)
        except BaseException as error:
            self.remove([name])
            if isinstance(error, OSError):
                raise _not_stored(name, error) from error
            raise

    def _check_room(self, name: str) -> None:
        if sum(self.sizes.values()) > self.megabytes * 1_000_000:
            raise RefusedUploadError(
                f"With {name}, the texts would pass this page's limit of {self.megabytes:,} MB. "
                "Remove some, or start it with a higher --limit.",
                413,
            )

    def remove(self, names: Collection[str]) -> None:
        for name in names:
            if self.sizes.pop(name, None) is None:
                continue
            with suppress(OSError):
                (self._folder / name).unlink()
                for folder in Path(name).parents[:-1]:
                    (self._folder / folder).rmdir()


def _check_name(name: str) -> None:
    parts = name.split("/")
    is_plain = not _NEVER_IN_A_NAME.search(name) and {"", ".", ".."}.isdisjoint(parts)
    is_special = os.name == "nt" and any(map(_NOT_ON_WINDOWS.search, parts))
    # To the library, a lone dash is standard input.
    if is_special or not is_plain or parts[0] == "-":
        raise RefusedUploadError(f"{name!r} cannot be the name of a file here. Rename it.")


def _not_stored(name: str, error: OSError) -> RefusedUploadError:
    return RefusedUploadError(f"{name} could not be stored: {error.strerror}.")
