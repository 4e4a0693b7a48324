"""Reading sources for their outlines."""

from collections.abc import Iterator, Sequence

from vocabgrowth.counting.counter import TextCounter
from vocabgrowth.counting.finding import FoundSources, SingleSource, find
from vocabgrowth.counting.ledger import Ledger
from vocabgrowth.counting.path import selections_of
from vocabgrowth.counting.selecting import Selected
from vocabgrowth.counting.tokenising import quiet_pipeline, tokenise
from vocabgrowth.inspection.outline import THROUGHOUT, DocumentOutline, Outliner, OutlineRow
from vocabgrowth.inspection.result import Inspection
from vocabgrowth.profiles.profile import Profile
from vocabgrowth.profiles.provenance import Input
from vocabgrowth.reading.selection.selector import Selection


def inspect_sources(
    counter: TextCounter, sources: Sequence[SingleSource], *, hapaxes: bool
) -> Inspection:
    """Everything is tokenised in the usual way, so the record and the warnings of reading are the
    same. Those that need the counts, as of duplicates, are not given.
    """
    documents: list[DocumentOutline] = []
    outliner: Outliner | None = None
    with find(sources, counter, needs="words" if hapaxes else "counts") as found:
        ledger, settings = Ledger(found), found.settings
        for item in _items(found):
            is_new = isinstance(item, Selection) and item.document is not None
            if outliner and (is_new or isinstance(item, Input)):
                documents.append(outliner.outline())
                outliner = None
            if isinstance(item, Selection):
                ledger.enter(chunk := tokenise(item, settings))
                outliner = outliner or Outliner(str(item.document), shows_hapaxes=hapaxes)
                if item.tokens:
                    outliner.add_tokens(chunk.tokens)
                else:
                    outliner.add(item, quiet_pipeline(item, settings))
                continue
            ledger.enter(item)
            documents += [_of_counts(item)] if isinstance(item, Profile) else []
    if not documents:
        ledger.check_not_empty()
    provenance = ledger.provenance()
    provenance.check_found()
    documents = [document for document in documents if document.name not in found.left_out]
    return Inspection(ledger.name, tuple(documents), provenance, ledger.warnings())


def _items(found: FoundSources) -> Iterator[Selected]:
    for part in found.parts:
        yield from [part] if isinstance(part, Profile) else selections_of(part, found.settings)


def _of_counts(counts: Profile) -> DocumentOutline:
    share = float(bool(counts.hapaxes))
    row = OutlineRow("(already counted)", "body", counts.tokens, True, counts.hapaxes, share)
    by_role = counts.provenance.words_left_out or {}
    left_out = (OutlineRow(THROUGHOUT, role, n, False, None, None) for role, n in by_role.items())
    return DocumentOutline(counts.name, (row, *left_out))
