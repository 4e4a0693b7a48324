"""From one TEI document to its draft."""

import re
from functools import lru_cache

from vocabgrowth.reading.documents import tei_roles
from vocabgrowth.reading.documents.markup import (
    DROP,
    GAP,
    INLINE,
    RAISED,
    Element,
    Treatment,
    flatten,
    language_of,
    local_name,
)
from vocabgrowth.reading.documents.tei_readings import END_OF_DELETION
from vocabgrowth.reading.documents.tei_words import Tagging, lemma_of, tag_of
from vocabgrowth.reading.draft import (
    Aside,
    Draft,
    Heading,
    InLanguage,
    Label,
    Part,
    Span,
    Speech,
    TaggedWord,
)
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Word, is_name_tag
from vocabgrowth.reading.structure import typography
from vocabgrowth.reading.structure.shapes import CACHED_LINES, one_line, shown

# XML cannot hold these control characters, so they are free to use as marks.
_JOIN, _EDGE = "\x01", "\x02"
_SEPARATE = Treatment(2 * _EDGE, 2 * _EDGE)
_HYPHEN_BREAK = re.compile(rf"([-¬\xad‐⸗])[ \t]*[\n{_JOIN}][\s{_JOIN}]*")
_JOINED = re.compile(rf"(?<!\s)\s*+{_JOIN}[\s{_JOIN}]*")
_DAMAGED = re.compile(rf"(?<![\w\u0300-\u036f])[\w\u0300-\u036f]*+{GAP}[\w\u0300-\u036f{GAP}]*")
_LINE = Treatment("\n", "\n")
# What is set aside leaves this behind. A note may be all that stands between two words.
_IN_PLACE_OF = {"deletion": "", "variant": "", "running-head": "\n", "figure": "\n"}
_TRANSCRIPTIONS = ("sourcedoc", "facsimile")
_SUPERSCRIPT = re.compile(r"(?i)\bsup")
_ENDING = re.compile(r"['’](?:s|d|ll)\b")
_WITHIN_A_WORD = re.compile(r"(?i)in-?word|worddiv|hyph")


class Walker:
    """`language` is that of the document as a whole."""

    def __init__(
        self, source: Source, findings: Findings, root: Element, language: str | None
    ) -> None:
        self.findings, self.root, self.language = findings, root, language
        self.is_bosak, self.is_unknown = findings.format == "bosak", findings.format == "xml"
        self.parts = tei_roles.PARTS
        self.labels = tei_roles.LABELS | ({"title": "heading"} if self.is_bosak else {})
        self.divisions = tei_roles.BOSAK_DIVISIONS if self.is_bosak else tei_roles.DIVISIONS
        self.tagging = Tagging(root, source.settings)
        self._wants_only_text = False
        # Most elements of a text have one of a few tags, that need no second look.
        self._usual: dict[str, Treatment] = {"binaryobject": DROP}
        # Marks that one element opens and a later one ends, each with a mark of that end.
        self._deletions: dict[str, Label] = {}
        self._stretched: list[tuple[Span, Span]] = []
        self._open_word: TaggedWord | None = None
        if _is_only_transcribed(root):
            self.parts = {tag: r for tag, r in self.parts.items() if tag not in _TRANSCRIPTIONS}
            self._usual |= dict.fromkeys(("line", "zone", "surface"), _LINE)

    def draft(self) -> Draft:
        draft = flatten(self.root, self._treat)
        for mark, end in self._stretched:
            mark.end, end.start = max(end.end, mark.end), end.end
        draft.labels = [label for label in draft.labels if label.size]
        self.tagging.spell(self._clean(draft))
        return draft

    def _text_of(self, element: Element) -> str:
        """Everything in the element, whatever its role."""
        if not len(element) and GAP not in (text := element.text or ""):
            return text
        before, self._wants_only_text = self._wants_only_text, True
        text = self._clean(flatten(element, self._treat)).text
        self._wants_only_text = before
        return text

    def _treat(self, element: Element) -> Treatment:
        tag = local_name(element.tag)
        if usual := self._usual.get(tag):
            return usual
        if tag in tei_roles.MILESTONES:
            return _treat_break(
                tag, element.get("break"), element.get("type") or element.get("rend")
            )
        if marks := self._marks_of_play(element, tag):
            return Treatment(_SEPARATE.before, _SEPARATE.after, True, marks)
        if role := tei_roles.ASIDES.get(tag):
            return self._treat_aside(element, role)
        if tag in ("w", "tok"):
            return self._treat_word(element)
        if tag in ("delspan", END_OF_DELETION):
            return self._treat_deleted_span(element, tag)
        if self.is_unknown and tag == "c":
            # It is one character in TEI, and a correction in corpora of learners.
            return _SEPARATE if len(element.text or "") > 1 else INLINE
        if phrase := _treat_phrase(element, tag):
            return phrase
        part_marks = () if tag in self.labels else self._marks_of_part(element, tag)
        if part_marks is None:
            self._usual[tag] = INLINE if tag in tei_roles.WITHIN_WORDS else _SEPARATE
            return self._usual[tag]
        return _SEPARATE._replace(marks=part_marks)

    def _marks_of_play(self, element: Element, tag: str) -> tuple[Span, ...]:
        # In XML of another kind, the <head> may hold the whole text.
        is_wrapper = self.is_unknown and tag == "head" and element.find(".//{*}p") is not None
        if (role := self.labels.get(tag)) and not is_wrapper:
            return (Label(0, 0, role, True),)
        return (Speech(0, 0, _speakers(element)),) if tag in ("sp", "speech", "u") else ()

    def _marks_of_part(self, element: Element, tag: str) -> tuple[Span, ...] | None:
        """None for a tag that never has any."""
        if role := self.parts.get(tag):
            return (Part(0, 0, role, set_aside=True),)
        if tag in self.divisions or tag == "text":
            if self._wants_only_text:
                return ()
            return (*self._division(element, tag), *self._language(element))
        return None

    def _language(self, element: Element) -> tuple[Span, ...]:
        own = language_of(element)
        inherited = next(filter(None, map(language_of, element.iterancestors())), self.language)
        is_other = own and (own != self.language or inherited not in (own, language_of(self.root)))
        return (InLanguage(0, 0, own),) if own and is_other else ()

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
        aside = Aside(0, 0, role, self._text_of(element))
        return Treatment(_IN_PLACE_OF.get(role, typography.SEAM), "", False, (aside,))

    def _treat_deleted_span(self, element: Element, tag: str) -> Treatment:
        if self._wants_only_text:
            return INLINE
        label, number = Label(0, 0, "deletion"), element.get("n", "")
        if tag != END_OF_DELETION:
            self._deletions[number] = label
        elif number in self._deletions:
            self._stretched.append((self._deletions[number], label))
        return Treatment(marks=(label,))

    def _treat_word(self, element: Element) -> Treatment:
        parent = element.getparent()
        if parent is not None and local_name(parent.tag) == "w":
            return INLINE
        part = element.get("part", "N").upper()
        goes_on, continues = part in ("I", "M"), part in ("M", "F")
        marks = () if self._wants_only_text else self._marks_of_word(element, continues)
        return Treatment(_JOIN if continues else " ", _JOIN if goes_on else " ", True, marks)

    def _marks_of_word(self, element: Element, continues: bool) -> tuple[Span, ...]:
        if continues:
            # The parts of a word have the lemma and the tag of the first.
            end = Label(0, 0, "body")
            self._stretched += [(self._open_word, end)] if self._open_word else []
            return (end,) if self._open_word else ()
        word = Word("", lemma_of(element), is_name_tag(tag_of(element)))
        self._open_word = TaggedWord(0, 0, word) if self.tagging.is_wanted(element) else None
        return (self._open_word,) if self._open_word else ()

    def _clean(self, draft: Draft) -> Draft:
        draft.substitute(_HYPHEN_BREAK, lambda found: f"{found[1]}\n")
        if _JOIN in draft.text:
            draft.substitute(_JOINED, lambda _: "")
        if GAP in draft.text:
            self.findings.leave_out("words with a gap in them")
            draft.substitute(_DAMAGED, lambda _: " ")
        # A hyphen at the end of an element breaks no word, and the space says so.
        draft.text = draft.text.replace(f"-{_EDGE}", "-\xa0").replace(_EDGE, "\n")
        return typography.resolve(draft)


