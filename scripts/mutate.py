"""Make small random changes to the statistics, one at a time, and list those that no test notices.

It works on copies of the checkout, with no real texts beside them.
"""

import argparse
import ast
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple, TypeGuard

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ("models", "forecasting", "stylometry")
# Several times what the tests take. A change that makes them hang has been noticed.
TIMEOUT_SECONDS = 300

OPERATORS: dict[type[ast.AST], type[ast.AST]] = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.Pow: ast.Mult,
    ast.And: ast.Or, ast.Or: ast.And, ast.Lt: ast.GtE, ast.GtE: ast.Lt, ast.Gt: ast.LtE,
    ast.LtE: ast.Gt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq,
}  # fmt: skip
NAMES = {"min": "max", "max": "min", "minimum": "maximum", "maximum": "minimum", "any": "all"}


class Mutation(NamedTuple):
    path: Path  # within the checkout
    label: str
    code: str


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool)


def changes(node: ast.AST) -> Iterator[tuple[str, object]]:
    """The field of a node to change, and its new value."""
    if isinstance(node, ast.BinOp | ast.BoolOp | ast.AugAssign) and type(node.op) in OPERATORS:
        yield "op", OPERATORS[type(node.op)]()
    elif isinstance(node, ast.Compare) and type(node.ops[0]) in OPERATORS:
        yield "ops", [OPERATORS[type(node.ops[0])](), *node.ops[1:]]
    elif isinstance(node, ast.Name) and node.id in NAMES:
        yield "id", NAMES[node.id]
    elif isinstance(node, ast.Attribute) and node.attr in NAMES:
        yield "attr", NAMES[node.attr]
    elif isinstance(node, ast.Constant) and is_number(node.value) and node.value + 1 != node.value:
        yield "value", node.value + 1


def mutations(path: Path) -> Iterator[Mutation]:
    text = (ROOT / path).read_text("utf-8")
    tree, lines = ast.parse(text), text.splitlines()
    for node in ast.walk(tree):
        for field, value in changes(node):
            line, old, before = getattr(node, "lineno", 1), getattr(node, field), ast.unparse(node)
            setattr(node, field, value)
            label = f"{path}:{line}: {before} → {ast.unparse(node)}\n    {lines[line - 1].strip()}"
            yield Mutation(path, label, ast.unparse(tree))
            setattr(node, field, old)


def is_noticed(mutation: Mutation, tests: Sequence[str] = FOLDERS) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "checkout")
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "docs"))
        (copy / mutation.path).write_text(mutation.code, "utf-8")
        own_first = sorted(tests, key=lambda name: name not in mutation.path.parts)
        command = [sys.executable, "-m", "pytest", "-xq", *(f"tests/{name}" for name in own_first)]
        settings = os.environ | {"PYTHONPATH": str(copy), "OPENBLAS_NUM_THREADS": "1"}
        try:
            done = subprocess.run(
                command, cwd=copy, env=settings, capture_output=True, timeout=TIMEOUT_SECONDS
            )
        except subprocess.TimeoutExpired:
            return True
    return done.returncode != 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    files = sorted(path for name in FOLDERS for path in ROOT.glob(f"vocabgrowth/{name}/*.py"))
    possible = [each for path in files for each in mutations(path.relative_to(ROOT))]
    sample = random.Random(arguments.seed).sample(possible, arguments.count)
    if is_noticed(sample[0]._replace(code=(ROOT / sample[0].path).read_text("utf-8"))):
        sys.exit("The tests fail with nothing changed.")
    noticed = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for mutation, was_noticed in zip(sample, pool.map(is_noticed, sample), strict=True):
            noticed += was_noticed
            if not was_noticed:
                print(mutation.label, flush=True)
    print(f"{noticed} of {len(sample)} were noticed, drawn from {len(possible):,} possible.")


if __name__ == "__main__":
    main()
