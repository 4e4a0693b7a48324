"""Files behind URLs, through fsspec."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, NamedTuple

from vocabgrowth.errors import InputError, missing_extra

# What each protocol needs besides fsspec.
_PACKAGES = {
    "http": "aiohttp", "https": "aiohttp", "s3": "s3fs", "s3a": "s3fs", "gs": "gcsfs",
    "gcs": "gcsfs", "az": "adlfs", "abfs": "adlfs", "adl": "adlfs", "sftp": "paramiko",
    "ssh": "paramiko", "smb": "smbprotocol", "hf": "huggingface_hub",
}  # fmt: skip


class RemoteFile(NamedTuple):
    name: str
    path: str
    size: int
    in_folder: str


def _protocols(url: str) -> list[str]:
    return [link.partition("://")[0] for link in url.split("::")]


def _is_on_the_web(url: str) -> bool:
    return _protocols(url)[-1] in ("http", "https")


def is_streamed(url: str) -> bool:
    """A web server need not give a part of a file, and an archive in a chain cannot."""
    return "::" in url or _is_on_the_web(url)


def local_path(url: str) -> str | None:
    """Where a URL, or a chain of them, ends on this machine."""
    protocol, mark, rest = url.rpartition("::")[2].partition("://")
    if not mark:
        return protocol
    return rest if protocol in ("file", "local") else None


def _filesystem(url: str) -> Any:
    try:
        from fsspec.core import url_to_fs
    except ImportError as error:
        raise missing_extra(
            f"Reading {url}", "dask", '"dask[distributed]" "fsspec[http]"'
        ) from error
    try:
        return url_to_fs(url)
    except ImportError as error:
        packages = " ".join(dict.fromkeys(_PACKAGES[p] for p in _protocols(url) if p in _PACKAGES))
        cause = f"Install it with: python -m pip install {packages}" if packages else str(error)
        raise InputError(
            "Reading {url} needs a package that is not installed. {cause}",
            code="missing-package",
            url=url,
            cause=cause,
        ) from error
    except ValueError as error:
        raise InputError(
            "{url} cannot be opened: {cause}. Check its protocol.",
            code="unreadable",
            url=url,
            cause=error,
        ) from error


@contextmanager
def _reporting_failure(name: str) -> Iterator[None]:
    """Each file system has errors of its own."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        cause = error.__cause__
        is_missing = cause is None or getattr(cause, "status", None) == 404
        if isinstance(error, FileNotFoundError) and is_missing:
            raise
        raise InputError(
            "{name} cannot be read ({cause}). Check the address and the connection.",
            code="unreadable",
            name=name,
            cause=cause or error,
        ) from error


def listed(url: str) -> list[RemoteFile]:
    with _reporting_failure(url):
        filesystem, root = _filesystem(url)
        if "*" in root:
            found = filesystem.glob(root, detail=True)
        elif _is_on_the_web(root) or filesystem.isfile(root):
            return [RemoteFile(url, root, filesystem.info(root)["size"] or 0, "")]
        else:
            found = filesystem.find(root, detail=True)
    if not found:
        raise FileNotFoundError(url)
    container = url.partition("::")[2]

    def name(path: str) -> str:
        is_in_archive = "://" in url.partition("::")[0] and container
        return f"{container}/{path}" if is_in_archive else filesystem.unstrip_protocol(path)

    return [
        RemoteFile(name(path), path, info["size"] or 0, path.removeprefix(root).lstrip("/"))
        for path, info in found.items()
        if info["type"] == "file"
    ]


def open_file(url: str, path: str) -> IO[bytes]:
    with _reporting_failure(url):
        filesystem, _ = _filesystem(url)
        if not is_streamed(url):
            stream: IO[bytes] = filesystem.open(path, "rb")
            return stream
        # Telling the format takes a second look.
        copy = tempfile.TemporaryFile()  # noqa: SIM115
        whole = {"block_size": 0} if _is_on_the_web(path) else {}
        with filesystem.open(path, "rb", **whole) as download:
            shutil.copyfileobj(download, copy)
        copy.seek(0)
        return copy
