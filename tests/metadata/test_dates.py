"""Dates as scholars and spreadsheets write them."""

import pytest

import vocabgrowth as vg
from vocabgrowth.metadata.dates import Date, DateColumn, UnclearDateError


def alone(cell, heading="year"):
    return DateColumn(heading, [cell]).read(cell)


@pytest.mark.parametrize(
    ("cells", "date"),
    [
        (["1595", "c.1595", "ca. 1595", "[1595?]", "1595.0", "1,595", "um 1595"], Date(1595)),
        (["1595–1597", "1595-97", "1595/1596", "between 1595 and 1597"], Date(1595)),
        (["-431", "−431", "431 BC", "431 B.C.E.", "431 a.C.", "c. 431 v. Chr."], Date(-431)),
        (["431 av. J.-C.", "431–404 BC", "431/430 BC", "431 до н. э.", "BC 431"], Date(-431)),
        (["70 BC", "70BC", "-70"], Date(-70)),
        (["AD 54", "54 CE", "54 d.C.", "54 n. Chr."], Date(54)),
        (["Mar-1857", "March 1857", "1857-03", "03/1857", "März 1857"], Date(1857, 3)),
        (["1857-03-21", "21/03/1857", "3/21/1857", "21 mars 1857", "18570321"], Date(1857, 3, 21)),
        (["March 21, 1857", "1857-03-21 00:00:00", "21.3.1857"], Date(1857, 3, 21)),
        (["unknown", "n.d."], None),
    ],
)
def test_each_spelling_of_a_date(cells, date):
    assert {cell: alone(cell) for cell in cells} == dict.fromkeys(cells, date)


@pytest.mark.parametrize(
    "cell",
    ["Mar-57", "12/3/64", "57", "19th century", "20900", "1857, 1862", "1857-02-30", "620 AH"],
)
def test_a_cell_with_two_readings_is_refused(cell):
    with pytest.raises(UnclearDateError):
        alone(cell)


def test_the_other_cells_show_how_to_read_one():
    assert alone("03/04/1857") == Date(1857, is_vague=True)
    assert DateColumn("date", ["21/03/1857"]).read("03/04/1857") == Date(1857, 4, 3)
    assert DateColumn("date", ["03/21/1857"]).read("03/04/1857") == Date(1857, 3, 4)
    assert alone("1901-02") == Date(1901, is_vague=True)
    assert DateColumn("date", ["1857-03"]).read("1901-02") == Date(1901, 2)
    assert DateColumn("year", ["19 BC"]).read("8") == Date(8)
    assert alone("431", "Year (BC)") == Date(-431)


def test_dates_are_ordered_by_era_month_and_day():
    cells = ["431 BC", "70 BC", "AD 54", "1857", "1857-03-02", "21 March 1857", "Nov-1857", "1858"]
    assert sorted(set(cells), key=lambda cell: alone(cell).time) == cells


def test_an_unclear_cell_stops_only_a_study_that_needs_it(write, tmp_path):
    for name in ("ash", "elm"):
        write(f"The {name} stands by the gate. " * 20, f"works/{name}.txt")
    table = write("file,author,date\nash,Marsh,Mar-57\nelm,Marsh,1860\n", "list.csv")
    with pytest.raises(vg.InputError, match=r"'Mar-57' as the date of .*ash\.txt") as raised:
        vg.compare(tmp_path / "works", metadata=table, in_order=True)
    assert raised.value.code == "unclear-date"
    assert [text.name for text in vg.compare(tmp_path / "works", metadata=table).texts] == ["Marsh"]
    works = vg.works(tmp_path / "works", metadata=table)
    assert [work.year for work in works.works] == [None, 1860]
    assert "unclear-date" in [warning.code for warning in works.warnings]
    assert works.table()[0]["year"] == "Mar-57"


def test_a_short_word_is_not_taken_for_a_month():
    assert alone("21 de marzo de 1857") == Date(1857, 3, 21)
    assert alone("obra de 1857").month is None


def test_a_year_is_a_whole_number():
    assert [repr(alone(cell).year) for cell in ("1595.0", "431 BC")] == ["1595", "-431"]
