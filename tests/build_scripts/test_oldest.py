import pytest
from packaging.utils import canonicalize_name
from packaging.version import Version

from build_scripts.oldest import ROOT, floors

PYPROJECT = (ROOT / "pyproject.toml").read_text(encoding="utf-8")


def test_scipy_is_new_enough_for_a_callback_to_stop_slsqp():
    assert Version(floors(PYPROJECT)["scipy"]) >= Version("1.17")


def test_every_dependency_is_pinned_at_or_above_its_floor():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = {canonicalize_name(name): pin for name, _, pin in (line.partition("==") for line in lines) if pin}
    needed = {name: floor for name, floor in floors(PYPROJECT).items() if name != "hatchling"}
    assert needed
    assert [name for name, floor in needed.items() if Version(pins[canonicalize_name(name)]) < Version(floor)] == []


def test_a_dependency_without_a_floor_is_refused():
    with pytest.raises(ValueError, match="pandas must have the form"):
        floors(PYPROJECT.replace("dependencies = [", 'dependencies = ["pandas",', 1))
