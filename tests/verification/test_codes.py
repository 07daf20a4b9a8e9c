"""Each code's checks. With no loads, dividing strength by a factor divides F by it."""

import pytest

from model import InputError, ProjectError, analyse, edit
from model.checks.codes import with_code
from model.templates.projects import new_project
from tests.slopes import case


def checks_of(project):
    return analyse(project, "design")["checks"]


@pytest.mark.parametrize(
    ("code", "names"),
    [
        (None, ["DA1-C2", "DA2", "DA1-C1", "DA3", "seismic"]),
        ("compare", ["DA1-C2", "DA2", "DA1-C1", "DA3", "seismic"]),
        ("DA1", ["DA1-C2", "DA1-C1", "seismic"]),
        ("DA2", ["DA2", "seismic"]),
        ("DA3", ["DA3", "seismic"]),
        ("VC3", ["VC3", "seismic"]),
        ("NTC2018", ["NTC2018", "seismic"]),
        ("none", []),
    ],
)
def test_a_code_asks_for_its_own_checks_and_no_others(code, names):
    assert list(checks_of(case("wyllie-wet", slope__seismic__horizontal=0.1, design__code=code))) == names


@pytest.mark.parametrize(
    ("design", "divisor"),
    [
        ({"code": "VC3", "consequence_class": 1}, 1.125),
        ({"code": "VC3"}, 1.25),
        ({"code": "VC3", "consequence_class": 3}, 1.375),
        ({"code": "NTC2018"}, 1.25 * 1.1),
    ],
)
def test_the_new_codes_divide_strength_and_put_1_3_on_a_variable_load(design, divisor):
    load = {"force": 200, "plunge": 150, "duration": "variable"}
    (check,) = checks_of(case("wyllie-wet", design=design, slope__loads=[load])).values()
    factored = analyse(case("wyllie-wet", slope__loads=[load | {"force": 260}]), "deterministic")
    assert check["odf"] == pytest.approx(factored["factor_of_safety"] / divisor)


def test_vc3_says_that_it_is_unconfirmed_for_rock_joints():
    assert any("unconfirmed" in note for note in analyse(case("wyllie-wet", design__code="VC3"))["warnings"])


def test_with_no_code_nothing_passes_by_default():
    project = case("wyllie-wet", design__code="none")
    assert (analyse(project, "design")["passes"], analyse(project, "design")["verdict"]) == (None, None)
    with pytest.raises(InputError, match="no design code"):
        analyse(project, "solve", vary="slope.height", target="odf:DA2=1")


def test_an_older_files_own_set_called_vc3_is_still_its_own():
    check = checks_of(case("wyllie-wet", design__factor_sets={"VC3": {"resistance": 2}}))["VC3"]
    assert check["odf"] == pytest.approx(1.246659 / 2, rel=1e-5)


def test_choosing_a_code_makes_its_checks_count_and_leaves_no_stray_set():
    project = case(
        "wyllie-wet", design={"code": "VC3", "not_counted": ["DA2"], "factor_sets": {"VC3": {"friction": 2}}}
    )
    checks = checks_of(edit(project, {"design": with_code(project.design, "DA2")}))
    assert {name: check["counts"] for name, check in checks.items()} == {"DA2": True}


def test_a_new_project_is_held_to_one_approach_and_a_bad_class_is_refused():
    assert list(checks_of(new_project())) == ["DA1-C2", "DA1-C1"]
    with pytest.raises(ProjectError, match=r"design\.consequence_class: must be at most 3"):
        edit(new_project(), {"design.consequence_class": 4})
