"""What reading one source may cost. Every reader draws on it, before it does the work if it can."""

from typing import Self

from vocabgrowth.errors import InputError

# Text shrinks 3 to 10 times when compressed, and XML or tagged text up to about 40 times.
BYTES_PER_STORED_BYTE = 200
# Real files have about one element, line or cell for each stored byte at most.
ELEMENTS_PER_STORED_BYTE = 10
# Harmless on any machine, however small the file that they came from.
FREE_BYTES, FREE_ELEMENTS = 100_000_000, 1_000_000
# A cell of delimited text costs this much less than a line does.
CELLS_PER_ELEMENT = 16


class Allowance:
    def __init__(self, name: str, limit: int, unit: str) -> None:
        self.name, self.limit, self.unit, self.left = name, limit, unit, limit

    def check(self, amount: int) -> None:
        if amount > self.left:
            raise InputError(
                "{name} expands to over {limit:,} {unit}, the limit for a file of its size. If it "
                "is a real text, unpack it, or save it as plain text.",
                code="too-large",
                name=self.name,
                limit=self.limit,
                unit=self.unit,
            )

    def spend(self, amount: int) -> None:
        self.left -= amount
        self.check(0)


class Budget:
    """`unpacked` is in bytes, `text` in characters, and `elements` in tags, lines and cells."""

    def __init__(self, name: str, size: int, elements: int) -> None:
        self.unpacked = Allowance(name, size, "bytes")
        self.text = Allowance(name, size, "characters of text")
        self.elements = Allowance(name, elements, "elements, lines or cells")

    @classmethod
    def for_stored(cls, name: str, size: int) -> Self:
        return cls(
            name,
            max(FREE_BYTES, BYTES_PER_STORED_BYTE * size),
            FREE_ELEMENTS + ELEMENTS_PER_STORED_BYTE * size,
        )

    def share(self, name: str, fraction: float) -> "Budget":
        """For a member of an archive, so that nesting cannot multiply the whole."""
        size, elements = self.unpacked.limit * fraction, self.elements.limit * fraction
        return Budget(name, round(size), round(elements))

    def spend_on_markup(self, markup: str) -> None:
        """Parsed, an element takes over a hundred bytes, so they are counted first."""
        self.elements.spend(markup.count("<") - markup.count("</"))
