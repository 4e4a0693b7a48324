"""Time the page in a real browser, from an action until its result has been painted."""

import argparse
import statistics
import time
from collections.abc import Iterable
from pathlib import Path

from playwright.sync_api import Page

from experiments.browsing import browsing, serving

# Clicks a control or gives it a value, and waits until what is `watched` has changed.
TIMED = """async ([id, value, watched]) => {
  const control = document.getElementById(id), shown = document.querySelector(watched);
  const before = shown.innerHTML, start = performance.now();
  if (value === null) control.click();
  else {
    control.value = value;
    for (const kind of ["input", "change"]) control.dispatchEvent(new Event(kind));
  }
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  while (shown.innerHTML === before) {
    if (performance.now() - start > 60000) throw new Error(`${id} did not change ${watched}`);
    await painted();
  }
  await painted();
  return (performance.now() - start) / 1000;
}"""
WORDS = ("upon", "till", "the", "whilst", "heath", "of course", "being", "ee")


def settle(page: Page) -> None:
    page.wait_for_selector("#view:not(.stale)", state="attached")


def report(page: Page, name: str, actions: Iterable[tuple[str, object]], watched: str) -> None:
    seconds = []
    for control, value in actions:
        seconds.append(page.evaluate(TIMED, [control, value, watched]))
        settle(page)
    print(f"{name:34} median {statistics.median(seconds):.2f} s, slowest {max(seconds):.2f} s")


def open_view(page: Page, view: str) -> None:
    page.click(f"#to-{view}")
    page.wait_for_selector(f"body[data-view={view}]")
    settle(page)


def main(page: Page, folder: Path) -> None:
    start = time.perf_counter()
    page.set_input_files("#folder", folder)
    page.wait_for_selector("body[data-view=works]")
    settle(page)
    print(f"Added in {time.perf_counter() - start:.1f} s: {page.text_content('#headline')}")
    rows = "#table-of-works"
    report(page, "Sorting", [(f"sort-{column}", None) for column in [*range(6)] * 2], rows)
    report(page, "Searching", [("search", text) for text in ["a", "ar", "zzz", "18", ""] * 2], rows)
    ticks = [(f"tick-{row}", None) for row in [*range(4), "all"] * 2]
    report(page, "Ticking", ticks, "#shown")
    if not page.is_checked("#tick-all"):
        page.click("#tick-all")
        settle(page)
    labels = [(f"cell-{row}-1", f"Someone {'BCDE'[row]}") for row in range(4)]
    report(page, "A label, until the view follows", labels, "#headline")
    open_view(page, "concordance")
    report(page, "Concordance, after Enter", [("query", w) for w in WORDS], "#headline")
    open_view(page, "forecast")
    page.select_option("#subject", index=page.locator("#subject option").count() - 1)
    settle(page)
    page.focus("#slider")
    report(page, "Moving the target", [("slider", step) for step in range(2, 101, 7)], "#headline")


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("folder", type=Path, help="a folder of novels")
arguments = parser.parse_args()

with serving() as server, browsing() as browser:
    tab = browser.new_page(viewport={"width": 1300, "height": 850})
    tab.set_default_timeout(600_000)
    tab.goto(server.address)
    tab.wait_for_selector("body[data-ready]")
    main(tab, arguments.folder)
