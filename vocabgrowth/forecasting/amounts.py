"""Numbers of tokens or types as people type them: 100,000, 100k, 1.5M."""

import re
from decimal import Decimal

from vocabgrowth.errors import InputError
from vocabgrowth.messages import varying

MULTIPLIERS = {
    "": 1,
    **dict.fromkeys(("k", "thousand"), 10**3),
    **dict.fromkeys(("m", "million"), 10**6),
    **dict.fromkeys(("b", "bn", "billion"), 10**9),
}
# One separator throughout, before each three digits or in India's manner. A single point is left
# out: 100.000 is a hundred in some countries and a hundred thousand in others.
_GROUPED = re.compile(
    r"[1-9]\d{0,2}([,'’ ])\d{3}(\1\d{3})*|[1-9]\d{0,2}(\.\d{3}){2,}|[1-9]\d?(,\d\d)+,\d{3}"
)
_PLAIN = re.compile(r"([+-]?(?:\d+(?:_\d+)*(?:\.\d+)?|\.\d+)(?:e[+-]?\d{1,3})?) ?([a-z]*)")
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def parse_amount(typed: str) -> float:
    text = " ".join(typed.lower().split())
    if _GROUPED.fullmatch(text):
        return float(re.sub(r"\D", "", text))
    if _AMBIGUOUS.fullmatch(text):
        raise InputError(
            "The target {typed!r} is unclear, because its point may mark decimals or thousands. "
            "If it marks thousands, write {digits}.",
            code="bad-option",
            typed=typed,
            digits=text.replace(".", ""),
        )
    plain = _PLAIN.fullmatch(text)
    if plain and plain[2] in MULTIPLIERS:
        amount = Decimal(plain[1]) * MULTIPLIERS[plain[2]]
        if amount == amount.to_integral_value():
            return float(amount)
    raise InputError(
        "The target {typed!r} is not a whole number of words. Write it as 100000, 100,000, 100k or "
        "1.5M.{advice}",
        code="bad-option",
        advice=varying(
            ' Give several targets as `to=["50k", "100k"]`, and a multiple of the '
            "text's length as `gamma=2.5`.",
            page="",
        ),
        typed=typed,
    )
