"""Small files that would take minutes or gigabytes."""

import gzip
import io
import json
import tracemalloc
import zipfile
import zlib

import numpy as np
import pytest
from format_samples import parquet
from openpyxl import Workbook
from samples import ROOT, docx, epub, odt, tei, zipped

import vocabgrowth as vg
from vocabgrowth import budget


def members(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def xlsx(more):
    """A word list, with more XML after its last row."""
    book, buffer = Workbook(), io.BytesIO()
    for row in [("word", "count"), ("oar", 5), ("eel", 1)]:
        book.active.append(row)
    book.save(buffer)
    parts, sheet = members(buffer.getvalue()), "xl/worksheets/sheet1.xml"
    parts[sheet] = parts[sheet].replace(b"</sheetData>", more.encode() + b"</sheetData>")
    return zipped(parts)


def pdf(contents, pages, form=b""):
    """Every page has the same stream, which may call the `form` as /X."""

    def stream(data, keys=b""):
        packed = zlib.compress(data)
        return b"<<%s/Filter/FlateDecode/Length %d>>stream\n%s\nendstream" % (
            keys,
            len(packed),
            packed,
        )

    fonts = b"/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>"
    page = b"<</Type/Page/Parent 2 0 R/Contents 3 0 R/Resources<<%s/XObject<</X 4 0 R>>>>>>" % fonts
    kids = b" ".join(b"%d 0 R" % (5 + number) for number in range(pages))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Count %d/Kids[%s]>>" % (pages, kids),
        stream(contents),
        stream(form, b"/Subtype/Form/Resources<<%s>>" % fonts),
        *[page] * pages,
    ]
    data, places = b"%PDF-1.4\n", b""
    for number, content in enumerate(objects, 1):
        places += b"%010d 00000 n \n" % len(data)
        data += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    size = len(objects) + 1
    trailer = b"trailer<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF" % (size, len(data))
    return data + b"xref\n0 %d\n0000000000 65535 f \n" % size + places + trailer


LINE = b"BT /F 9 Tf (row on) Tj ET\n"
BOMBS = {
    "spine": lambda: epub({"a.html": "<p>row on</p>" * 2000}, ["a.html"] * 300),
    "pages": lambda: pdf(LINE * 2000, 40),
    "form": lambda: pdf(b"/X Do\n" * 100, 1, LINE * 200),
    "docx": lambda: docx("<w:p/>" * 100_000),
    "odt": lambda: odt("<text:p/>" * 100_000),
    "tei": lambda: gzip.compress(tei("<p/>" * 100_000).encode()),
    "html": lambda: gzip.compress(b"<html>" + b"<br>" * 100_000),
    "rtf": lambda: gzip.compress(b"{\\rtf1 " + b"{}" * 100_000 + b"}"),
    "json": lambda: gzip.compress(b'{"text": "row on", "x": [' + b"[]," * 100_000 + b"[]]}"),
    "list": lambda: gzip.compress(b"word,count\n" + b"a,1\n" * 100_000),
    "xlsx": lambda: xlsx("".join(f'<row><c r="XFD{n}"><v>1</v></c></row>' for n in range(4, 90))),
    "parquet": lambda: parquet({"text": ["a"] * 100_000}),
    "nested": lambda: zipped({f"{n}.docx": docx("<w:p/>" * 30_000) for n in range(20)}),
}


@pytest.mark.parametrize("kind", BOMBS)
def test_running_out_is_a_refusal_that_names_the_limit(write, monkeypatch, kind):
    monkeypatch.setattr(budget, "FREE_BYTES", 2_000_000)
    monkeypatch.setattr(budget, "FREE_ELEMENTS", 10_000)
    with pytest.raises(vg.InputError, match=r"expands to over [\d,]+ .*the limit") as refusal:
        vg.count(write(BOMBS[kind](), "sample"))
    assert "damaged" not in str(refusal.value)


def test_a_pdf_of_that_make_is_otherwise_read(read):
    assert read(pdf(b"/X Do\n", 1, LINE)) == "row on"


def test_a_chapter_that_is_listed_twice_counts_once(write):
    profile = vg.count(write(epub({"a.html": "<p>row on</p>"}, ["a.html"] * 3)))
    assert (profile.tokens, len(profile.warnings)) == (2, 1)


