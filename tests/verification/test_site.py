"""kh = 0.5·(ag/g)·S·ST, and kv = ±0.5·kh or ±0.33·kh (EN 1998-5:2004, as commonly quoted)."""

import json

import pytest

from model import ProjectError, analyse, edit, loads
from model.presentation.by_hand import by_hand
from model.project.storage import dumps
from model.stability.problem import SlopeProblem
from model.templates.projects import with_site
from tests.slopes import case

SITE = {"acceleration": 0.25, "soil_factor": 1.2, "topography_factor": 1.4}


def coefficients(project):
    return project.slope.seismic.horizontal, project.slope.seismic.vertical


def fs_of(project):
    return analyse(project, "deterministic")["factor_of_safety"]


@pytest.mark.parametrize(("ratio", "vertical"), [(None, 0.105), (0.61, 0.105), (0.6, 0.0693)])
def test_a_site_gives_the_coefficients_and_the_f_of_the_same_ones_typed(ratio, vertical):
    project = case("wyllie-wet", slope__seismic__site=SITE | {"vertical_ratio": ratio})
    assert coefficients(project) == pytest.approx((0.21, vertical))
    assert fs_of(project) == pytest.approx(
        fs_of(case("wyllie-wet", slope__seismic={"horizontal": 0.21, "vertical": vertical}))
    )
    assert by_hand(SlopeProblem(project)).factor_of_safety == pytest.approx(fs_of(project), rel=2e-4)
    assert loads(dumps(project)) == project
    assert project.version == 2


def test_an_edit_to_the_site_or_to_a_coefficient_is_never_ignored():
    project = case("wyllie-wet", slope__seismic__site=SITE)
    assert coefficients(edit(project, {"slope.seismic.site.acceleration": 0.5})) == pytest.approx((0.42, 0.21))
    typed = edit(project, {"slope.seismic.horizontal": 0.3})
    assert coefficients(typed) == (0.3, 0.105)
    assert typed.slope.seismic.site is None
    file = json.loads(dumps(project))
    file["slope"]["seismic"]["site"]["acceleration"] = 0.5
    with pytest.raises(ProjectError, match=r'slope\.seismic\.horizontal: "site" gives 0\.42'):
        loads(json.dumps(file))


@pytest.mark.parametrize(("cohesion", "upward"), [(60, False), (0, True)])
def test_the_worse_sign_of_kv_is_taken_and_the_better_one_cannot_pass_a_criterion(cohesion, upward):
    """More weight outruns cohesion, and less weight leaves less friction against kh."""
    worse = with_site(case("wyllie-wet", slope__joint__strength__cohesion=cohesion), SITE)
    better = edit(worse, {"slope.seismic.site.upward": not upward})
    assert worse.slope.seismic.site.upward == upward
    assert fs_of(worse) < fs_of(better)
    between = {"code": "none", "criteria": {"fs": (fs_of(worse) + fs_of(better)) / 2}}
    result = analyse(edit(better, {"design": between}))
    assert result["verdict"] == ("fail" if fs_of(better) < 1 else "undecided")
    assert fs_of(better) < 1 or result["questions"]["earthquake"]["factor_of_safety"] == pytest.approx(fs_of(worse))
