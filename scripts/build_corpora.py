"""Build corpora/, the catalogue and its profiles, from the editions."""

import argparse
import contextlib
import csv
import hashlib
import json
import lzma
import re
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import vocabgrowth as vg
from vocabgrowth.counting.catalogue import write_parts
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
FEDERALIST = (
    "https://raw.githubusercontent.com/GITenberg/The-Federalist-Papers_18/"
    "fc8172eca561443699d3b0fd6c0387e89f0d9f00",
    "18.txt",
    "Edition: Project Gutenberg etext 18, in the public domain, without headings and notes.",
)
# As Mosteller and Wallace (1964) list them. The edition gives number 58 to Madison.
DISPUTED, JOINT = {*range(49, 59), 62, 63}, {18, 19, 20}
PAPERS = {
    "federalist": ("The Federalist, 70 papers of known author", ("Hamilton", "Madison", "Jay")),
    "federalist-disputed": ("The Federalist, 12 disputed papers", ("Disputed",)),
    "federalist-joint": ("The Federalist, 3 joint papers", ("Joint",)),
}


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


def papers_in(text: str) -> list[tuple[str, int, int]]:
    """A name for each, with its range from after the greeting to before the signature."""
    papers: dict[int, tuple[str, int, int]] = {}
    for paper in re.finditer(r"(?ms)^FEDERALIST\.? No\. (\d+).*?(?=^FEDERALIST\.? No|\Z)", text):
        number = int(paper[1])
        head = re.search(r"(?ms)^(HAMILTON|MADISON|JAY).*?State of New York[:.]\s*", paper[0])
        assert head is not None, number
        body = paper[0][head.end() :].partition("PUBLIUS")[0].rstrip()
        author = "Disputed" if number in DISPUTED else "Joint" if number in JOINT else head[1]
        start = paper.start() + head.end()
        # The edition has two versions of number 70. The first is kept.
        name = f"{author.title()}/{author.title()}_{number:02}.txt"
        papers.setdefault(number, (name, start, start + len(body)))
    return list(papers.values())


def build_papers(name: str, edition: Path) -> dict[str, Any]:
    (title, authors), (url, path, credit) = PAPERS[name], FEDERALIST
    whole = edition.read_bytes()
    parts = [part for part in papers_in(whole.decode("ascii")) if part[0].startswith(authors)]
    files = [[f"federalist-{path}", path, hashlib.sha256(whole).hexdigest()]]
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        write_parts(whole, parts, Path(name))
        profile = vg.count([Path(name, part[0]) for part in parts])
    provenance = replace(profile.provenance, credit=credit)
    replace(profile, name=name, provenance=provenance).save(CORPORA / f"{name}.vgp")
    return {"title": title, "credit": credit, "url": url, "files": files, "parts": parts}


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument(
    "texts", type=Path, help="holds the folders moliere and shakespeare, and catalogue-more.tsv"
)
parser.add_argument("spectrum", type=Path, help="Efron and Thisted's spectrum, as a .spc file")
parser.add_argument("tokenised", type=Path, help="holds the folders corneille-p and racine")
parser.add_argument("federalist", type=Path, help="Project Gutenberg's 18.txt")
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
catalogue |= {name: build_papers(name, arguments.federalist) for name in PAPERS}
text = json.dumps(catalogue, indent=1, ensure_ascii=False)
(CORPORA / "catalogue.json").write_text(text + "\n", "utf-8")
