"""TEI P4 and P5, Bosak's plays, and XML of no known kind."""

import re
from collections.abc import Iterator
from functools import lru_cache

from vocabgrowth.reading.documents import tei_roles
from vocabgrowth.reading.documents.markup import (
    DROP,
    GAP,
    INLINE,
    Element,
    Treatment,
    flatten,
    local_name,
    parse_xml,
)
from vocabgrowth.reading.draft import Aside, Draft, Heading, Label, Part, Span, Speech, TaggedWord
from vocabgrowth.reading.passages import Block, Word, tagged_word
from vocabgrowth.reading.source import Source
from vocabgrowth.reading.structure.sections import Sectioner
from vocabgrowth.reading.structure.shapes import CACHED_LINES, one_line, shown
from vocabgrowth.settings import wants_file_lemmas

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
_SEPARATE = Treatment(2 * _EDGE, 2 * _EDGE)
_HYPHEN_BREAK = re.compile(rf"([-¬\xad‐⸗])[ \t]*[\n{_JOIN}][\s{_JOIN}]*")
_JOINED = re.compile(rf"(?<!\s)\s*+{_JOIN}[\s{_JOIN}]*")
_DAMAGED = re.compile(rf"(?<![\w\u0300-\u036f])[\w\u0300-\u036f]*+{GAP}[\w\u0300-\u036f{GAP}]*")


