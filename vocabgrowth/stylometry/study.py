"""The texts of a study, with one numbering of their words."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import PurePosixPath

import numpy as np

from vocabgrowth.arrays import Ints
from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.finding import One
from vocabgrowth.counting.sequences import Gathering, Sequenced, gather_tokens
from vocabgrowth.counting.workers import MAX_DEFAULT_JOBS
from vocabgrowth.display.files import without_folders
from vocabgrowth.errors import InputError
from vocabgrowth.messages import Message, unique
from vocabgrowth.process import cores
from vocabgrowth.profiles import strings, tally
from vocabgrowth.profiles.duplicates import duplicate_warnings
from vocabgrowth.profiles.profile import Profile, Segment
from vocabgrowth.profiles.provenance import Provenance
from vocabgrowth.profiles.spectrum import Spectrum
from vocabgrowth.reading.files.finding import short_name

# With fewer, the analyses are done before a worker has started.
WORTH_WORKERS_TOKENS = 3_000_000


@dataclass(frozen=True, eq=False)
class Work:
    """Tokens as numbers. Texts with the same `numbering` give the same word the same number.

    The numbering is "" for all that have their words. `exact` is false where only counts are
    known, and the order within segments is a random one. `lengths` are those of the works in it,
    if it holds several, and `year` is the one that its file gives. `provenance` is that of
    its file, and has its language and genre.
    """

    name: str
    path: str
    ids: Ints
    ordered: bool
    exact: bool
    numbering: str
    lengths: tuple[int, ...] = ()
    year: int | None = None
    provenance: Provenance = field(default_factory=Provenance)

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

    @classmethod
    def read(
        cls, counter: TextCounter, *sources: Sequence[One], needs_words: bool = False
    ) -> "Study":
        return cls.of(gather_tokens(counter, sources, needs_words=needs_words))

    @classmethod
    def of(cls, gatherings: Sequence[Gathering], *, split_saved: bool = True) -> "Study":
        """A saved profile gives a text for each of its documents, or, unless `split_saved`, one."""
        spelt = [file.words for each in gatherings for file in each.files if file.words is not None]
        words, numberings = strings.unify([strings.from_list([]), *spelt])
        renumbering = iter(numberings[1:])

        def works_in(file: Sequenced) -> list[Work]:
            if file.words is not None:
                file = replace(file, ids=next(renumbering).take(file.ids))
            return _works(file, is_split=file.exact or split_saved)

        provenance = Provenance.joined(each.ledger.provenance() for each in gatherings)
        provenance.check_found()
        warnings = [warning for each in gatherings for warning in each.ledger.own_warnings()]
        texts = [[work for file in each.files for work in works_in(file)] for each in gatherings]
        warnings += provenance.mismatches()
        is_large = sum(each.ledger.tokens for each in gatherings) >= WORTH_WORKERS_TOKENS
        jobs = (gatherings[0].jobs or min(cores(), MAX_DEFAULT_JOBS)) if is_large else 1
        return cls(list(map(_named_apart, texts)), words, provenance, unique(warnings), jobs)


def _works(file: Sequenced, *, is_split: bool) -> list[Work]:
    documents = file.by_document() if is_split else [(file.name, file.ids)]
    lengths = () if is_split else tuple(document.tokens for document in file.documents)
    years = file.provenance.years() if is_split or len(lengths) == 1 else {}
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
            year=years.get(document if is_split else file.documents[0].name),
            provenance=file.provenance,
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
            "Give the texts themselves.",
            code="counts-only",
            name=wordless,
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
    return Work(
        name, name, ids, ordered, exact, texts[0].numbering, lengths, None, _provenance(texts)
    )


def _provenance(texts: Sequence[Work]) -> Provenance:
    # The thousands of works of one file share its record, which need be read only once.
    return Provenance.joined({id(text.provenance): text.provenance for text in texts}.values())


def profile_of(name: str, texts: Sequence[Work]) -> Profile:
    """The word-free profile of the texts end to end."""
    profile = tally.profile_of_ids(name, [(text.path, text.ids) for text in texts])
    if not all(text.ordered for text in texts):
        profile = Profile.from_counts(profile.counts(), name)
    return replace(profile, provenance=_provenance(texts))
