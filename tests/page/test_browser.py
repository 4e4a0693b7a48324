"""The page, driven in a real browser as a user would."""

import json
import shlex
import subprocess
import sys

import pytest
from playwright.sync_api import expect
from samples import work_of, zipf_text

from experiments.browsing import browser_path, browsing, serving

pytestmark = pytest.mark.skipif(
    not browser_path(), reason="the page's tests need Chromium, on PATH or in VOCABGROWTH_BROWSER"
)
expect.set_options(timeout=60_000)
NOVEL = (
    f"PREFACE\n\n{zipf_text(900, 1, 1.3)}\nCHAPTER I\n\n{zipf_text(5000, 2)}\n"
    f"CHAPTER II\n\n{zipf_text(5000, 3)}"
)


@pytest.fixture(scope="module")
def browser():
    with serving() as server, browsing() as browser:
        yield browser, server.address


@pytest.fixture
def page(browser):
    """Every test ends with a clean console, and with no request but to the server."""
    browser, address = browser
    context = browser.new_context()
    page, said, asked = context.new_page(), [], []
    page.set_default_timeout(60_000)
    page.on("console", lambda message: said.append(message.text))
    page.on("pageerror", lambda error: said.append(str(error)))
    context.on("request", lambda request: asked.append(request.url))
    page.goto(address)
    page.wait_for_selector("body[data-ready]")
    yield page
    settle(page)
    context.request.post(f"{address}remove", data=list(uploaded(page)))
    context.close()
    assert said == []
    assert [url for url in asked if not url.startswith((address, "data:", "blob:"))] == []


def uploaded(page):
    return page.evaluate("fetch('setup').then(response => response.json())")["uploaded"]


def settle(page):
    page.wait_for_selector("#view:not(.stale)", state="attached")


def drop(page, *paths):
    """Through the browser's own input, as from a file manager."""
    session = page.context.new_cdp_session(page)
    data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
    for step in ("dragEnter", "dragOver", "drop"):
        session.send("Input.dispatchDragEvent", {"type": step, "x": 100, "y": 150, "data": data})


def open_view(page, name):
    page.get_by_role("tab", name=name).click()
    settle(page)


def downloaded(page, name):
    with page.expect_download() as download:
        page.click(f'[id="download-{name}"]')
    assert download.value.suggested_filename == name
    return download.value.path().read_bytes()


def reproduce(page, command, *more):
    """Run the command that the page shows."""
    _, *arguments = shlex.split(page.text_content("#command"))
    return command(*arguments, *more).stdout


def test_the_moliere_experiment_takes_one_click(page):
    page.click("#experiment")
    expect(page.locator("#headline")).to_contain_text("within 2.4% from 20% of the text on")
    assert page.text_content("#command") == "vocabgrowth backtest tartuffe --method paper"
    for extension, start in (("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")):
        assert downloaded(page, f"backtest.{extension}").startswith(start)


def test_the_genre_is_shown_as_it_was_read_and_can_be_changed(page, command):
    page.click("#experiment")
    expect(page.locator("#genre")).to_have_value("drama")
    open_view(page, "Forecast")
    expect(page.locator("#result")).to_contain_text("takes the text to be French drama")
    expect(page.locator("#genre")).to_have_value("drama")
    page.select_option("#genre", "prose")
    expect(page.locator("#command")).to_contain_text("--genre prose")
    assert page.text_content("#headline") == reproduce(page, command).splitlines()[0]


def test_a_novel_without_its_preface_gives_the_commands_numbers(page, write, command, tmp_path):
    drop(page, write(NOVEL, "my novel.txt"))
    expect(page.locator("#headline")).to_contain_text("10,905 tokens")
    expect(page.locator("#result .warning")).to_contain_text("switches under “What counts”")
    page.get_by_role("switch", name="PREFACE").click()
    expect(page.locator("#headline")).to_contain_text("10,004 tokens")
    open_view(page, "Forecast")
    before = page.get_attribute(".picture img", "src")
    page.locator("#slider").fill("50")
    expect(page.locator("#headline")).to_contain_text("At 100,000 tokens")
    assert page.get_attribute(".picture img", "src") != before
    page.select_option("#continues", "other-works")
    expect(page.locator("#headline")).to_contain_text("other works follow")
    options = ("--to", "100,000", "--continues", "other-works", "--drop", "preface")
    printed = command("forecast", "my novel.txt", *options).stdout
    assert page.text_content("#headline") == printed.splitlines()[0]
    assert downloaded(page, "forecast.csv").decode() == reproduce(page, command, "--csv", "-")
    assert reproduce(page, command) == printed
    python = [sys.executable, "-X", "utf8", "-c", page.text_content("#python")]
    assert subprocess.check_output(python, cwd=tmp_path, encoding="utf-8") == printed

    page.reload()
    expect(page.locator("#headline")).to_have_text(printed.splitlines()[0])
    page.focus("#figure-forecast")
    page.keyboard.press("End")
    page.keyboard.press("ArrowLeft")
    last = json.loads(reproduce(page, command, "--json"))
    values = "{expected:,.0f} ({lower:,.0f} to {upper:,.0f})".format(**last)
    expect(page.locator("figcaption")).to_contain_text(
        f"{values}. Length of text (tokens): 100,000"
    )
    open_view(page, "Rare words")
    hapaxes = json.loads(command("count", "my novel.txt", *options[-2:], "--json").stdout)[
        "hapaxes"
    ]
    expect(page.locator("#headline")).to_contain_text(f"{hapaxes:,} words are seen once")


def test_a_new_tab_has_the_texts_that_were_added(page, write):
    drop(page, write(NOVEL, "novel.txt"))
    expect(page.locator("#headline")).to_contain_text("10,905 tokens")
    other = page.context.new_page()
    other.goto(page.url)
    expect(other.locator("#headline")).to_contain_text("10,905 tokens")


