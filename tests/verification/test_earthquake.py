"""The direction of an earthquake on a wedge."""

from math import cos, radians, sin, tan

import numpy as np
import pytest

from model import ProjectError, analyse, edit
from model.stability.problem import SlopeProblem
from model.templates.projects import switched
from tests.slopes import case, made_uncertain, random_wedge
from tests.sweeps import each_seed


def test_a_wedge_on_one_joint_is_shaken_down_its_dip_as_a_plane_is():
    result, dip = analyse(case("earthquake-on-one-joint"), "deterministic"), radians(27)
    as_plane = (cos(dip) - 0.2 * sin(dip)) * tan(radians(42)) / (sin(dip) + 0.2 * cos(dip))
    assert result["factor_of_safety"] == pytest.approx(as_plane)
    assert result["details"]["earthquake_trend"] == pytest.approx(167)


def test_a_given_trend_is_a_level_load_in_that_direction():
    shaken = analyse(case("earthquake-direction"), "deterministic")
    load = {"force": 0.15 * shaken["weight"], "trend": 205, "plunge": 0}
    pushed = analyse(case("earthquake-direction", slope__seismic=None, slope__loads=[load]), "deterministic")
    assert shaken["factor_of_safety"] == pytest.approx(pushed["factor_of_safety"])


@each_seed(40, quick=8)
def test_each_sample_takes_its_own_trend(seed):
    project = edit(random_wedge(seed), {"slope.seismic.horizontal": 0.15})
    problem = SlopeProblem(made_uncertain(project, seed, count=12))
    x = problem.variables.to_physical(np.random.default_rng(0).normal(size=(problem.variables.dimension, 12)))
    assert problem.respond(x).fs == pytest.approx([float(problem.solve(sample).fs) for sample in x.T])


def test_a_plane_has_no_trend():
    switch = switched(case("earthquake-direction"), "plane")
    plane, note = switch.project, switch.note
    assert plane.slope.seismic.horizontal == 0.15
    assert "the earthquake's trend" in note
    with pytest.raises(ProjectError, match=r"seismic\.trend"):
        edit(plane, {"slope.seismic.trend": 205})
