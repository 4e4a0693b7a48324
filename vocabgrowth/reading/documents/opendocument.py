"""The container of OpenDocument text and spreadsheets: a zip file, or one flat XML file."""

from vocabgrowth.reading.documents.markup import Element, parse_xml
from vocabgrowth.reading.files.compression import ZIP_MAGIC
from vocabgrowth.reading.files.source import Source
from vocabgrowth.reading.passages import Findings

MANIFEST = "META-INF/manifest.xml"
_MEDIA_TYPE = "application/vnd.oasis.opendocument."


def _is_package(source: Source) -> bool:
    return source.magic.startswith(ZIP_MAGIC)


def is_opendocument(source: Source) -> bool:
    if _is_package(source):
        return MANIFEST in source.archive.namelist()
    return _MEDIA_TYPE in source.head and "<office:document " in source.head.replace("\n", " ")


def is_spreadsheet(source: Source) -> bool:
    if not is_opendocument(source):
        return False
    if not _is_package(source):
        return f"{_MEDIA_TYPE}spreadsheet" in source.head
    members = [name for name in ("mimetype", MANIFEST) if name in source.archive.namelist()]
    return f"{_MEDIA_TYPE}spreadsheet".encode() in source.part_bytes(source.archive, members[0])


def parts(source: Source, findings: Findings) -> list[Element]:
    """The root of the content, and then that of the styles, if they stand apart."""
    if not _is_package(source):
        return [parse_xml(source.text(), source, findings)]
    package = source.package()
    names = package.namelist()
    if MANIFEST in names and b"encryption-data" in source.part_bytes(package, MANIFEST):
        raise source.error("is protected by a password. Save an unlocked copy.", code="locked")
    wanted = ["content.xml", *(["styles.xml"] if "styles.xml" in names else [])]
    return [parse_xml(source.part(package, name), source, findings) for name in wanted]
