"""What each view asks of the library and shows, without a server. See test_saved_studies.py."""

import pytest
from msgspec.structs import replace
from study_samples import SAVED_STUDY, members

import vocabgrowth as vg
from vocabgrowth.messages import Message
from vocabgrowth.page import edits
from vocabgrowth.page.desk import State
from vocabgrowth.page.plans import plan_of
from vocabgrowth.page.remedies import folded
from vocabgrowth.page.tasks import Tasks
from vocabgrowth.page.wording import for_page
from vocabgrowth.saved_study.storage import read_study

STUDY = replace(read_study(SAVED_STUDY, "study").record, name="s", choices={}, titles={})
FIRST, THIRD, FIFTH = (
    f"all/{n}.txt" for n in ("Ada_First_1901", "Bea_Third_1902", "Bea_Fifth_1906")
)


@pytest.fixture
def show(write):
    files = {name[6:]: write(data, name) for name, data in members().items() if "/" in name}

    def show(view, query="", record=STUDY, **choices):
        record = replace(record, choices=choices)
        call = plan_of(view, record, query).call
        return Tasks(lambda *_: None).show(State(record, files), view, call, query, False)

    return show


@pytest.mark.parametrize(
    ("view", "choices", "command"),
    [
        ("forecast", {}, "forecast s.vgs"),
        ("forecast", {"subject": "author=Eda"}, "forecast s.vgs"),
        ("forecast", {"subject": "author=Ada", "to": "1M"}, "forecast s.vgs#author=Ada --to 1M"),
        ("backtest", {"method": "paper"}, "backtest s.vgs --method paper"),
        ("words", {}, "count s.vgs -o words.csv"),
        ("hapaxes", {"work": THIRD}, f"inspect s.vgs#{THIRD} --hapaxes"),
        ("compare", {}, "compare s.vgs --by author"),
        ("compare", {"by": "period", "length": "1k"}, "compare s.vgs --by period --length 1000"),
        ("compare", {"compare": "work"}, "compare s.vgs --by work"),
        ("compare", {"compare": "speaker"}, f"compare s.vgs#{FIRST} --by speaker"),
        ("career", {}, "compare s.vgs#author=Ada --in-order"),
        ("tree", {"words": "50"}, "distances s.vgs --by author --words 50"),
        ("tree", {"measure": "eder"}, "distances s.vgs --by author --measure eder"),
        ("distinctive", {}, "distinctive s.vgs#author=Ada --against s.vgs#author!=Ada"),
        ("attribute", {}, f"attribute s.vgs#{FIFTH} --candidates s.vgs"),
        ("report", {}, "report s.vgs -o report.html --by author --questioned s.vgs"),
    ],
)
def test_the_choices_of_a_view_become_one_call(view, choices, command):
    call = plan_of(view, replace(STUDY, choices=choices), "").call
    assert call.command("s").replace("'", "").replace('"', "") == f"vocabgrowth {command}"


@pytest.mark.parametrize(
    ("view", "needed"), [("compare", 2), ("career", 2), ("distinctive", 2), ("tree", 3)]
)
def test_a_view_says_how_many_works_it_needs(view, needed):
    works = [work.name for work in STUDY.ticked()]
    plans = [
        plan_of(view, edits.Tick(set(works[:count]), only=True).applied(STUDY), "")
        for count in (needed - 1, needed)
    ]
    assert [(bool(plan.call), "need" in plan.advice) for plan in plans] == [(0, 1), (1, 0)]


def test_a_report_on_one_work_keeps_the_choices_of_its_forecast():
    record = replace(STUDY, choices={"to": "1M", "genre": "drama"})
    assert "to" not in plan_of("report", record, "").call.keywords
    call = plan_of("report", edits.Tick({FIRST}, only=True).applied(record), "").call
    assert call.keywords == {"to": "1M", "genre": "drama", "by": "work"}


