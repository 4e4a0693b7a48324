import json

import numpy as np
import pytest
from samples import SHARED, zipf_text, zipf_words
from scipy import stats

import vocabgrowth as vg
from vocabgrowth.stylometry.chronology import trend
from vocabgrowth.stylometry.chronology.trend import TrendLine, best_break


def dated_tei(header, seed):
    return (
        f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>{header}</teiHeader>'
        f"<text><body><p>{zipf_text(300, seed)}</p></body></text></TEI>"
    )


def created(year):
    return f'<profileDesc><creation><date when="{year}-05-12"/></creation></profileDesc>'


def years(source, **options):
    result = vg.compare(source, in_order=True, **options)
    return [(text.name, text.year) for text in result.texts], result.to_dict()["ordered_by"]


def test_years_come_from_the_metadata_then_the_header_then_the_name(write):
    paths = [
        write(dated_tei(created(year), year), f"{name}.xml")
        for name, year in (("a_1701", 1670), ("b_1703", 1660), ("c_1702", 1665))
    ]
    by_header = [("b_1703", 1660), ("c_1702", 1665), ("a_1701", 1670)]
    assert years(paths) == (by_header, "the year in the TEI header")
    table = write("file;Année\na_1701;c. 1650\nb_1703;12/3/1652\nc_1702;1651-02-01\n", "m.csv")
    by_table = [("a_1701", 1650), ("c_1702", 1651), ("b_1703", 1652)]
    assert years(paths, metadata=table) == (by_table, "the year in the metadata")
    plain = [write(zipf_text(300, n), f"{path.stem}.txt") for n, path in enumerate(paths)]
    by_name = [("a_1701", 1701), ("c_1702", 1702), ("b_1703", 1703)]
    assert years(plain) == (by_name, "the year in the file name")


def test_the_year_of_the_file_is_not_that_of_the_work(write):
    header = (
        '<fileDesc><publicationStmt><date when="1601"/></publicationStmt><sourceDesc><bibl>'
        "<date>printed in {}</date></bibl></sourceDesc></fileDesc>"
    )
    paths = [
        write(dated_tei(header.format(y), y), f"{n}.xml") for n, y in (("a", 1640), ("b", 1630))
    ]
    assert years(paths)[0] == [("b", 1630), ("a", 1640)]


def test_years_before_christ_run_backwards(write):
    paths = [write(zipf_text(300, seed), f"{name}.txt") for seed, name in enumerate("ab")]
    table = write("file,year\na,408 BC\nb,431 B.C.\n", "m.csv")
    assert years(paths, metadata=table)[0] == [("b", -431), ("a", -408)]


def test_numbers_that_are_no_years_leave_the_order_alone(write):
    for names in (["1400-0", "1342-0"], ["pg_1952", "pg_1080"]):
        paths = [write(zipf_text(300, seed), f"{name}.txt") for seed, name in enumerate(names)]
        assert years(paths)[0] == [(name, None) for name in names]


@pytest.mark.parametrize(
    ("dates", "said"),
    [
        ([1660, None, 1662], "No year was found for 1"),
        ([1999, 1999, 1999], "(0 and 2 more) has the year 1999"),
        ([1660, 1662, 1880], "longer than a career"),
        ([1660, 1673, 1689], "16 years after every other work"),
    ],
)
def test_doubtful_years_are_warned_of(write, dates, said):
    paths = [write(dated_tei(created(y) if y else "", n), f"{n}.xml") for n, y in enumerate(dates)]
    assert said in vg.compare(paths, in_order=True).warnings[0]


def test_a_date_that_cannot_be_read_is_refused(write):
    paths = [write(zipf_text(300, seed), f"{name}.txt") for seed, name in enumerate("ab")]
    with pytest.raises(vg.InputError, match="'12/3/64' as the date of"):
        years(paths, metadata=write("file,date\na,12/3/64\nb,1666\n", "m.csv"))


