"""Each question withholds the passes that it should, and no others."""

import math
from pathlib import Path

import pytest

from model import analyse, edit, load
from model.stability.problem import SlopeProblem
from model.verdict import questions
from model.verdict.judge import judge
from model.verdict.questions import QUESTIONS
from resources import EXAMPLES
from tests.findings import levels
from tests.slopes import as_described, case, coulomb, project_of
from tests.verdict.estimates import estimate_of

SAFE = estimate_of(1e-9, 2e-9)
UNCERTAIN = {"slope.unit_weight": "w", "variables.w": {"distribution": "normal", "mean": 26, "sd": 0.01}}
# What each asks of a block with no uncertainty to speak of: F = 1.25, F = 1.25 and a Pf that is met.
REQUIREMENTS = {"check": {"code": "DA3"}, "f": {"criteria": {"fs": 1.25}}, "pf": {"criteria": {"pf": 0.01}}}


def judged(project, requirement, asked=("heights",)):
    design, project = {"code": "none", "criteria": {}} | REQUIREMENTS[requirement], as_described(project, but=asked)
    return judge(SlopeProblem(edit(project, UNCERTAIN | {"design": design})), SAFE)


def outcome(judgement):
    """The verdict, and the open questions, of which each must be among the findings."""
    codes = [answer.question.code for answer in judgement.open_questions]
    assert all(levels(judgement)[code] == "question" for code in codes)
    return judgement.verdict, codes


def test_every_question_is_found():
    files = {path.stem.replace("_", "-") for path in Path(questions.__file__).parent.glob("[a-z]*.py")}
    assert {question.code for question in QUESTIONS} == files


def step_before_a_face_with(fs):
    """The main face is 20 m high and vertical, so its block has F = tan φ/tan ψ + 4c/(γH·sin 2ψ)."""
    joint = {"dip": 45, "strength": coulomb((fs - math.tan(math.radians(30))) * 26 * 20 / 4, 30)}
    return project_of(
        {"kind": "plane", "unit_weight": 26, "profile": [[0, 0], [0, 2], [30, 2], [30, 22]], "joint": joint}
    )


@pytest.mark.parametrize(
    ("requirement", "fs", "is_open"),
    [
        ("check", 1.24, True),
        ("check", 1.26, False),
        ("f", 1.24, True),
        ("f", 1.26, False),
        ("pf", 0.99, True),
        ("pf", 1.01, False),
    ],
)
def test_a_larger_block_behind_a_step_must_meet_the_requirement_too(requirement, fs, is_open):
    judgement = judged(step_before_a_face_with(fs), requirement)
    assert outcome(judgement) == (("undecided", ["heights"]) if is_open else ("pass", []))
    assert judgement.design.verdict == (judgement.verdict if requirement == "check" else None)


def test_an_open_question_gives_its_blocks_f_and_volume():
    judgement = judged(step_before_a_face_with(1.1), "check")
    heights = judgement.questions["heights"]
    assert (heights.state, heights.factor_of_safety, heights.volume) == (
        "open",
        pytest.approx(1.1),
        pytest.approx(200, rel=1e-3),
    )
    assert judgement.governing.assured_reserve == pytest.approx(1.1 / 1.25, rel=1e-3)
    assert (judgement.design.passes, judgement.design.checks["DA3"].passes) == (True, True)


def test_a_larger_block_that_fails_in_an_earthquake_that_nothing_checks_withholds_the_pass():
    project = as_described(edit(step_before_a_face_with(1.3), {"slope.seismic.horizontal": 0.25}), but=["heights"])
    design = {"code": "DA3", "not_counted": ["seismic"], "criteria": {}}
    judgement = judge(SlopeProblem(edit(project, {"design": design})), SAFE)
    assert (judgement.design.checks["DA3"].verdict, *outcome(judgement)) == ("pass", "undecided", ["heights"])
    assert judgement.design.verdict == "undecided"


def test_a_question_does_not_soften_a_fail():
    project = edit(step_before_a_face_with(0.6), {"slope.joint.strength.cohesion": 1})
    assert outcome(judged(project, "check")) == ("fail", [])


@pytest.mark.parametrize("requirement", REQUIREMENTS)
def test_nothing_passes_where_the_crack_comes_out_in_the_face(requirement):
    project = edit(step_before_a_face_with(3), {"slope.joint.daylight": 2, "slope.crack": {"distance": 0.5, "dip": 50}})
    assert outcome(judged(project, requirement, asked=())) == ("undecided", ["set-aside"])
    assert outcome(judged(edit(project, {"slope.crack": None}), requirement)) == ("pass", [])


def columns_rounded_down():
    """Rounding to a whole column lowers this crest, and raises F."""
    slope = {"kind": "toppling", "height": 25.5, "face_dip": 70, "unit_weight": 26}
    joints, base = {"dip": 70, "spacing": 4, "friction_angle": 35}, {"dip": 30, "friction_angle": 35}
    anchor = {"force": 600, "plunge": 10, "action": "active"}
    return as_described(project_of(slope | {"joints": joints, "base": base, "supports": [anchor]}))


@pytest.mark.parametrize("as_check", [False, True])
@pytest.mark.parametrize(("share", "expected"), [(0.999, ("pass", [])), (1.001, ("undecided", ["simplified-method"]))])
def test_columns_must_meet_the_requirement_with_the_crest_at_its_true_height(as_check, share, expected):
    project = columns_rounded_down()
    least = share * float(SlopeProblem(edit(project, {"slope.crest": "true"})).solve().fs)
    design = (
        {"factor_sets": {"Own": {"resistance": least}}, "criteria": {}} if as_check else {"criteria": {"fs": least}}
    )
    assert outcome(judge(SlopeProblem(edit(project, {"design": {"code": "none"} | design})), SAFE)) == expected


@pytest.mark.parametrize(
    ("crest", "expected"), [("rounded", ("undecided", ["simplified-method"])), ("true", ("pass", []))]
)
def test_no_pf_passes_on_a_crest_that_rounding_has_lowered(crest, expected):
    assert outcome(judged(edit(columns_rounded_down(), {"slope.crest": crest}), "pf", asked=())) == expected


@pytest.mark.parametrize(
    ("crack", "requirement", "is_open"),
    [({"critical": True}, "pf", True), ({"critical": True}, "f", False), (None, "pf", False)],
)
def test_no_pf_passes_on_one_average_for_many_blocks(crack, requirement, is_open):
    project = case(
        "averaged-strength", slope__crack=crack, slope__water=None, slope__seismic=None, slope__joint__dip=20
    )
    assert outcome(judged(project, requirement, asked=())) == (
        ("undecided", ["one-average"]) if is_open else ("pass", [])
    )


def test_a_block_that_nothing_tips_is_not_given_as_the_worst():
    answer = analyse(load(EXAMPLES["Job: a road cut in six cases"]))["questions"]["heights"]
    assert answer["text"] == "No other block is worse than the one that is described."


def test_a_wedges_joint_as_a_plane_has_its_size_for_each_metre():
    assert "54 m³/m" in analyse(case("wedge-hides-a-plane"))["questions"]["joint-as-plane"]["text"]
