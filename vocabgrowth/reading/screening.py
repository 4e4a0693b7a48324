"""A look at running text after any reader, for what is not yet words."""

from collections.abc import Iterator

from vocabgrowth.messages import Message
from vocabgrowth.reading import beta_code
from vocabgrowth.reading.markup_guard import check_for_markup
from vocabgrowth.reading.passages import Block, Split
from vocabgrowth.reading.sampling import spread_sample
from vocabgrowth.reading.source import Source

# About a thousand words, which show a share of 2% well enough.
SAMPLE_CHARACTERS, SAMPLE_PASSAGES = 6_000, 400
_OF_THE_WORK = {"body", "heading"}


def screened(source: Source, blocks: Iterator[Block | Split]) -> Iterator[Block | Split]:
    settings = source.settings
    # Text that is already in tokens counts as it stands.
    is_screened = settings["tokenizer"] == "whitespace" or callable(settings["tokenizer"])
    is_beta_code = False
    for block in blocks:
        if isinstance(block, Block):
            source.budget.text.spend(sum(len(passage.text) for passage in block.passages))
        if isinstance(block, Block) and not is_screened and (sample := _sample(block)).strip():
            is_screened, is_beta_code = True, beta_code.is_beta_code(sample)
            if is_beta_code:
                source.language = "grc"
                source.warnings.append(
                    Message(
                        "{name} is Greek in Beta Code, and was converted to Unicode. Check its "
                        "headings and the editor's signs with `vg.tokens`.",
                        code="beta-code",
                        name=source.name,
                    )
                )
            elif not settings["format"] and not any(p.words for p in block.passages):
                check_for_markup(source, sample)
        yield beta_code.converted(block) if is_beta_code and isinstance(block, Block) else block


def _sample(block: Block) -> str:
    body = [each.text for each in block.passages if {each.role, each.section.role} <= _OF_THE_WORK]
    chosen = body[:: len(body) // SAMPLE_PASSAGES + 1]
    pieces = [spread_sample(text, SAMPLE_CHARACTERS) for text in chosen]
    return spread_sample("\n".join(pieces), SAMPLE_CHARACTERS)
