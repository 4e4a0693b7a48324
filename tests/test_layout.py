import re

import pytest
from samples import ROOT

import vocabgrowth as vg

# From the bottom up. A folder may import only those before it.
LAYERS = (
    "display profiles reading words models counting forecasting stylometry reports cli"
).split()


@pytest.mark.parametrize("layer", LAYERS)
def test_a_folder_imports_only_folders_below_it(layer):
    code = "".join(p.read_text("utf-8") for p in (ROOT / "vocabgrowth" / layer).rglob("*.py"))
    imported = set(re.findall(r"(?:from|import) vocabgrowth\.(\w+)", code))
    assert code
    assert not imported & set(LAYERS[LAYERS.index(layer) + 1 :])


def test_every_public_name_resolves():
    assert all(callable(getattr(vg, name)) for name in vg.__all__)
