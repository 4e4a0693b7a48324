"""What the server refuses, and what it leaves behind."""

import http.client
import json
import os
import signal
import socket
import time
from urllib.parse import quote, urlsplit

import pytest
from samples import zipf_text

from experiments.browsing import serving

TEXT = zipf_text(2000).encode()


def request(server, path="", body=None, headers=(), *, keyed=True):
    address = urlsplit(server.address)
    connection = http.client.HTTPConnection(address.hostname, address.port, timeout=60)
    sent = json.dumps(body) if isinstance(body, dict | list) else body
    method = "GET" if body is None else "POST"
    connection.request(method, (address.path if keyed else "") + path, sent, dict(headers))
    with connection.getresponse() as response:
        is_json = response.headers.get_content_type() == "application/json"
        return response.status, json.load(response) if is_json else response.read()


def upload(server, name, content=TEXT):
    return request(server, f"upload?name={quote(name, safe='')}", content)


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("scratch")


@pytest.fixture(scope="module")
def server(scratch):
    with serving("--limit", "1", TMPDIR=str(scratch)) as server:
        yield server


def stored(scratch):
    return sorted(path.name for path in scratch.rglob("*") if path.is_file())


def test_it_listens_on_the_loopback_address_with_a_long_key(server):
    address = urlsplit(server.address)
    assert (address.hostname, len(address.path) > 30) == ("127.0.0.1", True)
    assert b"<title>vocabgrowth</title>" in request(server)[1]


@pytest.mark.parametrize("path", ["/", "/setup", "/static/main.js", "/wrong/setup", "/%C3%A9/"])
def test_a_request_without_the_key_is_refused(server, path):
    assert request(server, path, keyed=False)[0] == 403


@pytest.mark.parametrize(
    "header",
    [
        ("Host", "elsewhere.example"),
        ("Host", "127.0.0.1:1"),
        ("Origin", "http://elsewhere.example"),
        ("Origin", "http://127.0.0.1:1"),
        ("Origin", "null"),
    ],
)
def test_a_foreign_host_or_origin_is_refused(server, scratch, header):
    assert request(server, headers=[header])[0] == 403
    assert request(server, "upload?name=foreign.txt", TEXT, [header])[0] == 403
    assert "foreign.txt" not in stored(scratch)


def test_an_upload_past_the_limit_is_refused_and_not_kept(server, scratch):
    status, answer = upload(server, "long.txt", b"word " * 200_001)
    assert (status, "limit of 1 MB" in answer["error"]) == (413, True)
    assert "long.txt" not in stored(scratch)


@pytest.mark.parametrize(
    "name", ["../out.txt", "a/../../out.txt", "/out.txt", "..\\out.txt", "file://out.txt", "", "-"]
)
def test_a_name_that_leads_elsewhere_is_refused(server, scratch, name):
    assert upload(server, name)[0] == 400
    assert not list(scratch.parent.rglob("*out.txt"))


def test_an_upload_never_replaces_another(server):
    assert upload(server, "first.txt")[0] == 200
    assert upload(server, "first.txt", b"other")[0] == 409
    assert request(server, "admit", ["first.txt"])[1]["result"]["texts"][0]["tokens"] == 2000


def test_a_table_that_comes_with_the_texts_fills_in_their_authors(server):
    table = "file;author;year\nash.txt;Marsh;c. 1851\nelm.txt;Holt;431 BC\n"
    files = {"trees/ash.txt": TEXT, "trees/elm.txt": TEXT[:5000], "trees/list.csv": table.encode()}
    for name, content in files.items():
        upload(server, name, content)
    result = request(server, "admit", list(files))[1]["result"]
    rows = [(text["author"], text["year"]) for text in result["texts"]]
    assert rows == [("Marsh", "1851"), ("Holt", "431 BC")]
    assert "The authors and years were filled in from trees/list.csv." in result["notes"]


@pytest.mark.skipif(os.name == "nt", reason="no file on Windows has such a name")
def test_markup_in_a_name_stays_text(server):
    name = "<script>alert(1)<script> $x^$.txt"
    upload(server, name)
    question = {"view": "forecast", "texts": [{"name": name}]}
    (panel,) = request(server, "ask", question)[1]["result"]["panels"]
    assert "&lt;script&gt;alert(1)&lt;script&gt; $x^$" in panel["figure"]["svg"]
    report = request(server, "download?file=report.html", question | {"view": "report"})[1]
    assert b"&lt;script&gt;alert(1)" in report
    assert b"<script" not in report


def test_no_path_that_a_request_names_is_read(server, write):
    own = str(write(TEXT, "private.txt"))
    for text in ({"name": own}, {"name": own, "is_example": True}):
        assert request(server, "ask", {"view": "forecast", "texts": [text]})[0] == 400
    assert request(server, "admit", [own])[0] == request(server, "remove", [own])[0] == 400
    assert request(server, f"static/{quote(own, safe='')}")[0] == 404
    question = {"view": "forecast", "texts": [{"name": "tartuffe", "is_example": True}]}
    answer = request(server, "ask", question | {"stop_words": own})[1]["result"]
    assert answer["command"] == "vocabgrowth forecast tartuffe"


@pytest.mark.parametrize(
    "body", [b"{", [], {"view": "count", "texts": []}, {"view": "forecast", "texts": [{"name": 1}]}]
)
def test_a_malformed_question_is_refused(server, body):
    assert request(server, "ask", body)[0] == 400


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"])
def test_the_uploads_are_private_and_go_when_it_stops(tmp_path, name):
    with serving(TMPDIR=str(tmp_path)) as server:
        upload(server, "mine.txt")
        request(server, "admit", ["mine.txt"])
        (folder,) = tmp_path.glob("vocabgrowth-*")
        assert (folder.stat().st_mode & 0o077, stored(folder)) == (0, ["mine.txt"])
        server.process.send_signal(getattr(signal, name))
        assert server.process.wait(30) == (-9 if name == "SIGKILL" else 0)
    for _ in range(100):
        time.sleep(0.1 if folder.exists() else 0)
    assert not folder.exists()


def test_a_port_that_is_taken_gets_one_message(command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = command("serve", "--no-browser", "--port", taken.getsockname()[1])
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert "cannot be used" in result.stderr
