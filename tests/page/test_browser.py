"""The page, driven in a real browser as a user would."""

import json
import shlex
import shutil
import subprocess
import sys

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from samples import word, work_of, zipf_text
from study_samples import SAVED_STUDY

import vocabgrowth as vg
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
    with browsing() as browser:
        yield browser


@pytest.fixture(scope="module")
def address():
    with serving() as server:
        yield server.address


@pytest.fixture
def page(browser, address):
    """Every test ends with a clean console, and with no request but to the server."""
    context = browser.new_context()
    context.set_default_timeout(60_000)
    said, asked = [], []
    context.on("console", lambda message: said.append(message.text))
    context.on("weberror", lambda error: said.append(str(error.error)))
    context.on("request", lambda request: asked.append(request.url))
    yield new_tab(context, address)
    context.request.post(f"{address}edit", data={"type": "clear"})
    context.close()
    assert said == []
    assert [url for url in asked if not url.startswith((address, "data:", "blob:"))] == []


def new_tab(context, address):
    page = context.new_page()
    page.goto(address)
    page.wait_for_selector("body[data-ready]")
    settle(page)
    return page


def settle(page):
    page.wait_for_selector("#view:not(.stale)", state="attached")


def drop(page, *paths):
    """Through the browser's own input, as from a file manager."""
    session = page.context.new_cdp_session(page)
    data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
    for step in ("dragEnter", "dragOver", "drop"):
        session.send("Input.dispatchDragEvent", {"type": step, "x": 100, "y": 150, "data": data})


def open_view(page, view):
    page.click(f"#to-{view}")
    page.wait_for_selector(f"body[data-view={view}]")
    settle(page)


def add_example(page, name):
    page.click("#open-adding")
    with page.expect_response(lambda response: "/ask?" in response.url):
        page.click(f"#example-{name}")
    settle(page)


def enter(control, text):
    control.fill(text)
    control.press("Tab")
    settle(control.page)


def downloaded(page, name):
    with page.expect_download() as download:
        page.click(f'[id="download-{name}"]')
    assert download.value.suggested_filename == name
    return download.value.path().read_bytes()


def save(page, folder, name="study"):
    page.click("#open-saving")
    page.fill("#study-name", name)
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(folder / download.value.suggested_filename)
    expect(page.locator("#status")).to_contain_text("· saved")
    settle(page)


def reproduce(page, command, *more):
    """Run the command that the page shows."""
    _, *arguments = shlex.split(page.text_content("#command"))
    return command(*arguments, *more).stdout


def files_shown(page):
    return [
        each.get_attribute("aria-label").removeprefix("Use ")
        for each in page.locator("#table-of-works tbody [type=checkbox]").all()
    ]


