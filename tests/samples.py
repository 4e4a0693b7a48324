"""Texts and files made up for the tests."""

import csv
import io
import zipfile
from pathlib import Path

import numpy as np

import vocabgrowth as vg

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstvz" for vowel in "aeiou"]


def word(rank):
    syllables = []
    while rank:
        rank, digit = divmod(rank, len(SYLLABLES))
        syllables.append(SYLLABLES[digit])
    return "".join(syllables)


def zipf_words(size, seed=0, exponent=1.8):
    """Independent draws from a Zipf–Mandelbrot law, whose vocabulary never stops growing."""
    ranks = 20 * np.random.default_rng(seed).pareto(exponent - 1, size)
    return [word(int(rank) + 1) for rank in np.minimum(ranks, 1e15)]


def zipf_text(size, seed=0, exponent=1.8):
    words = zipf_words(size, seed, exponent)
    return "\n".join(" ".join(words[i : i + 12]) for i in range(0, size, 12)) + "\n"


def work_of(author, seed, size=4000):
    """The words of a made-up author, who has an order of their own among the 500 commonest."""
    ranks = 20 * np.random.default_rng(seed).pareto(0.8, size)
    ranks = np.minimum(ranks, 1e15).astype(int)
    own = np.argsort(np.arange(500) * np.random.default_rng(author).lognormal(0, 1, 500))
    return [word(int(own[rank] if rank < 500 else rank) + 1) for rank in ranks]


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def tei(body, extra=""):
    return (
        '<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><title>Catalogue</title></teiHeader>'
        f"<text><front><p>Dedication</p></front><body>{body}</body>{extra}</text></TEI>"
    )


def epub(chapters, spine, asides=(), guide=()):
    items = "".join(
        f'<item id="{name}" href="{name}" media-type="application/xhtml+xml"/>' for name in chapters
    )
    order = "".join(f'<itemref idref="{name}"/>' for name in spine)
    order += "".join(f'<itemref idref="{name}" linear="no"/>' for name in asides)
    references = "".join(f'<reference type="{kind}" href="{href}"/>' for kind, href in guide)
    package = f"<manifest>{items}</manifest><spine>{order}</spine><guide>{references}</guide>"
    return zipped(
        {
            "META-INF/container.xml": '<container><rootfile full-path="b/index.opf"/></container>',
            "b/index.opf": f"<package>{package}</package>",
            "b/toc.ncx": "<ncx>Navigation</ncx>",
            **{f"b/{name}": f"<html><body>{text}</body></html>" for name, text in chapters.items()},
        }
    )


def docx(body, **others):
    members = {"document": f"<w:body>{body}</w:body>", **others}
    return zipped(
        {f"word/{name}.xml": f'<w:root xmlns:w="w">{xml}</w:root>' for name, xml in members.items()}
    )


def odt(body):
    content = f'<o:content xmlns:o="o" xmlns:text="t"><o:body>{body}</o:body></o:content>'
    return zipped({"META-INF/manifest.xml": "<m/>", "content.xml": content})


def pdf(*pages):
    """A PDF with these lines of text on each page."""
    from matplotlib import rc_context
    from matplotlib.backends.backend_pdf import PdfPages
    from matplotlib.figure import Figure

    buffer = io.BytesIO()
    with rc_context({"pdf.use14corefonts": True}), PdfPages(buffer) as document:
        for lines in pages:
            figure = Figure()
            for number, line in enumerate(lines):
                figure.text(0.05, 0.9 - 0.07 * number, line, family="Helvetica", weight="medium")
            document.savefig(figure)
    return buffer.getvalue()


def shared_rows(path, delimiter=","):
    with (SHARED / path).open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream, delimiter=delimiter))


def shared_spectrum(name):
    return vg.count(SHARED / f"reference/spectra/{name}.spc").spectrum()
