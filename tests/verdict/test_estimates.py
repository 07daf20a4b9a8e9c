"""Which estimate of Pf the verdict rests on."""

from dataclasses import replace

import pytest

from model import edit
from model.core.monitor import Monitor
from model.reliability.automatic import AutomaticResult
from model.reliability.estimate import beta_of
from model.reliability.sampling import SamplingResult
from model.stability.problem import SlopeProblem
from model.verdict import estimates
from model.verdict.estimates import deciding_estimate, is_clear_of_targets, remembering
from model.verdict.judge import judge, with_further_runs
from tests.verdict.estimates import estimate_of
from tests.verdict.test_judge import UNCERTAIN, plane

PROJECT = plane(2, UNCERTAIN, criteria={"pf": 0.01})


@pytest.mark.parametrize(
    ("preview", "precision", "is_clear"),
    [
        # Doubling an arm of 10% and widening by 5% twice reaches 1.21 × 1.1025 = 1.334 times Pf.
        (estimate_of(0.0074 / 1.1, 0.0074 * 1.1, pf=0.0074), 0.05, True),
        (estimate_of(0.0076 / 1.1, 0.0076 * 1.1, pf=0.0076), 0.05, False),
        (estimate_of(0.0132 / 1.1, 0.0132 * 1.1, pf=0.0132), 0.05, False),
        (estimate_of(0.0135 / 1.1, 0.0135 * 1.1, pf=0.0135), 0.05, True),
        (estimate_of(0.004 / 1.1, 0.004 * 1.1, pf=0.004), 0.5, False),
        (estimate_of(0, 0.0045, pf=0), 0.05, True),
        (estimate_of(0, 0.0046, pf=0), 0.05, False),
    ],
)
def test_the_preview_decides_only_far_from_the_target(preview, precision, is_clear, monkeypatch):
    project = edit(PROJECT, {"analysis.precision": precision})
    assert is_clear_of_targets(preview, project) == is_clear
    monkeypatch.setattr(estimates, "preview_estimate", lambda *_: preview)
    monkeypatch.setattr(estimates, "full_estimate", lambda *_: AutomaticResult())
    assert (deciding_estimate(SlopeProblem(project), Monitor()) is preview) == is_clear


@pytest.mark.parametrize(
    ("automatic", "by_hand", "leader", "verdict"),
    [
        ((0.005, 0.009), (0.0070, 0.0071), "sobol", "pass"),
        ((0.005, 0.009), (0.0101, 0.0102), "sobol", "fail"),
        ((0.005, 0.009), (0.0099, 0.0101), "monte-carlo", "pass"),
        ((0.008, 0.012), (0.0090, 0.0091), "monte-carlo", "undecided"),
        ((0.011, 0.015), (0.0090, 0.0091), "monte-carlo", "fail"),
    ],
)
def test_a_run_by_hand_leads_only_if_the_verdict_stays_or_it_fails_a_pass(automatic, by_hand, leader, verdict):
    def count(method, interval):
        pf = sum(interval) / 2
        return SamplingResult(method=method, pf=pf, beta=beta_of(pf), pf_interval=interval, samples=1000)

    estimate, problem = estimate_of(*automatic), SlopeProblem(PROJECT)
    estimate = replace(
        estimate, chosen="monte-carlo", steps=estimate.steps | {"monte-carlo": count("monte-carlo", automatic)}
    )
    both = with_further_runs(problem, estimate, {"sobol": count("sobol", by_hand)})
    assert (both.chosen, judge(problem, both).verdict) == (leader, verdict)
    assert "sobol" in both.steps


@pytest.mark.parametrize(
    ("changes", "is_shared"),
    [
        ({"design.code": "DA2"}, True),
        ({"slope.height": 11}, False),
        ({"variables.w.sd": 2}, False),
        ({"design.criteria.pf": 0.02}, False),
        ({"analysis.precision": 0.2}, False),
    ],
)
def test_cases_share_an_estimate_only_where_all_that_it_depends_on_is_the_same(changes, is_shared):
    estimator = remembering(lambda *_: estimate_of(0.1, 0.2))
    first, second = (estimator(SlopeProblem(each), Monitor()) for each in (PROJECT, edit(PROJECT, changes)))
    assert (first is second) == is_shared


def test_cases_that_have_survived_different_things_share_no_estimate():
    estimator = remembering(lambda *_: estimate_of(0.1, 0.2))
    project = edit(PROJECT, {"cases": [{"name": "Past", "stood": True, "changes": {}}]})
    with_record = SlopeProblem(PROJECT, project.resolution().survived("Base"))
    assert estimator(SlopeProblem(PROJECT), Monitor()) is not estimator(with_record, Monitor())
