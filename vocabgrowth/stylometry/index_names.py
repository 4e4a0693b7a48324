"""What readers call each index, and what it tells them."""

from typing import NamedTuple


class IndexName(NamedTuple):
    name: str
    meaning: str


INDEX_NAMES = {
    "ttr": IndexName(
        "Type–token ratio", "Distinct words as a share of all words. Higher is richer."
    ),
    "guiraud_r": IndexName(
        "Guiraud's R",
        (
            "The number of distinct words, divided by the square root of the length. Higher is "
            "richer."
        ),
    ),
    "herdan_c": IndexName(
        "Herdan's C", "The type–token ratio on a logarithmic scale. Higher is richer."
    ),
    "maas_a2": IndexName(
        "Maas's a²", "How fast the type–token ratio falls as the text grows. Lower is richer."
    ),
    "brunet_w": IndexName(
        "Brunet's W",
        (
            "A power of the text's length that gets smaller as the vocabulary grows. Lower is "
            "richer."
        ),
    ),
    "honore_h": IndexName(
        "Honoré's H",
        "It rises with the share of the vocabulary that occurs once. Higher is richer.",
    ),
    "sichel_s": IndexName("Sichel's S", "The share of the vocabulary that occurs exactly twice."),
    "baayen_p": IndexName(
        "Baayen's P", "The chance that the next word is a new one. Higher is richer."
    ),
    "yule_k": IndexName("Yule's K", "How much the commonest words are repeated. Lower is richer."),
    "simpson_d": IndexName(
        "Simpson's D", "The chance that two words picked at random are the same. Lower is richer."
    ),
    "entropy": IndexName("Entropy", "How hard a word is to guess, in bits. Higher is richer."),
    "hdd": IndexName(
        "HD-D", "The type–token ratio of 42 words picked at random. Higher is richer."
    ),
    "vocd_d": IndexName(
        "vocd-D", "How varied random samples of 35 to 50 words are. Higher is richer."
    ),
    "mtld": IndexName(
        "MTLD", "How many words pass before the type–token ratio falls to 0.72. Higher is richer."
    ),
    "mattr": IndexName(
        "MATTR", "The mean type–token ratio in a window that slides along. Higher is richer."
    ),
    "msttr": IndexName(
        "MSTTR", "The mean type–token ratio in windows that do not overlap. Higher is richer."
    ),
}
