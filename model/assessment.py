"""The verdict on a project: F, the trusted Pf, the code checks and the acceptance criteria."""

from dataclasses import dataclass, field

from model.core.formatting import fixed
from model.core.monitor import Monitor
from model.core.results import NOT_IN_JSON, Result
from model.design.checks import DesignResult, design_checks
from model.design.criteria import Verdict, as_judged, conflict, verdicts
from model.evidence.survival import evidence_warnings
from model.mechanisms.registry import MODE_NAMES
from model.reliability.automatic import AutomaticResult
from model.stability.deterministic import Deterministic, deterministic
from model.stability.problem import SlopeProblem
from model.studies.averaging_sweeps import averaging_warnings
from model.triangular_joints import estimate_for_triangles, triangle_warning

_ONLY_ITS_PLACE = (
    "No input is uncertain, so Pf is only the share of the block's places among the bolts at which it fails."
)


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
    notes = [
        *at_means.warnings,
        mode_shift(at_means, reliability),
        *at_means.not_yet_said(reliability.warnings),
        *evidence_warnings(reliability),
        *averaging_warnings(problem, reliability, monitor),
        doubt,
        _ONLY_ITS_PLACE if problem.variables.dimension and not problem.is_random else "",
        *design.warnings,
        disagreement,
    ]
    return Assessment(
        deterministic=at_means,
        reliability=reliability,
        design=design,
        criteria=criteria,
        conflict=disagreement,
        is_random=problem.is_random,
        warnings=tuple(dict.fromkeys(filter(None, notes))),
    )


def _judged(
    problem: SlopeProblem, at_means: Deterministic, reliability: AutomaticResult, monitor: Monitor
) -> tuple[tuple[Verdict, ...], str]:
    """The verdicts, and a warning where a second estimate has taken a pass away."""
    found = verdicts(problem, at_means, reliability)
    rests_on_pf = any(each.passes and each.quantity != "fs" for each in found)
    if not (rests_on_pf and (cautious := estimate_for_triangles(problem, monitor.part(1, 1)))):
        return found, ""
    stricter = verdicts(problem, at_means, reliability, cautious)
    return stricter, "" if stricter == found else triangle_warning(as_judged(cautious))


def mode_shift(at_means: Deterministic, reliability: AutomaticResult) -> str:
    """A sentence where most of Pf comes from a mode other than the one at the means."""
    shares = reliability.pf_by_mode()
    if not shares or not max(shares.values()):
        return ""
    governing = max(shares, key=lambda mode: shares[mode])
    if governing == at_means.mode or at_means.no_block_note:
        return ""
    fs = "" if at_means.factor_of_safety is None else f" (F = {fixed(at_means.factor_of_safety, limit=1)})"
    return (
        f"The governing mode is not the one at the means. At the means: {MODE_NAMES[at_means.mode].lower()}{fs}. "
        f"Yet {shares[governing] / sum(shares.values()):.0%} of Pf comes from the mode "
        f"“{MODE_NAMES[governing].lower()}”."
    )
