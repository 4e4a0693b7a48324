"""The user's choices about how to forecast, checked before any text is read."""

from dataclasses import dataclass

from vocabgrowth.errors import check_level, choose
from vocabgrowth.forecasting.continuation import PHRASES
from vocabgrowth.forecasting.methods import check_method


@dataclass(frozen=True, kw_only=True)
class Approach:
    """`continues` is None where the user has made no choice."""

    method: str
    tau: int | None = None
    continues: str | None
    level: float
    seed: int

    def __post_init__(self) -> None:
        check_level(self.level)
        check_method(self.method, self.tau)
        if self.continues is not None:
            choose(PHRASES, self.continues, "value of `continues=`")
