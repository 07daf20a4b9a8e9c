"""A pattern of bolts to start from, given its bar and its hole."""

import math
from typing import Any

from model.loading.bolt_inputs import USUAL_PRESTRESS
from model.loading.bolt_products import Bar, Hole
from model.loading.bolts import Limit
from model.probability.limit_state import NO_BLOCK
from model.project.editing import Edited, edit, set_mean
from model.stability.problem import SlopeProblem

_SPACING, _PLUNGE = 2.0, 15.0
# In m: the length past the joint, and the shortest and the longest bolt that is first offered.
_ANCHORAGE, _SHORTEST, _LONGEST = 2.0, 3, 30


def new_pattern(problem: SlopeProblem, action: str, bar: Bar, hole: Hole) -> dict[str, Any]:
    """A first pattern on a square grid up to the crest, long enough for its deepest bolt to reach past the joint at the
    means.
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
    solution = SlopeProblem(edit(problem.case, {"slope.bolts": [pattern]})).solve()
    bolts = solution.bolts() if solution.mode != NO_BLOCK else []
    depths = [bolt.to_joint for bolt in bolts if bolt.limit is not Limit.OFF_BLOCK and math.isfinite(bolt.to_joint)]
    deepest = min(math.ceil(max(depths, default=0)), _LONGEST - _ANCHORAGE)
    pattern["length"] = max(deepest + _ANCHORAGE, _SHORTEST)
    return pattern | ({"free_length": deepest} if action == "active" else {})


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