def _is_only_transcribed(root: Element) -> bool:
    """Beside a <text>, the transcription of the pages is a second copy of it."""
    has_pages = any(local_name(child.tag) in _TRANSCRIPTIONS for child in root)
    texts = root.iterfind("{*}text")
    return has_pages and not any(piece.strip() for text in texts for piece in text.itertext())


def _treat_phrase(element: Element, tag: str) -> Treatment | None:
    """For those that depend on their attributes or their neighbours."""
    if tag in ("hi", "sup"):
        style = element.get("rend") or element.get("rendition") or element.get("style") or tag
        return RAISED if _SUPERSCRIPT.search(style) else INLINE
    if tag == "ref":
        return RAISED if typography.is_mark(element.text or "") and not len(element) else INLINE
    if tag == "reg":
        return DROP if _is_gazetteers_entry(element) else INLINE
    if tag == "gap":
        size = f"{element.get('unit', '')} {element.get('extent', '')}"
        whole_words = re.search("word|line|page|para", size)
        return Treatment(2 * _EDGE if whole_words else GAP, keep=False)
    if tag == "space":
        return Treatment(typography.SEAM, keep=False)  # a hole in the page may lie within a word
    if tag in ("q", "quote", "said"):
        return _SEPARATE._replace(after="") if _ENDING.match(element.tail or "") else _SEPARATE
    if tag == "g":
        is_hyphen = element.get("ref", "").startswith("char:EOL")
        return Treatment(_JOIN, keep=False) if is_hyphen else INLINE
    if tag in tei_roles.WORDS_WITH_ENDINGS:
        before = element.getprevious()
        touches = before is not None and not before.tail
        is_second = touches and local_name(before.tag) in tei_roles.WORDS_WITH_ENDINGS
        return Treatment(" ") if is_second else INLINE
    return None


@lru_cache(CACHED_LINES)
def _treat_break(tag: str, breaks: str | None, kind: str | None) -> Treatment:
    # Before there was an attribute for it, projects gave such a break a type of their own.
    if breaks == "no" or (not breaks and _WITHIN_A_WORD.search(kind or "")):
        return Treatment(_JOIN)
    # A page may turn inside a word, so there only the text's own white space separates.
    return Treatment("" if tag in ("pb", "gb") and not breaks else "\n")


def _is_gazetteers_entry(reg: Element) -> bool:
    """Such a one stands beside the name as written."""
    parent = reg.getparent()
    return (
        parent is not None and local_name(parent.tag) in ("name", "placename") and len(parent) > 1
    )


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
