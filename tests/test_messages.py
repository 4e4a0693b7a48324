"""Warnings and errors have codes, and each place spells their remedies in its own terms."""

import ast
import copy
import json
import pickle
import re

import pytest
from samples import ROOT, tei, zipf_text

import vocabgrowth as vg
from vocabgrowth.display.flags import for_command
from vocabgrowth.page.wording import for_page
from vocabgrowth.reports.wording import for_report

ERRORS = ("InputError", "FitError", "ArgumentError", "error")
TREES = {
    path.relative_to(ROOT / "vocabgrowth").as_posix(): ast.parse(path.read_text("utf-8"))
    for path in (ROOT / "vocabgrowth").rglob("*.py")
}


def calls(*names):
    for file, tree in TREES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and ast.unparse(node.func).split(".")[-1] in names:
                yield file, node


def codes_given_to(*names):
    given = (
        each.value for _, call in calls(*names) for each in call.keywords if each.arg == "code"
    )
    return {each.value for each in given if isinstance(each, ast.Constant)}


def listed_under(heading):
    text = (ROOT / "docs/reference/messages.md").read_text("utf-8")
    section = text.partition(f"\n## {heading}\n")[2].partition("\n## ")[0]
    first_cells = re.findall(r"(?m)^\| (`[^|]*)\|", section)
    return set(re.findall(r"`([^`]+)`", " ".join(first_cells)))


def test_the_reference_lists_every_code_and_no_other():
    # mypy makes sure that each warning is a Message, which cannot be made without a code.
    assert codes_given_to("Message") - {"bad-input"} == listed_under("Warnings")
    assert codes_given_to(*ERRORS) | {"bad-input"} == listed_under("Errors")


def test_every_message_has_a_code_and_a_template_that_its_values_fill():
    for file, call in calls("Message", *ERRORS):
        given, template = {each.arg for each in call.keywords}, call.args[0]
        is_message = ast.unparse(template) in ("doubt", "value.fault")  # which has its code
        assert "code" in given or is_message, (file, call.lineno)
        assert not isinstance(template, ast.JoinedStr), (file, call.lineno)
        if isinstance(template, ast.Constant) and None not in given:
            assert set(re.findall(r"\{(\w+)", template.value)) <= given, (file, call.lineno)


def test_no_code_searches_the_words_of_a_warning():
    searching = re.compile(
        r"['\"] (not )?in (w|warning|message|error\.message)\b"
        r"|\.(search|match|fullmatch|sub|findall)\([^()]*(?<!\\)\b(w|warning|message)\b"
        r"|\b(warning|message)\.(startswith|endswith|partition|split|replace|find)\("
    )
    assert searching.search("any('Beta Code' in warning for warning in warnings)")
    assert not [file for file, tree in TREES.items() if searching.search(ast.unparse(tree))]


@pytest.fixture
def doubtful(write):
    preface = f'<div type="preface"><p>{zipf_text(400, 1).replace("a", "y")}</p></div>'
    return write(tei(f"{preface}<div><p>{zipf_text(3000)}</p></div>"), "`lang=` {0}.xml")


def test_a_warning_is_a_string_with_a_code_and_values(doubtful, tmp_path):
    profile = vg.count(doubtful)
    profile.save(tmp_path / "saved.vgp")
    (first,) = profile.warnings
    copies = [pickle.loads(pickle.dumps(first)), copy.deepcopy(first)]
    for warning in [first, *copies, *vg.count(tmp_path / "saved.vgp").warnings]:
        assert warning == json.loads(json.dumps(first))
        assert (warning.code, warning.values["name"]) == ("doubtful-parts", doubtful.as_posix())
        assert warning.endswith(
            'out with `drop="preface"`, or confirm that they count with `keep=`.'
        )
        assert for_command(warning).endswith(
            "with --drop preface, or confirm that they count with --keep."
        )
        assert for_page(warning).endswith("out with the switches under “What counts”.")
        assert "out with the option “drop: preface”, or" in for_report(warning)
        assert all(doubtful.name in spell(warning) for spell in (for_command, for_page, for_report))


@pytest.mark.parametrize(
    "name", ["count", "inspect", "forecast", "backtest", "richness", "fit", "indices", "compare"]
)
def test_every_result_has_the_codes_in_the_order_of_its_warnings(doubtful, name):
    result = getattr(vg, name)(doubtful)
    keys = result.to_dict()
    assert keys["warnings"] == list(result.warnings)
    assert {type(warning) for warning in keys["warnings"]} == {str}
    assert keys["warning_codes"] == [warning.code for warning in result.warnings]
    assert keys["warning_codes"][0] == "doubtful-parts"


def test_a_reports_findings_show_no_flag_and_no_python(doubtful, write):
    text = doubtful.rename(doubtful.with_name("novel.xml"))
    page = vg.report(text, questioned=write(zipf_text(900, 5)))
    body = re.sub("<[^>]*>", "", page.html.partition("</style>")[2])
    assert "No attribution:" in body
    assert "If other works follow instead, expect" in body
    assert not re.search(r"`|vg\.|\w=|--[a-z]", body)


def test_an_error_has_a_code_and_values_that_survive_a_workers_pickle(write):
    path = write("")
    with pytest.raises(vg.InputError) as caught:
        vg.count(path)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert (error.code, error.values) == ("empty", {"name": path.as_posix()})
        assert str(error) == f"{path.as_posix()} is empty. Give a file that holds text."


def test_an_error_of_the_users_own_keeps_its_words():
    assert str(vg.FitError("{0} and `lang=`")) == "{0} and `lang=`"
