"""Opening a saved study on the page."""

import shutil
import zipfile
from pathlib import Path

from vocabgrowth.counting import catalogue
from vocabgrowth.errors import choose
from vocabgrowth.messages import Message
from vocabgrowth.page.desk import State
from vocabgrowth.page.edits import Rename
from vocabgrowth.page.uploads import Uploads, discard
from vocabgrowth.reading.files.compression import open_member, reporting_damage
from vocabgrowth.saved_study.storage import read_study


def opened(path: Path, name: str, uploads: Uploads) -> tuple[State, tuple[Message, ...]]:
    """All of it, or nothing. The texts get numbers, so no name in the file becomes a path."""
    record, members, warnings = read_study(path, name)
    uploads.check_room(name, sum(member.file_size for member in members.values()))
    for entry in record.texts:
        if entry.built_in:
            choose(catalogue.entries(), entry.name, "text in the catalogue")
    folder = uploads.new_folder()
    files = {text: folder / str(number) for number, text in enumerate(members)}
    try:
        with reporting_damage(name), zipfile.ZipFile(path) as archive:
            for text, member in members.items():
                stream = open_member(archive, member.filename, name)
                with stream, files[text].open("xb") as copy:
                    shutil.copyfileobj(stream, copy)
    except BaseException:
        discard(folder)
        raise
    # The commands that the page shows must name the file that the user has.
    return State(Rename(path.stem).applied(record), files), warnings
