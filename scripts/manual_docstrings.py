"""For the manual's site: the docstrings as `help` shows them, and only the public members."""

import inspect
import re
from pathlib import Path
from typing import Any

import griffe

import vocabgrowth as vg

LIBRARY_PAGE = Path(__file__).resolve().parent.parent / "docs/reference/library.md"


class PublicInterface(griffe.Extension):
    def on_package(self, *, pkg: griffe.Module, **_: Any) -> None:
        rows = dict(re.findall(r"(?m)^\| `(\w+)` \| (.*)", LIBRARY_PAGE.read_text("utf-8")))
        for name in vg.__all__:
            public = pkg[name].final_target
            # The options that all functions share are added to their docstrings on import.
            public.docstring.value = inspect.getdoc(getattr(vg, name))
            # Whatever the manual shows is promised for good.
            promised = re.findall(r"\w+", " ".join(re.findall(r"`[^`]*`", rows.get(name, ""))))
            for member in public.members.keys() - {*promised, "__init__"}:
                public.del_member(member)
