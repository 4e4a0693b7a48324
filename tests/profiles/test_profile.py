import json
import zipfile
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import ROOT, zipf_text, zipf_words, zipped

import vocabgrowth as vg
from vocabgrowth.display.flags import for_command
from vocabgrowth.profiles import provenance, tally
from vocabgrowth.profiles.export import export
from vocabgrowth.reading import blocks
from vocabgrowth.reading.files import source
from vocabgrowth.words.splitting import Tokens


def test_every_prefix_has_the_spectrum_of_its_tokens(write):
    words = zipf_words(3000)
    profile = vg.count(write(" ".join(words)))
    for edge, types in zip(profile.edges[::17], profile.growth[::17], strict=True):
        counts = Counter(words[:edge])
        assert types == len(counts)
        assert dict(profile.spectrum(int(edge))) == Counter(counts.values())
    assert profile.word_counts() == Counter(words)


def test_a_prefix_must_end_at_an_edge(tartuffe):
    with pytest.raises(vg.InputError, match="nearest ends at 1,024"):
        tartuffe.prefix(1000)


@pytest.mark.parametrize(
    ("tokens", "most"), [(10**3, 512), (2**23, 512), (2**23 + 1, 128), (10**12, 128)]
)
def test_the_number_of_segments_is_bounded(tokens, most):
    assert most / 2 < tokens / tally.Grid.for_text(tokens, 1).width <= most


@given(st.lists(st.integers(1, 2999), max_size=8, unique=True), st.randoms())
def test_tallies_merge_alike_however_they_are_cut_and_paired(cuts, random):
    words = zipf_words(3000)
    edges = [0, *sorted(cuts), len(words)]

    def counted(start, stop):
        grid = tally.Grid.for_text(stop, 1)
        place = tally.Place(start, 0, start == 0)
        return tally.tally_tokens(*Tokens.from_list(words[start:stop]), place, grid)

    def plain(found):
        merged = tally.merge_tallies([found], final)
        return merged.words.to_pylist(), [np.array(c.segment).tolist() for c in merged.placed]

    final = tally.Grid.for_text(len(words), 1)
    parts = list(map(counted, edges, edges[1:]))
    while len(parts) > 1:
        at = random.randrange(len(parts) - 1)
        parts[at : at + 2] = [tally.merge_tallies(parts[at : at + 2], final)]
    assert plain(parts[0]) == plain(counted(0, len(words)))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(("read_bytes", "block"), [(4098, 997), (5001, 20_011), (9000, 101)])
def test_a_profile_does_not_depend_on_chunking(write, monkeypatch, read_bytes, block, encoding):
    text = zipf_text(9000).replace("ba", "bä’").replace("\n", "\r\n")
    path = write(text.encode(encoding))
    whole = vg.count(path, lang="en")
    monkeypatch.setattr(source, "READ_BYTES", read_bytes)
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", block)
    monkeypatch.setattr("vocabgrowth.counting.tallying.MIN_WAITING_WORDS", 50)
    assert vg.count(path, lang="en") == whole


def test_profiles_of_neighbours_merge(write):
    paths = [write(zipf_text(2000, seed), f"{seed}.txt") for seed in (1, 2)]
    merged, whole = vg.count([vg.count(path) for path in paths]), vg.count(paths)
    assert merged.word_counts() == whole.word_counts()
    assert merged.documents == whole.documents
    assert merged.spectrum(2000) == whole.spectrum(2000)


def test_a_saved_profile_opens_whole(write, tmp_path):
    profile = vg.count(write(zipf_text(2000) + " été"))
    profile.save(tmp_path / "saved.vgp")
    opened = vg.count(tmp_path / "saved.vgp")
    assert opened == profile
    assert opened.provenance == profile.provenance


def test_a_word_free_profile_holds_no_word(write, tmp_path):
    profile = vg.count(write("quince medlar quince"))
    profile.save(tmp_path / "saved.vgp", words=False)
    with zipfile.ZipFile(tmp_path / "saved.vgp") as archive:
        assert not any(b"quince" in archive.read(name) for name in archive.namelist())
    assert vg.count(tmp_path / "saved.vgp").spectrum() == profile.spectrum()


def test_format_version_1_still_opens():
    # Saved from a.txt, "The otter and the heron", and b.txt, "The heron flew to the café".
    profile = vg.count(ROOT / "tests/data/profile-v1.vgp")
    assert profile.words == ("the", "otter", "and", "heron", "flew", "to", "café")
    assert profile.counts().tolist() == [4, 1, 1, 2, 1, 1, 1]
    assert profile.growth.tolist() == [1, 2, 3, 3, 4, 4, 4, 5, 6, 6, 7]
    assert profile.documents == (("a.txt", 5), ("b.txt", 6))
    assert [each.language for each in profile.provenance.inputs] == ["en", "en"]


def test_version_1_claims_no_tally_even_when_saved_again_or_joined(tmp_path):
    vg.count(ROOT / "tests/data/profile-v1.vgp").save(tmp_path / "again.vgp")
    for sources in (tmp_path / "again.vgp", [tmp_path / "again.vgp", vg.Text("An otter")]):
        counted = vg.count(sources).to_dict()["counted"]
        assert counted["words_left_out"] is None
        assert "Left out: punctuation, numbers." in counted["description"]


def test_format_version_2_still_opens():
    # Saved with --drop preface, from a preface, a chapter and a footnote.
    profile = vg.count(ROOT / "tests/data/profile-v2.vgp")
    assert profile.word_counts() == {
        "the": 2,
        "and": 1,
        "chapter": 1,
        "heron": 1,
        "i": 1,
        "otter": 1,
    }
    assert profile.provenance.words_left_out == {"preface": 3, "footnote": 3}
    assert profile.provenance.settings["drop"] == ["preface"]


