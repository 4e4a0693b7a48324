import base64
import hashlib
from itertools import takewhile

from lxml import etree, html
from samples import work_of, zipf_text

import vocabgrowth as vg
from vocabgrowth.stylometry.index_names import INDEX_NAMES
from vocabgrowth.stylometry.indices import INDICES

TITLE = "<script>alert(1)</script> $x^$ & _co"
NAME = "_a&b $x^$ 'q'"


def headings(report):
    return [each.text.lstrip("0123456789. ") for each in html.fromstring(report.html).iter("h2")]


def under(report, heading):
    (found,) = (h for h in html.fromstring(report.html).iter("h2") if h.text.endswith(heading))
    following = takewhile(lambda each: each.tag != "h2", found.itersiblings())
    return " ".join(each.text_content() for each in following)


def test_the_report_of_one_text(write, tmp_path):
    path = write(zipf_text(4000), f"{NAME}.txt")
    report = vg.report(path, tmp_path / "report.html", title=TITLE, to=10_000)
    page = html.fromstring((tmp_path / "report.html").read_bytes())
    assert page.findtext(".//h1") == page.findtext(".//title") == TITLE
    assert page.findtext(".//p") == report.answer
    assert f"expect {vg.forecast(path, to=10_000).expected:,.0f}" in report.answer
    assert headings(report) == [
        "Findings", "Warnings", "Contents", "How would the vocabulary grow?", "Richness indices",
        "What was counted", "Methods", "Glossary", "References",
        "Appendix: checks of the forecasts", "Appendix: sources",
    ]  # fmt: skip
    for link in page.xpath("//nav//a"):
        assert page.get_element_by_id(link.get("href")[1:]).text.endswith(link.text)
    assert f"Maas's a²\u00a0†: {vg.indices(path)['maas_a2']:.4g}" in page.text_content()
    assert "maas_a2" not in page.text_content()
    assert not page.findall(".//script")
    assert all(
        link.startswith(("data:", "#")) for link in page.xpath("//@src | //@srcset | //@href")
    )
    assert hashlib.sha256(path.read_bytes()).hexdigest() in page.text_content()
    assert f"vocabgrowth {vg.__version__}" in page.text_content()
    figure = etree.fromstring(base64.b64decode(page.find(".//img").get("src").split(",")[1]))
    assert f"Vocabulary of {NAME}" in "".join(figure.itertext())


def test_the_report_of_several_texts_opens_with_their_comparison(write):
    paths = [write(zipf_text(1500, seed), f"{seed}.txt") for seed in range(7)]
    report = vg.report(paths)
    assert report.answer == vg.compare(paths).answer()
    assert headings(report)[3:7] == [
        "Whose vocabulary is richer?",
        "Which works are alike?",
        "Which words set them apart?",
        "How would the vocabulary grow?",
    ]
    assert all(each.meaning in under(report, "Richness indices") for each in INDEX_NAMES.values())
    assert list(INDEX_NAMES) == list(INDICES)


def test_a_study_with_years_and_a_questioned_text_gets_both(write, command, tmp_path):
    for author, (name, works) in enumerate({"Ada": 4, "Bea": 2, "Cy": 2}.items()):
        for number in range(works):
            write(
                " ".join(work_of(author, 10 * author + number)), f"all/{name}/w_{1900 + number}.txt"
            )
    write(" ".join(work_of(1, 99)), "asked.txt")
    command("report", "all", "--by", "folder", "--questioned", "asked.txt", "-o", "r.html")
    report = vg.Report("", (tmp_path / "r.html").read_text("utf-8"), ())
    assert "points to Bea" in under(report, "Findings")
    assert "Ada: Over 4 works from 1900 to 1903" in under(report, "Findings")
    assert "Bea" not in under(report, "Did the vocabulary change?")
    assert under(report, "Methods").startswith("We analysed 9 texts (36,000 tokens)")
    assert "Burrows (2002)" in under(report, "References")


def test_an_analysis_that_the_texts_do_not_allow_is_a_warning(write):
    paths = [write(zipf_text(1500, seed), f"{seed}.txt") for seed in range(2)]
    report = vg.report(paths, questioned=vg.Text(zipf_text(900, 9)), in_order=True)
    assert [warning.split(":")[0] for warning in report.warnings[-2:]] == [
        "No chronology", "No attribution"
    ]  # fmt: skip
    assert "No attribution" in under(report, "Warnings")
    assert "Burrows (2002)" not in under(report, "References")


def test_known_works_may_come_from_generators():
    def works(first):
        return (vg.Text(zipf_text(1500, seed)) for seed in range(first, first + 2))

    asked = vg.Text(zipf_text(900, 9))
    report = vg.report({"A": works(0), "B": works(2)}, questioned=asked)
    listed = vg.report({"A": list(works(0)), "B": list(works(2))}, questioned=asked)
    assert under(report, "Who wrote it?") == under(listed, "Who wrote it?") != ""


def test_a_table_of_years_alone_groups_nothing(write):
    paths = [write(zipf_text(600, seed), f"{name}.txt") for seed, name in enumerate("abcd")]
    report = vg.report(paths, metadata=write("file,year\na,1660\nb,1650\nc,1670\nd,1655", "m.csv"))
    assert "Over 4 works from 1650 to 1670" in under(report, "Did the vocabulary change?")


def test_a_failed_fit_is_explained_and_what_was_left_out_is_listed():
    checks = under(vg.report("moliere"), "checks of the forecasts")
    assert "by more than chance allows. The forecast can still be used" in checks
    assert "Left out: speaker labels764" in under(vg.report("tartuffe"), "What was counted")


def test_results_show_in_jupyter_with_names_as_text():
    profile = vg.count(vg.Spectrum({1: 300, 2: 90, 3: 40, 9: 5}, name=TITLE))
    for result in (profile, vg.forecast(profile, gamma=2), vg.fit(profile)):
        cell = html.fromstring(result._repr_html_())
        assert TITLE in cell.text_content()
        assert not cell.findall(".//script")


def test_the_appendix_gives_the_options_without_python(write):
    report = vg.report(write(zipf_text(1500)), keep=["preface", "note"], numbers=True)
    options = under(report, "Appendix: sources")
    assert "keep = “preface”, “note”" in options
    assert "numbers = yes" in options