def test_each_of_two_sections_with_one_title_has_its_own_switch(page, write, command):
    parts = [f"# Part\n\n## Opening\n\n{zipf_text(size, size)}" for size in (300, 500)]
    drop(page, write("\n".join(parts), "book.md"))
    page.get_by_role("switch", name="Part").first.click()
    expect(page.locator("#headline")).to_contain_text("502 tokens")
    assert [each.is_checked() for each in page.get_by_role("switch").all()] == [0, 0, 1, 1]
    assert "502 words counted" in reproduce(page, command)
    page.get_by_role("switch", name="Part").last.click()
    page.click("text=Put the switches back")
    expect(page.locator("#headline")).to_contain_text("804 tokens")


@pytest.fixture
def study(page, write, tmp_path):
    for author, name in enumerate(["Ada", "Bea", "Cy"]):
        for number in range(4):
            write(" ".join(work_of(author, 10 * author + number, 3000)), f"all/{name}/{number}.txt")
    write("About these files", "all/README.md")
    drop(page, tmp_path / "all")
    expect(page.locator("#texts tbody tr")).to_have_count(12)
    expect(page.locator("#messages")).to_contain_text("all/README.md")


def save_table(page, tmp_path):
    page.click("#reproduce")
    (tmp_path / "authors-and-years.csv").write_bytes(downloaded(page, "authors-and-years.csv"))


def test_three_authors_are_compared(page, study, command, tmp_path):
    open_view(page, "Compare")
    printed = command("compare", "all", "--by", "folder").stdout
    expect(page.locator("#headline")).to_have_text(printed.splitlines()[0])
    page.get_by_label("Author of all/Cy/0.txt").fill("=Zoë")
    page.keyboard.press("Tab")
    expect(page.locator("#result table").first).to_contain_text("=Zoë")
    save_table(page, tmp_path)
    table = downloaded(page, "comparison.csv").decode("utf-8-sig")
    assert table == reproduce(page, command, "--csv", "-")
    assert "\n'=Zoë," in table


def test_a_career_takes_its_years_from_the_table(page, study, command, tmp_path):
    open_view(page, "Career")
    for number, year in enumerate(["1904", "1901", "1903", "1900"]):
        page.get_by_label(f"Year of all/Ada/{number}.txt").fill(year)
        page.keyboard.press("Tab")
    expect(page.locator("#headline")).to_contain_text("Over 4 works from 1900 to 1904")
    save_table(page, tmp_path)
    assert page.text_content("#headline") == reproduce(page, command).splitlines()[0]


def test_a_pasted_text_is_attributed_and_reported(page, study, write, command, tmp_path):
    text = " ".join(work_of(1, 99, 3000))
    page.click("#open-paste")
    page.fill("#paste-text", text)
    page.click("#add-paste")
    expect(page.locator("#texts tbody tr")).to_have_count(13)
    open_view(page, "Attribute")
    expect(page.locator("#headline")).to_contain_text("points to Bea as the author of pasted text")
    write(text, "pasted text.txt")
    save_table(page, tmp_path)
    assert downloaded(page, "attribution.csv").decode() == reproduce(page, command, "--csv", "-")
    open_view(page, "Report")
    report = downloaded(page, "report.html")
    assert b"points to Bea" in report
    reproduce(page, command)
    assert report == (tmp_path / "report.html").read_bytes()


def test_bad_input_gets_its_message_and_changes_nothing(page, write, command):
    drop(page, write(NOVEL, "<img src=x onerror=alert(1)>.txt"))
    page.get_by_role("switch", name="PREFACE").click()
    open_view(page, "Forecast")
    answer = page.text_content("#headline")
    drop(page, write(bytes(range(256)) * 20, "bad.txt"))
    message = command("count", "bad.txt").stderr.removeprefix("Error: ").strip()
    message = message.replace("--encoding", "the command's option --encoding")
    expect(page.locator("#messages")).to_have_text(message)
    assert (page.text_content("#headline"), len(uploaded(page))) == (answer, 1)
    expect(page.locator("#texts tbody th")).to_contain_text("<img src=x onerror=alert(1)>.txt")
    page.fill("#to", "a lot")
    page.keyboard.press("Enter")
    expect(page.locator("#problem")).to_contain_text("'a lot' is not a whole number")
    expect(page.locator(".picture")).to_have_count(0)
    page.fill("#to", "")
    page.keyboard.press("Enter")
    expect(page.locator("#headline")).to_have_text(answer)
    drop(page, write(zipf_text(500), "bad.txt"))
    expect(page.locator("#texts tbody tr")).to_have_count(2)


def test_long_work_shows_progress_and_can_be_cancelled(page, write):
    drop(page, *(write(zipf_text(1500, seed), f"{seed}/{seed}.txt").parent for seed in range(30)))
    expect(page.locator("#texts tbody tr")).to_have_count(30)
    settle(page)
    page.get_by_role("tab", name="Report").click()
    page.click("#cancel")
    expect(page.locator("#problem")).to_contain_text("Cancelled")
    open_view(page, "Forecast")
    expect(page.locator("#headline")).to_contain_text("At 3,000 tokens")


def test_it_works_by_keyboard_on_a_phones_screen(page):
    page.set_viewport_size({"width": 390, "height": 800})
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#headline")).to_contain_text("2,817 types")
    page.keyboard.press("ArrowLeft")
    expect(page.locator("#headline")).to_contain_text("At 36,166 tokens")
    for _ in range(5):
        page.keyboard.press("Tab")
    page.keyboard.press("End")
    expect(page.locator("#headline")).to_contain_text("At 1,810,000 tokens")
    assert page.evaluate("document.documentElement.scrollWidth") == 390
