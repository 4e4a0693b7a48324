"""Whatever is done to a file, reading it gives a result or an InputError."""

import gzip
import json
import os
import random

import format_samples
import pytest
from samples import ROOT, docx, epub, odt, pdf, tei, zipped

import vocabgrowth as vg
from vocabgrowth.reading.formats import FORMATS

TRIALS = int(os.environ.get("DAMAGE_TRIALS", "120"))
GUTENBERG = (
    "*** START OF THE PROJECT GUTENBERG EBOOK X ***\n\n{}\n"
    "*** END OF THE PROJECT GUTENBERG EBOOK X ***"
)
WORDS = tei(
    '<sp who="#a"><l>An <choice><sic>o</sic><corr>oar</corr></choice>'
    '-<lb/><w lemma="x">y</w>&eacute;</l></sp>'
)
TEXTS = {
    "gutenberg": GUTENBERG.format(
        "ACT I\n\n" + "ADA. Row on [now]\n\nOTTO. Très bien-\nvenu\n\n" * 4
    ),
    "book": GUTENBERG.format(
        "OAR\n\nby Ada\n\nCONTENTS\n\nI. Oar 1\nII. Sail 2\n\n\n\n\nPREFACE\n\nA word.\f1 OAR\n"
        "CHAPTER I\n\nRow [Footnote: on].\n\nTHE END\n\nINDEX\n\nOar, 1\n\nERRATA\n\nPage 1"
    ),
    "tei": '<!DOCTYPE TEI [<!ENTITY a "b">]>' + WORDS,
    "html": "<html><h1>A</h1><i class=sd>b</i><pre>a\nb</pre>"
    "<p class=x>The <b>oar</b><br>&amp; sail</p></html>",
    "markdown": "---\nlang: en\n---\n# Oar\n\n[a](./b) {{ c }} *d*[^1]\n\n[^1]: e\n",
    "conllu": "# a\n" + "".join(f"{n}\toar\toar\tNOUN\t_\t_\t0\troot\t_\t_\n" for n in range(1, 9)),
    "vertical": "<s>\n" + "Oars\tNNS\toar\nslid\tVBD\tslide|slid\n" * 3 + "</s>\n",
    "csv": 'n,character,text\n1,Ada,"The oar, it slid away"\n2,Otto,We must swim for it\n',
    "json": json.dumps({"text": "The oar slid", "speaker": "Ada"}) + '\n{"text": ["a", "b"]}\n',
    "list": "Title\nrank;word;count\n1;the;1.200\n2;oar;7\n3;sail;1\n4;mast;1\n",
    "uniq": "     12 the\n      3 oar\n      1 sail\n      1 mast\n      9 \n",
    "spc": "m\tVm\n1\t1e+02\n2\t30\n5\t2\n",
    "histogram": "1\t100\n2\t30\n5\t2\n9\t1\n",
    "vgc": "N\tV\tV1\n100\t40\t30\n200\t70\t45\n",
    "matrix from R": format_samples.MATRIX,
    "matrix": "word,Ada,Otto\nthe,12,9\noar,0,2\nmill,1,0\n",
    "apparatus": tei(
        '<p xml:lang="grc"><app><rdgGrp><lem>a</lem></rdgGrp><rdg>b</rdg></app>'
        '<delSpan spanTo="#z"/>'
        '<w part="I" lemma="c">c</w><restore><del>d</del></restore><w part="F" xml:id="z">e</w></p>'
    ),
    "typography": "<html><style>.a{display:none}</style><p class=a>b<sup>1</sup><img alt=C>d"
    "<p><b class=dropcap>A</b>e<a href=f><sup>g</sup></a></html>",
    "beta code": "o( a)/nemos me/gas e)sti/n kai\\ *(/hra",
    **{f"sample of {name}": text for name, text in format_samples.TEXTS.items()},
}
# Damage inside a container reaches its parser; damage to the container reaches the unpacking.
WRAPPED = {
    "docx": ("<w:p><w:r><w:t>The oar</w:t><w:tab/></w:r></w:p>", docx),
    "odt": ("<text:p>The<text:s/>oar</text:p>", odt),
    "ods": (
        '<table-row><c><p>oar</p></c><c value="3" number-columns-repeated="1"/></table-row>' * 2,
        format_samples.ods,
    ),
    "epub": ("<p>The <i>oar</i></p>", lambda body: epub({"a": body}, "a")),
}
BINARY = {
    "zip": lambda: zipped({"a.txt": "the oar", "b/c.xml": WORDS}),
    "gzip": lambda: gzip.compress(WORDS.encode(), mtime=0),
    "utf-16": lambda: TEXTS["list"].encode("utf-16"),
    "pdf": lambda: pdf(["The oar slid"]),
    "profile": (ROOT / "tests/data/profile-v1.vgp").read_bytes,
    "profile 2": (ROOT / "tests/data/profile-v2.vgp").read_bytes,
    "profile 3": (ROOT / "tests/data/profile-v3.vgp").read_bytes,
    "tar": lambda: format_samples.tar({"a.txt": "the oar", "b/c.xml": WORDS})[:3072],
    "parquet": lambda: format_samples.parquet({"text": ["The oar slid away"], "n": [1]}),
    "cp1251": lambda: "charset=koi8-r Мельник спустился".encode("cp1251"),
    **{f"{name} file": lambda entry=entry: entry[1](entry[0]) for name, entry in WRAPPED.items()},
}
SPLINTERS = [
    b"\t",
    b"\n",
    b'"',
    b",",
    b"<",
    b"&",
    b"[",
    b"-",
    b"0",
    b"\xe9",
    b" ",
    b"9" * 30,
    b"\r",
]
OPTIONS = [{}, {}, {"character": "Ada"}, {"drop_names": True}, {"tokenizer": "whitespace"}]
OPTIONS += [
    {"split": True, "drop": "preface"},
    {"start_at": "oar", "keep": "all"},
    {"lemmas": True},
]


def damaged(data, dice):
    for _ in range(dice.randint(1, 4)):
        start = dice.randrange(len(data) + 1)
        stop = start + dice.choice([0, 1, 1, 5, 40, len(data)])
        patch = dice.choice([b"", dice.randbytes(1), dice.choice(SPLINTERS), data[start:stop] * 2])
        data = data[:start] + patch + data[stop:]
    return data


@pytest.mark.parametrize("name", [*TEXTS, *WRAPPED, *BINARY])
def test_damage(write, name):
    dice = random.Random(name)
    clean, wrap = WRAPPED.get(name, (TEXTS.get(name), None))
    clean = clean.encode() if clean else BINARY[name]()
    for _ in range(TRIALS):
        data = damaged(clean, dice)
        path = write(wrap(data.decode("latin-1")) if wrap else data)
        options = dice.choice([*OPTIONS, {"format": dice.choice(list(FORMATS))}])
        try:
            result = dice.choice([vg.count, vg.inspect])(path, lang="en", **options)
            # The answer has the title of the work in place of its name, if the file has one.
            outcome = f"{result} {result.to_dict()['name']}"
        except vg.InputError as error:
            outcome = str(error)
        assert path.name in outcome, data
