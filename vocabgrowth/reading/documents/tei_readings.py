"""Choosing one text from a TEI file that records several: the editor's, in its last state."""

from vocabgrowth.messages import Message
from vocabgrowth.reading.documents.markup import Element, local_name
from vocabgrowth.reading.documents.tei_roles import VARIANT
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings

# Put after the element that a <delSpan> reaches to. Both get the same `n`.
END_OF_DELETION = "end-of-deletion"

_XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
_PREFERRED = ("corr", "reg", "expan", "ex")
# P4 gives the editor's reading as an attribute of the source's.
_P4_ATTRIBUTES = {"sic": "corr", "orig": "reg", "abbr": "expan"}


def _all(root: Element, *names: str) -> list[Element]:
    return list(root.iter(*(f"{{*}}{name}" for name in names)))


def choose_readings(root: Element, source: Source, findings: Findings) -> None:
    """Changes the tree, so that what is left of it can be read in order."""
    for choice in _all(root, "choice"):
        _choose_spelling(choice)
        findings.leave_out("the other spellings in each choice")
    for element in _all(root, *_P4_ATTRIBUTES):
        if reading := element.get(_P4_ATTRIBUTES.get(local_name(element.tag), "n")):
            _replace_content(element, reading)
    for marker in root.iterfind(".//{*}expan//{*}am"):
        marker.tag = VARIANT  # it stands for the letters that the expansion supplies
    for substitution in _all(root, "subst"):
        _remove_indentation(substitution)
    methods = {encoding.get("method") for encoding in _all(root, "variantEncoding")}
    for entry in _all(root, "app"):
        is_located = "location-referenced" in methods and entry.get("loc")
        _choose_reading(entry, stands_apart=bool(entry.get("from") or is_located))
    _settle_deletions(root, source, findings)


def _replace_content(element: Element, text: str) -> None:
    element.clear(keep_tail=True)
    element.tag, element.text = "seg", text


def _remove_indentation(element: Element) -> None:
    element.text = (element.text or "").strip()
    for child in element:
        child.tail = (child.tail or "").strip()


def _choose_spelling(choice: Element) -> None:
    children = list(choice)
    kept = [child for child in children if local_name(child.tag) in _PREFERRED] or children
    _remove_indentation(choice)
    for child in children:
        if child is not kept[0]:
            _replace_content(child, "")


def _readings(group: Element) -> list[Element]:
    _remove_indentation(group)
    found = []
    for child in group:
        name = local_name(child.tag)
        found += _readings(child) if name == "rdggrp" else [child] if name in ("lem", "rdg") else []
    return found


def _choose_reading(entry: Element, *, stands_apart: bool) -> None:
    """An entry that `stands_apart` points into a text that has its own reading."""
    readings = _readings(entry)
    lemmas = [reading for reading in readings if local_name(reading.tag) == "lem"]
    kept = [] if stands_apart else (lemmas or readings)[:1]
    for reading in readings:
        if reading not in kept:
            reading.tag = VARIANT


def _settle_deletions(root: Element, source: Source, findings: Findings) -> None:
    deletions = _all(root, "del", "delSpan")
    undone = {id_ for undo in _all(root, "undo") for id_ in undo.get("target", "").split()}
    spans = [deletion for deletion in deletions if local_name(deletion.tag) == "delspan"]
    by_id = {each.get(_XML_ID) or each.get("id"): each for each in root.iter("*")} if spans else {}
    for number, deletion in enumerate(deletions):
        # A restoration cancels the deletion next inside it, and not one that lies within that.
        around = next(deletion.iterancestors("{*}restore", "{*}del", "{*}restored"), None)
        is_restored = around is not None and local_name(around.tag) == "restore"
        if is_restored or f"#{deletion.get(_XML_ID)}" in undone:
            deletion.tag = "restored"
        elif local_name(deletion.tag) == "delspan":
            _mark_end(deletion, str(number), by_id, source, findings)
    for deletion in _all(root, "restored"):
        deletion.tag = "seg"


def _mark_end(
    span: Element, number: str, by_id: dict[str, Element], source: Source, findings: Findings
) -> None:
    target = span.get("spanTo") or span.get("to") or ""
    last = by_id.get(target.removeprefix("#"))
    if last is None or last.getparent() is None:
        findings.warnings.append(
            Message(
                "{name} has a deletion that runs to {target!r}, which is not in the file, so the "
                "deleted text was counted.",
                code="open-deletion",
                name=source.name,
                target=target,
            )
        )
        return
    end = span.makeelement(END_OF_DELETION, n=number)
    end.tail, last.tail = last.tail, None
    last.addnext(end)
    span.set("n", number)
