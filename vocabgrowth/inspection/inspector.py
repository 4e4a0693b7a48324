"""Reading sources for their outlines."""

from collections.abc import Iterator, Sequence

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.events import End, Note, outline
from vocabgrowth.counting.ledger import Ledger
from vocabgrowth.counting.opening import Pending, read_part
from vocabgrowth.counting.sources import One, Run, name_of, resolve
from vocabgrowth.counting.tokenising import tokenise
from vocabgrowth.inspection.outline import THROUGHOUT, DocumentOutline, Outliner, OutlineRow
from vocabgrowth.inspection.result import Inspection
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.reading.passages import Split
from vocabgrowth.settings import Settings


def inspect_sources(counter: TextCounter, sources: Sequence[One], *, hapaxes: bool) -> Inspection:
    """Everything is tokenised in the usual way, so the record and the warnings of reading are the
    same. Those that need the counts, as of duplicates, are not given.
    """
    ledger = Ledger(name_of(sources), counter.settings)
    ledger.enter(Note(warnings=counter.warnings))
    documents: list[DocumentOutline] = []
    outliner: Outliner | None = None
    with resolve(sources, counter.settings, needs_words=hapaxes) as runs:
        for item in _items(runs, counter.settings):
            is_new = isinstance(item, Pending) and item.document is not None
            if outliner and (is_new or isinstance(item, End)):
                documents.append(outliner.outline())
                outliner = None
            if isinstance(item, Pending):
                outliner = outliner or Outliner(str(item.document), shows_hapaxes=hapaxes)
                _enter(item, ledger, outliner)
                continue
            ledger.enter(item)
            if isinstance(item, End) and item.counts:
                documents.append(_of_counts(item.counts))
    if not documents:
        ledger.check_not_empty()
    provenance = ledger.provenance()
    provenance.check_found()
    return Inspection(ledger.name, tuple(documents), provenance, ledger.warnings())


def _items(runs: list[Run], settings: Settings) -> Iterator[Pending | Note | End]:
    for run in runs:
        if not isinstance(run, list):
            yield End(run.name, counts=run)
            continue
        for part in run:
            yield from read_part(part, settings)


def _enter(item: Pending, ledger: Ledger, outliner: Outliner) -> None:
    chunk, note = tokenise(*item)
    ledger.enter(outline(chunk))
    ledger.enter(note)
    if isinstance(item.text, Split):
        outliner.add_tokens(chunk.tokens)
    else:
        outliner.add(item.text, item.pipeline)


def _of_counts(counts: Profile) -> DocumentOutline:
    share = float(bool(counts.hapaxes))
    row = OutlineRow("(already counted)", "body", counts.tokens, True, counts.hapaxes, share)
    by_role = counts.provenance.words_left_out or {}
    left_out = (OutlineRow(THROUGHOUT, role, n, False, None, None) for role, n in by_role.items())
    return DocumentOutline(counts.name, (row, *left_out))
