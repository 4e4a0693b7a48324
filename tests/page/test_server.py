"""What the server refuses, and what it leaves behind."""

import http.client
import json
import os
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import quote, urlsplit

import pytest
from samples import zipf_text
from study_samples import BAD_STUDIES, SAVED_STUDY, with_member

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


def upload(server, name, content=TEXT, job="test"):
    return request(server, f"upload?job={job}&name={quote(name, safe='')}", content)


def add(server, files, kind=""):
    for name, content in files.items():
        assert upload(server, name, content)[0] == 200
    return request(server, f"admit?job=test&as={kind}", {})[1]


def edit(server, kind, **keys):
    return request(server, "edit", {"type": kind, **keys})[1]


def ask(server, view, **keys):
    return request(server, "ask?job=test", {"view": view, **keys})[1]


def column(answer, field):
    works = [work for text in answer["study"]["record"]["texts"] for work in text["works"]]
    return [work["cells"].get(field, {}).get("text") for work in works]


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("scratch")


@pytest.fixture(scope="module")
def running(scratch):
    with serving("--limit", "1", TMPDIR=str(scratch)) as server:
        yield server


@pytest.fixture
def server(running):
    yield running
    request(running, "admit?job=test&as=nothing", {})
    edit(running, "clear")


def stored(scratch):
    return sorted(path.name for path in scratch.rglob("[!.]*") if path.is_file())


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
    add(server, {})
    assert "already has first.txt" in add(server, {"first.txt": b"other"})["result"]["errors"][0]
    assert ask(server, "works")["result"]["sizes"] == {"first.txt": 2000}


TABLE = b"file;author;year\nash.txt;Marsh;c. 1851\nelm.txt;Holt;431 BC\n"
TREES = {"trees/ash.txt": TEXT, "trees/elm.txt": TEXT[:5000]}


@pytest.mark.parametrize(
    "batches",
    [
        [TREES | {"trees/list.csv": TABLE}],
        [TREES | {"list.csv": TABLE}],
        [TREES, {"list.csv": TABLE}],
    ],
)
def test_a_table_that_comes_with_the_texts_or_after_them_fills_in_their_fields(server, batches):
    *_, answer = (add(server, files) for files in batches)
    assert column(answer, "author") == ["Marsh", "Holt"]
    assert column(answer, "year") == ["1851", "431 BC"]
    assert "list.csv gave values for 2 of the 2 works" in answer["result"]["notes"][0]


@pytest.mark.parametrize("is_at_once", [True, False])
def test_authors_are_taken_from_the_names_of_files_before_their_folder(server, is_at_once):
    names = ["Holt,-Tom_Embers", "Holt,-Tom_Frost", "Marsh,-Anne_Reeds", "Marsh,-Anne_The-Tides"]
    files = {f"all/{name}.txt": zipf_text(500, seed).encode() for seed, name in enumerate(names)}
    batches = [files] if is_at_once else [{name[4:]: text} for name, text in files.items()]
    *_, answer = (add(server, each) for each in batches)
    assert [author[:4] for author in column(answer, "author")] == ["Holt", "Holt", "Mars", "Mars"]


def test_a_shortcut_in_a_folder_is_skipped(server):
    shortcut = bytes.fromhex("4c000000 01140200 00000000 c0000000 00000046") + bytes(60)
    answer = add(server, TREES | {"trees/ash - Shortcut.lnk": shortcut})
    assert (answer["result"]["errors"], len(column(answer, "title"))) == ([], 2)


def test_an_exported_table_can_be_imported_into_another_study(server):
    add(server, TREES)
    edit(server, "addfield", name="Period")
    edit(server, "label", works=["trees/ash.txt"], field="Period", text="=early")
    edit(server, "label", works=list(TREES), field="author", text="Zoë")
    table = request(server, "export", {})[1]
    assert b"'=early" in table
    edit(server, "clear")
    add(server, TREES)
    answer = add(server, {"works.csv": table}, "table")
    assert (column(answer, "author"), column(answer, "Period")) == (["Zoë"] * 2, ["=early", None])
    assert answer["study"]["record"]["fields"][-2:] == ["genre", "Period"]


def test_undoing_brings_back_a_removed_work_with_its_labels(server):
    before = add(server, TREES | {"trees/list.csv": TABLE})["study"]["record"]
    assert column(edit(server, "remove", works=["trees/ash.txt"]), "author") == ["Holt"]
    assert request(server, "undo", {})[1]["study"]["record"] == before
    assert ask(server, "works")["result"]["sizes"]["trees/ash.txt"] == 2000


