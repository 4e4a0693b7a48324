"""The views of the texts themselves: their table, their parts and their words."""

import vocabgrowth as vg
from vocabgrowth.display.tables import Row
from vocabgrowth.fields import plain
from vocabgrowth.messages import join
from vocabgrowth.page.answers import MAX_ROWS, Answer, Panel, Question
from vocabgrowth.page.calls import Call
from vocabgrowth.page.outline import outline_rows

MAX_SECTIONS = 2_000
# Every word of a line is a link, so more lines would be slow to draw.
MAX_CONCORDANCE_LINES = 200


def works(question: Question) -> Answer:
    result: vg.Works = question.result()
    sizes = {work.file: work.tokens for work in result.works}
    return Answer(result.answer(), result.warnings, more={"sizes": sizes})


def outline(question: Question) -> Answer:
    library, work = question.library, question.call.source
    (text,) = (t for t in library.state.record.texts if work in (each.name for each in t.works))
    result: vg.Inspection = question.result()
    profile: vg.Profile = library.run(Call("count", work))
    rows = outline_rows(library.run(question.call, with_switches=False), result, text.switches)
    speakers = [each._asdict() for document in result.documents for each in document.speakers]
    panels = [Panel("outline", all_rows=result.table)]
    panels += [Panel("speakers", "Speakers", None, speakers, lambda: speakers)] if speakers else []
    more = {
        "sections": rows[:MAX_SECTIONS],
        "unlisted": max(len(rows) - MAX_SECTIONS, 0),
        "switches": list(text.switches),
    }
    return Answer(profile.summary(), profile.warnings, panels, more)


def words(question: Question) -> Answer:
    profile: vg.Profile = question.result()
    wanted = question.query.strip().casefold()
    ranked = sorted(profile.word_counts().items(), key=lambda pair: -pair[1])
    # Letters without accents find those with them too.
    found = [
        (rank, word, count)
        for rank, (word, count) in enumerate(ranked, 1)
        if wanted in word or (not word.isascii() and wanted in plain(word))
    ]

    def rows(most: int | None = None) -> list[Row]:
        return [
            {"word": word, "count": count, "rank": rank}
            | {"per million words": 1_000_000 * count / profile.tokens}
            for rank, word, count in found[:most]
        ]

    whole = f"{profile.types:,} different words, among {profile.tokens:,} in all"
    headline = (
        f"“{wanted}” is in {len(found):,} of the {whole}." if wanted else f"There are {whole}."
    )
    panel = Panel(
        "words", rows=rows(MAX_ROWS), all_rows=rows, unlisted=max(len(found) - MAX_ROWS, 0),
        word_columns=["word"],
    )  # fmt: skip
    return Answer(join("\n", [headline, profile.provenance.describe()]), profile.warnings, [panel])


def hapaxes(question: Question) -> Answer:
    result: vg.Inspection = question.result()
    found = [hapax for document in result.documents for hapax in document.hapaxes]
    rows = [
        {"word": hapax.word, "context": hapax.context, "may be noise": hapax.noise or ""}
        for hapax in sorted(found, key=lambda hapax: not hapax.noise)[:MAX_ROWS]
    ]
    noisy = sum(bool(hapax.noise) for hapax in found)
    summary = (
        f"{len(found):,} words are seen once, and {noisy:,} of them look like noise.\nA forecast "
        "rests on the rarest words, so misprints and markup among them raise it. Those that look "
        "like noise come first."
    )
    panel = Panel(
        "hapaxes", rows=rows, all_rows=result.hapax_table, unlisted=len(found) - len(rows),
        word_columns=["word"], text_columns=["context"],
    )  # fmt: skip
    return Answer(summary, result.warnings, [panel])


def concordance(question: Question) -> Answer:
    result: vg.Concordance = question.result()
    rows = [
        {"work": line.title, "before": line.left, "word": line.word, "after": line.right}
        for line in result.first_lines(MAX_CONCORDANCE_LINES)
    ]
    panel = Panel(
        "concordance", rows=rows, all_rows=result.table if rows else None,
        unlisted=result.count - len(rows), text_columns=["before", "after"],
    )  # fmt: skip
    if question.choice("concordance") == "places" and rows:
        panel = Panel("concordance", chart=result.chart(), all_rows=result.table, readouts=())
    summary = join("\n", [result.answer(), result.provenance.describe()])
    return Answer(summary, result.warnings, [panel])
