"""Limits far above real use, which keep a hostile or broken file from exhausting the machine.

Those that grow with the size of the file are in `budget.py`.
"""

from vocabgrowth.errors import InputError

MAX_WHOLE_BYTES = 1_000_000_000  # for formats that are parsed in memory
MAX_LINE_CHARACTERS = 100_000_000
# A compressed file in a zip of zips is three deep.
MAX_ARCHIVE_DEPTH = 4
MAX_XML_DEPTH, MAX_HTML_DEPTH = 256, 2048  # those of libxml2
# Longer than any word, address or unspaced sentence.
MAX_TOKEN_LENGTH = 10_000
# More than the text of a long novel.
MAX_ENTITY_CHARACTERS = 10_000_000


def token_too_long(name: str) -> InputError:
    return InputError(
        "{name} has a run of over {limit:,} characters without a break, the limit for one token. "
        "Remove it: it is probably embedded data, not text.",
        code="too-large",
        name=name,
        limit=MAX_TOKEN_LENGTH,
    )


def too_nested(name: str, limit: int) -> InputError:
    return InputError(
        "{name} nests its markup deeper than the limit of {limit:,} levels, or has millions of "
        "characters in one element. Save it as plain text.",
        code="too-large",
        name=name,
        limit=limit,
    )
