"""The mechanisms, by the `kind` of their slope."""

from typing import Any

from model.mechanisms.contract import Mechanism
from model.mechanisms.plane.mechanism import PLANE
from model.mechanisms.solution import Solution
from model.mechanisms.toppling.mechanism import TOPPLING
from model.mechanisms.wedge.mechanism import WEDGE

# In the order of the form's list. A new project takes the first.
_REGISTERED: tuple[Mechanism[Any, Any], ...] = (PLANE, WEDGE, TOPPLING)

MECHANISMS: dict[str, Mechanism[Any, Solution]] = {mechanism.kind: mechanism for mechanism in _REGISTERED}
MODE_NAMES = {"no-block": "No block", "held": "Held"} | {
    mode: name for mechanism in MECHANISMS.values() for mode, name in mechanism.solution_type.MODE_NAMES.items()
}
