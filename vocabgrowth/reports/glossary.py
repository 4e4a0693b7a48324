"""The report's glossary and references."""

from vocabgrowth.reports.parts import Definitions, ReportSection

_TERMS = {
    "Token": "A running word. “To be or not to be” has six tokens.",
    "Type": "A distinct word. “To be or not to be” has four types.",
    "Hapax": "A type that occurs only once.",
    "Lemma": "The dictionary form of a word: “be”, for “is” and “were”.",
    "Coverage": "The chance that the next token is a word already seen.",
    "Interval": (
        "The range in which the true figure probably lies. A 95% interval should hold it in 95 "
        "cases out of 100."
    ),
    "p-value": (
        "How often chance alone would give a difference this large. A value under 0.05 is "
        "usually taken as evidence."
    ),
    "γ (gamma)": "The length of the forecast text, as a multiple of the length that was seen.",
    "τ (tau)": "The model is fitted to the rare words: those that occur up to τ times.",
}
_LIKENESS = {
    "Likeness": (
        "How similar a text's words are to those of an author's known works. The average "
        "candidate has a likeness of 0."
    ),
}
_DELTA = {
    "Delta": "A distance between texts in the rates of their commonest words. Lower is more alike.",
}
# By the way in which the methods paragraph cites them.
_REFERENCES = {
    "Burrows 2002": "Burrows (2002). “Delta”: a measure of stylistic difference and a guide to "
    "likely authorship. Literary and Linguistic Computing 17.",
    "Chao and Jost 2012": "Chao and Jost (2012). Coverage-based rarefaction and extrapolation: "
    "standardizing samples by completeness rather than size. Ecology 93.",
    "Covington and McFall 2010": "Covington and McFall (2010). Cutting the Gordian knot: the "
    "moving-average type–token ratio (MATTR). Journal of Quantitative Linguistics 17.",
    "Craig and Kinney 2009": "Craig and Kinney (2009). Shakespeare, Computers, and the Mystery of "
    "Authorship. Cambridge University Press.",
    "Goldenshluger and Lepski (2011)": "Goldenshluger and Lepski (2011). Bandwidth selection in "
    "kernel density estimation: oracle inequalities and adaptive minimax optimality. Annals of "
    "Statistics 39.",
    "Gassiat (2017)": "Koladjo, Ohannessian and Gassiat (2017). A truncation model for estimating "
    "Species Richness. arXiv:1705.07509.",
    "McCarthy and Jarvis 2010": "McCarthy and Jarvis (2010). MTLD, vocd-D, and HD-D: a validation "
    "study of sophisticated approaches to lexical diversity assessment. Behavior Research "
    "Methods 42.",
    "Šidák 1967": "Šidák (1967). Rectangular confidence regions for the means of multivariate "
    "normal distributions. Journal of the American Statistical Association 62.",
    "Smyth 2004": "Smyth (2004). Linear models and empirical Bayes methods for assessing "
    "differential expression in microarray experiments. Statistical Applications in Genetics and "
    "Molecular Biology 3.",
    "Smith and Aldridge 2011": "Smith and Aldridge (2011). Improving authorship attribution: "
    "optimizing Burrows' Delta method. Journal of Quantitative Linguistics 18.",
    "Tweedie and Baayen 1998": "Tweedie and Baayen (1998). How variable may a constant be? "
    "Measures of lexical richness in perspective. Computers and the Humanities 32.",
}


def glossary_section(*, has_attribution: bool, has_tree: bool) -> ReportSection:
    terms = _TERMS | (_LIKENESS if has_attribution else {})
    terms |= _DELTA if has_attribution or has_tree else {}
    return ReportSection("Glossary", [Definitions(list(terms.items()))])


def cited_in(methods: str) -> tuple[str, ...]:
    return tuple(full for cited, full in _REFERENCES.items() if cited in methods)
