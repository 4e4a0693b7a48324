"""How edits and added files change a study, without a server."""

import pytest

import vocabgrowth as vg
from vocabgrowth.metadata.description import FROM_METADATA, FROM_NAME, FROM_PAGE
from vocabgrowth.page import edits, labelling
from vocabgrowth.page.additions import Addition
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