def test_changing_a_label_does_not_read_the_texts_again(server, scratch):
    add(server, {"unread/a.txt": TEXT, "unread/b.txt": TEXT[:5000]})
    sizes = ask(server, "works")["result"]["sizes"]
    for path in scratch.rglob("unread/*.txt"):
        path.write_bytes(b"x " * (path.stat().st_size // 2))
    edit(server, "label", works=["unread/a.txt"], field="author", text="Ada")
    assert ask(server, "works")["result"]["sizes"] == sizes
    edit(server, "count", options={"numbers": True})
    assert ask(server, "works")["result"]["sizes"] != sizes


def test_cancelling_ends_only_the_work_that_it_names(server):
    request(server, "example?job=test", b'"federalist"')
    with ThreadPoolExecutor() as pool:
        asked = {
            job: pool.submit(request, server, f"ask?job={job}", {"view": "attribute"})
            for job in ("mine", "theirs")
        }
        while not asked["mine"].done():
            request(server, "cancel?job=mine", {})
    assert asked["mine"].result()[1] == {"cancelled": True}
    assert "Madison" in asked["theirs"].result()[1]["result"]["headline"][0]


@pytest.mark.parametrize("fault", [*BAD_STUDIES, "past the page's limit"])
def test_a_bad_study_gets_one_message_and_changes_nothing(server, scratch, fault):
    large = with_member("texts/all/Ada_First_1901.txt", zipf_text(300_000).encode())
    content, words = BAD_STUDIES.get(fault, (large, "limit of 1 MB"))[:2]
    before, files = add(server, TREES)["study"], sorted(scratch.rglob("*"))
    answer = add(server, {"bad.vgs": content})
    assert (list(answer), words in answer["error"]) == (["error"], True)
    assert request(server, "study")[1]["study"] == before
    assert set(scratch.rglob("*")) <= set(files)


def test_a_dropped_study_replaces_the_open_one_until_that_is_undone(server):
    before = add(server, TREES)["study"]["record"]
    opened = add(server, {"mine.vgs": SAVED_STUDY.read_bytes()})["study"]
    assert (opened["record"]["name"], opened["is_unsaved"]) == ("mine", False)
    undone = request(server, "undo", {})[1]["study"]
    assert (undone["record"], undone["is_unsaved"]) == (before, True)


@pytest.mark.skipif(os.name == "nt", reason="no file on Windows has such a name")
def test_markup_in_a_name_or_a_label_stays_text(server):
    notes = add(server, {"<b> $x^$.txt": TEXT})["result"]["notes"]
    assert "renamed: ‹b› $x^$.txt" in notes[0]
    markup = "<script>alert(1)<script> $x^$"
    edit(server, "label", works=["‹b› $x^$.txt"], field="title", text=markup)
    (panel,) = ask(server, "forecast")["result"]["panels"]
    edit(server, "choose", titles={panel["figure"]["title"]: markup}, choices={"title": markup})
    (panel,) = ask(server, "forecast")["result"]["panels"]
    assert "&lt;script&gt;alert(1)&lt;script&gt; $x^$" in panel["figure"]["svg"]
    report = ask(server, "report", file="report.html")
    assert b"&lt;script&gt;alert(1)" in report
    assert b"<script" not in report


def test_no_path_that_a_request_names_is_read(server, write):
    own = str(write("ba be bi", "private.txt"))
    assert request(server, f"static/{quote(own, safe='')}")[0] == 404
    assert request(server, "example", json.dumps(own))[0] == 400
    assert request(server, "edit", {"type": "count", "options": {"stop_words": own}})[0] == 400
    assert request(server, "edit", {"type": "count", "options": {"tokenizer": own}})[0] == 400
    add(server, {"mine.txt": TEXT})
    edit(server, "choose", choices={"within": own})
    edit(server, "count", options={"stop_words": [own]})
    assert "among 2,000 in all" in ask(server, "words")["result"]["headline"][0]


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("ask", b"{"),
        ("ask", []),
        ("ask", {"view": "count"}),
        ("ask", {"view": "forecast", "query": 1}),
        ("edit", {"type": "tick"}),
        ("edit", {"type": "explode"}),
    ],
)
def test_a_malformed_request_is_refused(server, path, body):
    assert request(server, path, body)[0] == 400


def test_a_start_clears_the_folders_of_dead_servers_and_no_others(tmp_path, write):
    write("held", "vocabgrowth-dead/.in-use")
    write("mine", "vocabgrowth-notes/notes.txt")
    with serving(TMPDIR=str(tmp_path)) as first:
        add(first, {"alive.txt": TEXT})
        with serving(TMPDIR=str(tmp_path)):
            assert stored(tmp_path) == ["alive.txt", "notes.txt"]
            assert not (tmp_path / "vocabgrowth-dead").exists()


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"])
def test_the_uploads_are_private_and_go_when_it_stops(tmp_path, name):
    with serving(TMPDIR=str(tmp_path)) as server:
        add(server, {"mine.txt": TEXT})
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
