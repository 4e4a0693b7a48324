import pandas as pd
import pytest
from samples import zipf_text

import vocabgrowth as vg

TEXTS = [zipf_text(1000, seed) for seed in range(3)]


def groups(source, **options):
    return {text.name: text.works for text in vg.compare(source, **options).texts}


def test_a_mapping_gives_named_groups(write):
    paths = [write(text, f"{'AAB'[i]}/{i}.txt") for i, text in enumerate(TEXTS)]
    named = {"A": paths[:2], "B": vg.Text(TEXTS[2])}
    assert vg.compare(named).table() == vg.compare(paths, by="folder").table()
    assert "<h3>B</h3>" in vg.report(named).html
    assert groups({"St. A/B.txt": paths[0], 1669: paths[1]}) == {"St. A/B.txt": 1, "1669": 1}


def test_counts_without_words_are_not_taken_for_copies_of_each_other():
    first, second = (vg.count(vg.Text(text)).spectrum() for text in TEXTS[:2])
    for source in ({"a": dict(first), "b": vg.count(second)}, [dict(first), dict(second)]):
        assert not any("repeats" in warning for warning in vg.compare(source).warnings)


def test_a_dataframe_is_grouped_by_its_own_column():
    frame = pd.DataFrame({"text": TEXTS, "Year": [1660.0, 1670.0, 1660.0]})
    assert groups(frame, by="year") == {"1660": 2, "1670": 1}
    with pytest.raises(vg.InputError, match="no year in its row 1"):
        groups(frame.assign(Year=[1660, None, 1660]), by="year")


def test_metadata_may_be_a_dataframe(write):
    paths = [write(text, f"{name}.txt") for name, text in zip("xyz", TEXTS, strict=True)]
    authors = ["Ada", "Otto", "Ada"]
    by_column = pd.DataFrame({"author": authors, "file": paths})
    by_index = pd.DataFrame({"author": authors, "era": [1, 1, None]}, index=list("xyz"))
    in_memory = dict(zip("xyz", map(vg.Text, TEXTS), strict=True))
    for source, metadata in ((paths, by_column), (paths, by_index), (in_memory, by_index)):
        assert groups(source, metadata=metadata) == {"Ada": 2, "Otto": 1}
    with pytest.raises(vg.InputError, match=r"no era for .*z\.txt"):
        groups(paths, metadata=by_index, by="era")


def test_each_name_is_one_questioned_text():
    canon = [vg.Text(zipf_text(1500, seed)) for seed in range(10, 18)]
    parts = [vg.Text(text) for text in TEXTS]
    result = vg.authorship({"Two parts": parts[:2], "One": parts[2]}, canon={"Ada": canon})
    assert [(text.name, text.tokens) for text in result.texts] == [
        ("Two parts", 2000),
        ("One", 1000),
    ]
    assert result.texts[1].p_value == vg.authorship(parts[2], canon=canon).texts[0].p_value
