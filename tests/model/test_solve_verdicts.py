"""Every answer of Solve carries the verdict that applying it gives."""

import pytest

from model import analyse, edit
from model.core.monitor import Monitor
from model.design.block_solving import solve_block, with_block_value
from model.design.gauge import JobContext
from model.design.solve import solve
from model.design.targets import Target
from model.presentation.design import solved_table
from model.presentation.job import block_solved_table
from model.verdict.estimates import preview_estimate
from tests.slopes import as_described, case
from tests.verification.test_toppling import columns

FORCE = "slope.supports.0.force"
ANCHOR = [{"force": 0, "plunge": 10, "action": "active"}]


def rounded_down(**design):
    """Rounding to a whole column lowers this crest, which favours the slope."""
    return as_described(edit(columns(height=25.5, joints__spacing=4, supports=ANCHOR), {"design": design}))


def test_a_value_for_one_target_says_that_another_still_fails():
    project = case("sau-mau-ping-anchored", design={"code": "DA2", "criteria": {"beta": 3.8}})
    solved = solve(project, FORCE, Target.parse("odf:DA2=1"))
    assert (solved.verdict, solved.governed_by) == ("fail", "Seismic")
    assert solved_table(project, [solved]).cells[0][2].text == "✗ Fail: Seismic"


def test_a_blocks_force_holds_with_the_crest_at_its_true_height():
    project = rounded_down(code="none", criteria={"fs": 1.3})
    as_rounded = analyse(project, "solve", vary=FORCE, target="fs=1.3")
    solved = analyse(project, "solve-block", vary=FORCE)
    assert (as_rounded["verdict"], solved["verdict"]) == ("undecided", "pass")
    true_crest = edit(project, {FORCE: solved["value"], "slope.crest": "true"})
    assert analyse(true_crest, "deterministic")["factor_of_safety"] == pytest.approx(1.3, abs=2e-3)


def test_a_value_that_leaves_a_question_open_is_not_offered_as_meeting_the_demands():
    friction = {"distribution": "normal", "mean": 35, "sd": 1}
    project = rounded_down(code="none", criteria={"pf": 0.3})
    project = edit(project, {"variables.phi": friction, "slope.base.friction_angle": "phi", "analysis.precision": 0.5})
    solved = solve_block(project, "Base", FORCE, Monitor())
    assert (solved.value, solved.verdict) == (None, "undecided")
    assert solved.findings[0].code == "simplified-method"
    assert block_solved_table(project, solved).cells[0][1].text == "? Undecided"
    assert solved.nearest > 0


@pytest.mark.slow
def test_solve_takes_credit_for_survival_as_the_verdict_does():
    project = case("it-has-stood", design={"code": "none", "criteria": {"pf": 0.02}})
    path, asked = "slope.joint.strength.cohesion", {"target": "sampled-pf=0.02"}
    with_record, without = (
        analyse(each, "solve", vary=path, **asked) for each in (project, edit(project, {"cases": None}))
    )
    assert with_record["rounded"] < 0.99 * without["rounded"]
    (criterion,) = analyse(with_block_value(project, "Base", path, with_record["rounded"]))["criteria"]
    assert (criterion["basis"], criterion["verdict"], with_record["verdict"]) == ("updated", "pass", "pass")
    assert criterion["found"] == pytest.approx(0.02, rel=0.15)


@pytest.mark.slow
def test_the_search_aims_higher_where_the_judges_estimate_is_the_less_hopeful():
    def gloomier(problem, monitor):
        return preview_estimate(
            type(problem)(edit(problem.case, {FORCE: 0.9 * problem.case.slope.supports[0].force})), monitor
        )

    project, target = (
        as_described(case("sau-mau-ping-anchored", design={"code": "none", "criteria": {"beta": 2}})),
        Target.parse("sampled-beta=2"),
    )
    usual, cautious = (
        solve(project, FORCE, target, context=JobContext(estimator=each)) for each in (preview_estimate, gloomier)
    )
    assert (cautious.verdict, cautious.target) == ("pass", target)
    assert cautious.rounded == pytest.approx(usual.rounded / 0.9, rel=0.06)
