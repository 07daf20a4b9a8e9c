"""The list of reliability methods. A new one needs a line here and a label."""

from collections.abc import Callable
from dataclasses import dataclass

from model.core.errors import InputError
from model.core.findings import caution
from model.probability.limit_state import LimitState
from model.reliability.automatic import AutomaticResult, automatic
from model.reliability.comparison import timed
from model.reliability.estimate import NOTHING_RANDOM, Estimate, Options
from model.reliability.form import FormResult, failure_is_out_of_reach, form
from model.reliability.importance import ImportanceResult, importance
from model.reliability.latin_hypercube import latin_hypercube
from model.reliability.margin import MarginResult, margin
from model.reliability.monte_carlo import monte_carlo
from model.reliability.point_estimate import PointEstimateResult, point_estimate
from model.reliability.sampling import SampledEstimate, SamplingResult
from model.reliability.sobol import sobol
from model.reliability.sorm import SormResult, sorm
from model.reliability.subset import SubsetResult, subset
from model.reliability.taylor import TaylorResult, taylor

_ASSUMED_TAIL = caution(
    "assumed-tail",
    "Failure is out of reach: a search found no values of the inputs at which the slope fails. This method's Pf comes "
    "only from the tail that it assumes.",
    "Use a sampling method.",
)


@dataclass(frozen=True)
class Method:
    run: Callable[[LimitState, Options], Estimate]
    result: type[Estimate]
    takes_samples: bool = False
    by_moments: bool = False  # it assumes the shape of a tail, and never looks there

    @property
    def counts_failures(self) -> bool:
        return issubclass(self.result, SampledEstimate | AutomaticResult)


METHODS = {
    "auto": Method(automatic, AutomaticResult),
    "form": Method(form, FormResult),
    "sorm": Method(sorm, SormResult),
    "monte-carlo": Method(monte_carlo, SamplingResult, takes_samples=True),
    "latin-hypercube": Method(latin_hypercube, SamplingResult, takes_samples=True),
    "sobol": Method(sobol, SamplingResult, takes_samples=True),
    "importance": Method(importance, ImportanceResult, takes_samples=True),
    "subset": Method(subset, SubsetResult, takes_samples=True),
    "taylor": Method(taylor, TaylorResult, by_moments=True),
    "point-estimate": Method(point_estimate, PointEstimateResult, by_moments=True),
    "margin": Method(margin, MarginResult, takes_samples=True, by_moments=True),
}


def run_method(name: str, limit_state: LimitState, options: Options) -> Estimate:
    if name not in METHODS:
        raise InputError(f'"{name}" is not a reliability method; choose from {", ".join(METHODS)}')
    if not limit_state.variables.dimension:
        return METHODS[name].result(method=name, status=NOTHING_RANDOM)
    result = timed(METHODS[name].run, limit_state, options)
    if METHODS[name].by_moments and result.pf and failure_is_out_of_reach(limit_state, options):
        return result.with_findings(_ASSUMED_TAIL.finding())
    return result
