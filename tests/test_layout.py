import ast
import importlib.util

import pytest
from samples import ROOT

import vocabgrowth as vg

PACKAGE = ROOT / "vocabgrowth"
# From the bottom up. A folder or module may import only those before it.
LAYERS = (
    "version process messages errors fields budget arrays roles settings display profiles reading "
    "words models counting metadata saved_study inspection forecasting stylometry reports api page "
    "cli __main__"
).split()
# Within `reading`, what serves every format must not depend on any one of them.
READING_LAYERS = (
    "limits searching passages decoding blocks files draft structure selection documents tabular "
    "screening formats memory"
).split()


def imported(code, package):
    """The full name of everything that the code imports or takes from the package, however."""
    names, aliases = set(), {"vocabgrowth"}
    nodes = list(ast.walk(ast.parse(code)))
    for node in nodes:
        if isinstance(node, ast.Import):
            names |= {each.name for each in node.names}
            aliases |= {each.asname for each in node.names if each.name == "vocabgrowth"}
        elif isinstance(node, ast.ImportFrom):
            module = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            names |= {f"{module}.{each.name}" for each in node.names}
        elif isinstance(node, ast.Call) and "import" in ast.unparse(node.func):
            names |= {each.value for each in node.args if isinstance(each, ast.Constant)}
    for node in nodes:
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) in aliases:
            names.add(f"vocabgrowth.{node.attr}")
    return names


def reaching_up(code, package, layer, layers=LAYERS, within="vocabgrowth"):
    above = set(layers[layers.index(layer) + 1 :])
    if "api" in above:
        above |= set(vg.__all__)  # the package's own names lead to every layer
    inside = (name for name in imported(code, package) if name.startswith(f"{within}."))
    return {name.removeprefix(f"{within}.").split(".")[0] for name in inside} & above


def modules(folder, layer):
    paths = [*(folder / layer).rglob("*.py"), *folder.glob(f"{layer}.py")]
    assert paths
    return [(p.read_text("utf-8"), ".".join(p.relative_to(ROOT).parent.parts)) for p in paths]


def test_every_folder_and_module_has_its_layer():
    found = {path.relative_to(PACKAGE).parts[0] for path in PACKAGE.rglob("*.py")}
    assert {name.removesuffix(".py") for name in found} == {*LAYERS, "__init__"}
    found = {path.stem for path in (PACKAGE / "reading").glob("[a-z]*")}
    assert found == set(READING_LAYERS)


def test_readers_write_nothing_into_their_source():
    for code, _ in modules(PACKAGE, "reading"):
        stored = (
            n for n in ast.walk(ast.parse(code)) if isinstance(getattr(n, "ctx", 0), ast.Store)
        )
        assert not [node.lineno for node in stored if ast.unparse(node).startswith("source.")]


def test_a_profile_knows_its_file_and_not_the_reverse():
    storage = (PACKAGE / "profiles/storage.py").read_text("utf-8")
    assert "vocabgrowth.profiles.profile.Profile" not in imported(storage, "vocabgrowth.profiles")


@pytest.mark.parametrize("layer", LAYERS)
def test_a_folder_imports_only_folders_below_it(layer):
    assert not any(reaching_up(*module, layer) for module in modules(PACKAGE, layer))


@pytest.mark.parametrize("layer", READING_LAYERS)
def test_a_part_of_reading_imports_only_parts_below_it(layer):
    for module in modules(PACKAGE / "reading", layer):
        assert not reaching_up(*module, layer, READING_LAYERS, "vocabgrowth.reading")


@pytest.mark.parametrize(
    "code",
    [
        "from vocabgrowth import cli",
        "from vocabgrowth import errors, cli as command",
        "from vocabgrowth import forecast",
        "from vocabgrowth.cli.app import main",
        "import vocabgrowth.api.counts",
        "from .. import cli",
        "from ..forecasting import auto",
        "def late():\n    import vocabgrowth as vg\n    vg.count('a')",
        "importlib.import_module('vocabgrowth.cli')",
    ],
)
def test_every_way_of_reaching_up_is_noticed(code):
    assert reaching_up(code, "vocabgrowth.models", "models")


def test_the_core_knows_nothing_of_users_libraries():
    for layer in ("profiles", "reading", "models", "counting", "forecasting", "stylometry"):
        names = {name for module in modules(PACKAGE, layer) for name in imported(*module)}
        assert not {name.split(".")[0] for name in names} & {"pandas", "spacy", "nltk"}


def test_every_public_name_resolves_and_none_is_hidden_by_a_module():
    assert all(callable(getattr(vg, name)) for name in vg.__all__)
    assert not set(vg.__all__) & set(LAYERS)
