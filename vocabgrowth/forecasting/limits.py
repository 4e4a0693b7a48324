"""Warnings that a forecast lies outside the range tested in docs/methods/accuracy.md."""

from vocabgrowth.messages import Message
from vocabgrowth.profiles.profile import Profile

# The extremes of the benchmarks: their shortest text seen, and their longest target.
MIN_TOKENS, MAX_TARGET_TOKENS = 150, 4_000_000
# Their largest γ, which they reach only from texts of this length up.
MAX_GAMMA_OF_ANY, MAX_GAMMA_OF_SHORT, SHORT_TOKENS = 100, 10, 800
# A target typed as a round number of tokens may lie a hair beyond a limit.
LEEWAY = 1.005
# No text of the benchmarks has over 89% of hapaxes among its types.
MAX_HAPAX_SHARE = 0.95

_VALIDATED = "Forecasts and their intervals were validated only"


def outside_validated_range(profile: Profile, gamma: float) -> list[Message]:
    warnings = []
    name, is_short = profile.name, profile.tokens < SHORT_TOKENS
    furthest = MAX_GAMMA_OF_SHORT if is_short else MAX_GAMMA_OF_ANY
    if gamma > furthest * LEEWAY:
        template = "The target is {gamma:,.0f} times the length of {name}. " + _VALIDATED
        template += " up to γ = {limit}"
        template += f" for a text of under {SHORT_TOKENS} tokens." if is_short else "."
        warnings.append(
            Message(template, code="far-target", name=name, gamma=gamma, limit=furthest)
        )
    if gamma * profile.tokens > MAX_TARGET_TOKENS * LEEWAY:
        template = "The target for {name} is a very large corpus. " + _VALIDATED
        template += " up to {limit:,} tokens, and near that size they tend to be too low."
        warnings.append(Message(template, code="large-target", name=name, limit=MAX_TARGET_TOKENS))
    if profile.tokens < MIN_TOKENS:
        template = "{name} is short, at {tokens} tokens. " + _VALIDATED + " from {limit} tokens up."
        warnings.append(
            Message(template, code="short-text", name=name, tokens=profile.tokens, limit=MIN_TOKENS)
        )
    if profile.hapaxes > MAX_HAPAX_SHARE * profile.types:
        template = "Nearly every word of {name} occurs once ({hapaxes:,} of {types:,}), which is "
        template += "unlike running text. " + _VALIDATED + " on running text."
        warnings.append(
            Message(
                template,
                code="mostly-hapaxes",
                name=name,
                hapaxes=profile.hapaxes,
                types=profile.types,
            )
        )
    return warnings
