"""A wedge's joint is averaged as a square under a uniform stress. A pass must also hold for the triangle that it is."""

from dataclasses import replace

from model.core.findings import Finding, question
from model.core.formatting import probability
from model.core.monitor import Monitor
from model.evidence.survival import estimated
from model.probability.marginal import marginal_of
from model.project.case import Case
from model.project.editing import edit
from model.reliability.automatic import AutomaticResult, quick_estimate
from model.reliability.estimate import Estimate
from model.stability.problem import SlopeProblem
from model.strength.variance_reduction import CORRELATION_LENGTH

# A large joint keeps π/2 times as much of a field that is the same in every direction, and 1.5 times as much again
# under a stress that falls to nothing at its edges. A square keeps as much once θ is √(1.5·π/2) = 1.54 times as long.
TRIANGLE_LENGTH_RATIO = 1.6
_UPPER_FRACTILE = 0.95
_TRIANGLES = question(
    "triangular-joints",
    "A wedge's joints average less than the squares that Pf takes them for. Allowing for that, Pf may be as much as "
    "{pf}.",
    "Add support, or rely less on the averaging.",
)


def _with_longer_lengths(case: Case) -> Case:
    """A length that is uncertain is taken at its upper fractile."""
    lengths = {}
    for joint, strength in case.slope.strengths().items():
        if (length := strength.correlation_length) is not None:
            if isinstance(length, str):
                length = float(marginal_of(case.variables[length]).quantile(_UPPER_FRACTILE))
            lengths[f"slope.{joint}.strength.correlation_length"] = min(
                TRIANGLE_LENGTH_RATIO * length, CORRELATION_LENGTH.limits[1]
            )
    return edit(case, lengths)


def estimate_for_triangles(problem: SlopeProblem, monitor: Monitor) -> AutomaticResult | None:
    """With at least the variance that triangular joints keep. None unless a strength is averaged over an area."""
    if not (problem.averaging and problem.averaging.is_over_areas):
        return None
    survived = tuple(replace(record, case=_with_longer_lengths(record.case)) for record in problem.survived)
    longer, seed = SlopeProblem(_with_longer_lengths(problem.case), survived), problem.case.analysis.seed
    return estimated(longer, monitor, lambda state, part: quick_estimate(state, seed, part))


def triangle_finding(estimate: Estimate) -> Finding:
    return _TRIANGLES.finding(pf=probability(estimate.pf_interval[1] if estimate.pf_interval else None))
