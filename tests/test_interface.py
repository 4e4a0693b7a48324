"""The promises of docs/reference/versions.md. Never delete a line from data/interface.txt."""

import interface
import pytest

import vocabgrowth as vg


@pytest.fixture(scope="module")
def offered():
    return interface.offered()


def test_nothing_that_a_release_offered_is_lost_and_numbers_change_only_with_the_version(offered):
    promised = {
        line
        for line in interface.recorded()
        if not line.startswith("default ") or line.split()[1] == vg.__version__
    }
    assert sorted(promised - offered) == []


def test_all_that_is_offered_is_on_record(offered):
    assert sorted(offered - interface.recorded()) == [], "To promise these, run tests/interface.py"
