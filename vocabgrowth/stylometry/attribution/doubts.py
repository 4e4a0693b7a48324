"""Warnings about the candidates of an attribution, and about what its evidence may be."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from vocabgrowth.fields import GENRE, YEAR, plain
from vocabgrowth.messages import Message, first_few
from vocabgrowth.stylometry.attribution.findings import Attributed
from vocabgrowth.stylometry.groups import Group
from vocabgrowth.stylometry.study import Work

# The trials get a warning if the true author is first less often, if a candidate is named less
# often, or if strangers are named more often.
MIN_FIRST, MIN_NAMED, MAX_STRANGERS_NAMED = 0.7, 0.2, 0.3
# A work within this many years of a text is of its period.
PERIOD_YEARS = 20
MAX_LISTED = 6


def about_candidates(authors: Sequence[Group]) -> list[Message]:
    doubts = []
    if len(authors) == 2:
        doubts.append(
            Message(
                "With two candidates, a text by a third author is often given to the one who is "
                "more like it. Unless the text must be by one of these two, add other candidates "
                "of the same period and genre.",
                code="two-candidates",
            )
        )
    if alone := [name for name, works in authors if len(works) == 1]:
        doubts.append(
            Message(
                "Only one work is known of {candidates}, so the method cannot separate the "
                "author's habits from that work's subject. The trials test one half of it "
                "against the other, which is too easy. Add a second work if there is one.",
                code="one-known-work",
                candidates=first_few(alone, MAX_LISTED),
            )
        )
    return doubts


def about_trials(texts: Sequence[Attributed]) -> list[Message]:
    return [*_seldom_first(texts), *_seldom_named(texts), *_strangers_named(texts)]


def _seldom_first(texts: Sequence[Attributed]) -> list[Message]:
    weakest = min(texts, key=lambda text: text.trials.first)
    warning = Message(
        "At the length of {name}, the method ranks the true author first for only {share:.0%} of "
        "the candidates' own passages. Give longer texts or more known works, and check that no "
        "two candidates are one author.",
        code="weak-attribution",
        name=weakest.title,
        share=weakest.trials.first,
    )
    return [warning] if weakest.trials.first < MIN_FIRST else []


def _seldom_named(texts: Sequence[Attributed]) -> list[Message]:
    for text in sorted(texts, key=lambda text: text.tokens):
        records = text.reliability.records
        if seldom := [record.name for record in records if record.named.share < MIN_NAMED]:
            return [
                Message(
                    "At the length of {name}, the method seldom names {candidates}. It did so in "
                    "under {limit:.0%} of the trials on their own works. So if it does not name "
                    "them here, they may still be the author.",
                    code="seldom-named",
                    name=text.title,
                    candidates=first_few(seldom, MAX_LISTED),
                    limit=MIN_NAMED,
                )
            ]
    return []


def _strangers_named(texts: Sequence[Attributed]) -> list[Message]:
    share = min(texts, key=lambda text: text.tokens).trials.strangers_named or 0
    warning = Message(
        "When the true author was taken off the list, another candidate was named in {share:.0%} "
        "of the trials. So rely on a name only if the text must be by one of these candidates.",
        code="strangers-named",
        share=share,
    )
    return [warning] if share > MAX_STRANGERS_NAMED and any(text.best for text in texts) else []


def about_genre(
    questioned: Sequence[Work], texts: Sequence[Attributed], authors: Sequence[Group]
) -> list[Message]:
    alone, missing = defaultdict(list), defaultdict(list)
    for work, text in zip(questioned, texts, strict=True):
        first, genre = text.candidates[0].name, work.about.text(GENRE)
        having, lacking = _having_and_lacking(work, authors, _share_a_genre)
        if having == [first] and len(lacking) == len(authors) - 1:
            alone[first, genre].append(text.title)
        elif text.best in having and lacking:
            missing[first_few(lacking, MAX_LISTED), genre].append(text.title)
    only_one = [
        Message(
            "{author} comes first for {name}, but is also the only candidate with works of that "
            "genre ({genre}). The evidence may show the genre and not the author. Add works of "
            "that genre by the other candidates.",
            code="only-one-in-genre",
            author=author,
            name=first_few(titles, MAX_LISTED),
            genre=genre,
        )
        for (author, genre), titles in alone.items()
    ]
    return only_one + [
        Message(
            "No known work by {candidates} has the genre of {name} ({genre}). If they wrote it, "
            "the method could easily have named someone else.",
            code="genre-not-covered",
            candidates=candidates,
            name=first_few(titles, MAX_LISTED),
            genre=genre,
        )
        for (candidates, genre), titles in missing.items()
    ]


def about_period(
    questioned: Sequence[Work], texts: Sequence[Attributed], authors: Sequence[Group]
) -> list[Message]:
    alone = defaultdict(list)
    for work, text in zip(questioned, texts, strict=True):
        having, lacking = _having_and_lacking(work, authors, _share_a_period)
        if having == [text.candidates[0].name] and len(lacking) == len(authors) - 1:
            alone[having[0]].append(text.title)
    return [
        Message(
            "{author} comes first for {name}, but is also the only candidate with works from "
            "within {years} years of it. The evidence may show the period and not the author. Add "
            "candidates of that period.",
            code="only-one-in-period",
            author=author,
            name=first_few(titles, MAX_LISTED),
            years=PERIOD_YEARS,
        )
        for author, titles in alone.items()
    ]


def _having_and_lacking(
    text: Work, authors: Sequence[Group], match: Callable[[Work, Work], bool | None]
) -> tuple[list[str], list[str]]:
    """The candidates with a work that matches, and those without.

    `match` gives None if it is not known. A candidate of whom nothing is known is in neither list.
    """
    found = {name: {match(text, work) for work in works} - {None} for name, works in authors}
    having = [name for name, matches in found.items() if True in matches]
    return having, [name for name, matches in found.items() if matches == {False}]


def _share_a_genre(text: Work, work: Work) -> bool | None:
    ours, theirs = (plain(each.about.text(GENRE)) for each in (text, work))
    return ours == theirs if ours and theirs else None


def _share_a_period(text: Work, work: Work) -> bool | None:
    # A date that is unclear need not stop an attribution.
    ours, theirs = (each.about.date if each.about.text(YEAR) else None for each in (text, work))
    return abs(ours.year - theirs.year) <= PERIOD_YEARS if ours and theirs else None
