"""The control words of RTF that bear on its text, and the splitting of a file into them."""

import re
from collections.abc import Iterator

from vocabgrowth.reading.structure.typography import SEAM
from vocabgrowth.roles import roles_by_name

CHARACTERS = {
    "par": "\n\n", "line": "\n", "\n": "\n\n", "\r": "\n\n", "column": "\n", "tab": " ",
    "cell": " ", "nestcell": " ", "emspace": " ", "enspace": " ", "qmspace": " ", "~": "\xa0",
    "-": "\xad", "_": "-", "emdash": "—", "endash": "–", "bullet": "•", "lquote": "‘",
    "rquote": "’", "ldblquote": "“", "rdblquote": "”", "zwj": "\u200d", "zwnj": "\u200c",
    "chftn": SEAM,
}  # fmt: skip
ASIDES = roles_by_name(
    {
        "footnote": "footnote",
        "comment": "annotation",
        "running-head": "header headerf headerl headerr footer footerf footerl footerr",
    }
)
# Groups that hold no text of the document. So does any that opens with \*, but for a text box.
NOT_TEXT = set(
    "fonttbl colortbl info pict objdata fldinst listtext pntext xe tc txe rxe sp nonshppict "
    "shprslt nonesttables ftnsep ftnsepc ftncn aftnsep aftnsepc aftncn".split()
)
DOCUMENT_CHARSETS = {"mac": "mac-roman", "pc": "cp437", "pca": "cp850"}
MAC_CODE_PAGES = {
    10_000: "mac-roman", 10_001: "shift-jis", 10_002: "big5", 10_003: "euc-kr",
    10_004: "mac-arabic", 10_006: "mac-greek", 10_007: "mac-cyrillic", 10_008: "gb2312",
    10_029: "mac-latin2", 10_079: "mac-iceland", 10_081: "mac-turkish",
}  # fmt: skip
# A font's character set overrides the document's.
WESTERN = 0
CHARSETS = {
    77: "mac-roman", 78: "shift-jis", 79: "euc-kr", 80: "gb2312", 81: "big5", 84: "mac-arabic",
    85: "mac-greek", 86: "mac-turkish", 88: "mac-latin2", 89: "mac-cyrillic",
    128: "cp932", 129: "cp949", 130: "johab", 134: "gb18030",
    136: "cp950", 161: "cp1253", 162: "cp1254", 163: "cp1258", 177: "cp1255", 178: "cp1256",
    186: "cp1257", 204: "cp1251", 222: "cp874", 238: "cp1250", 254: "cp437", 255: "cp850",
}  # fmt: skip

_TOKEN = re.compile(
    rb"\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})? ?|\\'(?P<hex>[0-9a-fA-F]{2})"
    rb"|\\(?P<escaped>[\\{}])|\\(?P<symbol>[\s\S])|(?P<open>\{)|(?P<close>\})|[\r\n]+"
    rb"|(?P<text>[^\\{}\r\n]+)"
)


def tokens(data: bytes) -> Iterator[tuple[str, bytes, int | None]]:
    """Each with its kind (text, word, open or close), its bytes, and a word's number."""
    place = 0
    while found := _TOKEN.match(data, place):
        place = found.end()
        if word := found["word"] or found["symbol"]:
            number = int(found["number"]) if found["number"] else None
            place += max(number or 0, 0) if word == b"bin" else 0
            yield "word", word, number
        elif found["hex"]:
            yield "text", bytes.fromhex(found["hex"].decode()), None
        elif text := found["text"] or found["escaped"]:
            yield "text", text, None
        elif found.lastgroup:
            yield found.lastgroup, b"", None
