"""What a reader returns: all the text of a file, in passages that say what they are."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from vocabgrowth.fields import Stated
from vocabgrowth.messages import Message
from vocabgrowth.profiles.profile import Profile

# Between letters that a note stood between, and that may be one word or two. It is Unicode's
# separator of annotations, which Python finds quickly since no common letter shares its low byte.
DOUBTFUL_BREAK = "\ufffa"
# A longer cell is text. And a table of millions of rows must not be held in memory.
MAX_FIELD_CHARACTERS, MAX_DESCRIBED = 1_000, 100_000


class Word(NamedTuple):
    form: str
    lemma: str | None
    is_name: bool


class Section(NamedTuple):
    """A stretch of a file with one title and one role.

    What is `set_aside` is left out whatever its role, as the preface in a TEI <front> is.
    """

    number: int = 0  # tells apart sections that are otherwise alike
    title: str = ""
    role: str = "body"
    within: tuple[str, ...] = ()  # the titles of the sections around it, the outermost first
    set_aside: bool = False
    opens_work: bool = False  # if the file is a collection
    is_authors: bool = False  # though its role is a doubtful one


class Passage(NamedTuple):
    """`role` is its section's, unless it is something within that, such as a speaker label."""

    text: str
    role: str = "body"
    section: Section = Section()
    speakers: tuple[str, ...] = ()  # the label of the speech that it is in, then other names for it
    set_aside: bool = False
    words: Sequence[Word] = ()  # if a tagger has split the text, and its tags are wanted
    language: str | None = None  # if the file says that it is not that of the rest


class Block(NamedTuple):
    """Consecutive passages. `document` names a new document; None continues the last one.

    `typeset` text keeps a printer's line breaks, whose hyphens every tokeniser must mend.
    """

    passages: list[Passage]
    document: str | None = None
    typeset: bool = False
    origin: str = "the file"  # of the passages' words, if they have any
    language: str | None = None  # as the file names it, if it is not one for the whole file
    tokens: Sequence[str] = ()  # that count as they stand, in place of passages


@dataclass
class Findings:
    """What a reader learns of a source, besides its content.

    Most readers stream, so this is complete only when the content has been read to its end.
    """

    format: str = ""  # if the reader can name it more exactly than the table of formats does
    language: str | None = None  # as the file names it
    sample: str | None = None  # to tell the language by, in place of the first passage
    opens_with_play: bool = False
    fields: Stated = field(default_factory=dict)
    left_out: dict[str, None] = field(default_factory=dict)
    warnings: list[Message] = field(default_factory=list)

    def leave_out(self, what: str) -> None:
        self.left_out[what] = None

    def state(self, document: str, fields: Mapping[str, str | None]) -> None:
        """Records what the file says of a document. What it said first is kept."""
        values = ((name, " ".join(value.split())) for name, value in fields.items() if value)
        stated = {name: value for name, value in values if 0 < len(value) <= MAX_FIELD_CHARACTERS}
        if stated and len(self.fields) < MAX_DESCRIBED:
            self.fields[document] = stated | self.fields.get(document, {})


# Text to be counted, or the counts of one text or of several.
Content: TypeAlias = Iterator[Block] | list[Profile]
# What every reader returns.
Reading: TypeAlias = tuple[Content, Findings]

_NAME_TAGS = {"PROPN", "NP", "NPS", "NNP", "NNPS", "NP0", "NE", "NAM", "NPR", "NPRS", "NP1", "NP2"}
_NO_LEMMA = {"", "_", "<unknown>", "<UNKNOWN>", "@card@", "@ord@"}


def is_name_tag(tag: str) -> bool:
    """The Brown corpus has its tags in lower case, and adds to them, as in np$-tl."""
    return tag.upper().partition("-")[0].rstrip("$") in _NAME_TAGS


def tagged_word(form: str, lemma: str, tag: str) -> Word:
    if "|" in lemma.strip("|"):
        # Of a tagger's alternatives, such as knowing|know, take the one that is not the form.
        choices = lemma.strip("|").split("|")
        lemma = next((c for c in choices if c.lower() != form.lower()), choices[0])
    return Word(form, form if lemma in _NO_LEMMA else lemma, is_name_tag(tag))


def tagged_block(words: list[Word], origin: str = "the file") -> Block:
    text = " ".join(word.form for word in words)
    return Block([Passage(text, words=words)], origin=origin)
