from typing import Any

from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import print_data, print_json, warn


def tokens(sources: shared.SourceArguments, as_json: shared.Json = False, **options: Any) -> None:
    """Print the tokens, one a line."""
    from vocabgrowth.counting.counter import TextCounter
    from vocabgrowth.counting.ledger import Ledger
    from vocabgrowth.counting.sources import name_of

    del options["progress"]  # a bar would mix with the tokens
    counter = TextCounter.from_options(**options)
    ledger = Ledger(name_of(sources), counter.settings)
    chunks = counter.tokens(sources, ledger)
    if as_json:
        found = [token for chunk in chunks for token in chunk]
        counted = ledger.provenance().to_dict()
        print_json({"tokens": found, "counted": counted}, ledger.warnings())
    else:
        for chunk in filter(None, chunks):
            print_data("\n".join(chunk) + "\n")
    warn(ledger.warnings())
