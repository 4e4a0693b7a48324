"""One small file of each of the scholars' formats, written from its specification."""

import io
import tarfile

import pyarrow as pa
import pyarrow.parquet as pq
from samples import zipped

# What each file in `TEXTS` says, besides its markup.
WORDS = "the willows bend over the old mill race"

TEXTS = {
    "alto": """<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#">
<Description><MeasurementUnit>pixel</MeasurementUnit></Description>
<Layout><Page><TopMargin><TextBlock><TextLine><String CONTENT="FENLAND"/></TextLine></TextBlock>
</TopMargin><PrintSpace><TextBlock>
<TextLine><String CONTENT="The"/><SP/>
<String CONTENT="wil" SUBS_TYPE="HypPart1" SUBS_CONTENT="willows"/><HYP CONTENT="-"/></TextLine>
<TextLine><String CONTENT="lows" SUBS_TYPE="HypPart2" SUBS_CONTENT="willows"/><SP/>
<String CONTENT="bend"><ALTERNATIVE>band</ALTERNATIVE></String><SP/>
<String CONTENT="ov"/><HYP CONTENT="-"/></TextLine>
<TextLine><String CONTENT="er"/><String CONTENT="the"/><String CONTENT="old"/></TextLine>
</TextBlock><TextBlock><TextLine><String CONTENT="mill"/><SP/><String CONTENT="race."/></TextLine>
</TextBlock></PrintSpace></Page></Layout></alto>""",
    "page": """<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15">
<Metadata><Creator>Scanner</Creator></Metadata><Page><ReadingOrder><OrderedGroup>
<RegionRefIndexed index="2" regionRef="c"/><RegionRefIndexed index="0" regionRef="a"/>
<RegionRefIndexed index="1" regionRef="b"/></OrderedGroup></ReadingOrder>
<TextRegion id="c"><TextEquiv><Unicode>mill race.</Unicode></TextEquiv></TextRegion>
<TextRegion id="a" type="drop-capital"><TextEquiv><Unicode>T</Unicode></TextEquiv></TextRegion>
<TextRegion id="b"><TextLine><Word><TextEquiv><Unicode>he</Unicode></TextEquiv></Word>
<TextEquiv index="2"><Unicode>be mil¬</Unicode></TextEquiv>
<TextEquiv index="1"><Unicode>he wil¬</Unicode></TextEquiv></TextLine>
<TextLine><TextEquiv><Unicode>lows bend over the</Unicode></TextEquiv></TextLine>
<TextLine><Word><TextEquiv><Unicode>old</Unicode></TextEquiv></Word></TextLine>
<TextEquiv><Unicode>he willows bend over the old</Unicode></TextEquiv></TextRegion>
<TextRegion id="d" custom="structure {type:catch-word;}">
<TextEquiv><Unicode>Then</Unicode></TextEquiv></TextRegion></Page></PcGts>""",
    "hocr": """<html><head><title>Scan</title></head><body><div class='ocr_page'>
<p class='ocr_par'><span class='ocr_line'><span class='ocrx_word'>The</span>
<span class='ocrx_word'>wil-</span></span>
<span class='ocr_line'><span class='ocrx_word'>lows</span><span class='ocrx_word'>
<span class='ocrx_cinfo'>b</span> <span class='ocrx_cinfo'>end</span></span>
<span class='alternatives'><ins>over</ins><del>oven</del></span> the old mill race.</span></p>
<span class='ocr_pageno'>xii</span></div></body></html>""",
    "fb2": """<FictionBook xmlns="http://www.gribuser.ru/xml/fictionbook/2.0"><description>
<title-info><book-title>Fenland</book-title><lang>en</lang></title-info></description>
<body><section><p>The <emphasis>wil</emphasis>lows<a type="note">i</a> bend</p><poem><stanza>
<v>over the old</v><v>mill race.</v></stanza></poem></section></body>
<body name="notes"><section><p>Trees.</p></section></body><binary>QUJD</binary></FictionBook>""",
    "rtf": r"""{\rtf1\ansi\ansicpg1252\deff0{\fonttbl{\f0\fcharset0 Times;}}
{\stylesheet{\s1 heading 1;}}{\*\generator Writer;}{\info{\title Fenland}}{\header Page head\par}
\pard The wil\-lo
ws{\super 3}{\footnote Trees.} {\v unseen }b\'65nd\tab
{\field{\*\fldinst HYPERLINK "x"}{\fldrslt over}}\par
{\pict 0a0b}th\u101?\~old{\deleted  new}\line mill race.\par}""",
    "chat": """@UTF8
@Begin
@Languages:\teng
@Participants:\tCHI Ada Target_Child, FAT Father
*CHI:\t&-um the willow(s) bended [: bend] [*] xxx . \x15120_950\x15
%mor:\tdet|the n|willow-PL
\tv|bend .
*FAT:\t&=laughs o:ver <the old> [>] (.) 0a
\tmill race@f +...
@End
""",
    "subtitles": """WEBVTT - Fenland

NOTE made by
a machine

STYLE
::cue { color: lime }

first cue
00:01.000 --> 00:03.000 align:start
<v Ada>The <c.loud>wil</c>lows&nbsp;bend

2
00:03.500 --> 00:05.000
<v.old Otto><i>over</i> the <00:04.000>old
<ruby>mill<rt>miru</rt></ruby> race.
""",
    "srt": """1
00:00:01,000 --> 00:00:03,000
{\\an8}<font color="red">The willows</font>
- bend over

2
00:00:03,500 --> 00:00:05,000
the old mill race.
""",
    "tesserae": "<anon. fen. 1.1>\tThe willows bend\n<anon. fen. 1.2>\tover the old mill race.\n",
    "conllu": "# global.columns = FORM ID UPOS\n# text = x\n"
    + "".join(f"{word}\t{n}\tX\n" for n, word in enumerate(WORDS.split(), 1)),
    "tagged": "\tThe/at willows/nns ,/, bend/vb ,/, over/in\n\n"
    "the/at old/jj ,/, mill/nn race/nn ./.\n",
    "underscores": "The_DT willows_NNS bend_VBP over_IN the_DT old_JJ mill_NN race_NN ._.\n",
    "trees": """( (S (NP-SBJ-1 (DT The) (NNS willows))
    (VP (VBP bend) (NP (-NONE- *-1)) (-LRB- -LRB-)
      (PP (IN over) (NP (DT the) (JJ old) (NN mill) (NN race)))) (. .))
  (ID FEN,1.2))
""",
}
FORMATS = {name: name for name in TEXTS} | {"srt": "subtitles", "underscores": "tagged"}

MATRIX = '"Ada" "Otto"\n"the" 12 9\n"oar" 0 2\n"mill" 1 0\n"weir" 1 1\n'


def ods(rows):
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<m/>",
            "content.xml": f"<content><spreadsheet><table>{rows}</table></spreadsheet></content>",
        }
    )


def parquet(columns):
    buffer = io.BytesIO()
    pq.write_table(pa.table(columns), buffer)
    return buffer.getvalue()


def tar(members, mode="w"):
    """A member whose content is None is a link."""
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=mode) as archive:
        for name, text in members.items():
            member = tarfile.TarInfo(name)
            if text is None:
                member.type, member.linkname = tarfile.SYMTYPE, "elsewhere.txt"
            member.size = len(data := (text or "").encode())
            archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()
