"""The verdict on a project: F, the trusted Pf, the code checks and the acceptance criteria."""

from dataclasses import dataclass, field

from model.core.findings import Finding, note
from model.core.monitor import Monitor
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.design.checks import DesignResult, design_checks
from model.design.criteria import Verdict, as_judged, conflict, verdicts
from model.reliability.automatic import AutomaticResult
from model.stability.deterministic import Deterministic, deterministic
from model.stability.problem import SlopeProblem
from model.studies.averaging_sweeps import averaging_findings
from model.triangular_joints import estimate_for_triangles, triangle_finding
from model.verdict.findings import CRITERION_SKIPPED, pf_notes, uncounted_findings

_CONFLICT = note("code-and-target-differ", "{sentence}")


@dataclass(frozen=True, kw_only=True)
class Assessment(Result):
    method: str = "summary"
    deterministic: Deterministic
    reliability: AutomaticResult
    design: DesignResult
    criteria: tuple[Verdict, ...]
    conflict: str
    is_random: bool = field(metadata=NOT_IN_JSON)

    @property
    def criteria_that_apply(self) -> list[Verdict]:
        """Those on β and Pf apply only where some input is random."""
        return [each for each in self.criteria if self.is_random or each.quantity == "fs"]


def assess(problem: SlopeProblem, reliability: AutomaticResult, monitor: Monitor | None = None) -> Assessment:
    at_means = deterministic(problem)
    design = design_checks(problem, at_means)
    monitor = monitor or Monitor()
    criteria, doubt = _judged(problem, at_means, reliability, monitor)
    disagreement = conflict(design.verdict, criteria)
    skipped = [] if problem.is_random else [each for each in criteria if each.quantity != "fs"]
    findings = [
        *doubt,
        *at_means.all_findings,
        *design.findings,
        *uncounted_findings(problem, design.checks.values()),
        *reliability.all_findings,
        *averaging_findings(problem, reliability, monitor),
        *pf_notes(problem, at_means, reliability),
        *(CRITERION_SKIPPED.finding(each.requirement) for each in skipped),
        *([_CONFLICT.finding(sentence=disagreement)] if disagreement else []),
    ]
    return Assessment(
        deterministic=at_means,
        reliability=reliability,
        design=design,
        criteria=criteria,
        conflict=disagreement,
        is_random=problem.is_random,
        findings=tuple(findings),
    )


def _judged(
    problem: SlopeProblem, at_means: Deterministic, reliability: AutomaticResult, monitor: Monitor
) -> tuple[tuple[Verdict, ...], list[Finding]]:
    """The verdicts, and a warning where a second estimate has taken a pass away."""
    found = verdicts(problem, at_means, reliability)
    rests_on_pf = any(each.passes and each.quantity != "fs" for each in found)
    if not (rests_on_pf and (cautious := estimate_for_triangles(problem, monitor.part(1, 1)))):
        return found, []
    stricter = verdicts(problem, at_means, reliability, cautious)
    return stricter, [] if stricter == found else [triangle_finding(as_judged(cautious))]
