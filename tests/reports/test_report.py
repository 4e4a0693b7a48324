import base64
import hashlib
import re

from lxml import etree, html
from samples import zipf_text

import vocabgrowth as vg

TITLE = "<script>alert(1)</script> $x^$ & _co"
NAME = "_a&b $x^$ 'q'"


def test_the_report_of_one_text(write, tmp_path):
    path = write(zipf_text(4000), f"{NAME}.txt")
    report = vg.report(path, tmp_path / "report.html", title=TITLE, to=10_000)
    page = html.fromstring((tmp_path / "report.html").read_bytes())
    assert page.findtext(".//h1") == page.findtext(".//title") == TITLE
    assert page.findtext(".//p") == report.answer
    assert f"expect {vg.forecast(path, to=10_000).expected:,.0f}" in report.answer
    assert [heading.text for heading in page.iter("h2")] == [
        "Growth and forecast", "Backtest", "Fit", "Choice of τ", "Richness indices", "Warnings",
        "Methods",
    ]  # fmt: skip
    assert not page.findall(".//script")
    assert all(link.startswith(("data:", "#")) for link in page.xpath("//@src | //@href"))
    assert hashlib.sha256(path.read_bytes()).hexdigest() in page.text_content()
    assert f"vocabgrowth {vg.__version__}" in page.text_content()
    figure = etree.fromstring(base64.b64decode(page.find(".//img").get("src").split(",")[1]))
    assert f"Vocabulary of {NAME}" in "".join(figure.itertext())


def test_the_report_of_several_texts_opens_with_their_comparison(write):
    paths = [write(zipf_text(1500, seed), f"{seed}.txt") for seed in range(7)]
    report = vg.report(paths)
    assert report.answer == vg.compare(paths).answer()
    assert re.findall("<h2.*?>(.*?)</h2>", report.html)[:2] == [
        "Vocabulary at equal size",
        "Differences",
    ]


def test_results_show_in_jupyter_with_names_as_text():
    profile = vg.count(vg.Spectrum({1: 300, 2: 90, 3: 40, 9: 5}, name=TITLE))
    for result in (profile, vg.forecast(profile, gamma=2), vg.fit(profile)):
        cell = html.fromstring(result._repr_html_())
        assert TITLE in cell.text_content()
        assert not cell.findall(".//script")
