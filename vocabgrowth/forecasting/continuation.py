"""What the unseen text is. No prefix shows that, so the user says."""

from vocabgrowth.messages import varying
from vocabgrowth.profiles.profile import Profile

SAME_WORK, OTHER_WORKS = "same-work", "other-works"
# Each completes "assuming that …" and "if …".
PHRASES = {SAME_WORK: "the same work goes on", OTHER_WORKS: "other works follow"}


def usual_continuation(profile: Profile) -> str:
    return OTHER_WORKS if len(profile.documents) > 1 else SAME_WORK


OTHER_WORKS_OPTION = varying(' (`continues="other-works"`)', page="", report="")
