"""The texts of a study, with one numbering of their words."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePosixPath

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.finding import Needs, SingleSource
from vocabgrowth.counting.sequences import Gathering, TokenSequence, gather_tokens
from vocabgrowth.counting.study_texts import SavedCells
from vocabgrowth.counting.workers import MAX_DEFAULT_JOBS
from vocabgrowth.display.files import without_folders
from vocabgrowth.errors import InputError
from vocabgrowth.fields import GENRE, TITLE, field_of, is_drama
from vocabgrowth.forecasting.assumptions import MAIN_SHARE
from vocabgrowth.messages import Message, unique, varying
from vocabgrowth.metadata.clues import clues_of
from vocabgrowth.metadata.description import Clues, Description
from vocabgrowth.process import cores
from vocabgrowth.profiles import strings, tally
from vocabgrowth.profiles.duplicates import duplicate_warnings
from vocabgrowth.profiles.profile import Profile, Segment
from vocabgrowth.profiles.provenance import DRAMA, Provenance
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.reading.files.finding import short_name

# With fewer, the analyses are done before a worker has started.
WORTH_WORKERS_TOKENS = 3_000_000


@dataclass(frozen=True, eq=False)
class Work:
    """Tokens as numbers. Texts with the same `numbering` give the same word the same number.

    The numbering is "" for all that have their words. `exact` is false where only counts are
    known, and the order within segments is a random one. `lengths` are those of the works in it,
    if it holds several. `provenance` is that of its file, and has its language and genre.
    `about` is its row in the table of works, which is decided from the `clues`.
    """

    name: str
    path: str
    ids: Ints
    ordered: bool
    exact: bool
    numbering: str
    lengths: tuple[int, ...] = ()
    provenance: Provenance = field(default_factory=Provenance)
    clues: Clues = field(default_factory=Clues)
    about: Description = field(default_factory=Description)
    known_title: str = ""

    @property
    def title(self) -> str:
        """What answers and figures call it."""
        return self.known_title or self.name

    @cached_property
    def counts(self) -> Segment:
        return Segment.counted(self.ids)

    def spectrum(self) -> Spectrum:
        return Spectrum.from_counts(self.counts.counts, name=self.name)


@dataclass(frozen=True, eq=False)
class Study:
    """`texts` holds a list of texts for each group of sources."""

    texts: list[list[Work]]
    words: strings.Strings
    provenance: Provenance
    warnings: tuple[Message, ...]
    jobs: int = 1  # for the analyses
    by_speaker: bool = False

    @property
    def works(self) -> list[Work]:
        return [work for own in self.texts for work in own]

    def with_warnings(self, warnings: Sequence[Message]) -> "Study":
        return replace(self, warnings=unique([*self.warnings, *warnings]))

    @classmethod
    def read(
        cls, counter: TextCounter, *sources: Sequence[SingleSource], needs: Needs = "counts"
    ) -> "Study":
        return cls.of(gather_tokens(counter, sources, needs=needs))

    @classmethod
    def of(cls, gatherings: Sequence[Gathering], *, split_saved: bool = True) -> "Study":
        """A saved profile gives a text for each of its documents, or, unless `split_saved`, one."""
        spelt = [file.words for each in gatherings for file in each.files if file.words is not None]
        words, numberings = strings.unify([strings.from_list([]), *spelt])
        renumbering = iter(numberings[1:])

        def works_in(file: TokenSequence, cells: Mapping[str, SavedCells]) -> list[Work]:
            if file.words is not None:
                file = replace(file, ids=next(renumbering).take(file.ids))
            works = _works(file, is_split=file.exact or split_saved or bool(cells))
            return [replace(w, clues=w.clues._replace(saved=cells.get(w.path))) for w in works]

        provenance = Provenance.joined(each.ledger.provenance() for each in gatherings)
        provenance.check_found()
        warnings = [warning for each in gatherings for warning in each.ledger.own_warnings()]
        texts = [[w for f in each.files for w in works_in(f, each.cells)] for each in gatherings]
        warnings += provenance.mismatches()
        is_large = sum(each.ledger.tokens for each in gatherings) >= WORTH_WORKERS_TOKENS
        jobs = (gatherings[0].jobs or min(cores(), MAX_DEFAULT_JOBS)) if is_large else 1
        return cls(list(map(_named_apart, texts)), words, provenance, unique(warnings), jobs)


def _works(file: TokenSequence, *, is_split: bool) -> list[Work]:
    documents = file.by_document() if is_split else [(file.name, file.ids)]
    lengths = () if is_split else tuple(document.tokens for document in file.documents)
    records = {record.name: record for record in file.provenance.inputs}
    paths = [path for path, _ in documents]
    if len(paths) == 1 and not paths[0].startswith(f"{file.name}#"):
        paths = [file.name]
    is_in_memory = any(record.is_in_memory for record in file.provenance.inputs)
    return [
        Work(
            name=path if is_in_memory else _title(path, file.name),
            path=path,
            ids=ids,
            ordered=file.ordered,
            exact=file.exact,
            numbering=file.name if file.words is None else "",
            lengths=lengths,
            provenance=file.provenance,
            clues=clues_of(
                path, [document] if is_split else [d.name for d in file.documents], records
            ),
        )
        for path, (document, ids) in zip(paths, documents, strict=True)
    ]


def _title(path: str, file: str) -> str:
    """A work that was split from a file has its own title, and a row its number."""
    work = path.removeprefix(f"{file}#")
    if work == path:
        file, mark, work = path.rpartition("#")
        if not (mark and (work.isdigit() or short_name(file) != without_folders(file))):
            return short_name(path)
    return f"{short_name(file)}#{work}" if work.isdigit() else work


def _named_apart(texts: list[Work]) -> list[Work]:
    """Texts that would share a name get their folder, or failing that their whole path."""
    in_folder = [f"{PurePosixPath(text.path).parent.name}/{text.name}" for text in texts]
    for longer in (in_folder, [text.path for text in texts]):
        uses = Counter(text.name for text in texts)
        pairs = zip(texts, longer, strict=True)
        texts = [replace(text, name=name) if uses[text.name] > 1 else text for text, name in pairs]
    return texts


def check_one_numbering(texts: Sequence[Work]) -> None:
    if len({text.numbering for text in texts}) > 1:
        wordless = next(text.numbering for text in texts if text.numbering)
        raise InputError(
            "{name} holds counts without their words, so it cannot be joined to another source. "
            "{advice}",
            code="counts-only",
            name=wordless,
            advice=varying("Give the texts themselves.", page="Untick it in `vg.works`."),
        )


def duplicates_among(texts: Sequence[Work], study: Study) -> list[Message]:
    reported = study.provenance.other_formats()
    warnings = []
    for numbering in dict.fromkeys(text.numbering for text in texts):
        alike = [text for text in texts if text.numbering == numbering]
        warnings += duplicate_warnings(
            [t.path for t in alike], [[t.counts] for t in alike], reported
        )
    return warnings


def joined(name: str, texts: Sequence[Work]) -> Work:
    check_one_numbering(texts)
    ids = np.concatenate([text.ids for text in texts])
    ordered, exact = all(text.ordered for text in texts), all(text.exact for text in texts)
    lengths = tuple(length for text in texts for length in text.lengths or [len(text.ids)])
    is_itself = len(texts) == 1 and texts[0].name == name
    return Work(
        name=name,
        path=name,
        ids=ids,
        ordered=ordered,
        exact=exact,
        numbering=texts[0].numbering,
        lengths=lengths,
        provenance=_provenance(texts),
        known_title=texts[0].known_title if is_itself else "",
    )


def _provenance(texts: Sequence[Work]) -> Provenance:
    # The thousands of works of one file share its record, which need be read only once.
    return Provenance.joined({id(text.provenance): text.provenance for text in texts}.values())


def profile_of(name: str, texts: Sequence[Work], title: str = "") -> Profile:
    """The word-free profile of the texts end to end. Only one text can have a `title`."""
    profile = tally.profile_of_ids(name, [(text.path, text.ids) for text in texts])
    if not all(text.ordered for text in texts):
        profile = Profile.from_counts(profile.counts(), name)
    provenance = _provenance(texts)
    drama = sum(len(text.ids) for text in texts if is_drama(text.about.text(GENRE)))
    is_of_plays = drama >= MAIN_SHARE * profile.tokens
    first = profile.documents[0].name
    inputs = []
    for record in provenance.inputs:
        stated = {k: v for k, v in record.fields.get(first, {}).items() if field_of(k) != TITLE}
        fields = record.fields | {first: stated | {TITLE: title}}
        inputs.append(replace(record, fields=fields, genre=DRAMA if is_of_plays else record.genre))
    return replace(profile, provenance=replace(provenance, inputs=tuple(inputs)))


def whole_profile(study: Study, name: str) -> Profile:
    profile = profile_of(name, study.works, title_of_whole(study.works))
    provenance = replace(study.provenance, inputs=profile.provenance.inputs)
    return replace(profile, provenance=provenance, warnings=study.warnings)


def title_of_whole(texts: Sequence[Work]) -> str:
    return texts[0].known_title if len(texts) == 1 else ""