@pytest.fixture
def folder(write, tmp_path):
    """Three authors' works, which only a table tells apart. The first has a preface."""
    rows = ["file,author,year"]
    for number in range(12):
        body = " ".join(work_of(number // 4, number, 3000))
        preface = "" if number else f"PREFACE\n\n{zipf_text(400, 1, 1.3)}\n"
        write(f"{preface}CHAPTER I\n\n{body}", f"all/{word(number + 1)}.txt")
        rows.append(f"{word(number + 1)}.txt,{['Ada', 'Bea', 'Cy'][number // 4]},{1900 + number}")
    write("\n".join(rows), "all/metadata.csv")
    write("About these files", "all/README.md")
    return tmp_path / "all"


@pytest.fixture
def study(page, folder):
    drop(page, folder)
    expect(page.locator("#shown")).to_have_text("12 works, 12 ticked.")
    settle(page)


def test_a_study_gives_the_same_numbers_the_next_day_and_by_the_command(
    browser, folder, command, tmp_path
):
    with serving() as server, browser.new_context() as context:
        page = new_tab(context, server.address)
        drop(page, folder)
        expect(page.get_by_label("author of all/be.txt")).to_have_value("Ada")
        expect(page.locator("#messages")).to_contain_text("all/README.md")
        open_view(page, "compare")
        tables = [downloaded(page, "comparison.csv")]
        open_view(page, "works")
        enter(page.get_by_label("author of all/du.txt"), "=Zoë")
        open_view(page, "outline")
        page.get_by_role("switch", name="PREFACE").click()
        expect(page.locator("#headline")).to_contain_text("3,002 tokens")
        open_view(page, "compare")
        answer = page.text_content("#headline")
        tables.append(downloaded(page, "comparison.csv"))
        save(page, tmp_path, "my study")
    shutil.rmtree(folder)
    with serving(str(tmp_path / "my study.vgs")) as server, browser.new_context() as context:
        page = new_tab(context, server.address)
        expect(page.get_by_label("author of all/du.txt")).to_have_value("=Zoë")
        open_view(page, "compare")
        assert page.text_content("#headline") == answer
        assert downloaded(page, "comparison.csv") == tables[1] != tables[0]
        assert reproduce(page, command, "--csv", "-") == tables[1].decode("utf-8-sig")
    assert command("compare", "my study.vgs").stdout.splitlines()[0] == answer
    assert b"\n'=Zo" in tables[1]
    assert vg.count(tmp_path / "my study.vgs#author=Ada").tokens == 4 * 3002


def test_the_first_screen_sets_a_forecast_beside_the_truth(page):
    expect(page.locator("#headline")).to_contain_text("it really uses 2,817.")
    assert "τ" not in page.inner_text("main")
    page.click("#experiment")
    expect(page.locator("#headline")).to_contain_text("to within 2.4%")
    assert page.text_content("#command") == "vocabgrowth backtest tartuffe --method paper"
    for extension, start in (("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")):
        assert downloaded(page, f"backtest.{extension}").startswith(start)
    page.go_back()
    expect(page.locator("#headline")).to_contain_text("it really uses 2,817.")
    page.go_forward()
    expect(page.locator("#headline")).to_contain_text("to within 2.4%")


def test_a_federalist_paper_is_attributed_from_the_first_screen(page):
    page.click("#federalist")
    expect(page.locator("#headline")).to_contain_text("points to Madison")
    assert "49" in page.text_content("#headline")


def test_the_tutorial_can_be_followed_in_its_order(page):
    """The figures are those that docs/tutorial.md prints for the command."""
    add_example(page, "tartuffe")
    enter(page.locator("#to"), "100,000")
    page.select_option("#continues", "other-works")
    expect(page.locator("#headline")).to_contain_text("7,707")
    add_example(page, "french")
    expect(page.locator("#headline")).to_contain_text("10,315")
    enter(page.locator("#length"), "15000")
    expect(page.locator("#headline")).to_contain_text("2,608")
    enter(page.locator("#length"), "")
    open_view(page, "career")
    expect(page.locator("#headline")).to_contain_text("2,514 to 2,114")
    open_view(page, "report")
    assert b"10,315" in downloaded(page, "report.html")


def test_the_genre_is_shown_as_it_was_read_and_can_be_changed(page, command, tmp_path):
    add_example(page, "tartuffe")
    expect(page.locator("#genre option:checked")).to_have_text("Drama (assumed)")
    page.select_option("#genre", "prose")
    expect(page.locator("#command")).to_contain_text("--genre prose")
    save(page, tmp_path)
    assert page.text_content("#headline") == reproduce(page, command).splitlines()[0]


def test_a_novel_without_its_preface_gives_the_commands_numbers(page, write, command, tmp_path):
    drop(page, write(NOVEL, "my novel.txt"))
    expect(page.locator("#headline")).to_contain_text("10,905 tokens")
    page.get_by_role("button", name="Leave these parts out").click()
    expect(page.locator("#headline")).to_contain_text("10,004 tokens")
    expect(page.get_by_role("switch", name="PREFACE")).not_to_be_checked()
    open_view(page, "forecast")
    before = page.get_attribute(".picture img", "src")
    page.locator("#slider").fill("50")
    expect(page.locator("#headline")).to_contain_text("At 100,000 tokens")
    assert page.get_attribute(".picture img", "src") != before
    page.select_option("#continues", "other-works")
    expect(page.locator("#headline")).to_contain_text("other works follow")
    options = ("--to", "100,000", "--continues", "other-works", "--drop", "preface")
    answer = command("forecast", "my novel.txt", *options).stdout.splitlines()[0]
    assert page.text_content("#headline") == answer
    save(page, tmp_path)
    table = downloaded(page, "forecast.csv").decode()
    assert table == reproduce(page, command, "--csv", "-")
    assert "observed_types" in table
    python = [sys.executable, "-X", "utf8", "-c", page.text_content("#python")]
    printed = subprocess.check_output(python, cwd=tmp_path, encoding="utf-8")
    assert printed == reproduce(page, command)

    page.reload()
    expect(page.locator("#headline")).to_have_text(answer)
    page.focus("#figure-forecast")
    page.keyboard.press("End")
    page.keyboard.press("ArrowLeft")
    last = json.loads(reproduce(page, command, "--json"))
    values = "{expected:,.0f} ({lower:,.0f} to {upper:,.0f})".format(**last)
    expect(page.locator("figcaption")).to_contain_text(
        f"{values}. Length of text (tokens): 100,000"
    )
    page.click("#retitle-forecast")
    enter(page.locator("#title-forecast"), "Figure 3")
    assert b"Figure 3" in downloaded(page, "forecast.svg")
    open_view(page, "hapaxes")
    counted = json.loads(command("count", "my novel.txt", *options[-2:], "--json").stdout)
    expect(page.locator("#headline")).to_contain_text(f"{counted['hapaxes']:,} words are seen once")


def test_two_tabs_agree(page, address, write):
    drop(page, write(NOVEL, "novel.txt"))
    page.get_by_role("switch", name="PREFACE").click()
    expect(page.locator("#headline")).to_contain_text("10,004 tokens")
    other = new_tab(page.context, f"{address}#outline")
    expect(other.locator("#headline")).to_contain_text("10,004 tokens")
    other.get_by_role("switch", name="CHAPTER II").click()
    for tab in (other, page):
        expect(tab.locator("#headline")).to_contain_text("5,002 tokens")


def test_each_of_two_sections_with_one_title_has_its_own_switch(page, write, command, tmp_path):
    parts = [f"# Part\n\n## Opening\n\n{zipf_text(size, size)}" for size in (300, 500)]
    drop(page, write("\n".join(parts), "book.md"))
    page.get_by_role("switch", name="Part").first.click()
    expect(page.locator("#headline")).to_contain_text("502 tokens")
    assert [each.is_checked() for each in page.get_by_role("switch").all()] == [0, 0, 1, 1]
    save(page, tmp_path)
    assert "502 words counted" in reproduce(page, command)
    page.get_by_role("switch", name="Part").last.click()
    page.click("text=Undo switching what counts")
    expect(page.locator("#headline")).to_contain_text("502 tokens")


def test_works_are_searched_sorted_ticked_and_edited_together(page, study):
    page.fill("#search", "author:bea")
    page.get_by_role("button", name="year").click()
    page.get_by_role("button", name="year").click()
    assert files_shown(page) == ["all/do.txt", "all/di.txt", "all/de.txt", "all/da.txt"]
    page.click("#open-field")
    page.fill("#field-name", "period")
    page.click("#add-field")
    page.uncheck("#tick-0")
    page.click("#open-labelling")
    page.select_option("#label-field", "period")
    page.fill("#label-text", "middle")
    page.click("#label")
    expect(page.get_by_label("period of all/da.txt")).to_have_value("middle")
    expect(page.get_by_label("period of all/do.txt")).to_have_value("")
    expect(page.locator("#table-of-works tbody tr").last).to_contain_text("from the metadata")
    page.click("#remove")
    expect(page.locator("#status")).to_contain_text("8 of 9 works")
    page.click("#undo")
    expect(page.locator("#status")).to_contain_text("11 of 12 works")
    open_view(page, "tree")
    expect(page.locator("#table-distances tbody tr")).to_have_count(11)


def test_unsaved_work_is_not_replaced_or_closed_without_a_question(page, study):
    with page.expect_event("dialog") as asked:
        page.once("dialog", lambda dialog: dialog.dismiss())
        page.click("#new")
    assert "not saved" in asked.value.message
    expect(page.locator("#status")).to_contain_text("12 works · not saved")
    page.once("dialog", lambda dialog: dialog.accept())
    page.set_input_files("#study-file", SAVED_STUDY)
    expect(page.locator("#status")).to_contain_text("study-v1 ·")
    page.click("#tick-0")
    expect(page.locator("#status")).to_contain_text("not saved")
    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.dismiss()


def test_a_career_takes_its_years_from_the_table(page, study, command, tmp_path):
    enter(page.get_by_label("year of all/be.txt"), "1904")
    open_view(page, "career")
    expect(page.locator("#headline")).to_contain_text("Over 4 works from 1901 to 1904")
    save(page, tmp_path)
    assert page.text_content("#headline") == reproduce(page, command).splitlines()[0]


def test_a_dropped_text_is_attributed_and_its_evidence_can_be_read(
    page, study, write, command, tmp_path
):
    words = work_of(1, 99, 3000)
    drop(page, write(" ".join(words), "found.txt"))
    expect(page.locator("#shown")).to_have_text("13 works, 13 ticked.")
    open_view(page, "attribute")
    expect(page.locator("#headline")).to_contain_text("points to Bea as the author of found")
    save(page, tmp_path)
    assert downloaded(page, "attribution.csv").decode() == reproduce(page, command, "--csv", "-")
    evidence = page.locator("#result a.word").first
    chosen = evidence.text_content()
    evidence.click()
    expect(page.locator("#query")).to_have_value(chosen)
    page.select_option("#within", "found.txt")
    expect(page.locator("#table-concordance tbody tr")).to_have_count(words.count(chosen))
    open_view(page, "report")
    report = downloaded(page, "report.html")
    assert b"points to Bea" in report
    reproduce(page, command)
    assert report == (tmp_path / "report.html").read_bytes()


def test_words_of_a_pasted_text_are_listed_searched_and_dropped(page):
    page.click("#open-adding")
    page.fill("#paste-text", "We saw the heath, and the hearth of Clym was cold to Clym. " * 30)
    page.click("#add-paste")
    open_view(page, "words")
    page.fill("#query", "hea")
    expect(page.locator("#table-words a.word")).to_have_text(["hearth", "heath"])
    page.fill("#query", "")
    page.click("#open-counting")
    page.check("#drop_stop_words")
    page.check("#drop_names")
    page.click("#counting .close")
    expect(page.locator("#table-words a.word")).to_have_text(["cold", "hearth", "heath"])


def test_a_slow_click_on_a_word_that_was_searched_for_opens_its_concordance(page, write):
    drop(page, write("We saw the heath and the hearth. " * 30, "heath.txt"))
    open_view(page, "words")
    page.locator("#query").press_sequentially("heath")
    expect(page.locator("#table-words a.word")).to_have_text(["heath"])
    page.click("#table-words a.word", delay=800)
    expect(page.locator("#headline")).to_contain_text("“heath” occurs 30 times", timeout=20_000)


def test_bad_input_gets_its_message_and_changes_nothing(page, write, command):
    drop(page, write(NOVEL, "novel.txt"))
    open_view(page, "forecast")
    answer = page.text_content("#headline")
    drop(page, write(bytes(range(256)) * 20, "bad.txt"))
    message = command("count", "bad.txt").stderr.removeprefix("Error: ").strip()
    message = message.replace("--encoding", "the command's option --encoding")
    expect(page.locator("#messages .error")).to_have_text(message)
    assert page.text_content("#headline") == answer
    enter(page.locator("#to"), "<img src=x>")
    expect(page.locator("#problem")).to_contain_text("'<img src=x>' is not a whole number")
    expect(page.locator(".picture")).to_have_count(0)
    enter(page.locator("#to"), "")
    expect(page.locator("#headline")).to_have_text(answer)
    drop(page, write(zipf_text(500), "bad.txt"))
    expect(page.locator("#status")).to_contain_text("2 works")


@pytest.mark.skipif(sys.platform == "win32", reason="no file on Windows has such a name")
def test_the_icon_of_a_folder_on_macos_is_passed_over(page, write):
    write("", "mac/Icon\r")
    drop(page, write(NOVEL, "mac/novel.txt").parent)
    expect(page.locator("#headline")).to_contain_text("10,905 tokens")
    expect(page.locator("#messages")).to_be_empty()


def test_long_work_shows_progress_and_can_be_cancelled(page):
    add_example(page, "french")
    page.click("#to-report")
    page.click("#cancel")
    expect(page.locator("#problem")).to_contain_text("Cancelled")
    open_view(page, "compare")
    expect(page.locator("#headline")).to_contain_text("10,315")


def test_it_works_by_keyboard_on_a_phones_screen(page):
    page.set_viewport_size({"width": 390, "height": 800})
    page.locator("#tartuffe").press("Enter")
    expect(page.locator("#headline")).to_contain_text("At 36,166 tokens")
    page.focus("#genre")
    page.keyboard.press("Tab")
    page.keyboard.press("End")
    expect(page.locator("#headline")).to_contain_text("At 1,810,000 tokens")


@pytest.mark.parametrize("width", [1300, 390])
def test_every_view_answers_fits_the_screen_and_is_accessible(page, study, width):
    page.set_viewport_size({"width": width, "height": 800})
    links = [each.get_attribute("href") for each in page.locator("nav a").all()]
    assert len(links) == 13
    for link in ["#start", "#experiment", *links]:
        page.evaluate("link => { location.hash = link }", link.replace("dance", "dance/be"))
        page.wait_for_selector(f"body[data-view={link[1:]}]")
        settle(page)
        assert (link, page.text_content("#problem")) == (link, "")
        assert (link, page.evaluate("document.documentElement.scrollWidth")) == (link, width)
        assert (link, Axe().run(page).response["violations"]) == (link, [])
