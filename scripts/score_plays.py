"""Set TEI plays as plain text in several editions' styles, and see how near their counts come."""

import argparse
import textwrap
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from lxml import etree

import vocabgrowth as vg
from vocabgrowth.display.tables import Row, to_markdown


class Style(NamedTuple):
    """A label is formatted with the name in capitals, and as a title."""

    label: str
    direction: str
    between: str = "\n\n"


STYLES = {
    "NAME, then two spaces; [directions]": Style("{0}  ", "[{}]"),
    "NAME. on its own line; [_directions_]": Style("{0}.\n", "[_{}_]"),
    "_Name._; (_directions_)": Style("_{1}._ ", "(_{}_)"),
    "Name.; [directions]": Style("{1}. ", "[{}]"),
    "NAME: and no blank lines; [directions]": Style("{0}: ", "[{}]", "\n"),
}


def words(element: Any) -> str:
    return " ".join("".join(element.itertext()).split())


def is_stanza(element: Any) -> bool:
    return element.find("{*}l") is not None


def paragraphs(parent: Any, style: Style) -> Iterator[str]:
    for element in parent:
        tag = etree.QName(element).localname
        if tag == "head":
            yield f"\n\n{words(element).upper()}"
        elif tag == "stage":
            yield textwrap.fill(words(element), break_on_hyphens=False)
        elif tag == "sp":
            name = "".join(words(label) for label in element.iterfind("{*}speaker")).strip(". ")
            etree.strip_elements(element, "{*}speaker", with_tail=False)
            parts = [line for part in element for line in (part if is_stanza(part) else [part])]
            lines = [textwrap.fill(words(part), break_on_hyphens=False) for part in parts]
            label = style.label.format(name.upper(), name.title()) if name else ""
            yield label + "\n".join(filter(None, lines))
        else:
            yield from paragraphs(element, style)


def as_plain_text(path: Path, style: Style) -> str:
    parser = etree.XMLParser(remove_comments=True, remove_pis=True, collect_ids=False)
    body = etree.parse(path, parser).find(".//{*}body")
    etree.strip_elements(body, "{*}note", "{*}castList", with_tail=False)
    for stage in body.findall(".//{*}stage"):
        text, tail = words(stage), stage.tail
        stage.clear()
        stage.text, stage.tail = f" {style.direction.format(text)} ", tail
    return style.between.join(paragraphs(body, style))


def score(paths: list[Path], name: str) -> Row:
    errors = {}
    for path in paths:
        found = vg.count(vg.Text(as_plain_text(path, STYLES[name])), tokenizer="letters")
        errors[path.stem] = found.tokens / vg.count(path, tokenizer="letters").tokens - 1
    worst = max(errors, key=lambda play: abs(errors[play]))
    return {
        "style": name,
        "median error in tokens": f"{median(map(abs, errors.values())):.2%}",
        "within 2%": f"{sum(abs(error) <= 0.02 for error in errors.values())} of {len(errors)}",
        "worst": f"{errors[worst]:+.1%} ({worst})",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plays", type=Path, nargs="+", help="TEI files")
    print(to_markdown([score(parser.parse_args().plays, name) for name in STYLES]))


if __name__ == "__main__":
    main()
