"""TEI P4 and P5, Bosak's plays, and XML of no known kind."""

from collections.abc import Iterator
from itertools import chain, groupby

from vocabgrowth.messages import Message, first_few
from vocabgrowth.reading.decoding import beta_code
from vocabgrowth.reading.documents.markup import Element, language_of, local_name, parse_xml
from vocabgrowth.reading.documents.tei_header import fields_of
from vocabgrowth.reading.documents.tei_readings import choose_readings
from vocabgrowth.reading.documents.tei_walker import Walker
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Block, Findings, Reading
from vocabgrowth.reading.structure.sections import Sectioner

_XINCLUDE = ("{http://www.w3.org/2001/XInclude}include", "{http://www.w3.org/2003/XInclude}include")
MAX_INCLUDES_NAMED = 3


def read(source: Source) -> Reading:
    findings = Findings()
    root = parse_xml(source.text(), source, findings)
    kind = local_name(root.tag)
    findings.format = "tei" if kind.startswith("tei") else "bosak" if kind == "play" else "xml"
    if findings.format == "xml":
        findings.warnings.append(
            Message(
                "{name} is XML of no known kind (<{kind}>), so text that is not the author's may "
                "have been counted. Check it with `vg.tokens`.",
                code="unknown-xml",
                name=source.name,
                kind=kind,
            )
        )
    _report_inclusions(root, source, findings)
    choose_readings(root, source, findings)
    _convert_quoted_greek(root)
    findings.language = _language(root)
    members = _members(root) if kind.startswith("teicorpus") else []
    documents = [
        (each, None, None) for each in (root.findall("{*}teiHeader") if members else [root])
    ]
    named = [
        (each, f"{source.name}#{n}", _language(each) or "") for n, each in enumerate(members, 1)
    ]
    # The header of a corpus may name the author of all its members.
    for document, name, _ in [(root, source.name, None), *named]:
        findings.state(name, fields_of(document))
    blocks = (_blocks(source, findings, *document) for document in [*documents, *named])
    return chain.from_iterable(blocks), findings


def _members(corpus: Element) -> list[Element]:
    documents = (each for each in corpus.iter("*") if local_name(each.tag) in ("tei", "tei.2"))
    # One document may hold others, which are read with it.
    return [each for each in documents if local_name(each.getparent().tag) not in ("tei", "tei.2")]


def _blocks(
    source: Source, findings: Findings, root: Element, name: str | None, language: str | None
) -> Iterator[Block]:
    """A block for each stretch that is in one language."""
    passages = Sectioner().passages(
        Walker(source, findings, root, language or findings.language).draft()
    )
    runs = [(own, list(run)) for own, run in groupby(passages, lambda passage: passage.language)]
    for number, (own, run) in enumerate(runs or [(None, [])]):
        yield Block(run, None if number else name, typeset=True, language=own or language)


def _language(root: Element) -> str | None:
    """The text's own attribute, else the one language that the header lists, else the root's."""
    texts = [*root.iterfind("{*}text"), *root.iterfind("{*}text/{*}body")]
    divisions = root.findall("{*}text/{*}body/{*}div")
    languages = root.iterfind("{*}teiHeader//{*}language")
    listed = [element.get("ident") or element.get("id") for element in languages]
    declared = [language_of(each) for each in (texts + divisions if len(divisions) == 1 else texts)]
    if len(listed) == 1:
        declared += listed
    return next(filter(None, [*declared, language_of(root)]), None)


def _convert_quoted_greek(root: Element) -> None:
    """Older editions have Greek in Beta Code, also within a text in another language."""
    for quotation in root.iter("{*}foreign", "{*}quote", "{*}q"):
        is_greek = language_of(quotation) in ("greek", "grc", "gr")
        if is_greek and beta_code.has_accents("".join(quotation.itertext())):
            for element in quotation.iter(
                "{*}foreign", "{*}quote", "{*}q", "{*}l", "{*}lb", "{*}hi"
            ):
                element.text = beta_code.in_unicode(element.text or "")
                if element is not quotation:
                    element.tail = beta_code.in_unicode(element.tail or "")


def _report_inclusions(root: Element, source: Source, findings: Findings) -> None:
    """A file may name any other, so none is opened."""
    missing = []
    for inclusion in list(root.iter(*_XINCLUDE)):
        if next(inclusion.iterancestors("{*}teiHeader"), None) is None:
            missing.append(inclusion.get("href") or inclusion.get("xpointer", ""))
        inclusion[:] = []  # its fallback is no part of the text
    if missing:
        named = first_few(missing, MAX_INCLUDES_NAMED)
        findings.warnings.append(
            Message(
                "{name} includes other files by XInclude, which were not read ({files}). Give "
                "those files too, or merge them first, as xmllint can.",
                code="includes-not-read",
                name=source.name,
                files=named,
            )
        )
