"""The body text of DOCX and ODT documents."""

from collections.abc import Iterator

from vocabgrowth.reading.documents.markup import (
    BLOCK,
    DROP,
    INLINE,
    Element,
    Treatment,
    flatten,
    local_name,
    parse_xml,
)  # fmt: skip
from vocabgrowth.reading.passages import RunningText
from vocabgrowth.reading.source import Source
from vocabgrowth.reading.structure.running_text import running_text

_SPACE, _LINE = Treatment(" "), Treatment("\n")
_DOCX = {"p": BLOCK, "tab": _SPACE, "br": _LINE, "cr": _LINE, "nobreakhyphen": Treatment("-")}
# Old text of tracked changes, properties, and the second copy of each text box.
_DOCX |= dict.fromkeys(["del", "movefrom", "ppr", "rpr", "fallback", "rt"], DROP)
_ODT = {"p": BLOCK, "h": BLOCK, "tab": _SPACE, "s": _SPACE, "line-break": _LINE}
_ODT |= dict.fromkeys(
    ["note", "annotation", "tracked-changes", "table-of-content", "binary-data", "desc"], DROP
)
LEFT_OUT = "notes, comments and page headers"


def read_docx(source: Source) -> Iterator[RunningText]:
    package = source.package()
    names = [name for name in package.namelist() if name.startswith("word/document")]
    root = parse_xml(source.part(package, min(names, default="word/document.xml")), source)
    for element in root.iter("*"):
        # Only <w:t> holds text: the rest is indentation, field codes and measurements.
        element.tail = None
        if local_name(element.tag) != "t":
            element.text = None
    return _body(source, root, _DOCX)


def read_odt(source: Source) -> Iterator[RunningText]:
    root = parse_xml(source.part(source.package(), "content.xml"), source)
    return _body(source, next(root.iter("{*}body"), root), _ODT)


def _body(source: Source, root: Element, treatments: dict[str, Treatment]) -> Iterator[RunningText]:
    source.leave_out(LEFT_OUT)
    text = flatten(root, lambda element: treatments.get(local_name(element.tag), INLINE))
    return running_text(source, [text])
