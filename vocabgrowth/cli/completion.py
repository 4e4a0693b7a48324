"""The values that the shell offers after a flag. Their tables are imported only when asked."""

from collections.abc import Callable, Iterable
from importlib import import_module


def _from_table(module: str, table: str) -> Callable[[str], list[str]]:
    def complete(incomplete: str) -> list[str]:
        return _starting(incomplete, getattr(import_module(f"vocabgrowth.{module}"), table))

    return complete


def _starting(incomplete: str, names: Iterable[str]) -> list[str]:
    return [name for name in names if name.startswith(incomplete)]


def catalogue_names(incomplete: str) -> list[str]:
    from vocabgrowth.counting.catalogue import entries

    return _starting(incomplete, entries())


VALUES = {
    "continues": _from_table("forecasting.assumptions", "PHRASES"),
    "drop": _from_table("roles", "ROLES"),
    "keep": _from_table("roles", "ROLES"),
    "format": _from_table("reading.formats", "FORMATS"),
    "genre": _from_table("profiles.provenance", "GENRES"),
    "lemmatizer": _from_table("words.lemmas", "LEMMATIZERS"),
    "measure": _from_table("stylometry.delta", "MEASURES"),
    "method": _from_table("forecasting.methods", "METHODS"),
    "tokenizer": _from_table("words.tokenizers", "TOKENIZERS"),
}
