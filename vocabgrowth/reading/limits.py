"""Limits far above real use, which keep a hostile or broken file from exhausting the machine."""

from vocabgrowth.errors import InputError

# Text shrinks 3 to 10 times when compressed, and XML or tagged text up to about 40 times.
MAX_EXPANSION = 200
# Harmless on any machine, however small the file that it came from.
ALWAYS_ALLOWED_BYTES = 100_000_000
MAX_WHOLE_BYTES = 1_000_000_000  # for formats that are parsed in memory
# A compressed file in a zip of zips is three deep.
MAX_ARCHIVE_DEPTH = 4
MAX_XML_DEPTH, MAX_HTML_DEPTH = 256, 2048  # those of libxml2
# Longer than any word, address or unspaced sentence.
MAX_TOKEN_LENGTH = 10_000
# More than the text of a long novel.
MAX_ENTITY_CHARACTERS = 10_000_000


def allowed_bytes(stored: int) -> int:
    return max(ALWAYS_ALLOWED_BYTES, MAX_EXPANSION * stored)


def too_expanded(name: str, allowed: int) -> InputError:
    return InputError(
        f"{name} expands to over {allowed:,} bytes, the limit for a compressed file of its size. "
        "If it is a real text, decompress it first."
    )


def token_too_long(name: str) -> InputError:
    return InputError(
        f"{name} has a run of over {MAX_TOKEN_LENGTH:,} characters without a break, the limit for "
        "one token. Remove it: it is probably embedded data, not text."
    )


def too_nested(name: str, limit: int) -> InputError:
    return InputError(
        f"{name} nests its markup deeper than the limit of {limit:,} levels. Save it as plain text."
    )
