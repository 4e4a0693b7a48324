"""The virtual environment behind run.py and test.py. It needs only the standard library."""

import hashlib
import os
import signal
import subprocess
import sys
import venv
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / ".venv"
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)
# Enough to tell whether vocabgrowth's dependencies are installed.
NEEDED_BY_SCRIPTS = ("pandas", "pyarrow", "regex", "scipy", "stopwordsiso")


def prepare(extra: str = "") -> None:
    """Create the environment and install the checkout, unless that is already up to date."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("vocabgrowth needs Python 3.11 or later.")
    wanted = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = FOLDER / f"installed-{extra or 'base'}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing into {FOLDER}. This happens once.", file=sys.stderr)
    venv.create(FOLDER, with_pip=True)
    target = f"{ROOT}[{extra}]" if extra else str(ROOT)
    if run("pip", "install", "--quiet", "--editable", target):
        sys.exit("The installation failed: see the messages above.")
    stamp.write_text(wanted)


def run_in_checkout(main: Callable[[], None]) -> None:
    """Run a script on this checkout. If the dependencies are missing, install them first."""
    is_own_environment = Path(sys.prefix).resolve() == FOLDER.resolve()
    if not is_own_environment and not all(map(find_spec, NEEDED_BY_SCRIPTS)):
        prepare()
        sys.exit(subprocess.run([PYTHON, *sys.argv], check=False).returncode)
    sys.path.insert(0, str(ROOT))
    from vocabgrowth.display.flags import for_command
    from vocabgrowth.errors import InputError

    try:
        main()
    except InputError as error:
        print(f"Error: {for_command(error.message)}", file=sys.stderr)
        sys.exit(2)


def hand_over(module: str, *arguments: str) -> NoReturn:
    """Become the program, so that Ctrl-C and other signals reach it alone, and it can tidy up."""
    if os.name != "nt":
        os.execv(PYTHON, [str(PYTHON), "-m", module, *arguments])
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(run(module, *arguments))


def run(module: str, *arguments: str, folder: Path | None = None) -> int:
    return subprocess.run([PYTHON, "-m", module, *arguments], cwd=folder, check=False).returncode
