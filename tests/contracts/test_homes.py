"""Nothing but a registry knows which mechanisms and criteria there are."""

import ast
import re
from pathlib import Path

from model.mechanisms.registry import MECHANISMS
from model.strength.registry import CRITERIA
from tests.contracts.registered import each_mechanism

ROOT = Path(__file__).parents[2]
SOURCES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for package in ("app", "gui", "model", "resources")
    for path in (ROOT / package).rglob("*.py")
}
REGISTRIES = {"model/mechanisms/slopes.py", "model/mechanisms/registry.py", "gui/mechanisms/registry.py"}


def compares_with(source, names):
    """Whether one of the names is compared with anything, matched, or used as a key."""
    if not any(f'"{name}"' in source or f"'{name}'" in source for name in names):
        return False
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Compare():
                parts = [node.left, *node.comparators]
            case ast.Dict():
                parts = node.keys
            case ast.Subscript():
                parts = [node.slice]
            case ast.MatchValue():
                parts = [node.value]
            case _:
                continue
        if any(isinstance(part, ast.Constant) and part.value in names for part in parts):
            return True
    return False


@each_mechanism
def test_only_the_registries_name_a_mechanism_outside_its_folders(kind):
    naming = {
        path
        for path, source in SOURCES.items()
        if f"mechanisms/{kind}/" not in path and (f"mechanisms.{kind}" in source or compares_with(source, {kind}))
    }
    assert naming == REGISTRIES


def test_no_mechanism_knows_another():
    for kind in MECHANISMS:
        own = [source for path, source in SOURCES.items() if f"mechanisms/{kind}/" in path]
        assert {other for other in MECHANISMS for source in own if f"mechanisms.{other}" in source} == {kind}


def test_only_the_registry_names_a_criterion_outside_its_file():
    for criterion in CRITERIA:
        kind = criterion.model_fields["kind"].default
        naming = {
            path
            for path, source in SOURCES.items()
            if re.search(rf"\b{criterion.__module__}\b", source) or compares_with(source, {kind})
        }
        assert naming - {criterion.__module__.replace(".", "/") + ".py"} == {"model/strength/registry.py"}