@pytest.mark.parametrize(
    ("more", "warnings"),
    [
        ('<row r="900000"><c r="XFD900000" s="0"/></row>', 0),
        ('<row r="2000000000"><c r="A2000000000"/></row>', 0),
        ('<row r="2000000000"><c r="A2000000000"><v>1</v></c></row>', 1),
    ],
)
def test_a_far_cell_costs_nothing(write, more, warnings):
    profile = vg.count(write(xlsx(more)))
    assert (profile.word_counts(), len(profile.warnings)) == ({"oar": 5, "eel": 1}, warnings)


def test_a_spectrum_costs_what_its_rows_cost(write, tmp_path):
    vg.forecast(vg.Spectrum({1: 150, 2: 30, 3: 9}))  # so that the imports are not measured
    path, saved = (
        write("m\tVm\n1\t140000000\n2\t40000000\n3\t9000000\n", "a.spc"),
        tmp_path / "a.vgp",
    )
    tracemalloc.start()
    profile = vg.count(path)
    profile.save(saved)
    forecast, rows, is_same = vg.forecast(saved), profile.table(), vg.count(saved) == profile
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert rows == [{"tokens": 247_000_000, "types": 189_000_000, "hapaxes": 140_000_000}]
    assert is_same
    assert forecast.expected > profile.types
    assert peak < 50_000_000


def saved_array(values):
    buffer = io.BytesIO()
    np.save(buffer, values)
    return buffer.getvalue()


@pytest.fixture
def saved(tmp_path):
    vg.count(vg.Text("to be or not to be")).save(tmp_path / "saved.vgp")
    return (tmp_path / "saved.vgp").read_bytes()


@pytest.mark.parametrize("member", ["vocabgrowth.json", "counts.npy", "word_bytes.npy"])
def test_a_profile_is_not_inflated_past_the_limit(saved, write, monkeypatch, member):
    monkeypatch.setattr(budget, "FREE_BYTES", 100_000)
    with pytest.raises(vg.InputError, match="the limit"):
        vg.count(write(zipped(members(saved) | {member: bytes(5_000_000)})))


def test_a_long_spectrum_in_the_first_format_still_opens(write, monkeypatch):
    monkeypatch.setattr(budget, "FREE_BYTES", 100_000)
    counts = np.repeat([1, 2], [400_000, 100_000])
    header = json.loads(
        members((ROOT / "tests/data/profile-v1.vgp").read_bytes())["vocabgrowth.json"]
    )
    arrays = {"sizes": [500_000], "id_steps": np.uint32(np.arange(500_000) > 0), "counts": counts}
    parts = {
        "vocabgrowth.json": json.dumps(header | {"ordered": False, "documents": [["a", 600_000]]})
    }
    parts |= {f"{name}.npy": saved_array(values) for name, values in arrays.items()}
    assert dict(vg.count(write(zipped(parts))).spectrum()) == {1: 400_000, 2: 100_000}


def test_no_flipped_bit_changes_a_profile_in_silence(saved, write):
    from vocabgrowth.profiles.loading import load_profile

    whole, refused = vg.count(write(saved)), 0
    for bit in range(8 * len(saved)):
        damaged = bytearray(saved)
        damaged[bit // 8] ^= 1 << bit % 8
        try:
            opened = load_profile(io.BytesIO(damaged), "a", budget.Budget.for_stored("a", 0))
        except vg.InputError:
            refused += 1
        else:
            assert (opened, opened.provenance) == (whole, whole.provenance)
    assert refused > 4 * len(saved)


@pytest.mark.parametrize(
    "arrays",
    [
        {"counts": np.full(6, 1.0)},
        {"sizes": np.array([1, 1, 1, 1, 1, 2])},
        {"word_bytes": np.frombuffer(b"totoornot", np.uint8)},
        {"word_offsets": np.array([0, 4, 2, 6, 9])},
    ],
)
def test_a_profile_whose_parts_disagree_is_damaged(saved, write, arrays):
    changed = {f"{name}.npy": saved_array(values) for name, values in arrays.items()}
    with pytest.raises(vg.InputError, match="damaged"):
        vg.count(write(zipped(members(saved) | changed)))


@pytest.mark.parametrize("gamma", [1.01, 2, 10])
@pytest.mark.parametrize("method", ["auto", "paper"])
def test_the_figures_for_nearly_all_hapaxes_are_possible(gamma, method):
    forecast = vg.forecast(vg.Spectrum({1: 70_000, 2: 1}), gamma=gamma, method=method)
    repeated = forecast.expected - forecast.hapaxes
    assert 0 <= forecast.types_seen(2) <= repeated
    assert forecast.hapaxes + 2 * repeated <= forecast.to + 1e-6
    assert 0 <= forecast.coverage <= 1
