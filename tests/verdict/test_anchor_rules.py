"""The four rules for anchors, each at its limit."""

import math

import pytest

from model import analyse, edit
from model.loading.bolt_products import Bar, Hole
from model.stability.problem import SlopeProblem
from model.templates.bolts import new_pattern
from tests.slopes import as_described, case

# The top row is 9.2 m up a face of 80°. The joint dips at 55°, and the hole plunges at 10°.
TO_JOINT = 9.2 * math.sin(math.radians(25)) / math.sin(math.radians(80)) / math.sin(math.radians(65))
RULES = ("bond-length", "free-length", "lock-off", "proof-load")


def open_rules(project):
    questions = analyse(as_described(project, but=RULES))["questions"]
    return [code for code in RULES if questions[code]["state"] == "open"]


@pytest.mark.parametrize(
    ("code", "key", "limit", "breaks"),
    [
        ("bond-length", "length", 8.5, -0.01),
        ("free-length", "free_length", TO_JOINT + 1, -0.01),
        ("lock-off", "tensile_capacity", 260 / 0.7, -0.1),
        ("proof-load", "bond", 2 * 260 / 4.5, -0.1),
    ],
)
def test_each_rule_is_met_at_its_limit_and_open_beyond_it(code, key, limit, breaks):
    at_limit, beyond = (edit(case("anchor-sound"), {f"slope.bolts.0.{key}": limit + step}) for step in (0, breaks))
    assert (open_rules(at_limit), open_rules(beyond)) == ([], [code])


def test_dowels_are_asked_none_of_them():
    assert not set(RULES) & analyse(case("crest-above-the-bolts-met"))["questions"].keys()


@pytest.mark.parametrize("name", ["crack-ruled-out", "wedge-hides-a-plane"])
@pytest.mark.parametrize("bond_stress", [200, 2000])
def test_a_new_pattern_of_anchors_meets_them_all(name, bond_stress):
    bar, hole = Bar(diameter=0.032, yield_strength=9.5e5), Hole(diameter=0.09, bond_stress=bond_stress)
    assert open_rules(case(name, slope__bolts=[new_pattern(SlopeProblem(case(name)), "active", bar, hole)])) == []
