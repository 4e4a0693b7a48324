"""The figures of an attribution."""

from collections.abc import Sequence

from vocabgrowth.display.charts import Chart, Series
from vocabgrowth.errors import InputError
from vocabgrowth.stylometry.attribution.findings import Attributed

SCORE_AXIS = "Likeness (the average candidate has 0)"
# More lines than this could not be told apart.
MAX_LINES = 4


def candidates_chart(text: Attributed) -> Chart:
    """The candidates for one text, with the range of their scores along it."""
    scores, rows = [candidate.score for candidate in text.candidates], range(len(text.candidates))
    series = [Series("The whole text", "dots", scores, rows)]
    if len(text.along) > 1:
        columns = list(zip(*(stretch.scores for stretch in text.along), strict=True))
        label = "The whole text, and the range of its parts"
        series = [
            Series(label, "dots", scores, rows, list(map(min, columns)), list(map(max, columns)))
        ]
    needed = scores[0] - text.lead + text.lead_needed
    series.append(Series("Needed to name an author", "vertical", [needed], [0]))
    names = [candidate.name for candidate in text.candidates]
    return Chart(
        f"Who wrote {text.title}? {_capitalised(text)}", SCORE_AXIS, "", series, y_names=names
    )


def _capitalised(text: Attributed) -> str:
    return text.best or text.verdict.capitalize()


def texts_chart(texts: Sequence[Attributed]) -> Chart:
    """Each text's first candidate, and how near that is to being named."""
    ranked = sorted(texts, key=lambda text: -text.lead / text.lead_needed)
    strengths = [text.lead / text.lead_needed for text in ranked]
    named = sum(text.best is not None for text in ranked)
    series = [
        Series("Named", "dots", strengths[:named], range(named)),
        Series("Not named", "hollow-dots", strengths[named:], range(named, len(ranked))),
        Series("Needed to name an author", "vertical", [1], [0]),
    ]
    return Chart(
        "The first candidate for each text",
        "Lead of the first candidate (1 is the lead needed)",
        "",
        [each for each in series if len(each.x)],
        y_names=[text.title for text in ranked],
        y_notes=[text.best or f"{text.candidates[0].name}?" for text in ranked],
    )


def along_chart(text: Attributed) -> Chart:
    if len(text.along) < 2:
        raise InputError(
            "{name} cannot be followed along its length. That needs running text of 2,500 tokens "
            "or more.",
            code="counts-only",
            name=text.title,
        )
    middles = [(stretch.start + stretch.stop) / 2 for stretch in text.along]
    columns = list(zip(*(stretch.scores for stretch in text.along), strict=True))
    # A second hand shows as a candidate who is high somewhere, though not on the whole.
    shown = sorted(sorted(range(len(columns)), key=lambda at: -max(columns[at]))[:MAX_LINES])
    series = [Series(text.candidates[at].name, "rival", middles, columns[at]) for at in shown]
    length = text.along[0].stop - text.along[0].start
    return Chart(
        f"Likeness along {text.title}, in stretches of about {round(length, -2) or length:,} "
        "tokens",
        "Place in the text (tokens)",
        SCORE_AXIS,
        [Series("", "level", [0], [0]), *series],
        y_from_zero=False,
        legend_above=True,
    )
