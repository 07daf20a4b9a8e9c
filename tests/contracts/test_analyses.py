"""Every method, check and study on every mechanism with every criterion."""

import functools
import json

import numpy as np
import pytest

from model import analyse, edit
from model.analysis import ANALYSES, run_analysis
from model.core.monitor import Monitor
from model.core.strict_json import to_json
from model.fielddata.applying import apply_sets
from model.fielddata.poles import joints_of
from model.fielddata.screening import criteria_of, screen
from model.fielddata.sets import joint_sets
from model.job.situations import with_earthquake, with_storm
from model.mechanisms.registry import MECHANISMS
from model.presentation.job import result_tables
from model.project.editing import set_mean
from model.reliability.methods import METHODS
from tests.contracts.registered import each_criterion, each_mechanism, loaded, plain, sweep_criteria, uncertain
from tests.slopes import OF_A_SURVEY
from tests.sweeps import sweep

SUPPORT = "slope.supports.0.force"

OF_ONE_SLOPE = [name for name in ANALYSES if name not in ("solve", "aim", "solve-block", *OF_A_SURVEY)]


@functools.cache
def counted_pf(kind, option):
    return analyse(uncertain(kind, option), "monte-carlo", samples=100_000, seed=7)["pf"]


@sweep_criteria
@sweep("method", OF_ONE_SLOPE, quick=[name for name in OF_ONE_SLOPE if name not in ("averaging", "sensitivity")])
def test_each_analysis_gives_strict_json_and_tables_and_a_figure_or_its_reason(kind, option, method):
    sweep = {"along": {"path": "slope.height", "start": 10, "stop": 30}, "output": "beta", "steps": 2}
    project = edit(
        uncertain(kind, option), {"analysis": {"samples": 4000, "precision": 0.3}, "sensitivity.sweeps": [sweep]}
    )
    result = run_analysis(project, method)
    assert json.loads(json.dumps(to_json(result), allow_nan=False))["method"] == method
    assert any(table.rows or table.note for table in result_tables(project, None, result))
    if method in METHODS and result.pf is None:
        assert result.status
    elif method in METHODS:
        # Wide enough for a moment method; each has a test of its own accuracy.
        assert counted_pf(kind, option) / 3 < result.pf < 3 * counted_pf(kind, option)


@sweep_criteria
def test_a_solved_support_meets_its_target_and_needs_no_more_in_its_best_direction(kind, option):
    project = loaded(kind, option)
    wanted = 1.3 * analyse(project, "design")["checks"]["DA2"]["odf"]
    force = analyse(project, "solve", vary=SUPPORT, target=f"odf:DA2={wanted}")["value"]
    assert analyse(set_mean(project, SUPPORT, force), "design")["checks"]["DA2"]["odf"] == pytest.approx(wanted)
    target = f"fs={1.3 * analyse(project, 'deterministic')['factor_of_safety']}"
    as_aimed, best = (analyse(project, method, vary=SUPPORT, target=target)["value"] for method in ("solve", "aim"))
    assert 0 < best <= as_aimed * 1.0001


@each_mechanism
def test_the_sets_that_it_finds_critical_in_a_survey_become_a_slope_with_a_block(kind):
    centres = [(40, 180), (50, 130), (50, 230), (75, 0)]
    scatter = np.random.default_rng(0).uniform(-3, 3, (20, 2))
    data = {
        "survey": {
            "planes": [(dip + more, (facing + turn) % 360) for dip, facing in centres for more, turn in scatter]
        },
        "sets": [{"dip": dip, "dip_direction": facing, "radius": 10} for dip, facing in centres],
        "screening": {"face_direction": 180, "friction_angle": 25},
    }
    project = edit(plain(kind, "angle"), {"data": data})
    joints = joints_of(project.data.survey)
    sets = joint_sets(joints, project.data.sets)
    kinematics = screen(joints, sets, criteria_of(project), Monitor())
    assert kind in json.loads(json.dumps(to_json(kinematics.output())))
    for other in MECHANISMS:
        worst = max(kinematics.by_kind[other].risks, key=lambda risk: risk.share)
        applied, _ = apply_sets(project, other, [sets[number - 1] for number in worst.set_numbers])
        assert applied.slope.kind == other
        assert analyse(applied, "deterministic")["factor_of_safety"] > 0


@each_criterion
def test_it_takes_a_storm_and_an_earthquake_and_one_support_satisfies_them_all(kind, option):
    project = edit(loaded(kind, option), {"slope.water": None, "design": {"code": "none"}})
    project = with_earthquake(with_storm(project, "Base")[0], "Base")[0]
    fs = {name: each["deterministic"]["factor_of_safety"] for name, each in analyse(project, "cases")["cases"].items()}
    assert max(fs["Storm"], fs["Earthquake"]) < fs["Base"]
    solved = analyse(project, "solve-block", vary=SUPPORT, target=f"fs={fs['Base']}")
    held = edit(project, {SUPPORT: solved["value"]})
    least = min(analyse(held, "deterministic", case=name)["factor_of_safety"] for name in fs)
    assert fs["Base"] <= least < 1.002 * fs["Base"]