def test_the_word_list_has_ranks_and_rates_and_is_searched_without_accents(show):
    profile = vg.count(SAVED_STUDY)
    word, count = max(profile.word_counts().items(), key=lambda pair: pair[1])
    table = show("words")["panels"][0]["table"]
    assert table["cells"][0] == [word, f"{count:,}", "1", f"{1e6 * count / profile.tokens:,.0f}"]
    assert len(table["cells"]) + table["unlisted"] == profile.types
    assert [row[0] for row in show("words", " EMIL")["panels"][0]["table"]["cells"]] == ["émile"]


def test_a_long_concordance_says_how_many_lines_it_does_not_show(show):
    word, count = max(vg.count(SAVED_STUDY).word_counts().items(), key=lambda pair: pair[1])
    table = show("concordance", word)["panels"][0]["table"]
    assert (len(table["cells"]), table["unlisted"]) == (200, count - 200)


def test_rare_words_that_look_like_noise_come_first(show):
    shown = show("hapaxes")
    is_noise = [bool(row[2]) for row in shown["panels"][0]["table"]["cells"]]
    assert is_noise[0]
    assert is_noise == sorted(is_noise, reverse=True)
    assert f"{sum(is_noise)} of them look like noise" in shown["headline"][0]


def test_the_outline_shows_each_switch_beside_its_usual_state(show):
    rows = show("outline")["sections"]
    assert [(row["name"], row["counted"], row["usual"]) for row in rows[:1]] == [
        (f"{FIRST}: PREFACE", False, True)
    ]
    assert all(row["counted"] for row in rows[1:])


@pytest.mark.parametrize("taus", ["", "shown"])
def test_a_backtest_has_the_curves_at_fixed_tau_only_on_request(show, taus):
    figure = show("backtest", subject=FIRST, taus=taus)["panels"][0]["figure"]
    assert ("τ = 3" in str(figure["readings"])) == bool(taus)


def test_the_sizes_of_the_works_follow_the_way_of_counting(show):
    without_numbers = edits.Count({"numbers": False}).applied(STUDY)
    assert show("works")["sizes"][FIRST] == 1004
    assert show("works", record=without_numbers)["sizes"][FIRST] == 1003


def test_like_warnings_fold_into_one_whose_buttons_serve_them_all():
    template = '{name} is in doubt. Give `drop="notes"`.'
    doubts = [Message(template, code="doubtful-parts", name=name) for name in ("a", "b")]
    doubts[1] = doubts[1].followed_by(" So is c.", others=["c"])
    together, other = folded([doubts[0], Message("Twice.", code="duplicates"), doubts[1]])
    leave_out, keep, look = together["buttons"]
    assert len(together["texts"]) == 2
    assert leave_out["edit"]["parts"] == {f"{name}: notes": False for name in "abc"}
    assert keep["edit"]["parts"] == {f"{name}: notes": True for name in "abc"}
    assert (look["view"], look["edit"]["choices"]) == ("outline", {"work": "a"})
    assert other["buttons"] == [{"label": "Open the table of works", "view": "works"}]


@pytest.mark.parametrize(
    ("advice", "action"),
    [
        ('`keep="hidden"`', {"edit": {"type": "switch", "parts": {"a: hidden": True}}}),
        ("`lemmas=True`", {"edit": {"type": "count", "options": {"lemmas": True}}}),
        ("`lang=`", {"control": "lang"}),
        ("`metadata=`", {"view": "works"}),
        ("`vg.inspect`", {"view": "outline"}),
    ],
)
def test_a_remedy_becomes_a_button(advice, action):
    ((button,),) = (w["buttons"] for w in folded([Message(advice, code="other", name="a")]))
    assert button == {"label": button["label"], **action}


def test_a_remedy_that_the_page_lacks_names_the_command_and_has_no_button():
    warning = Message("Use `encoding=`.", code="other")
    assert for_page(warning) == "Use the command's option --encoding."
    assert folded([warning])[0]["buttons"] == []
