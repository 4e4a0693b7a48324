"""The named texts: their shipped profiles, and fetching the texts themselves."""

import json
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path

from vocabgrowth.budget import Budget
from vocabgrowth.display.files import cache_folder, write_atomically
from vocabgrowth.errors import InputError, choose
from vocabgrowth.profiles.loading import load_profile
from vocabgrowth.profiles.profile import Profile

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the folder inside the package; a checkout has it alongside.
FOLDER = _PACKAGE / "_corpora" if (_PACKAGE / "_corpora").is_dir() else _PACKAGE.parent / "corpora"
# The waits before each further try.
RETRY_SECONDS = (1.0, 3.0, 9.0)


@dataclass(frozen=True)
class Corpus:
    """`files` holds the local name, the path under `url` and the SHA-256 of each text.

    Where the one file holds many works, `parts` has a name for each, and the bytes at which it
    starts and stops.
    """

    name: str
    title: str
    credit: str
    url: str
    files: list[list[str]]
    parts: list[tuple[str, int, int]] = field(default_factory=list)

    def profile(self) -> Profile:
        with (FOLDER / f"{self.name}.vgp").open("rb") as stream:
            return replace(
                load_profile(stream, self.name, Budget.for_stored(self.name, 0)), name=self.name
            )

    @property
    def folder(self) -> Path:
        return cache_folder() / self.name

    @property
    def is_fetched(self) -> bool:
        return bool(self.files) and all(path.is_file() for path in self.paths())

    def paths(self) -> list[Path]:
        return [self.folder / name for name, _, _ in self.parts or self.files]


@cache
def entries() -> dict[str, Corpus]:
    listed = json.loads((FOLDER / "catalogue.json").read_text("utf-8"))
    return {name: Corpus(name, **fields) for name, fields in listed.items()}


def fetchable(name: str) -> Corpus:
    entry = choose(entries(), name, "text in the catalogue")
    if not entry.files:
        raise InputError(
            "{name} is a published table of counts, with no text to fetch.",
            code="bad-option",
            name=name,
        )
    return entry


def fetch(name: str, mirror: str | None = None) -> Path:
    """Download a text at its pinned commit into the cache. A bad checksum keeps nothing."""
    entry = fetchable(name)
    import pooch

    pooch.get_logger().setLevel("WARNING")
    # The folder of the parts must hold nothing else, or the text would be counted twice.
    folder = cache_folder() / "editions" if entry.parts else entry.folder
    for local_name, path, checksum in entry.files:
        url = f"{(mirror or entry.url).rstrip('/')}/{path}"
        try:
            _patiently(partial(pooch.retrieve, url, f"sha256:{checksum}", local_name, folder))
        except OSError as error:
            raise InputError(
                "Cannot fetch {url} ({cause}). Check the connection and try again; the files that "
                "arrived are kept.",
                code="unreadable",
                url=url,
                cause=error,
            ) from error
        except ValueError as error:
            raise InputError(
                "The download of {url} failed or does not match its checksum, so it was not kept. "
                "Try again, or use `mirror=`.",
                code="unreadable",
                url=url,
            ) from error
        if entry.parts:
            write_parts((folder / local_name).read_bytes(), entry.parts, entry.folder)
    return entry.folder


def write_parts(whole: bytes, parts: list[tuple[str, int, int]], folder: Path) -> None:
    for name, start, stop in parts:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with write_atomically(folder / name) as stream:
            stream.write(whole[start:stop])


def _patiently(download: Callable[[], object]) -> None:
    for seconds in (*RETRY_SECONDS, None):
        try:
            download()
            return
        except OSError as error:
            if seconds is None or not _may_pass(error):
                raise
            time.sleep(seconds)


def _may_pass(error: OSError) -> bool:
    """A server that is busy, or a connection that broke. One that was never made is not retried."""
    from requests.exceptions import ChunkedEncodingError, ReadTimeout
    from urllib3.exceptions import ProtocolError, ReadTimeoutError

    if (response := getattr(error, "response", None)) is not None:
        return bool(response.status_code >= 500 or response.status_code in (408, 429))
    broken = (ChunkedEncodingError, ReadTimeout, ProtocolError, ReadTimeoutError)
    return any(isinstance(each, broken) for each in (error, *error.args))
