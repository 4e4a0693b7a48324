"""A look at running text after any reader, for what is not yet words."""

import re
from collections.abc import Iterator
from itertools import filterfalse

from vocabgrowth.errors import shortened
from vocabgrowth.messages import Message, Option
from vocabgrowth.reading.decoding import beta_code
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Block, Findings
from vocabgrowth.reading.searching import spread_sample

# About a thousand words, which show a share of 2% well enough.
SAMPLE_CHARACTERS, SAMPLE_PASSAGES = 6_000, 400
_OF_THE_WORK = {"body", "heading"}
_PUNCTUATION = ".,;:!?\"'“”‘’"
# Tags, commands, braces, doubled brackets, attributes, fields, entities, codes, times and Base64.
_MARKUP = re.compile(
    r"</?[A-Za-z][\w:.-]*(?:/?>|$)|\\[A-Za-z\[(]|[{}]|\[\[|\]\]|\[/\w|\w=[\w\"']|\w\|\w"
    r"|&#?\w+;|:`"
    r"|^[%$]{1,2}[A-Za-z]|\w::|\d:\d\d:\d\d|\w[/_][A-Z]{2,}\b"
    r"|^(?=\w*\d)[A-Za-z\d+/]{60}"
)
# Of the strings between spaces. In real editions, fewer than one in a hundred look like markup.
MIN_SHARE_TO_WARN, MIN_SHARE_TO_REFUSE = 0.02, 0.25
MIN_TO_WARN, MIN_TO_REFUSE = 3, 20


def screened(source: Source, findings: Findings, blocks: Iterator[Block]) -> Iterator[Block]:
    settings = source.settings
    # Text that is already in tokens counts as it stands.
    is_screened = settings["tokenizer"] == "whitespace" or callable(settings["tokenizer"])
    is_beta_code = False
    for block in blocks:
        source.budget.text.spend(sum(len(passage.text) for passage in block.passages))
        if not is_screened and (sample := _sample(block)).strip():
            is_screened, is_beta_code = True, beta_code.is_beta_code(sample)
            if is_beta_code:
                findings.language = "grc"
                findings.warnings.append(
                    Message(
                        "{name} is Greek in Beta Code, and was converted to Unicode. Check its "
                        "headings and the editor's signs with `vg.tokens`.",
                        code="beta-code",
                        name=source.name,
                    )
                )
            elif not settings["format"] and not any(p.words for p in block.passages):
                _check_for_markup(source, findings, sample)
        yield beta_code.converted(block) if is_beta_code else block


def _sample(block: Block) -> str:
    body = [each.text for each in block.passages if {each.role, each.section.role} <= _OF_THE_WORK]
    chosen = body[:: len(body) // SAMPLE_PASSAGES + 1]
    pieces = [spread_sample(text, SAMPLE_CHARACTERS) for text in chosen]
    return spread_sample("\n".join(pieces), SAMPLE_CHARACTERS)


def _check_for_markup(source: Source, findings: Findings, sample: str) -> None:
    """The guard against counting the markup of a format that no reader knows."""
    every = sample.split()
    strings = [s for s in filterfalse(str.isalpha, every) if not s.strip(_PUNCTUATION).isalpha()]
    found = [each for each in strings if _MARKUP.search(each) and any(map(str.isalnum, each))]
    share = len(found) / max(len(every), 1)
    if len(found) < MIN_TO_WARN or share < MIN_SHARE_TO_WARN:
        return
    values = {
        "examples": [repr(shortened(each)) for each in list(dict.fromkeys(found))[:3]],
        "option": Option("format", findings.format),
    }
    advice = "Save it as plain text, or, if that is the text itself, say so with {option}."
    if len(found) >= MIN_TO_REFUSE and share >= MIN_SHARE_TO_REFUSE:
        problem = "is full of markup of an unknown kind (such as {examples}). "
        raise source.error(problem + advice, code="unsupported-format", **values)
    problem = "{name} seems to hold markup of an unknown kind (such as {examples}), which was "
    problem += "counted as words. "
    findings.warnings.append(
        Message(problem + advice, code="unknown-markup", name=source.name, **values)
    )
