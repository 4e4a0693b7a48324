"""What a TEI element is, beyond the words in it, and whether it ends a word."""

from vocabgrowth.reading.documents.markup import Element, local_name
from vocabgrowth.roles import roles_by_name

# What a reading that is not chosen is renamed to.
VARIANT = "unchosen-reading"

PARTS = roles_by_name(
    {
        # model.resource, but for the text itself
        "metadata": "teiheader standoff facsimile sourcedoc fsddecl",
        "front": "front fm playsubt performance",
        "back": "back",
        "imprint": "titlepage",
        "cast": "castlist personae",
        "editorial": "listbibl",
    }
)
LABELS = roles_by_name(
    {
        "heading": "head trailer subhead subtitle",
        "speaker": "speaker",
        # model.stageLike
        "direction": "stage camera caption move sound tech view set stagedir scndescr",
        # model.biblLike, and those of model.listLike that list records
        "editorial": "bibl biblfull biblstruct msdesc listapp listevent listnym listobject listorg "
        "listperson listplace listrelation listwit witlist",
    }
)
# These may stand inside a word.
ASIDES = roles_by_name(
    {
        # model.noteLike
        "footnote": "note notegrp witdetail",
        "running-head": "fw",
        # model.graphicLike, and what describes it
        "figure": "figure formula figdesc graphic media notatedmusic",
        # model.global.meta, model.descLike and model.global.spoken; then sigla and readings aloud
        "annotation": "alt altgrp certainty flib fs fvlib index interp interpgrp join joingrp link "
        "linkgrp listtranspose precision respons spangrp substjoin timeline metamark desc "
        "incident kinesic pause shift vocal writing wit rt",
        "variant": VARIANT,
        "deletion": "del surplus",
    }
)
DIVISIONS = {"div", *(f"div{depth}" for depth in range(8))}
BOSAK_DIVISIONS = {"act", "scene", "prologue", "epilogue", "induct"}

# The values of `type` that projects agree on, without hyphens and underscores.
_DIVISION_TYPES = roles_by_name(
    {
        "contents": "contents toc tableofcontents",
        "index": "index",
        "errata": "errata corrigenda",
        "advertisement": "advertisement advertisements publishersadvertisement",
        "imprint": "titlepage imprint colophon imprimatur",
        "cast": "dramatispersonae castlist",
        "preface": "preface dedication foreword tothereader",
        "introduction": "introduction",
        "notes": "notes",
        "appendix": "appendix afterword glossary",
    }
)
# EpiDoc sets these beside the edition. Alone, as in Perseus, they are the text.
_BESIDE_AN_EDITION = {"translation", "commentary", "apparatus", "bibliography"}


def division_role(division: Element) -> str | None:
    kind = _kind(division)
    if kind in _BESIDE_AN_EDITION:
        has_edition = any(_kind(other) == "edition" for other in division.getparent())
        return "editorial" if has_edition else None
    return _DIVISION_TYPES.get(kind)


def _kind(division: Element) -> str:
    return str(division.get("type", "")).lower().replace("_", "").replace("-", "").replace(" ", "")


def unheaded_title(division: Element) -> str:
    """Such as "book 2", for a division that has no heading."""
    kind = division.get("subtype") or division.get("type") or ""
    if local_name(division.tag) in BOSAK_DIVISIONS:
        kind = local_name(division.tag)
    return f"{kind} {division.get('n', '')}".strip()


def _members(classes: dict[str, str]) -> frozenset[str]:
    return frozenset(" ".join(classes.values()).lower().split())


# Where words end, by the element classes of the P5 Guidelines, with P4's older names. Any element
# that is in neither set separates words, as divisions, paragraphs, lines and <s> do.
# These may begin and end anywhere in a word.
WITHIN_WORDS = _members(
    {
        "model.hiLike": "hi",
        "model.emphLike": "code distinct emph foreign gloss ident mentioned soCalled term title",
        "model.pPart.editorial": "abbr am choice ex expan subst",
        "model.pPart.transcriptional": "add corr damage handShift mod orig redo reg restore "
        "retrace secl sic supplied unclear undo",
        "model.global.edit": "addSpan app damageSpan",
        "model.rdgLike": "lem rdg rdgGrp",
        "model.rdgPart": "lacunaEnd lacunaStart witEnd witStart",
        "model.segLike, within the word": "c m pc seg",
        "model.gLike": "g",
        "model.lPart": "caesura rhyme",
        "model.ptrLike": "ptr ref xptr xref",
        "model.milestoneLike, of no extent": "anchor",
        "ruby": "ruby rb",
        # Many projects borrow these from HTML.
        "not TEI": "b em i span strong sub sup",
    }
)
# These hold whole words, so two that touch are two words, but an ending may follow one.
WORDS_WITH_ENDINGS = _members(
    {
        "model.nameLike": "idno lang objectName rs eventName",
        "model.nameLike.agent": "name orgName persName",
        "model.persNamePart": "addName forename genName nameLink persPronouns roleName surname",
        "model.placeNamePart": "bloc country district geogName placeName region settlement",
        "model.offsetLike": "geogFeat offset",
        "model.addressLike": "affiliation email",
        "model.dateLike": "date time dateRange dateStruct timeRange timeStruct",
        "model.measureLike": "depth dim geo height measure measureGrp num unit width",
        "model.pPart.msdesc": "catchwords dimensions heraldry locus material objectType origDate "
        "origPlace secFol signatures stamp watermark",
        "model.phrase.xml": "att gi tag val",
    }
)
MILESTONES = _members({"model.milestoneLike": "cb gb lb milestone pb"})
