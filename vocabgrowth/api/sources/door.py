"""The way in for every source."""

import os
from typing import Any

from vocabgrowth.api.sources.kinds import Sources
from vocabgrowth.counting.sources import One
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.settings import Settings


def admit(source: Sources, settings: Settings) -> list[One]:
    members: list[Any] = source if isinstance(source, list) else [source]
    if members and all(isinstance(member, str | os.PathLike | Profile) for member in members):
        return members
    # The usual sources need no converting, and start sooner without the converters.
    from vocabgrowth.api.sources.convert import convert

    return convert(source, settings)
