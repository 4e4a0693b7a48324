"""The virtual environment behind run.py and test.py. It needs only the standard library.

An old Python must be able to read this file, to be told that it is too old.
"""

from __future__ import annotations

import hashlib
import os
import shutil
import signal
import subprocess
import sys
import sysconfig
import venv
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / ".venv"
PYTHON = FOLDER / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)
# Where one of these is not ready-made, pip says so at once, and does not try to compile it.
COMPILED = "numpy,pandas,pyarrow,scipy"
# Enough to tell whether vocabgrowth's dependencies are installed.
NEEDED_BY_SCRIPTS = ("pandas", "pyarrow", "regex", "scipy", "stopwordsiso")


def prepare(extra: str = "") -> None:
    """Create the environment and install the checkout, unless that is already up to date."""
    wanted = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = FOLDER / f"installed-{extra or 'base'}"
    if not _starts():
        _create()
    elif stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing into {FOLDER}. This happens once, and takes some minutes.", file=sys.stderr)
    target = f"{ROOT}[{extra}]" if extra else str(ROOT)
    pip = [str(PYTHON), "-m", "pip", "install", "--only-binary", COMPILED, "--editable", target]
    # Its progress goes to standard error, so that it does not mix with a result.
    if subprocess.run(pip, stdout=sys.stderr, check=False).returncode:
        sys.exit("The installation failed: see the messages above.")
    stamp.write_text(wanted)


def _starts() -> bool:
    """False also if the Python that the environment was made from has been removed."""
    try:
        return not subprocess.run(
            [str(PYTHON), "-c", ""], capture_output=True, check=False
        ).returncode
    except OSError:
        return False


def _create() -> None:
    obstacle = why_unsuitable(sys.version_info[:2], sysconfig.get_platform(), sys.maxsize > 2**32)
    if obstacle:
        sys.exit(obstacle)
    try:
        venv.create(FOLDER, clear=True, with_pip=True)
    except (subprocess.CalledProcessError, SystemExit):
        shutil.rmtree(FOLDER, ignore_errors=True)
        sys.exit("This Python lacks pip. On Debian or Ubuntu, install the package python3-venv.")


def why_unsuitable(version: tuple[int, int], platform: str, has_64_bits: bool) -> str:
    """What to install in place of this Python, or nothing."""
    get = "from https://www.python.org/downloads/, and run this again with it."
    if version < OLDEST_PYTHON:
        this = ".".join(map(str, version))
        return f"vocabgrowth needs Python 3.11 or later, not {this}. Install a newer one {get}"
    if platform == "win-arm64":
        return (
            "vocabgrowth needs PyArrow, which is not made for Python for ARM on Windows. The usual "
            f'Python runs on this computer too: take the "Windows installer (64-bit)" {get}'
        )
    if not has_64_bits:
        return f"vocabgrowth needs a 64-bit Python, and this one is 32-bit. Install one {get}"
    return ""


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
