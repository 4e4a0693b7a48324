"""TEI P4 and P5, Bosak's plays, and XML of no known kind."""

import re
from collections.abc import Iterator

from vocabgrowth.reading.documents.markup import (
    DROP,
    GAP,
    INLINE,
    Element,
    Treatment,
    flatten,
    local_name,
    parse_xml,
)  # fmt: skip
from vocabgrowth.reading.passages import Passage, RunningText, Tagged, Word, tagged_word
from vocabgrowth.reading.source import Source, cut_blocks
from vocabgrowth.reading.structure import plays
from vocabgrowth.settings import wants_file_lemmas

_LEFT_OUT = {
    "the header": "teiheader standoff facsimile sourcedoc fsddecl",
    "front matter": "front titlepage castlist fm personae scndescr playsubt set performance",
    "back matter": "back",
    "headings": "head trailer subhead subtitle",
    "speaker labels": "speaker",
    "stage directions": "stage stagedir",
    "notes": "note witdetail",
    "running heads and catchwords": "fw",
    "figures and formulas": "figure formula figdesc",
    "deleted text": "del surplus",
}
_REASON = {tag: reason for reason, tags in _LEFT_OUT.items() for tag in tags.split()}
# These may stand inside a word. Any other element separates words.
_INLINE = set(
    "abbr add addname am anchor app c choice corr damage date distinct emph ex expan "
    "foreign forename g geogname hi index lem m mentioned metamark mod name num orgname "
    "orig pc persname placename ptr rdg rdggrp ref reg restore rhyme rolename rs seg sic "
    "socalled span subst supplied surname term title unclear caesura".split()
)
_BREAKS = {"lb", "pb", "cb", "milestone"}
_PREFERRED = ("corr", "reg", "expan", "ex", "lem")
_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"

# XML cannot hold these control characters, so they are free to use as marks.
_JOIN, _EDGE = "\x01", "\x02"
_SEPARATE = Treatment(_EDGE, _EDGE)
_HYPHEN_BREAK = re.compile(rf"([-¬\xad‐⸗])[ \t]*[\n{_JOIN}][\s{_JOIN}]*")
_JOINED = re.compile(rf"(?<!\s)\s*+{_JOIN}[\s{_JOIN}]*")
_DAMAGED = re.compile(rf"(?<![\w\u0300-\u036f])[\w\u0300-\u036f]*+{GAP}[\w\u0300-\u036f{GAP}]*")


def read_xml(source: Source) -> Iterator[Passage]:
    root = parse_xml(source.text(), source)
    kind = local_name(root.tag)
    source.format = "tei" if kind.startswith("tei") else "bosak" if kind == "play" else "xml"
    if source.format == "xml":
        source.warnings.append(
            f"{source.name} is XML of no known kind (<{kind}>), so text that is not the author's "
            "may have been counted. Check it with `vg.tokens`."
        )
    source.language = _language(root)
    members = _named(root, "tei", "tei.2") if kind.startswith("teicorpus") else []
    for number, member in enumerate(members or [root], 1):
        name = f"{source.name}#{number}" if members else None
        yield from _Walker(source).read(member, name)


def _named(root: Element, *names: str) -> list[Element]:
    return [element for element in root.iter("*") if local_name(element.tag) in names]


def _language(root: Element) -> str | None:
    """The text's own attribute, else the one language that the header lists, else the root's."""
    texts = [*root.iterfind("{*}text"), *root.iterfind("{*}text/{*}body")]
    divisions = root.findall("{*}text/{*}body/{*}div")
    listed = [element.get("ident") or element.get("id") for element in root.iter("{*}language")]

    def own(elements: list[Element]) -> list[str | None]:
        return [element.get(_XML_LANG) or element.get("lang") for element in elements]

    declared = own(texts + divisions if len(divisions) == 1 else texts)
    if len(listed) == 1:
        declared += listed
    return next(filter(None, declared + own([root])), None)