def read_xml(source: Source) -> Iterator[Block]:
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
    for header in root.iterfind("{*}teiHeader") if members else ():
        yield _Walker(source, header).read(None)
    for number, member in enumerate(members or [root], 1):
        yield _Walker(source, member).read(f"{source.name}#{number}" if members else None)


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
    def __init__(self, source: Source, root: Element) -> None:
        self.source, self.root, settings = source, root, source.settings
        self.is_bosak = source.format == "bosak"
        self.labels = tei_roles.LABELS | ({"title": "heading"} if self.is_bosak else {})
        self.divisions = tei_roles.BOSAK_DIVISIONS if self.is_bosak else tei_roles.DIVISIONS
        wants_lemmas, wants_tags = wants_file_lemmas(settings), settings["drop_names"]
        words = _named(root, "w", "tok") if wants_lemmas or wants_tags else []
        self.has_lemmas = any(word.get("lemma") for word in words)
        has_tags = any(word.get("pos") for word in words)
        self.is_tagged = (wants_lemmas and self.has_lemmas) or (wants_tags and has_tags)
        self._wants_only_text = False
        # Most elements of a text have one of a few tags, that need no second look.
        self._usual: dict[str, Treatment] = {}

    def read(self, name: str | None) -> Block:
        draft = self._clean(flatten(self.root, self._treat))
        return Block(Sectioner().passages(draft), name, typeset=True)

    def _text_of(self, element: Element) -> str:
        """Everything in the element, whatever its role."""
        if not len(element) and GAP not in (text := element.text or ""):
            return text
        before, self._wants_only_text = self._wants_only_text, True
        text = self._clean(flatten(element, self._treat)).text
        self._wants_only_text = before
        return text

    def _treat(self, element: Element) -> Treatment:
        if usual := self._usual.get(element.tag):
            return usual
        tag = local_name(element.tag)
        if tag in _BREAKS:
            return _treat_break(tag, element.get("break"))
        if marks := self._marks_of_play(element, tag):
            return Treatment(_SEPARATE.before, _SEPARATE.after, True, marks)
        if role := tei_roles.ASIDES.get(tag):
            return self._treat_aside(element, role)
        if tag in ("w", "tok"):
            return self._treat_word(element)
        if tag == "reg":
            return DROP if _is_gazetteers_entry(element) else INLINE
        if tag == "gap":
            size = f"{element.get('unit', '')} {element.get('extent', '')}"
            whole_words = re.search("word|line|page|para", size)
            return Treatment(2 * _EDGE if whole_words else GAP, keep=False)
        if tag == "g":
            is_hyphen = element.get("ref", "").startswith("char:EOL")
            return Treatment(_JOIN, keep=False) if is_hyphen else INLINE
        if tag in ("choice", "app", "subst"):
            _keep_one_reading(element, tag)
            return INLINE
        part_marks = self._marks_of_part(element, tag)
        if part_marks is None:
            self._usual[element.tag] = INLINE if tag in _INLINE else _SEPARATE
            return self._usual[element.tag]
        return _SEPARATE._replace(marks=part_marks)

    def _marks_of_play(self, element: Element, tag: str) -> tuple[Span, ...]:
        if role := self.labels.get(tag):
            return (Label(0, 0, role, True),)
        return (Speech(0, 0, _speakers(element)),) if tag in ("sp", "speech") else ()

    def _marks_of_part(self, element: Element, tag: str) -> tuple[Span, ...] | None:
        """None for a tag that never has any."""
        if role := tei_roles.PARTS.get(tag):
            return (Part(0, 0, role, set_aside=True),)
        if tag in self.divisions or tag == "text":
            return () if self._wants_only_text else self._division(element, tag)
        return None

    def _division(self, element: Element, tag: str) -> tuple[Span, ...]:
        around = [local_name(ancestor.tag) for ancestor in element.iterancestors()]
        if tag == "text" and "group" not in around:
            return ()
        heads = element.iterfind("{*}TITLE" if self.is_bosak else "{*}head")
        title = shown(" ".join(map(self._title, heads))) or tei_roles.unheaded_title(element)
        if tag == "text":
            title = shown(self._title(element.find(".//{*}head"))) or title or "text"
        level = 1 + sum(name in self.divisions or name == "group" for name in around)
        marks: list[Span] = [Heading(0, 0, title, level - (tag == "text"))] if title else []
        if role := tei_roles.division_role(element):
            marks.append(Part(0, 0, role, title, "front" in around or "back" in around))
        return tuple(marks)

    def _title(self, head: Element | None) -> str:
        return "" if head is None else self._text_of(head)

    def _treat_aside(self, element: Element, role: str) -> Treatment:
        if self._wants_only_text:
            return _SEPARATE
        separator = "" if role in ("footnote", "deletion") else "\n"
        return Treatment(separator, "", False, (Aside(0, 0, role, self._text_of(element)),))

    def _treat_word(self, element: Element) -> Treatment:
        if local_name(element.getparent().tag) == "w":
            return INLINE
        part = element.get("part", "N").upper()
        is_wanted = self.is_tagged and not self._wants_only_text
        marks = (TaggedWord(0, 0, self._word(element)),) if is_wanted else ()
        return Treatment(
            _JOIN if part in "MF" else " ", _JOIN if part in "IM" else " ", True, marks
        )

    def _word(self, element: Element) -> Word:
        form = element.text or ""
        if len(element) or GAP in form:
            self.is_tagged = False  # or the word would be marked again, without end
            form = self._clean(flatten(element, self._treat)).text
            self.is_tagged = True
        form = re.sub(r"[-¬]\s*\n\s*", "", form).strip()
        word = tagged_word(form, element.get("lemma", ""), element.get("pos", ""))
        return word if self.has_lemmas else word._replace(lemma=None)

    def _clean(self, draft: Draft) -> Draft:
        draft.substitute(_HYPHEN_BREAK, lambda found: f"{found[1]}\n")
        if _JOIN in draft.text:
            draft.substitute(_JOINED, lambda _: "")
        if GAP in draft.text:
            self.source.leave_out("words with a gap in them")
            draft.substitute(_DAMAGED, lambda _: " ")
        draft.text = draft.text.replace(_EDGE, "\n")
        return draft


@lru_cache(CACHED_LINES)
def _treat_break(tag: str, breaks: str | None) -> Treatment:
    # A page may turn inside a word, so there only the text's own white space separates.
    separator = "" if tag == "pb" and not breaks else "\n"
    return Treatment(_JOIN if breaks == "no" else separator)


def _is_gazetteers_entry(reg: Element) -> bool:
    """Such a one stands beside the name as written."""
    parent = reg.getparent()
    return local_name(parent.tag) in ("name", "placename") and len(parent) > 1


def _speakers(speech: Element) -> tuple[str, ...]:
    texts = []
    for child in speech:
        if local_name(child.tag) == "speaker":
            texts.append("".join(child.itertext()) if len(child) else child.text or "")
        elif texts:
            break
    return _names(tuple(texts), speech.get("who", ""))


@lru_cache(CACHED_LINES)
def _names(texts: tuple[str, ...], who: str) -> tuple[str, ...]:
    """The labels, then the ids, then both without their additions."""
    labels, ids = [one_line(text).strip(" .") for text in texts], who.split()
    short = [*(label.split(",")[0] for label in labels), *(id_.split("_")[0] for id_ in ids)]
    return (*labels, *ids, *short)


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
