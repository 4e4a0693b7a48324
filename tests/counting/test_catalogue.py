import functools
import hashlib
import threading
from collections import Counter
from contextlib import nullcontext
from dataclasses import replace
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from samples import SHARED, tei

import vocabgrowth as vg
from vocabgrowth.cli import corpora
from vocabgrowth.counting import catalogue

PLAY = tei("<l>L'âme est là</l>").encode()


@pytest.fixture
def upstream(tmp_path, write, monkeypatch):
    """A loopback server that stands for the repository of `tartuffe`."""
    served = write(PLAY, "upstream/tei/play.xml")
    handler = functools.partial(SimpleHTTPRequestHandler, directory=tmp_path / "upstream")
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        files = [["13-play.xml", "tei/play.xml", hashlib.sha256(PLAY).hexdigest()]]
        url = f"http://127.0.0.1:{server.server_port}"
        entry = replace(catalogue.entries()["tartuffe"], url=url, files=files)
        monkeypatch.setitem(catalogue.entries(), "tartuffe", entry)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield served
        server.shutdown()


def test_shipped_profiles_have_counts_and_credit_but_no_words():
    for name in catalogue.entries():
        profile = vg.count(name)
        # Only the Federalist's edition is in the public domain.
        assert (profile.words is None) != name.startswith("federalist")
        assert catalogue.entries()[name].credit in str(profile)
    assert len(vg.count("moliere", tokenizer="letters").documents) == 32


@pytest.mark.parametrize("options", [{"tokenizer": "words"}, {"lemmas": True}, {"speakers": True}])
def test_another_tokenisation_says_to_fetch_first(options):
    with pytest.raises(vg.InputError, match=r"fetch..tartuffe"):
        vg.count("tartuffe", **options)


def test_a_fetched_text_can_be_counted_in_any_way(upstream):
    assert (vg.fetch("tartuffe") / "13-play.xml").read_bytes() == PLAY
    assert vg.count("tartuffe", tokenizer="words").words == ("l'", "âme", "est", "là")
    assert vg.count("tartuffe").tokens == 18_083


def test_a_download_that_fails_keeps_nothing(upstream):
    upstream.write_bytes(PLAY + b" ")
    with pytest.raises(vg.InputError, match="checksum"):
        vg.fetch("tartuffe")
    upstream.unlink()
    with pytest.raises(vg.InputError, match="Cannot fetch"):
        vg.fetch("tartuffe")
    assert not list(catalogue.entries()["tartuffe"].folder.glob("*"))


def test_a_file_of_many_works_is_fetched_as_its_parts(upstream, monkeypatch):
    upstream.write_bytes(whole := b"Title\r\nupon the\r\nsea\r\nA note\r\nwhilst here PUBLIUS\r\n")
    files = [["whole.txt", "tei/play.xml", hashlib.sha256(whole).hexdigest()]]
    parts = [("Ada/01.txt", 7, 20), ("Bea/02.txt", 30, 41)]
    url = catalogue.entries()["tartuffe"].url
    entry = replace(catalogue.entries()["federalist"], url=url, files=files, parts=parts)
    monkeypatch.setitem(catalogue.entries(), "federalist", entry)
    with pytest.raises(vg.InputError, match=r"fetch..federalist"):
        list(vg.tokens("federalist"))
    assert sorted(path.name for path in vg.fetch("federalist").iterdir()) == ["Ada", "Bea"]
    assert list(vg.tokens("federalist")) == ["upon", "the", "sea", "whilst", "here"]
    assert len(vg.count("federalist").documents) == 70


@pytest.mark.parametrize("name", ["federalist", "federalist-disputed", "federalist-joint"])
def test_no_paper_has_its_signature_or_its_authors_name(name):
    assert not {"publius", "hamilton", "madison", "gutenberg"} & set(vg.count(name).words)


def test_the_papers_have_their_authors_beside_the_disputed_ones():
    authors = Counter(w.author for w in vg.works(["federalist", "federalist-disputed"]).works)
    assert authors == {"Hamilton": 51, "Madison": 14, "Jay": 5, "federalist-disputed": 12}


@pytest.mark.parametrize("where", [None, "author!=Jay"])
def test_madison_wrote_the_disputed_papers(where):
    # Mosteller and Wallace (1964) give him all twelve.
    texts = vg.attribute("federalist-disputed", candidates="federalist", where=where).texts
    assert [text.candidates[0].name for text in texts] == ["Madison"] * 12
    assert sum(text.best == "Madison" for text in texts) >= 9
    works = {record.name: record.works for record in texts[0].reliability.records}
    assert works == {"Hamilton": 51, "Madison": 14} | ({} if where else {"Jay": 5})


@pytest.mark.shared
@pytest.mark.parametrize("name", ["moliere", "shakespeare"])
def test_the_checksums_are_those_of_the_editions(name):
    paths = sorted((SHARED / "texts" / name).iterdir())
    found = [(path.name, hashlib.sha256(path.read_bytes()).hexdigest()) for path in paths]
    assert found == [(local, digest) for local, _, digest in catalogue.entries()[name].files]


def test_one_command_fetches_several_and_checks_every_name_first(upstream, capsys):
    with pytest.raises(vg.InputError, match="no text to fetch"):
        corpora.fetch(["tartuffe", "efron-thisted"])
    folder = catalogue.entries()["tartuffe"].folder
    assert not folder.exists()
    corpora.fetch(["tartuffe", "tartuffe"])
    assert capsys.readouterr().out.split() == [str(folder)] * 2


@pytest.mark.parametrize(("name", "plays"), [("corneille", 32), ("racine", 12)])
def test_the_tutorials_authors_have_a_checksum_for_each_play(name, plays):
    assert len(vg.count(name).documents) == len(catalogue.entries()[name].files) == plays


@pytest.mark.parametrize(("failures", "arrives"), [(3, True), (4, False)])
def test_a_passing_server_error_is_tried_again(upstream, monkeypatch, failures, arrives):
    answer, left = SimpleHTTPRequestHandler.do_GET, [503] * failures
    monkeypatch.setattr(catalogue, "RETRY_SECONDS", (0, 0, 0))
    monkeypatch.setattr(
        SimpleHTTPRequestHandler,
        "do_GET",
        lambda it: it.send_error(left.pop()) if left else answer(it),
    )
    with nullcontext() if arrives else pytest.raises(vg.InputError, match="503"):
        vg.fetch("tartuffe")
    assert (catalogue.entries()["tartuffe"].is_fetched, left) == (arrives, [])
