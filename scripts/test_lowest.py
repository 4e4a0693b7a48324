"""Run the tests with each dependency at the lowest version that pyproject.toml allows.

Use the oldest Python that is supported, since old versions have no wheels for a new one.
Arguments go to pytest.
"""

import subprocess
import sys
import tomllib
import venv

from environment import FOLDER, PYTHON, ROOT

LOWEST = ROOT / ".venv-lowest"

project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
extras = project["optional-dependencies"]
declared = [*project["dependencies"], *extras["spacy"], *extras["dask"]]
pinned = [requirement.replace(">=", "==") for requirement in declared]

venv.create(LOWEST, with_pip=True)
python = LOWEST / PYTHON.relative_to(FOLDER)
install = ["pip", "install", "--quiet", "--editable", f"{ROOT}[test]", *pinned]
for arguments in (install, ["pytest", "-q", *(sys.argv[1:] or ["-n", "auto"])]):
    if status := subprocess.run([python, "-m", *arguments], cwd=ROOT, check=False).returncode:
        sys.exit(status)
