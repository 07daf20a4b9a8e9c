"""A joint that only passive supports keep in contact has no cohesion."""

import numpy as np
import pytest

from model import analyse, edit
from model.presentation.by_hand import by_hand
from model.stability.problem import SlopeProblem
from tests.slopes import case, coulomb

BRIDGED = coulomb(50, 35) | {"bridges": {"share": 0.05, "cohesion": 2000, "friction_angle": 35}}
STRAIGHT_CURVE = {"kind": "power-curve", "a": np.tan(np.radians(35)), "b": 1, "c": 40, "d": 15}


@pytest.mark.parametrize("strength", [coulomb(50, 35), BRIDGED, STRAIGHT_CURVE], ids=["c", "bridges", "curve"])
def test_an_open_joint_keeps_only_its_friction(strength):
    problem = SlopeProblem(case("open-joint", slope__joint__strength=strength))
    by_friction = SlopeProblem(case("open-joint", slope__joint__strength=coulomb(0, 35))).solve().fs
    assert problem.solve().fs == pytest.approx(by_friction)
    assert by_hand(problem).factor_of_safety == pytest.approx(by_friction, rel=1e-4)


def test_form_finds_the_water_level_at_which_the_joint_opens():
    """Weak dowels hold the block only with the cohesion. It opens where W·cos ψp = γw·hw²/(2·sin ψp)."""
    fill = {"distribution": "normal", "mean": 0.5, "sd": 0.1}
    changes = {"slope.bolts.0.tensile_capacity": 300, "variables.fill": fill, "slope.water.fill": "fill"}
    project = edit(case("open-joint"), changes)
    opens_at = np.sqrt(561.9358 * np.sin(np.radians(110)) / 9.81) / 10
    assert analyse(project, "form")["beta"] == pytest.approx((opens_at - 0.5) / 0.1, abs=2e-3)
