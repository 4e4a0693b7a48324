"""What a heading says that its section is. The patterns are for `shapes.plain` text."""

import re
from functools import lru_cache
from itertools import pairwise

from vocabgrowth.reading.structure.shapes import CACHED_LINES, MAX_TITLE, plain

_VOLUME = r"(?: (?:of|to|for|in|du|des|zum) .{1,40}| (?:vol|volume|tome|band|part) \w+)?"
_EDITION = r"(?: (?:to|of|by|de|du|a|zur|zum|des|bij|al) .{1,50}| and \w+| \d{4}| [ivx]{1,4})?"
_WHOSE = r"(?:(?:the|an?) )?(?:(?:\w+ s|general|original|second|biographical|critical) )?"

# In the order in which they are tried. English, French, German, Dutch, Spanish, Italian,
# Portuguese, Latin, the Nordic languages, Polish and Russian, as far as each has a usual word.
NAMED = {
    "credit": r"(?:\w+ )?(?:transcribers?|proofreaders?|e ?text editors?|producers?)(?: s)? "
    r"(?:notes?|comments?|amendments|corrections|changes|bookmarks)(?: .{1,40})?"
    r"|not[ea]s? (?:du transcripteur|de transcription|sur la transcription|del transcriptor|"
    r"del trascrittore)|nota de transcripcion|notizen des bearbeiters"
    r"|(?:weitere )?anmerkung(?:en)? zur transkription|opmerkingen van de bewerker",
    "contents": r"(?:(?:the|a|table of|analytical|general|detailed) ){0,2}contents"
    rf"{_VOLUME}(?: page| continued)?|table(?: des (?:matieres|chapitres|gravures).*)?|sommaire"
    r"|inhalt(?:s ?verzeichniss?|subersicht)?|inhoud(?:sopgave)?|sumario"
    r"|indice(?: general| del\w* .{1,60})?"
    r"|innehall|indhold|innhold|sisallys|spis tresci|содержание|оглавление"
    rf"|(?:list of (?:the )?)?(?:full page )?illustrations{_VOLUME}"
    r"|list of (?:plates|figures|maps|tables)|verzeichnis der abbildungen",
    "index": r"(?:(?:general|alphabetical|analytical|subject) )?index"
    r"(?: (?:of|to|des|alphabetique|explicatif|nominum|rerum|verborum)\b.{0,80})?"
    r"|(?:namen|sach|personen|alphabetisches )?register|table (?:alphabetique|analytique).*",
    "errata": r"(?:addenda (?:and|et) )?(?:errata|erratum|corrigenda)(?: \w+){0,3}|druckfehler.*"
    r"|berichtigungen|drukfouten|fe de erratas",
    "advertisement": r"advertisements|(?:other |new |recent )?(?:books |works |novels )?"
    r"by the same (?:author|writer)|also by .{3,40}|(?:other )?(?:books|novels) by .{3,40}"
    r"|(?:ouvrages |oeuvres )?du meme auteur|a la meme librairie|(?:vom|von dem)selben verfasser.*"
    r"|bucher von .{3,40}|im (?:gleichen|selben) verlage?.*"
    r"|obras del mismo autor|dello stesso autore",
    "imprint": r"colophon|imprint|impressum|colofon|copyright(?: page| notice)?",
    "cast": r"(?:the )?(?:dramatis personae?|(?:list of |cast of )?characters|persons|"
    r"(?:names of the )?actors(?: names)?|cast|people(?= ))"
    r"(?: (?:represented|(?:of|in) the (?:play|drama|dialogue|comedy|tragedy)))?"
    r"|(?:les )?(?:personnages|acteurs)(?: acteurs)?|personen|personajes|personaggi|personas"
    r"|personer|henkilot|osoby|деиствующие лица",
    "footnote": r"foot ?notes?(?: to .{1,30})?|variants|fussnoten|voetnoten",
    "notes": r"(?:(?:the|\w+(?:ory|al|ive)|\w+ s) )?(?:end ?)?notes"
    r"(?: (?:to|on the text|from|and (?:illustrations|references|glossary))\b.{0,40})?"
    r"|commentary|anmerkungen|erlauterungen|aante+keningen|noten|notas|variantes|примечания",
    "preface": rf"{_WHOSE}(?:preface|foreword|dedication|prefatory note|advertisement|"
    rf"acknowledge?ments?|epistle dedicatory){_EDITION}|(?:\w+ s) note|to the reader"
    rf"|(?:avant propos|avertissement|dedicace|vorwort|vorrede|widmung|voorwoord|voorrede|"
    rf"voorbericht|prefacio|prefazione|praefatio|forord|przedmowa|предисловие){_EDITION}"
    r"|(?:avis )?au lecteur|al lector",
    "introduction": rf"{_WHOSE}(?:introduction|introductory (?:note|essay|notice)){_EDITION}"
    r"|biographical (?:note|notice|sketch|memoir)(?: of .{1,40})?|(?:life|memoir) of the author"
    r"|note on the text|notice(?: (?:biographique|historique|sur)\b.{0,40})?|einleitung|einfuhrung"
    r"|inleiding|introduccion|introduzione|introducao|inledning|wstep|введение",
    "appendix": r"(?:appendix|appendice|anhang|bijlage|apendice)(?: .{1,60})?|appendices"
    r"|(?:glossary|(?:select(?:ed)? )?bibliography)(?: (?:of|and) .{1,40})?|afterword|vocabulary"
    r"|about the author|glossaire|bibliographie|postface|nachwort|glossar"
    r"|worterklarung\w*|послесловие",
    "end": r"(?:the )?end|finis|fin|ende|einde|fine|конец|end of (?:vol|volume) \w+",
    "close": r"end of (?:the )?(?:\w+ )?(?:act|scene|book|part|play|chapter)(?: \w+)?|curtain"
    r"|act drop|tableau"
    r"|fin d(?:u|e l[ae]?) (?:\w+ )?(?:acte|livre|partie|piece|comedie|tragedie)"
    r"|fine? de(?:l| la|lla|ll) (?:act|att|dram|comm?edia|tragedia|farsa|obra)\w*(?: \w+)?"
    r"|(?:le )?rideau(?: tombe)?|(?:the )?curtain falls|(?:der )?vorhang(?: fallt)?|telon"
    r"|sipario|esirippu",
    "prologue": r"(?:the )?(?:prologue?|epilogue?|induction|prologo|epilogo|vorspiel)",
}
# From the largest division to the smallest.
DIVISIONS = {
    "volume": "volume|vol|tome|band|tomo",
    "book": "book|part|livre|partie|buch|teil|theil|boek|deel|libro|parte|liber|книга|часть",
    "chapter": "chapter|chap|canto|letter|stave|lecture|sonnet|psalm|ode|epistle|"
    "chapitre|chant|lettre|kapitel|capitel|"
    "gesang|hoofdstuk|capitulo|capitolo|caput|luku|rozdzial|глава",
    "act": "act|acte|actus|akt|aufzug|bedrijf|acto|atto|jornada|interlude|intermede|tableau|"
    "деиствие|naytos",
    "scene": "scene|scena|scaena|szene|auftritt|toneel|tooneel|escena|cuadro|quadro|kohtaus|"
    "scen|явление|сцена",
}
ROMAN = r"(?=[mdclxvi])m{0,3}(?:cm|cd|d?c{0,4})(?:xc|xl|l?x{0,4})(?:ix|iv|v?i{0,4})"
_ORDINAL = (
    r"(?:(?:twenty|thirty|forty|fifty) )?(?:first|second|third|(?:four|fif|six|seven|eigh|nin|ten|"
    r"eleven|twelf|\w+teen|\w+tie)th)|last|premiere?|seconde?|\w+ieme|derniere?"
    r"|(?:ers|zwei|drit|vier|funf|sechs|sieb(?:en)?|ach|neun|\w*zehn|elf|zwolf|\w+igs|letz)te[rs]?"
    r"|eerste|(?:twee|der|vier|vijf|zes|zeven|negen|\w*tien|elf|twaalf)de|achtste"
    r"|prim(?:[oa]|us|er[oa])|se[cg][ou]nd(?:[oa]|us)"
    r"|ter[zc](?:er)?[oa]|terti(?:a|us)|[qc]uart(?:[oa]|us)|quint(?:[oa]|us)"
    r"|unique|u(?:nic|ltim)[oa]|se[sx]t[oa]|se[pt]tim[oa]|o[ct]tav[oa]|non[oa]|noven[oa]"
    r"|ensimm?ainen|toinen|kolmas|neljas|viides|kuudes|seitsemas|\w+deksas|kymmenes|\w+stoista"
    r"|forsta|andra|tredje|fjarde|femte|перв[оа]\w|втор[оа]\w|трет\w\w|четверт[оа]\w|пят[оа]\w"
)
_CARDINAL = (
    r"(?:(?:twen|thir|for|fif)ty )?(?:one|two|three|four|five|six|seven|eight|nine)|ten|eleven"
    r"|twelve|\w+teen|(?:twen|thir|for|fif|six)ty"
)


