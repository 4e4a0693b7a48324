import re

from hypothesis import given
from hypothesis import strategies as st

import vocabgrowth as vg
from vocabgrowth.display.tables import formatted
from vocabgrowth.display.text_tables import to_text

names = st.text("ab /-", max_size=120)
figures = st.integers(-(10**15), 10**15)
ranges = st.integers(0, 10**8).map(lambda n: f"{n:,} ({n:,}–{2 * n:,})")
columns = st.one_of(*(st.lists(kind, min_size=2, max_size=2) for kind in (names, figures, ranges)))


@given(st.lists(columns, min_size=1, max_size=14))
def test_any_table_fits_80_columns_with_every_figure_whole(table):
    rows = [{f"a_long_heading_{i}": cells[row] for i, cells in enumerate(table)} for row in (0, 1)]
    text = to_text(rows)
    assert max(map(len, text.splitlines())) <= 80
    cells = [cell for row in formatted(rows)[1] for cell in row]
    assert {word for cell in cells for word in cell.split() if re.search(r"\d", word)} <= set(
        text.split()
    )
    assert text.count("b") >= "".join(cells).count("b")


def test_a_narrow_table_is_left_as_it_is_and_wide_letters_line_up():
    rows = [{"name": "論語", "new_types": 1234}, {"name": "Zoe\u0308", "new_types": None}]
    assert to_text(rows).splitlines() == [
        "name  new types",
        "論語      1,234",
        "Zoe\u0308           –",
    ]
    assert to_text([]) == ""


def test_a_table_that_goes_on_below_repeats_its_first_column(tartuffe):
    _, *panels = str(vg.backtest(tartuffe, method="all", steps=2)).split("\n\n")
    assert [panel.splitlines()[-1].split()[0] for panel in panels] == ["100%", "100%"]
