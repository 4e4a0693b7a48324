"""Time the page from a move of the target to the redrawn curve, in a real browser."""

import argparse
import statistics
from pathlib import Path

from experiments.browsing import browsing, serving

# Until the new picture has been painted.
MOVE = """async (step) => {
  const slider = document.getElementById("slider");
  const start = performance.now();
  const drawn = new Promise((resolve) =>
    new MutationObserver(resolve).observe(document.getElementById("result"), { childList: true }));
  slider.value = step;
  slider.dispatchEvent(new Event("input"));
  await drawn;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return (performance.now() - start) / 1000;
}"""

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("novel", type=Path)
arguments = parser.parse_args()

with serving() as server, browsing() as browser:
    page = browser.new_page()
    page.goto(server.address)
    page.wait_for_selector("body[data-ready]")
    page.set_input_files("#files", arguments.novel)
    page.click("#tab-forecast")
    page.wait_for_selector("#slider:enabled")
    seconds = [page.evaluate(MOVE, step) for step in range(2, 101, 2)]
    print(
        f"{len(seconds)} moves: median {statistics.median(seconds):.2f} s, "
        f"slowest {max(seconds):.2f} s"
    )
