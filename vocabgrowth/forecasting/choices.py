"""The user's choices about how to forecast, checked before any text is read."""

from dataclasses import dataclass

from vocabgrowth.errors import check_level, choose
from vocabgrowth.forecasting.assumptions import PHRASES, Assumptions, assume
from vocabgrowth.forecasting.methods import check_method
from vocabgrowth.messages import Phrase
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.provenance import GENRES
from vocabgrowth.words.languages import checked_code


@dataclass(frozen=True, kw_only=True)
class ForecastChoices:
    """`continues`, `genre` and `lang` are None where the user has made no choice."""

    method: str
    tau: int | None = None
    continues: str | None
    genre: str | None
    lang: str | None
    level: float
    seed: int

    def __post_init__(self) -> None:
        check_level(self.level)
        check_method(self.method, self.tau)
        if self.continues is not None:
            choose(PHRASES, self.continues, Phrase("value of `continues=`"))
        if self.genre is not None:
            choose(dict.fromkeys(GENRES), self.genre, "genre")

    def assumptions(self, profile: Profile) -> Assumptions:
        """`lang` holds for a saved profile too. Only reading can tell which Greek is meant."""
        language = checked_code(self.lang) if self.lang and self.lang.lower() != "greek" else None
        return assume(profile, self.continues, language, self.genre)
