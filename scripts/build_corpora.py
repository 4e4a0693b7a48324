"""Build corpora/, the catalogue and its word-free profiles, from the editions."""

import argparse
import contextlib
import csv
import hashlib
import json
import lzma
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import vocabgrowth as vg
from vocabgrowth.profiles.provenance import DRAMA

CORPORA = Path(__file__).resolve().parent.parent / "corpora"
RAW = "https://raw.githubusercontent.com/dracor-org"
FRENCH = (
    f"{RAW}/fredracor/34cf7f1afce064de8f56b210c1a4992920834c1e",
    "tei/moliere-",
    "Edition: French Drama Corpus (DraCor), from Paul Fièvre's Théâtre Classique, CC BY-NC-SA 4.0.",
)
ENGLISH = (
    f"{RAW}/shakedracor/1146c6ce9e6cd251006f748f925eef4c817ecc7c",
    "tei/",
    "Edition: Shakespeare Drama Corpus (DraCor), from the Folger Shakespeare Library, "
    "CC BY-NC 3.0.",
)
PLAYS = {
    "tartuffe": ("Molière, Le Tartuffe", "moliere/13-tartuffe.xml", FRENCH),
    "moliere": ("Molière, 32 plays by date", "moliere", FRENCH),
    "shakespeare": ("Shakespeare, 37 plays by date", "shakespeare", ENGLISH),
}
# Of these we have the tokens, made by `letters` from the same edition, and not the files.
TOKENISED = {
    "corneille": ("Pierre Corneille, 32 plays by date", "corneille-p"),
    "racine": ("Racine, 12 plays by date", "racine"),
}
SPEVACK = "Counts: Spevack's concordance, as tabulated by Efron and Thisted (1976) and in preseqR."


def save(name: str, profile: vg.Profile, credit: str) -> None:
    # All are plays, though bare tokens and a spectrum do not show it.
    inputs = tuple(replace(record, genre=DRAMA) for record in profile.provenance.inputs)
    provenance = replace(profile.provenance, inputs=inputs, credit=credit)
    replace(profile, name=name, provenance=provenance).save(CORPORA / f"{name}.vgp", words=False)


def build_plays(name: str) -> dict[str, Any]:
    title, source, (url, prefix, credit) = PLAYS[name]
    save(name, vg.count(Path(source), tokenizer="letters"), credit)
    paths = sorted(Path(source).glob("*.xml")) or [Path(source)]
    # The number in front of each name orders the plays; upstream has none.
    files = [
        [p.name, prefix + p.name.split("-", 1)[1], hashlib.sha256(p.read_bytes()).hexdigest()]
        for p in paths
    ]
    return {"title": title, "credit": credit, "url": url, "files": files}


def build_from_tokens(name: str, listing: Path, tokenised: Path) -> dict[str, Any]:
    (title, folder), (url, _, credit) = TOKENISED[name], FRENCH
    with listing.open(encoding="utf-8") as stream:
        rows = [row for row in csv.DictReader(stream, delimiter="\t") if row["corpus"] == name]
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        Path(name).mkdir()
        for row in rows:
            stem = Path(row["name"]).stem
            packed = (tokenised / folder / f"{stem}.txt.xz").read_bytes()
            Path(name, f"{stem}.txt").write_bytes(lzma.decompress(packed))
        save(name, vg.count(Path(name), tokenizer="letters"), credit)
    files = [[row["name"], row["path"], row["sha256"]] for row in rows]
    return {"title": title, "credit": credit, "url": url, "files": files}


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument(
    "texts", type=Path, help="holds the folders moliere and shakespeare, and catalogue-more.tsv"
)
parser.add_argument("spectrum", type=Path, help="Efron and Thisted's spectrum, as a .spc file")
parser.add_argument("tokenised", type=Path, help="holds the folders corneille-p and racine")
arguments = parser.parse_args()

with contextlib.chdir(arguments.texts):
    catalogue = {name: build_plays(name) for name in PLAYS}
listing, tokenised = (
    (arguments.texts / "catalogue-more.tsv").resolve(),
    arguments.tokenised.resolve(),
)
catalogue |= {name: build_from_tokens(name, listing, tokenised) for name in TOKENISED}
with contextlib.chdir(arguments.spectrum.parent):
    save("efron-thisted", vg.count(arguments.spectrum.name, lang="en"), SPEVACK)
title = "Shakespeare's spectrum, as used by Efron and Thisted"
catalogue["efron-thisted"] = {"title": title, "credit": SPEVACK, "url": "", "files": []}
text = json.dumps(catalogue, indent=1, ensure_ascii=False)
(CORPORA / "catalogue.json").write_text(text + "\n", "utf-8")