def test_format_version_3_still_opens():
    # Saved with --fold, from a page with a note mark.
    profile = vg.count(ROOT / "tests/data/profile-v3.vgp")
    assert profile.word_counts() == {"the": 2, "and": 1, "heron": 1, "otter": 1}
    assert dict(profile.provenance.inputs[0].made_with) == {"fold": "True", "word rules": "2"}


def test_format_version_4_still_opens():
    # Saved from a play of one speech.
    profile = vg.count(ROOT / "tests/data/profile-v4.vgp")
    assert profile.word_counts() == {"the": 2, "and": 1, "heron": 1, "otter": 1}
    assert [(each.language, each.genre) for each in profile.provenance.inputs] == [("en", "drama")]


def test_a_profile_keeps_the_version_that_counted_it(tmp_path, monkeypatch):
    # Version 7 was saved from a.txt, "The otter and the heron", by vocabgrowth 1.0.0.
    saved = [ROOT / f"tests/data/profile-v{version}.vgp" for version in (7, 4)]
    assert vg.count(saved[0]).word_counts() == {"the": 2, "and": 1, "heron": 1, "otter": 1}
    vg.count([*saved, vg.Text("An otter")]).save(tmp_path / "all.vgp")
    joined = vg.count(tmp_path / "all.vgp")
    assert [each.version for each in joined.provenance.inputs] == ["1.0.0", None, vg.__version__]
    assert joined.to_dict()["version"] == joined.version == vg.__version__
    monkeypatch.setattr(provenance, "VERSION", "9.0.0")
    assert "vocabgrowth 9.0.0 (the counts are from 1.0.0)." in vg.count(saved[0]).summary()


@pytest.mark.parametrize(
    ("file", "code"),
    [("profile-v4-warning.vgp", "from-older-profile"), ("profile-v5.vgp", "sound-descriptions")],
)
def test_a_saved_warning_opens_and_is_respelt(file, code, tmp_path):
    # Each was saved from one cue of subtitles, in a file called {a}.srt.
    profile = vg.count(ROOT / "tests/data" / file)
    assert profile.word_counts() == {"the": 2, "and": 1, "heron": 1, "otter": 1, "splash": 1}
    profile.save(tmp_path / "again.vgp")
    for (warning,) in (profile.warnings, vg.count(tmp_path / "again.vgp").warnings):
        assert warning.code == code
        assert warning.startswith("{a}.srt describes sounds")
        assert warning.endswith('give `drop="description"`.')
        assert for_command(warning).endswith("give --drop description.")


def test_a_truncated_profile_is_refused(write):
    data = (ROOT / "tests/data/profile-v1.vgp").read_bytes()
    for size in (3, 20, 60, len(data) // 2, len(data) - 5):
        with pytest.raises(vg.InputError, match=r"cut\.vgp is .*(truncated|binary)"):
            vg.count(write(data[:size], "cut.vgp"))


def test_a_profile_from_a_newer_version_is_refused(write):
    path = write(zipped({"vocabgrowth.json": json.dumps({"format_version": 99})}))
    with pytest.raises(vg.InputError, match=r"newer vocabgrowth.*Upgrade"):
        vg.count(path)


def test_a_failed_save_keeps_the_old_file(tartuffe, write, monkeypatch):
    def fail(*arguments, **options):
        raise OSError(28, "No space left on device")

    path = write("precious", "old.vgp")
    monkeypatch.setattr(np, "save", fail)
    with pytest.raises(vg.InputError, match="No space"):
        tartuffe.save(path)
    assert [(p.name, p.read_text()) for p in path.parent.iterdir()] == [("old.vgp", "precious")]


def test_a_saved_profile_refuses_another_tokeniser(write, tmp_path):
    vg.count(write("one two two")).save(tmp_path / "saved.vgp")
    with pytest.raises(vg.InputError, match="already counted"):
        vg.count(tmp_path / "saved.vgp", tokenizer="letters")


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".tfl", ".txt"])
def test_word_lists_open_as_they_were_saved(write, tmp_path, suffix):
    odd = '=SUM(A1) +1 -x @y \'=z " a,b "q" null NA 12 12 é é é '
    profile = vg.count(write(odd + zipf_text(300)), tokenizer="whitespace")
    export(profile, tmp_path / f"list{suffix}")
    assert vg.count(tmp_path / f"list{suffix}").word_counts() == profile.word_counts()


def test_no_cell_of_a_csv_file_is_a_formula(write, tmp_path):
    export(vg.count(write("=a +b -c @d"), tokenizer="whitespace"), tmp_path / "list.csv")
    assert (tmp_path / "list.csv").read_text() == "word,count\n'+b,1\n'-c,1\n'=a,1\n'@d,1\n"


def test_spectrum_and_growth_curve_for_zipfr(write, tmp_path):
    profile = vg.count(write("ab cd ab"))
    for name, text in {
        "s.spc": "m Vm\n1 1\n2 1\n",
        "g.vgc": "N V V1\n1 1 1\n2 2 2\n3 2 1\n",
    }.items():
        export(profile, tmp_path / name)
        assert (tmp_path / name).read_text() == text.replace(" ", "\t")


@pytest.mark.parametrize("rows", [{0: 3}, {1: -1}, {1.5: 2}, {1: float("nan")}, {"1": 2}])
def test_a_spectrum_takes_only_whole_numbers(rows):
    with pytest.raises(vg.InputError, match="whole numbers"):
        vg.Spectrum(rows)
