"""How sources are read and turned into tokens, and the defaults that --help shows."""

from dataclasses import asdict, dataclass
from typing import Any

DEFAULT_TOKENIZER = "words"
DEFAULT_SEED = 0
DEFAULT_CUTOFF = 9
# Chosen by simulation: see docs/reproduction.md. The paper's rule has 1.
DEFAULT_PENALTY = 9.0


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The keyword options of `count`, and of every function that accepts a path."""

    tokenizer: str | None = None
    lang: str | None = None
    lemmas: bool = False
    lemmatizer: str | None = None
    spacy_model: str | None = None
    numbers: bool = False
    drop_stop_words: bool = False
    drop_names: bool = False
    speakers: bool = False
    stage_directions: bool = False
    character: str | None = None
    encoding: str | None = None
    format: str | None = None
    text_column: str | None = None
    word_column: str | None = None
    count_column: str | None = None
    skip_unreadable: bool = False

    @property
    def tokenizer_name(self) -> str:
        return self.tokenizer or ("spacy" if self.spacy_model else DEFAULT_TOKENIZER)

    @property
    def wants_lemmas(self) -> bool:
        return self.lemmas or self.lemmatizer is not None

    @property
    def wants_file_lemmas(self) -> bool:
        """Whether the lemmas of a tagged file come before those of a lemmatiser."""
        return self.wants_lemmas and self.lemmatizer in (None, "file")

    def chosen(self) -> dict[str, Any]:
        """The options that differ from their defaults."""
        return {name: value for name, value in asdict(self).items() if value}
