"""Giving each work of a study its row in the table of works, and choosing works by that."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from vocabgrowth.fields import as_title
from vocabgrowth.messages import Message, unique
from vocabgrowth.metadata.choosing import Condition, chosen
from vocabgrowth.metadata.describing import describe
from vocabgrowth.metadata.table import MetadataTable
from vocabgrowth.profiles.provenance import Input
from vocabgrowth.stylometry.study import Study, Work


def described(study: Study, table: MetadataTable | None, *, must_be_listed: bool = True) -> Study:
    works = study.works
    clues = [work.clues._replace(name=work.name) for work in works]
    descriptions, warnings = describe(clues, table, must_be_listed=must_be_listed)
    titles = [as_title(about.known_title) for about in descriptions]
    uses = Counter(title or work.name for title, work in zip(titles, works, strict=True))
    # The volumes of a novel share its title.
    titles = [f"{t} ({w.name})" if uses[t] > 1 else t for t, w in zip(titles, works, strict=True)]
    fresh = (
        replace(work, about=about, known_title=title)
        for work, about, title in zip(works, descriptions, titles, strict=True)
    )
    files = study.provenance.files | (table.files if table else set())
    return replace(
        study,
        texts=[list(islice(fresh, len(own))) for own in study.texts],
        provenance=replace(study.provenance, files=files),
    ).with_warnings(warnings)


def narrowed(study: Study, conditions: Sequence[Condition]) -> Study:
    """The works that meet the conditions, with the record of their files alone."""
    if not conditions:
        return study
    works = study.works
    flags, doubts = chosen([work.about for work in works], conditions)
    kept = [work for work, is_kept in zip(works, flags, strict=True) if is_kept]
    inputs = _chosen_inputs(kept)
    settings = {**study.provenance.settings, "where": list(map(str, conditions))}

    def recorded(work: Work) -> Work:
        own = tuple(inputs[i] for i in work.provenance.inputs if i in inputs)
        return replace(work, provenance=replace(work.provenance, settings=settings, inputs=own))

    fresh = {work: recorded(work) for work in kept}
    gone = {work.clues.file for work in works} - {work.clues.file for work in kept}
    warnings: list[Message] = [w for w in study.warnings if w.values.get("name") not in gone]
    return replace(
        study,
        texts=[[fresh[work] for work in own if work in fresh] for own in study.texts],
        provenance=replace(study.provenance, settings=settings, inputs=tuple(inputs.values())),
        warnings=unique([*warnings, *doubts]),
    )


def _chosen_inputs(kept: Sequence[Work]) -> dict[Input, Input]:
    """Of a file that holds several works, only the tokens of the chosen ones are recorded."""
    tokens: Counter[Input] = Counter()
    for work in kept:
        inputs = work.provenance.inputs
        if own := [record for record in inputs if record.name == work.clues.file]:
            tokens[own[0]] += len(work.ids)
        else:
            tokens.update(dict.fromkeys(inputs, 0))
    return {
        record: replace(record, tokens=size, words_left_out=None)
        if size and record.tokens not in (None, size)
        else record
        for record, size in tokens.items()
    }