def _groups(table: dict[str, str]) -> str:
    return "|".join(f"(?P<{name}>{pattern})" for name, pattern in table.items())


_NAMED = re.compile(_groups(NAMED))
_DIVISION = re.compile(_groups(DIVISIONS))
_ANY_DIVISION = "|".join(DIVISIONS.values())
_DIVISION_WORDS = frozenset(_ANY_DIVISION.split("|"))
_NUMBERED = re.compile(
    rf"({_ANY_DIVISION}) (?:the )?(?:\d+|{_ORDINAL}|{_CARDINAL}|{ROMAN}|[xvi]*j)(?= |$)(?<! )"
    rf"|(?:the )?(?:{_ORDINAL}|\d+) ({_ANY_DIVISION})$"
)
_FIRST = re.compile(
    r"\b(?:0*1|[ij]|one|first|premiere?|e?erste[rs]?|prim\w+|ensim\w+|forsta|перв\w+)\b"
)
_AUTHORS_OWN = re.compile(
    r"(?:^(?:the )?author s |^the author to"
    r"|\b(?:preface|foreword|introduction|note|dedication) (?:by|of) the author"
    r"|(?:preface|propos|avertissement|avis|note) de l auteur"
    r"|(?:vorwort|vorrede) des (?:verfassers|autors))"
)
_BARE_NUMBER = re.compile(rf"\d{{1,4}}|{ROMAN}")


