"""Where words end in TEI, by the element classes of the P5 Guidelines, with P4's older names.

Any element that is in neither set separates words: the divisions, paragraphs and lines, the
elements between phrase and paragraph (model.inter), and segments of whole words such as <s>.
"""


def _members(classes: dict[str, str]) -> frozenset[str]:
    return frozenset(" ".join(classes.values()).lower().split())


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
