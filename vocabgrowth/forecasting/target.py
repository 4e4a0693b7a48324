"""The lengths to forecast for, in each of the ways that users can name them."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median
from typing import TypeAlias

from vocabgrowth.errors import InputError
from vocabgrowth.forecasting.amounts import parse_amount
from vocabgrowth.forecasting.growth import MAX_GAMMA
from vocabgrowth.messages import Option
from vocabgrowth.models import interpolation
from vocabgrowth.profiles.profile import Profile

Amount: TypeAlias = float | str
Amounts: TypeAlias = Amount | Iterable[Amount]
# As much text again: the classical question, which every method can answer.
DEFAULT_GAMMA = 2.0


@dataclass(frozen=True)
class Target:
    """`kind` is "to", "gamma", "more", "vocabulary", or "next_work", which needs no value."""

    kind: str
    value: float = 1.0

    def __post_init__(self) -> None:
        if not 0 < self.value <= MAX_GAMMA:
            raise InputError(
                "The target {option} must be greater than 0 and at most {limit:g}, not {value:g}. "
                "For a text twice as long, give `gamma=2`.",
                code="bad-option",
                option=Option(self.kind),
                limit=MAX_GAMMA,
                value=self.value,
            )

    def gamma_for(self, profile: Profile) -> float | None:
        """None if it takes a fitted curve to tell."""
        match self.kind:
            case "gamma":
                return self.value
            case "to":
                return self.value / profile.tokens
            case "more":
                return 1 + self.value / profile.tokens
            case "next_work":
                return 1 + median(work.tokens for work in profile.documents) / profile.tokens
        if self.value > profile.types:
            return None
        drawn = bisect_left(
            range(profile.tokens),
            self.value,
            key=lambda drawn: interpolation.expected_types(profile.spectrum(), drawn),
        )
        return drawn / profile.tokens


def is_several(amounts: Amounts | None) -> bool:
    # An array of no dimensions claims to be iterable, but is one number.
    is_one = isinstance(amounts, str) or getattr(amounts, "ndim", None) == 0
    return isinstance(amounts, Iterable) and not is_one


def targets_of(*, next_work: bool = False, **kinds: Amounts | None) -> list[Target]:
    """One target for each amount of the one kind that is given. With none, twice the length."""
    given = {kind: amounts for kind, amounts in kinds.items() if amounts is not None}
    if len(given) + bool(next_work) > 1:
        raise InputError(
            "Give one kind of target: a length (`to=`), a multiple of the text's length "
            "(`gamma=`), further tokens (`more=`), a number of types (`vocabulary=`), or "
            "`next_work=True`.",
            code="bad-option",
        )
    if not given:
        return [Target("next_work") if next_work else Target("gamma", DEFAULT_GAMMA)]
    ((kind, amounts),) = given.items()
    listed = list(amounts) if isinstance(amounts, Iterable) and is_several(amounts) else [amounts]
    if not listed:
        raise InputError(
            "The list of targets {option} is empty. Give at least one number.",
            code="bad-option",
            option=Option(kind),
        )
    return [Target(kind, _number(kind, amount)) for amount in listed]


def _number(kind: str, amount: Amounts) -> float:
    if isinstance(amount, str) and kind != "gamma":
        return parse_amount(amount)
    try:
        return float(amount)  # type: ignore[arg-type]  # whatever it is, a failure is reported
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            "The target {option} must be a number, not {amount!r}.",
            code="bad-option",
            option=Option(kind),
            amount=amount,
        ) from None
