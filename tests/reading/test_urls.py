"""URLs, on a server that the test starts."""

import functools
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from samples import docx, zipped

import vocabgrowth as vg

ARCHIVE = zipped({"texts/a.txt": "the ferry left", "texts/b.txt": "fog lay on it"})


@pytest.fixture
def site(tmp_path, monkeypatch):
    """Like many servers, it cannot give a part of a file."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    handler = functools.partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_files_are_read_over_http(site, write):
    write(ARCHIVE, "all.zip")
    write(docx("<w:p><w:r><w:t>row on</w:t></w:r></w:p>"), "a.docx")
    assert vg.count(f"{site}/all.zip").tokens == 7
    assert vg.count(f"{site}/a.docx?download=1").words == ("row", "on")
    with pytest.raises(vg.InputError, match="does not exist"):
        vg.count(f"{site}/missing.txt")


def test_chained_urls_are_read(site, write):
    local = write(ARCHIVE, "all.zip").as_uri()
    assert vg.count(f"zip://texts/b.txt::{local}").tokens == 4
    profile = vg.count(f"zip://texts/*.txt::{local}")
    assert [each.name for each in profile.documents] == [f"{local}/texts/{n}.txt" for n in "ab"]
    assert vg.count(f"zip://texts::simplecache::{site}/all.zip") == profile
    assert vg.count(f"simplecache::{site}/all.zip") == profile


def test_a_missing_package_is_named(monkeypatch):
    def lacking(url):
        raise ImportError

    monkeypatch.setattr("fsspec.core.url_to_fs", lacking)
    with pytest.raises(vg.InputError, match=r"pip install s3fs$"):
        vg.count("zip://a.txt::s3://bucket/all.zip")