def test_without_correlation_the_line_is_that_of_least_squares(monkeypatch):
    monkeypatch.setattr(trend, "CORRELATIONS", np.zeros(1))
    monkeypatch.setattr(trend, "PRIOR", np.ones(1))
    times, values = np.array([1.0, 2, 4, 5, 9, 10]), np.array([3.0, 1, 4, 6, 5, 9])
    expected, line = stats.linregress(times, values), TrendLine(times, values)
    limits = stats.t.interval(0.9, 4, expected.slope, expected.stderr)
    assert line.slope(0.9) == pytest.approx((expected.slope, *limits))
    assert line.p_value == pytest.approx(expected.pvalue)
    assert line.at(0, 0.9)[0] == pytest.approx(expected.intercept)


def test_alike_neighbours_do_not_pass_for_a_trend():
    random, times = np.random.default_rng(0), np.arange(30.0)
    noise = random.normal(size=(300, 30))
    for at in range(1, 30):
        noise[:, at] += 0.5 * noise[:, at - 1]
    assert np.mean([stats.linregress(times, each).pvalue < 0.05 for each in noise]) > 0.18
    assert np.mean([TrendLine(times, each).p_value < 0.05 for each in noise]) < 0.1


def test_a_break_is_found_where_it_is_and_not_in_a_straight_line():
    times, noise = np.arange(24.0), np.random.default_rng(0).normal(size=24)
    bent, straight = np.where(times < 15, 0, -12) + noise, times + noise
    found = best_break(times, bent, TrendLine(times, bent), 0)
    assert (found.place, found.p_value < 0.01) == (15, True)
    assert best_break(times, straight, TrendLine(times, straight), 0).p_value > 0.05


def test_a_narrowing_vocabulary_is_found_by_the_command(command, write, tmp_path):
    for number, name in enumerate("hgfedcba"):
        write(zipf_text(2000, number, 1.6 + 0.05 * number), f"works/{name}_{1900 + 3 * number}.txt")
    figures = ("--plot", "t.svg", "--plot-curves", "c.svg", "--plot-new-words", "n.svg")
    found = json.loads(command("compare", "works", "--in-order", "--json", *figures).stdout)
    types = [text["at_length"]["types"] for text in found["texts"]]
    slope = stats.linregress(range(1900, 1924, 3), types).slope
    assert found["trend"]["lower"] < slope < found["trend"]["upper"] < 0
    assert (found["trend"]["per"], found["trend"]["p_value"] < 0.01) == ("year", True)
    assert {path.name for path in tmp_path.glob("*.svg")} == set(figures[1::2])
    answer = vg.compare(tmp_path / "works", in_order=True).answer()
    assert answer.startswith("Over 8 works from 1900 to 1921, the vocabulary fell")


def test_three_works_have_no_trend():
    result = vg.compare([vg.Text(tokens=zipf_words(300, n)) for n in range(3)], in_order=True)
    assert result.trend is None
    assert result.answer().startswith("A trend needs at least 4 works")


def test_corneilles_vocabulary_narrows():
    found = vg.compare("corneille", in_order=True).trend
    assert found.upper < 0
    assert found.p_value < 0.01


@pytest.mark.shared
def test_the_shipped_counts_give_the_trend_of_the_texts():
    texts = SHARED / "benchmark/complete-works/corneille-p"
    exact = vg.compare(texts, in_order=True, tokenizer="letters").trend
    assert vg.compare("corneille", in_order=True).trend.slope == pytest.approx(exact.slope, abs=0.5)


def test_an_author_with_one_work_keeps_its_year_and_gets_no_warning(write):
    paths = [write(zipf_text(300, seed), f"{name}.txt") for seed, name in enumerate("abc")]
    table = write("file,author,year\na,Ada,1850\nb,Ada,1860\nc,Bea,1870\n", "list.csv")
    result = vg.compare(paths, metadata=table, in_order=True)
    assert [text.year for text in result.careers["Bea"].texts] == [1870]
    assert "one-year" not in [warning.code for warning in result.warnings]
