"""Print a language's row for vocabgrowth/words/languages.tsv, from its prose, its plays or both.

Give 20 texts or more of a genre, by many authors. Texts of under 5,000 tokens are passed over.
"""

import argparse
from pathlib import Path

from environment import run_in_checkout


def main() -> None:
    from experiments.language_row import language_row

    folders = {"prose": arguments.prose, "drama": arguments.drama}
    if not any(folders.values()):
        parser.error("Give --prose, --drama or both.")
    print("\t".join(language_row(arguments.code, arguments.name, folders)))


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("code", help="the language's ISO 639 code, such as fi")
parser.add_argument("name", help="its English name, such as Finnish")
parser.add_argument("--prose", type=Path, metavar="FOLDER", help="novels")
parser.add_argument("--drama", type=Path, metavar="FOLDER", help="plays")
arguments = parser.parse_args()
run_in_checkout(main)
