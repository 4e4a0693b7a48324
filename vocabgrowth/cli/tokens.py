from typing import Any

from vocabgrowth.cli import options as shared
from vocabgrowth.cli.console import print_data, print_json, warn


def tokens(sources: shared.SourceArguments, as_json: shared.Json = False, **options: Any) -> None:
    """Print the tokens, one on each line."""
    from vocabgrowth.counting.counter import TextCounter
    from vocabgrowth.counting.ledger import Ledger
    from vocabgrowth.counting.sequences import stream_tokens

    del options["progress"]  # a bar would mix with the tokens
    found: list[str] = []

    def finish(ledger: Ledger) -> None:
        if as_json:
            keys = {"tokens": found, "counted": ledger.provenance().to_dict()}
            print_json(keys, ledger.warnings())
        warn(ledger.warnings())

    for chunk in stream_tokens(sources, TextCounter.from_options(**options), finish):
        if as_json:
            found += chunk
        elif chunk:
            print_data("\n".join(chunk) + "\n")
