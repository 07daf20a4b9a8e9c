"""Does a pass on Pf hold for a wedge's joints as the triangles that they are? They are averaged as squares."""

from dataclasses import replace

from model.core.findings import question
from model.core.formatting import probability
from model.core.monitor import Monitor
from model.evidence.survival import estimated
from model.probability.marginal import marginal_of
from model.project.case import Case
from model.project.editing import edit
from model.reliability.automatic import AutomaticResult, quick_estimate
from model.reliability.estimate import pf_of
from model.stability.problem import SlopeProblem
from model.strength.variance_reduction import CORRELATION_LENGTH
from model.verdict.question import SIMPLIFICATION_HELPS, Question, Variant
from model.verdict.requirements import CaseFigures, GreatestPf, Requirement, assured_beta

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
    """The case with each θ lengthened. One that is uncertain is taken at its upper fractile."""
    lengths = {}
    for joint, strength in case.slope.strengths().items():
        if (length := strength.correlation_length) is not None:
            if isinstance(length, str):
                length = float(marginal_of(case.variables[length]).quantile(_UPPER_FRACTILE))
            lengths[f"slope.{joint}.strength.correlation_length"] = min(
                TRIANGLE_LENGTH_RATIO * length, CORRELATION_LENGTH.limits[1]
            )
    return edit(case, lengths)


def _estimate_for_triangles(problem: SlopeProblem, monitor: Monitor) -> AutomaticResult:
    """Pf with at least the variance that triangular joints keep."""
    survived = tuple(replace(record, case=_with_longer_lengths(record.case)) for record in problem.survived)
    longer, seed = SlopeProblem(_with_longer_lengths(problem.case), survived), problem.case.analysis.seed
    return estimated(longer, monitor.part(1, 1), lambda state, part: quick_estimate(state, seed, part))


def _as_triangles(case: CaseFigures, requirement: Requirement) -> Variant | None:
    averaging = case.problem.averaging
    if not (isinstance(requirement, GreatestPf) and averaging and averaging.is_over_areas):
        return None
    beta = assured_beta(case.once(_estimate_for_triangles, case.monitor))
    return Variant(_TRIANGLES.finding(pf=probability(pf_of(beta))), SIMPLIFICATION_HELPS, beta)


QUESTION = Question(
    _TRIANGLES.code,
    "A wedge whose strength is averaged",
    f"Each target on β or Pf must also be met with the scale of fluctuation {TRIANGLE_LENGTH_RATIO} times as long",
    _as_triangles,
)
