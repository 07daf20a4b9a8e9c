"""The figures of Zekaj and others."""

import numpy as np
import pytest

from model import analyse
from model.core.monitor import Monitor
from model.fielddata.importing import Choices, import_measurements
from model.fielddata.studies import study_table
from model.reliability.estimate import Options, pf_of
from model.reliability.moments import lognormal_beta
from model.reliability.taylor import taylor
from tests.limit_states import Function
from tests.slopes import ZEKAJ_COHESION, ZEKAJ_TABLE, case, project_of


def test_the_pasted_measurements():
    friction, cohesion = study_table(import_measurements(ZEKAJ_TABLE, Choices(), Monitor()).data, Monitor()).summaries
    assert (friction.n, round(friction.mean, 2), round(friction.sd, 2)) == (10, 27.09, 1.72)
    assert (cohesion.n, round(cohesion.mean, 2), round(cohesion.sd, 3)) == (6, 10.47, 2.755)


def test_the_design_values_under_da1_c2():
    project = case(
        "road-cut",
        slope__joint__strength__friction_angle=27.09,
        slope__joint__strength__cohesion=np.mean(ZEKAJ_COHESION),
    )
    values = analyse(project, "design")["checks"]["DA1-C2"]["values"]
    assert values["slope.joint.strength.friction_angle"]["design"] == pytest.approx(22.25, abs=0.005)
    assert values["slope.joint.strength.cohesion"]["design"] == pytest.approx(8.37, abs=0.005)


def test_the_taylor_series():
    result = taylor(Function(lambda x: 0.106 + (0.116 * x[0] + 0.166 * x[1]) / 2), Options())
    assert result.fs_sd == pytest.approx(0.101, abs=5e-4)
    assert lognormal_beta(1.546, 0.416) == pytest.approx(1.516, abs=5e-4)
    assert pf_of(lognormal_beta(1.546, 0.416)) == pytest.approx(0.065, abs=5e-4)


@pytest.mark.parametrize(("fs", "odf"), [(1.106, 0.745), (1.546, 1.041)])
def test_the_over_design_factor_under_da2(fs, odf):
    joint = {"dip": 45, "strength": {"kind": "coulomb", "cohesion": 0, "friction_coefficient": fs}}
    project = project_of({"kind": "plane", "height": 10, "face_dip": 60, "unit_weight": 26, "joint": joint})
    assert analyse(project, "design")["checks"]["DA2"]["odf"] == pytest.approx(odf, abs=5e-4)
