"""A pattern of bolts to start from, given its bar and its hole."""

import math
from typing import Any

from model.loading.bolt_inputs import USUAL_PRESTRESS
from model.loading.bolt_products import Bar, Hole
from model.project.editing import Edited, edit, set_mean
from model.stability.anchorage import (
    BOND_OVER_LOCK_OFF,
    LEAST_BOND_LENGTH,
    LEAST_OVERLAP,
    bolts_on_block,
    free_length_for,
    greatest_lock_off,
)
from model.stability.problem import SlopeProblem

_SPACING, _PLUNGE = 2.0, 15.0
# In m: a dowel's length past the joint, and the shortest and the longest bolt that is first offered.
_ANCHORAGE, _SHORTEST, _LONGEST = 2.0, 3, 30
_LONGEST_BOND = 10.0


def new_pattern(problem: SlopeProblem, action: str, bar: Bar, hole: Hole) -> dict[str, Any]:
    """A first pattern on a square grid up to the crest, whose deepest bolt is anchored behind the joint at the means.

    An anchor meets the rules for anchors.
    """
    slope = problem.case.slope
    pattern: dict[str, Any] = {"action": action, "bar": bar, "hole": hole, "plunge": _PLUNGE, "length": _LONGEST}
    pattern |= {"first_height": _SPACING / 2, "row_spacing": _SPACING, "spacing": _SPACING, "tested": False}
    if slope.FACE_DIRECTION_PATH:
        pattern["trend"] = round(float(problem.means.by_path[slope.FACE_DIRECTION_PATH]) + 180, 1) % 360
    if action == "active":
        pattern["prestress"] = round(USUAL_PRESTRESS * bar.tensile_capacity)
    else:
        pattern["efficiency"] = "shear"
    placed = bolts_on_block(SlopeProblem(edit(problem.case, {"slope.bolts": [pattern]})))
    bolts = [bolt for bolt in placed if bolt.to_joint < _LONGEST - LEAST_BOND_LENGTH - LEAST_OVERLAP]
    if action != "active":
        deepest = math.ceil(max((bolt.to_joint for bolt in bolts), default=0))
        return pattern | {"length": max(deepest + _ANCHORAGE, _SHORTEST)}
    free_length, needed = free_length_for(bolts), math.ceil(BOND_OVER_LOCK_OFF * pattern["prestress"] / hole.bond)
    bonded = min(max(needed, LEAST_BOND_LENGTH), _LONGEST_BOND)
    prestress = min(pattern["prestress"], greatest_lock_off(bar.tensile_capacity, hole.bond, bonded))
    return pattern | {"free_length": free_length, "length": free_length + bonded, "prestress": prestress}


def with_bar_and_hole(case: Edited, index: int, bar: Bar, hole: Hole | None) -> Edited:
    """A capacity that is uncertain stays so: its mean moves, and it keeps its spread."""
    path, pattern = f"slope.bolts.{index}", case.slope.bolts[index]
    changes = {}
    for source, part in (("bar", bar), ("hole", hole)):
        (key,) = pattern.DERIVED[source]
        if part is not None and isinstance(getattr(pattern, key), str):
            case = set_mean(case, f"{path}.{key}", getattr(part, key))
        elif part is not None:
            changes[f"{path}.{source}"] = part
    return edit(case, changes)
