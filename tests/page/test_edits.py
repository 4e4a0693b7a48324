"""How edits and added files change a study, without a server."""

import pytest

import vocabgrowth as vg
from vocabgrowth.metadata.description import FROM_METADATA, FROM_NAME, FROM_PAGE
from vocabgrowth.page import edits, labelling
from vocabgrowth.page.additions import Addition
from vocabgrowth.page.desk import Desk, State
from vocabgrowth.saved_study.record import Cell, StudyRecord, TextEntry, WorkRow

NAMES = ["Ash_One.txt", "Ash_Two.txt", "Elm_One.txt", "Elm_Two.txt"]
STUDY = StudyRecord(texts=tuple(TextEntry(name, (WorkRow(name),)) for name in NAMES))


def ticked(record):
    return [work.name for work in record.ticked()]


def test_ticking_only_some_works_unticks_the_others():
    first = edits.Tick({NAMES[0]}, ticked=False).applied(STUDY)
    assert ticked(first) == NAMES[1:]
    assert ticked(edits.Tick({NAMES[0]}).applied(first)) == NAMES
    assert ticked(edits.Tick({NAMES[0]}, only=True).applied(first)) == NAMES[:1]


def test_authors_are_not_guessed_once_the_user_has_given_one():
    assert labelling.guessed(STUDY.texts)[NAMES[2]]["author"] == Cell("Elm", FROM_NAME)
    labelled = edits.Label({NAMES[0]}, "author", "Ada").applied(STUDY)
    assert labelling.guessed(labelled.texts) == {}


def names(record):
    return [work.name for work in record.works()]


def cells(record, name=NAMES[0]):
    return next(work.cells for work in record.works() if work.name == name)


def test_works_are_removed_one_after_another_from_a_file_that_holds_several():
    parts = [f"all.txt#{number}" for number in (1, 2, 3)]
    record = StudyRecord(texts=(TextEntry("all.txt", tuple(map(WorkRow, parts))),))
    for left in (parts[1:], parts[2:], []):
        record = edits.Remove({names(record)[0]}).applied(record)
        assert (names(record), ticked(record)) == (left, left)
    assert record.texts == ()


def test_a_label_changes_one_field_of_the_named_works():
    dated = edits.Label(set(NAMES), "year", "1900").applied(STUDY)
    record = edits.Label({NAMES[0]}, "author", " Ada \n Ash ").applied(dated)
    assert cells(record) == {"year": Cell("1900", FROM_PAGE), "author": Cell("Ada Ash", FROM_PAGE)}
    assert list(cells(record, NAMES[1])) == ["year"]
    with pytest.raises(vg.InputError, match="no field colour"):
        edits.Label({NAMES[0]}, "colour", "red").applied(STUDY)


def test_a_new_field_has_no_sign_that_chooses_works():
    assert edits.AddField("late=#work").applied(STUDY).fields == (*STUDY.fields, "late work")


@pytest.mark.parametrize("name", ["Author", "folder", " = "])
def test_a_field_that_is_taken_or_empty_is_refused(name):
    with pytest.raises(vg.InputError, match="empty or taken"):
        edits.AddField(name).applied(STUDY)


def test_a_switch_goes_to_the_file_that_it_names_and_can_be_put_back():
    record = StudyRecord(texts=tuple(TextEntry(n, (WorkRow(n),)) for n in ("a", "a#2", "ab")))
    record = edits.Switch({"a#2: Notes": False, "ab: preface": True}).applied(record)
    assert [t.switches for t in record.texts] == [{}, {"a#2: Notes": False}, {"ab: preface": True}]
    record = edits.Switch({"a#2: Notes": None}).applied(record)
    assert [t.switches for t in record.texts] == [{}, {}, {"ab: preface": True}]


def test_ways_of_counting_add_up():
    record = edits.Count({"lemmas": True, "lang": "fr"}).applied(STUDY)
    assert edits.Count({"lang": "de"}).applied(record).counting.options() == {
        "lemmas": True,
        "lang": "de",
    }


def test_an_empty_choice_or_an_unchanged_title_is_forgotten():
    record = edits.Choose({"to": "1M", "by": "year"}, {"Tree": "Figure 1", "Map": "Figure 2"})
    record = edits.Choose({"to": ""}, {"Tree": "Tree"}).applied(record.applied(STUDY))
    assert (record.choices, record.titles) == ({"by": "year"}, {"Map": "Figure 2"})


@pytest.mark.parametrize(("typed", "name"), [("-a/b: c#.vgs", "a b c"), ("..", "study")])
def test_a_studys_name_suits_a_file_and_a_command(typed, name):
    assert edits.Rename(typed).applied(STUDY).name == name


def test_a_guess_fills_only_gaps_and_a_table_replaces_only_what_differs():
    record = edits.Label({NAMES[0]}, "author", "Ada").applied(STUDY)
    record = edits.Label({NAMES[0]}, "year", "1900").applied(record)
    record = edits.Label({NAMES[0]}, "genre", "tale").applied(record)
    guessed = {"author": Cell("Ash", FROM_NAME), "title": Cell("One", FROM_NAME)}
    listed = {"year": Cell("1900", FROM_METADATA), "genre": Cell("epic", FROM_METADATA)}
    assert cells(Addition([], {NAMES[0]: listed}, {NAMES[0]: guessed}).applied(record)) == {
        "author": Cell("Ada", FROM_PAGE),
        "title": guessed["title"],
        "year": Cell("1900", FROM_PAGE),
        "genre": listed["genre"],
    }


def test_a_tables_column_joins_the_field_of_that_name_whatever_its_capitals():
    record = edits.AddField("period").applied(STUDY)
    listed = {"Period": Cell("late", FROM_METADATA), "place": Cell("Bath", FROM_METADATA)}
    record = Addition([], {NAMES[0]: listed}).applied(record)
    assert record.fields[-2:] == tuple(cells(record)) == ("period", "place")


def test_a_text_that_another_tab_added_meanwhile_is_not_added_twice():
    new = TextEntry("new.txt", (WorkRow("new.txt"),))
    assert names(Addition([STUDY.texts[0], new]).applied(STUDY)) == [*NAMES, "new.txt"]


def test_undoing_goes_back_fifty_steps_and_passes_over_a_mere_choice():
    desk = Desk()
    for step in range(1, 61):
        desk.change(State(edits.Rename(f"step {step}").applied(STUDY)), "renaming")
    desk.change(desk.state, "nothing")
    desk.change(State(edits.Choose({"to": "1M"}).applied(desk.state.record)))
    desk.undo()
    assert desk.state.record.name == "step 59"
    for _ in range(60):
        desk.undo()
    assert desk.state.record.name == "step 10"


def test_a_study_is_unsaved_while_it_has_texts_and_differs_from_the_saved_one():
    desk = Desk()
    desk.change(State(STUDY), "adding")
    assert desk.is_unsaved
    desk.mark_saved(desk.state)
    desk.change(State(), "clearing")
    assert not desk.is_unsaved
    desk.undo()
    assert not desk.is_unsaved
