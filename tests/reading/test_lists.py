import io

import pytest
from samples import word

import vocabgrowth as vg

COUNTS = {"the": 12_345, "null": 1200, "ferry": 7, "café": 3, "oar": 3, "quay": 1, "NA": 1}


def lines(row, group=""):
    return "".join(
        row.format(word=word, count=f"{count:,}".replace(",", group), rank=rank, id=100 + rank)
        + "\n"
        for rank, (word, count) in enumerate(COUNTS.items(), 1)
    )


@pytest.mark.parametrize(
    "text",
    [
        lines("{word},{count}"),
        lines("{word}, {count}"),
        lines("{word}: {count}"),
        lines("{word} {count}"),
        lines("{word} {count}", ","),
        lines("{word} {count}", " "),
        lines("{count:>7} {word}") + "     40 \n",
        lines("{rank} {word} {count}"),
        lines("{id}\t{word}\t{count}"),
        lines("{id}\t{word}\t{word}\t{count}").replace("101\t", "7\t"),
        lines("{word},{count}", ","),
        lines('"{rank}"\t"{word}"\t"{count}"'),
        lines("{word},{count}").replace("é", "e\u0301"),
        "Word list 2024\n" + lines("{word} {count}"),
        "word,count\n" + lines('"{word}","{count}"', ","),
        "My list;\nTokens;13560\n;\nWort;Anzahl\n" + lines("{word};{count}", "."),
        "sep=;\nmot;fréquence\n" + lines("{word};{count}", "\u202f") + "Total;13 560\n",
        "#Word Types: 7\n#Word Tokens: 13560\n" + lines("{rank}\t{count}\t{word}\t"),
        "Type\tPOS\tHeadword\tRank\tFreq\tRange\tNormFreq\n"
        + lines("{word}\t\t\t{rank}\t{count}\t1\t1.000").replace("ferry\t", "ferry"),
        '\ufeff"corpus","x"\n"subcorpus","-"\nItem,Frequency,Relative frequency\n'
        + lines("{word},{count},12.5"),
        "type\tk\tf\n" + lines("{word}\t{rank}\t{count}").replace("1200", "1.2e+03"),
        "word\tpos\tcount\n" + lines("{word}\tNN\t{count}.0"),
    ],
)
def test_word_lists(write, text):
    assert vg.count(write(text)).word_counts() == COUNTS


def test_xlsx(write):
    from openpyxl import Workbook

    book, buffer = Workbook(), io.BytesIO()
    for row in [
        ["My list"],
        [],
        ["Word", "Share", "Count"],
        *([w, 1.234, n] for w, n in COUNTS.items()),
    ]:
        book.active.append(row)
    book.save(buffer)
    assert vg.count(write(buffer.getvalue())).word_counts() == COUNTS


def test_rows_count_as_they_stand(write):
    text = '1\tDie\t5\n2\tdie\t4\n3\t"\t3\n4\tgibt es\t2\n'
    text += "5\tdie\t1\n6\t\t9\n7\tnie\t0\n8\tdie\xa0\t1\n"
    assert vg.count(write(text)).word_counts() == {
        "Die": 5,
        "die": 5,
        '"': 3,
        "gibt es": 2,
        "die\xa0": 1,
    }


@pytest.mark.parametrize("row", ["{count:>7} {word}\n", "{word} {count}\n"])
def test_a_list_may_open_with_numerals(write, row):
    words = [*map(str, range(400)), *map(word, range(1, 2000))]
    counts = {each: 1 + place % 7 for place, each in enumerate(words)}
    text = "".join(row.format(word=each, count=count) for each, count in counts.items())
    assert vg.count(write(text)).word_counts() == counts


def test_lists_add_up_and_can_be_lemmatised(write):
    paths = [
        write("geese 2\ngoose 5\nran 1\n", "a.txt"),
        write("goose 1\nruns 3\nowl 1\n", "b.txt"),
    ]
    assert vg.count(paths, lemmas=True, lang="en").word_counts() == {"goose": 8, "run": 4, "owl": 1}


@pytest.mark.parametrize(
    "text",
    [
        "m\tVm\n1\t1e+05\n2\t30\n5\t2\n",
        "Vm\tm\n100000\t1\n2\t5\n30\t2\n",
        "1\t100000\n2\t30\n5\t2\n",
        "1 100000\n2 30\n5 2\n",
    ],
)
def test_spectra(write, text):
    assert vg.count(write(text)).spectrum() == vg.Spectrum({1: 100_000, 2: 30, 5: 2})


def test_a_frequency_list_without_words(write):
    assert vg.count(write("k\tf\n1\t5\n2\t1\n3\t1\n")).spectrum() == vg.Spectrum({1: 2, 5: 1})


@pytest.mark.parametrize(
    ("text", "option", "value"),
    [
        ("oar\t5\t9\nquay\t1\t4\nsail\t3\t3\nmast\t1\t7\n", "count_column", "2"),
        ("oars\toar\t5\nquays\tquay\t1\nsails\tsail\t3\nmasts\tmast\t1\n", "word_column", "1"),
    ],
)
def test_an_ambiguous_list_names_the_option_that_settles_it(write, text, option, value):
    with pytest.raises(vg.InputError, match=f"`{option}=`"):
        vg.count(write(text))
    assert vg.count(write(text), **{option: value}).tokens == 10


@pytest.mark.parametrize("cell", ["2.5", "-3", "many", ""])
def test_a_bad_count_names_its_line(write, cell):
    with pytest.raises(vg.InputError, match="line 9"):
        vg.count(write("word,count\n" + lines("{word},{count}") + f"sail,{cell}\n"))


def test_a_cut_off_list_and_a_growth_curve_say_why_they_give_no_forecast(write):
    with pytest.raises(vg.InputError, match=r"lowest count is 5.*cut off"):
        vg.forecast(write("oar 90\nquay 7\nsail 5\n"), gamma=2)
    with pytest.raises(vg.InputError, match="growth curve, which ends at 200 tokens and 70 types"):
        vg.forecast(write("N\tV\tV1\n100\t40\t30\n200\t70\t45\n"), gamma=2)


def test_a_list_of_no_known_layout_is_not_silently_read_as_prose(write):
    assert "resembles a table" in vg.count(write(lines("{word} ({count})"))).warnings[0]


def test_a_list_has_no_order(write):
    path = write(lines("{word},{count}"), "list.csv")
    with pytest.raises(vg.InputError, match="without word order"):
        vg.backtest(path)
    with pytest.raises(vg.InputError, match="cannot be joined to running text"):
        vg.count([path, write("some running text")])
