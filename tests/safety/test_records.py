"""Tables and JSON never drop a record or swallow a column in silence."""

import json

import pytest

import vocabgrowth as vg

LINE = "the ferry left before dawn"


def table(*odd, header="id,text,author"):
    rows = [f"{number},{LINE},smith" for number in range(20)]
    return "\n".join([header, *rows, *odd, *rows[:3]]) + "\n"


@pytest.mark.parametrize("separator", [", ", ": ", " , "])
def test_a_spectrum_with_spaces_after_its_separator(write, separator):
    rows = ["m Vm", "1 120", "2 30", "3 12", "5 4", "40 1"]
    profile = vg.count(write("\n".join(row.replace(" ", separator) for row in rows), "s.csv"))
    assert (profile.tokens, profile.types) == (276, 167)


def test_records_without_the_key_are_counted_in_a_warning(write):
    odd = [{"body": LINE}, {"text": None}, {"text": {"en": LINE}}]
    records = [{"text": LINE}] * 120 + odd * 10
    profile = vg.count(write("\n".join(map(json.dumps, records)), "a.jsonl"))
    (warning,) = (each for each in profile.warnings if "key" in each and "of 150" in each)
    assert profile.tokens == 600
    assert "30 of 150 records have no plain text under the key 'text'" in warning
    assert "record 121" in warning


def test_an_empty_first_record_does_not_hide_the_format(write):
    profile = vg.count(write("{}\n" + f'{{"text": "{LINE}"}}\n' * 4, "a.jsonl"))
    assert (profile.tokens, "1 of 5 records" in profile.warnings[0]) == (20, True)


@pytest.mark.parametrize("header", ["id,text,author", "no,review,by"])
def test_a_short_label_beside_the_text_is_not_taken_for_a_tag(write, header):
    assert vg.count(write(table(header=header).replace(",", "\t"), "a.tsv")).tokens == 23 * 5


def test_every_list_of_records_in_an_object_is_read(write):
    content = {"train": [{"text": LINE}] * 3, "test": [{"text": LINE}] * 2, "version": 1}
    assert vg.count(write(json.dumps(content), "a.json")).tokens == 25


@pytest.mark.parametrize(
    "odd", [['20,"the oar,smith'], ['20,"the oar,smith', '21,he said "stop" twice,smith']]
)
def test_a_stray_quotation_mark_is_refused_by_its_line(write, odd):
    with pytest.raises(vg.InputError, match="quotation mark on line 22"):
        vg.count(write(table(*odd), "a.csv"))


def test_a_stray_mark_in_the_last_row_is_refused(write):
    with pytest.raises(vg.InputError, match="quotation mark on line 25"):
        vg.count(write(table() + '9,"the oar,smith', "a.csv"))


@pytest.mark.parametrize(
    ("odd", "said"),
    [
        (['20,"the oar,smith', '21,slid away",smith'], "from line 22 to line 23"),
        (["20"], "1 of 24 rows end before the column of text"),
        ([f"{LINE},smith"], "1 of 24 rows have fewer cells"),
    ],
)
def test_a_row_that_may_be_misread_is_warned_of(write, odd, said):
    assert said in " ".join(vg.count(write(table(*odd), "a.csv")).warnings)


def test_a_column_without_a_heading_is_not_swallowed_in_silence(write):
    warnings = vg.count(write(table(header="id,text"), "a.csv"), text_column="text").warnings
    assert "23 of 23 rows have more cells than the header" in " ".join(warnings)


def test_a_proper_cell_of_several_lines_is_no_mishap(write):
    profile = vg.count(write(table('20,"the oar, he said,\n""slid"" away" ,smith'), "a.csv"))
    assert profile.tokens == 23 * 5 + 6
    assert not any("line" in warning for warning in profile.warnings)


def test_html_in_a_cell_is_left_out(write, read):
    cell = '<p class="a">Th<b>é</b>&nbsp;&amp; caf&eacute;<br/>x <b and c> y &nothing;</p>'
    expected = "thé café x b and c y nothing"
    quoted = cell.replace('"', '""')
    assert read(f'id,text\n1,"{quoted}"\n', "a.csv", format="table") == expected
    assert read(json.dumps([{"text": cell}]), "a.json", format="json") == expected
    assert "HTML markup" in str(vg.count(write(table("20,<i>so</i> it went,smith"), "b.csv")))


def test_colour_codes_and_fences_lose_no_word(write, read):
    assert read("the \x1b[01;31m\x1b[Kferry\x1b[m\x1b[K left") == "the ferry left"
    fenced = write("```csv\nword,count\nthe,12\noar,3\neel,1\n```\n", "a.csv")
    assert vg.count(fenced).word_counts() == {"the": 12, "oar": 3, "eel": 1}


def test_an_empty_column_of_text_is_named(write):
    with pytest.raises(vg.InputError, match="nothing in its column 'text'"):
        vg.count(write("id,text,author\n1,,smith\n2,,jones\n3,,smith\n", "a.csv"))


def test_short_rows_are_documents_if_they_are_split(write):
    path = write(table(), "a.csv")
    profile = vg.count(path, split=True)
    assert (len(vg.count(path).documents), len(profile.documents)) == (1, 23)
    assert not any("split" in warning for warning in profile.warnings)