@lru_cache(CACHED_LINES)
def kind_of(title: str) -> str:
    """A key of DIVISIONS or NAMED, or "number", or else "title"."""
    words = plain(title[:MAX_TITLE])
    if found := _numbered(words):
        division = _DIVISION.fullmatch(found[1] or found[2])
        return str(division and division.lastgroup)
    if words and _BARE_NUMBER.fullmatch(words):
        return "number"
    named = _NAMED.fullmatch(words)
    return (named and named.lastgroup) or "title"


@lru_cache(CACHED_LINES)
def numbering(title: str) -> str:
    """The "chapter ii" of "CHAPTER II. The Quay", or nothing."""
    found = _numbered(plain(title[:MAX_TITLE]))
    return found[0] if found else ""


def _numbered(words: str) -> re.Match[str] | None:
    first_and_last = words.partition(" ")[0], words.rpartition(" ")[2]
    return None if _DIVISION_WORDS.isdisjoint(first_and_last) else _NUMBERED.match(words)


def number_in(title: str) -> int:
    """Of a heading that is a bare number, Arabic or Roman."""
    words = plain(title)
    values = [10 ** ("ivxlcdm".find(c) // 2) * (5 if c in "vld" else 1) for c in words]
    signed = (-a if a < b else a for a, b in pairwise([*values, 0]))
    return int(words) if words.isdecimal() else sum(signed)


def is_first(title: str) -> bool:
    """Of a numbered heading."""
    return bool(_FIRST.search(numbering(title) or plain(title)))


def is_authors_own(title: str) -> bool:
    return bool(_AUTHORS_OWN.search(plain(title[:MAX_TITLE])))


def key_of(title: str) -> str:
    """What a heading has in common with a repeat of it, such as its entry in the contents."""
    return numbering(title) or plain(title)