class _Walker:
    def __init__(self, source: Source) -> None:
        self.source, settings = source, source.settings
        self.reasons = (
            dict(_REASON, title="headings") if source.format == "bosak" else dict(_REASON)
        )
        for tag, wanted in (
            ("speaker", settings["speakers"]),
            ("stage", settings["stage_directions"]),
            ("stagedir", settings["stage_directions"]),
        ):
            if wanted:
                del self.reasons[tag]
        self.words: list[Element] = []

    def read(self, root: Element, name: str | None) -> Iterator[Passage]:
        settings = self.source.settings
        character = settings["character"]
        parts = self._speeches(root, character) if character else [root]
        text = self._clean(_EDGE.join(flatten(part, self._treat) for part in parts))
        has_lemmas = any(word.get("lemma") for word in self.words)
        has_tags = any(word.get("pos") for word in self.words)
        if (wants_file_lemmas(settings) and has_lemmas) or (settings["drop_names"] and has_tags):
            yield Tagged([self._word(word, has_lemmas) for word in list(self.words)], name)
            return
        for number, block in enumerate(cut_blocks([text], self.source.name)):
            yield RunningText(block, None if number else name, typeset=True)

    def _speeches(self, root: Element, character: str) -> list[Element]:
        found = []
        speakers: list[str] = []
        for speech in _named(root, "sp", "speech"):
            labels = ["".join(c.itertext()) for c in speech if local_name(c.tag) == "speaker"]
            ids = speech.get("who", "").split()
            speakers += [label.strip(" .\n") for label in labels] or ids
            names = [*labels, *(label.split(",")[0] for label in labels), *ids]
            if plays.is_same_character(character, [*names, *(i.split("_")[0] for i in ids)]):
                found.append(speech)
        if not found:
            plays.no_such_character(self.source, speakers)
        self.source.leave_out(f"all but the speeches of {character}")
        return found

    def _word(self, element: Element, has_lemmas: bool) -> Word:
        form = re.sub(r"[-¬]\n", "", self._clean(flatten(element, self._treat))).strip()
        word = tagged_word(form, element.get("lemma", ""), element.get("pos", ""))
        return word if has_lemmas else word._replace(lemma=None)

    def _treat(self, element: Element) -> Treatment:
        tag = local_name(element.tag)
        if reason := self.reasons.get(tag):
            self.source.leave_out(reason)
            return DROP if tag in ("note", "del", "surplus") else Treatment("\n", keep=False)
        if tag in _BREAKS:
            # A page may turn inside a word, so there only the text's own white space separates.
            separator = "" if tag == "pb" and not element.get("break") else "\n"
            return Treatment(_JOIN if element.get("break") == "no" else separator)
        if tag == "reg" and local_name(element.getparent().tag) in ("name", "placename"):
            # Beside the name as written, this is a gazetteer's entry.
            return DROP if len(element.getparent()) > 1 else INLINE
        if tag == "gap":
            size = f"{element.get('unit', '')} {element.get('extent', '')}"
            whole_words = re.search("word|line|page|para", size)
            return Treatment(_EDGE if whole_words else GAP, keep=False)
        if tag == "g" and element.get("ref", "").startswith("char:EOL"):
            return Treatment(_JOIN, keep=False)
        if tag in ("choice", "app", "subst"):
            _keep_one_reading(element, tag)
        if tag in ("w", "tok"):
            return self._treat_word(element)
        return INLINE if tag in _INLINE else _SEPARATE

    def _treat_word(self, element: Element) -> Treatment:
        if local_name(element.getparent().tag) == "w":
            return INLINE
        self.words.append(element)
        part = element.get("part", "N").upper()
        return Treatment(_JOIN if part in "MF" else " ", _JOIN if part in "IM" else " ")

    def _clean(self, text: str) -> str:
        text = _HYPHEN_BREAK.sub("\\1\n", text)
        if _JOIN in text:
            text = _JOINED.sub("", text)
        if GAP in text:
            self.source.leave_out("words with a gap in them")
            text = _DAMAGED.sub(" ", text)
        return text.replace(_EDGE, "\n\n")


def _keep_one_reading(element: Element, tag: str) -> None:
    """Empty all alternatives but the editor's, with the indentation between them."""
    children = list(element)
    preferred = [child for child in children if local_name(child.tag) in _PREFERRED]
    kept = children if tag == "subst" else (preferred or children)[:1]
    element.text = (element.text or "").strip()
    for child in children:
        child.tail = (child.tail or "").strip()
        if child not in kept:
            child.clear(keep_tail=True)
            child.tag = "seg"
