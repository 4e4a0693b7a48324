"""Parse trees in the Penn Treebank's brackets, whose leaves are the words."""

import re
from collections.abc import Iterator

from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings, Reading, Word, tagged_word
from vocabgrowth.reading.tabular.grids import NEARLY_ALL
from vocabgrowth.reading.tabular.tagged import batches

_OPENING = re.compile(r"(?m)^\s*\(\s*(?:[A-Z][\w-]*\s*)?\(\s*[A-Z]")
_LEAF = re.compile(r"\(\s*([^\s()]+)\s+([^\s()]+)\s*\)")
_BRACKET_OR_LABEL = re.compile(r"\(\s*[^\s()]*|\)")
# Empty categories; and in the historical corpora, comments and each tree's source.
_NOT_WORDS = {"-NONE-", "CODE", "ID", "METADATA", "-DFL-"}
# Switchboard gives each change of speaker as a tree of its own.
_CODE = re.compile(rf"\(\s*CODE(?:\s*{_LEAF.pattern})+\s*\)")
_TRACE = re.compile(r"\*[\w?]*\*?(?:-\d+)?|0")
SAMPLE_CHARACTERS = 5_000


def recognise(source: Source) -> bool:
    opening = _OPENING.search(source.head, 0, SAMPLE_CHARACTERS)
    if not opening:
        return False
    sample = source.head[opening.start() :][:SAMPLE_CHARACTERS]
    leaves = len(_LEAF.findall(sample))
    strays = _BRACKET_OR_LABEL.sub(" ", _LEAF.sub(" ", sample)).split()
    return leaves >= 2 and len(strays) <= leaves / 4


def read(source: Source) -> Reading:
    findings = Findings()
    findings.leave_out("labels and empty categories")
    # The Icelandic and Faroese corpora write each leaf as word-lemma.
    joined = ["-" in leaf[1:-1] for _, leaf in _leaves(source.head)]
    has_lemmas = len(joined) > 1 and sum(joined) > NEARLY_ALL * len(joined)

    def words() -> Iterator[Word]:
        for tree in _trees(source, findings):
            for tag, leaf in _leaves(tree):
                form, lemma = _form_and_lemma(leaf) if has_lemmas else (leaf, "")
                # The historical corpora mark an emended or divided word with $ or @.
                yield tagged_word(form.replace("\\/", "/").strip("$@") or form, lemma, tag)

    return batches(words(), has_lemmas=has_lemmas), findings


def _leaves(tree: str) -> list[tuple[str, str]]:
    found = _LEAF.findall(_CODE.sub("", tree))
    return [(tag, leaf) for tag, leaf in found if not (tag in _NOT_WORDS or _TRACE.fullmatch(leaf))]


def _form_and_lemma(leaf: str) -> tuple[str, str]:
    """A word with a hyphen of its own usually has one in its lemma too."""
    pieces = leaf.split("-")
    middle = (len(pieces) + 1) // 2
    return "-".join(pieces[:middle]), "-".join(pieces[middle:])


def _trees(source: Source, findings: Findings) -> Iterator[str]:
    held: list[str] = []
    depth = 0
    for line in source.lines():
        if depth or line.lstrip().startswith("("):
            held.append(line)
            depth = max(depth + line.count("(") - line.count(")"), 0)
        elif line.strip():
            findings.leave_out("lines outside the trees")
        if held and not depth:
            yield "".join(held)
            held = []
    if held:
        raise source.error(
            "ends within a tree, so it is cut short or lacks a bracket. Correct the brackets.",
            code="damaged",
        )
