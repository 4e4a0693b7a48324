"""Warnings that a forecast lies outside the range in which docs/accuracy.md has tested it."""

from vocabgrowth.profiles.profile import Profile

# The extremes of the benchmarks: their shortest text seen, and their longest target.
MIN_TOKENS, MAX_TARGET_TOKENS = 150, 4_000_000
# Their largest γ, which they reach only from texts of this length up.
MAX_GAMMA_OF_ANY, MAX_GAMMA_OF_SHORT, SHORT_TOKENS = 100, 10, 800
# A target typed as a round number of tokens may lie a hair beyond a limit.
LEEWAY = 1.005
# No text of the benchmarks has over 89% of hapaxes among its types.
MAX_HAPAX_SHARE = 0.95


def outside_validated_range(profile: Profile, gamma: float) -> list[str]:
    warnings = []
    validated = "Forecasts and their intervals were validated only"
    is_short = profile.tokens < SHORT_TOKENS
    furthest = MAX_GAMMA_OF_SHORT if is_short else MAX_GAMMA_OF_ANY
    if gamma > furthest * LEEWAY:
        for_whom = f" for a text of under {SHORT_TOKENS} tokens" if is_short else ""
        warnings.append(
            f"The target is {gamma:,.0f} times the length of {profile.name}. "
            f"{validated} up to γ = {furthest}{for_whom}."
        )
    if gamma * profile.tokens > MAX_TARGET_TOKENS * LEEWAY:
        warnings.append(
            f"The target for {profile.name} is a very large corpus. {validated} up to "
            f"{MAX_TARGET_TOKENS:,} tokens, and near that size they tend to be too low."
        )
    if profile.tokens < MIN_TOKENS:
        warnings.append(
            f"{profile.name} is short, at {profile.tokens} tokens. "
            f"{validated} from {MIN_TOKENS} tokens up."
        )
    if profile.hapaxes > MAX_HAPAX_SHARE * profile.types:
        warnings.append(
            f"Nearly every word of {profile.name} occurs once ({profile.hapaxes:,} of "
            f"{profile.types:,}), which is unlike running text. {validated} on running text."
        )
    return warnings
