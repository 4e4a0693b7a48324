"""Make a benchmark of your own texts, and score the default forecast on it.

Each text is forecast from its beginning. If the texts are named like Author_Title.txt, or lie in a
subfolder for each author, each author's vocabulary is also forecast from their first work.
"""

import argparse
import sys
from pathlib import Path

from environment import run_in_checkout


def main() -> None:
    from experiments.benchmark import read_cases
    from experiments.evidence_table import table_of
    from experiments.folds import Forecaster
    from experiments.new_benchmark import write_benchmark
    from experiments.outcomes import BASES
    from experiments.scoring import Scores
    from vocabgrowth.counting.counter import TextCounter
    from vocabgrowth.display.flags import for_command
    from vocabgrowth.display.tables import to_markdown
    from vocabgrowth.stylometry.study import Study, duplicates_among

    output = arguments.output
    if output.exists() and (output.is_file() or any(output.iterdir())):
        parser.error(f"{output} exists already. Name a new folder for the benchmark.")
    counter = TextCounter.from_options(lang=arguments.lang, lemmas=arguments.lemmas)
    study = Study.read(counter, [arguments.texts], needs="words")
    for warning in (*study.warnings, *duplicates_among(study.texts[0], study)):
        print(f"Warning: {for_command(warning)}", file=sys.stderr)
    cases = write_benchmark(study, output, arguments.genre)
    print(f"{output} holds {cases:,} forecasts of {len(study.texts[0]):,} texts.\n")
    scores = Scores(table_of(read_cases([output])), *map(Forecaster.as_shipped, BASES))
    print(to_markdown(scores.coverage(scores.benchmarks[0])))
    print(f"\nTo compare every method: python scripts/score_benchmark.py --shipped {output}")


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("texts", type=Path, help="a folder of texts, in any format that we read")
parser.add_argument("output", type=Path, help="a new folder for the benchmark")
parser.add_argument("--lang", help="the language, if it is not to be detected")
parser.add_argument("--genre", choices=("prose", "drama", "other"), help="otherwise as it is read")
parser.add_argument("--lemmas", action="store_true", help="count lemmas")
arguments = parser.parse_args()
run_in_checkout(main)
