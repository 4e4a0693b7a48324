"""Build the wheel, install it in a clean environment outside the checkout, and use it there."""

import json
import os
import subprocess
import sys
import tempfile
import venv
import zipfile
from pathlib import Path

from environment import ROOT

with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    programs = folder / "environment" / ("Scripts" if os.name == "nt" else "bin")
    clean = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}

    def run(program: str, *arguments: str | Path) -> str:
        command = [programs / program, *arguments]
        return subprocess.check_output(
            command, cwd=folder, env=clean, encoding="utf-8", timeout=600
        )

    venv.create(folder / "environment", with_pip=True)
    run("python", "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", folder, ROOT)
    (wheel,) = folder.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        members = archive.namelist()
    if strays := [m for m in members if not m.startswith("vocabgrowth") or "experiments" in m]:
        sys.exit(f"The wheel holds more than the package: {', '.join(strays)}")
    run("python", "-m", "pip", "install", "--quiet", "--no-compile", wheel)

    home = Path(run("python", "-c", "import vocabgrowth; print(vocabgrowth.__file__)").strip())
    if folder.resolve() not in home.resolve().parents:
        sys.exit(f"The clean environment imports {home}, and not the wheel.")
    # Between them these need every file that is not code: the catalogue, constants and pages.
    forecast = json.loads(run("vocabgrowth", "forecast", "tartuffe", "--gamma", "4", "--json"))
    run("vocabgrowth", "report", "tartuffe", "-o", "report.html")
    run("python", "-c", "from vocabgrowth.page import routes, server; routes._STATIC['index.html']")
    # Workers must need no extra, and no program such as pgrep, which a slim container lacks.
    clean["PATH"] = str(folder / "nowhere")
    (folder / "texts").mkdir()
    for number in range(8):
        (folder / f"texts/{number}.html").write_text("<p>The ferry left at dawn.</p>" * 20_000)
    counted = json.loads(run("vocabgrowth", "count", "texts", "--jobs", "2", "--json"))
    if counted["tokens"] != 8 * 5 * 20_000:
        sys.exit(f"The wheel's workers counted {counted['tokens']:,} tokens.")
    if not forecast["types"] < forecast["lower"] < forecast["expected"] < forecast["upper"]:
        sys.exit(f"The wheel's forecast makes no sense: {forecast}")
    print(f"{wheel.name} installs, and forecasts {forecast['expected']:,.0f} types.")
