"""What a case must meet: a check, a least F or a greatest Pf. Each gives its margin on a case."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeVar, cast

from model.checks.checker import LEAST_ODF, Check, Checker
from model.checks.codes import checked_sets
from model.checks.factor_sets import FactorSet
from model.core.formatting import fixed, number, probability
from model.core.monitor import Monitor
from model.loading.earthquake import NO_EARTHQUAKE
from model.probability.limit_state import NO_BLOCK
from model.project.design import Criteria
from model.reliability.automatic import AutomaticResult
from model.reliability.estimate import beta_or_infinity, pf_of
from model.stability.deterministic import Deterministic, deterministic
from model.stability.problem import SlopeProblem
from model.verdict.estimates import Basis, Estimator, as_judged, judged_basis, judged_interval

Figure = TypeVar("Figure")
Measured = Literal["fs", "beta", "pf"]
SYMBOLS: dict[Measured, str] = {"fs": "F", "beta": "β", "pf": "Pf"}


class CaseFigures:
    """A case's figures, each worked out when a requirement or a question first needs it."""

    def __init__(
        self, problem: SlopeProblem, estimator: Estimator, monitor: Monitor, estimate: AutomaticResult | None = None
    ) -> None:
        """The `estimator` gives the Pf of each variant, and that of the case too unless its `estimate` is given."""
        self.problem, self.monitor, self.estimator, self._estimate = problem, monitor, estimator, estimate
        self.solution = problem.solve()
        self.has_block = bool(self.solution.mode != NO_BLOCK)
        self._known: dict[object, Any] = {}

    def once(self, work: Callable[..., Figure], *arguments: object) -> Figure:
        """What `work` gives for this case's problem and these arguments."""
        if (work, arguments) not in self._known:
            self._known[work, arguments] = work(self.problem, *arguments)
        return cast(Figure, self._known[work, arguments])

    @property
    def at_means(self) -> Deterministic:
        return self.once(deterministic)

    @property
    def estimate(self) -> AutomaticResult:
        return self._estimate or self.once(self.estimator, self.monitor)

    def check(self, factors: FactorSet) -> Check:
        return self.once(Checker).check(factors)


@dataclass(frozen=True, kw_only=True)
class Margin:
    """How a case, as it is described, stands against one requirement."""

    name: str  # of the requirement: "DA3", "β ≥ 3.8"
    figure: float | None  # its ODF, F, β or Pf
    shown: str  # that figure, for a sentence: "ODF = 1.12"; empty where there is none
    is_met: bool | None  # None where that cannot be told
    has_block: bool
    # The figure on the scale of the requirement's `goal`, on which more is safer. NaN where there is none.
    reserve: float
    ratio: float = math.inf  # by which margins and cases are ranked: an ODF, or F over the F that is required
    note: str = ""
    basis: Basis | None = None
    is_bound: bool = False  # the true β is higher than the figure, and the true Pf lower


@dataclass(frozen=True)
class CheckMet:
    """The over-design factor of a set of partial factors must be at least 1."""

    factors: FactorSet
    goal: float = LEAST_ODF

    def margin(self, case: CaseFigures) -> Margin:
        check = case.check(self.factors)
        odf = math.inf if check.odf is None else check.odf
        return Margin(
            name=self.factors.label,
            figure=check.odf,
            shown="" if check.odf is None else f"ODF = {fixed(odf, limit=self.goal)}",
            is_met=odf >= self.goal,
            has_block=check.has_block,
            reserve=odf,
            ratio=odf,
        )


@dataclass(frozen=True)
class LeastF:
    """F at the means must be at least `goal`, against overturning as well as sliding."""

    goal: float
    static: bool = False  # F is taken without the earthquake

    def margin(self, case: CaseFigures) -> Margin:
        solution = case.problem.solve(overrides=NO_EARTHQUAKE) if self.static else case.solution
        fs = float(solution.least_fs)
        notes = ("against overturning" * bool(fs < solution.fs), "without the earthquake" * self.static)
        return Margin(
            name=f"F ≥ {number(self.goal)}",
            figure=fs,
            shown=f"F = {fixed(fs, limit=self.goal)}" if math.isfinite(fs) else "",
            is_met=fs >= self.goal,
            has_block=case.has_block,
            reserve=fs,
            ratio=fs / self.goal,
            note=", ".join(filter(None, notes)),
        )


@dataclass(frozen=True)
class GreatestPf:
    """The whole 95% interval of Pf must lie at or under a target, which may be given as a least β."""

    quantity: Literal["beta", "pf"]
    required: float

    @property
    def most(self) -> float:
        return pf_of(self.required) if self.quantity == "beta" else self.required

    @property
    def goal(self) -> float:
        return self.required if self.quantity == "beta" else beta_or_infinity(self.required)

    def is_met_by(self, estimate: AutomaticResult) -> bool | None:
        """Whether an estimate meets the target.

        None where the target lies inside the interval, or there is no interval.
        """
        if (interval := judged_interval(estimate)) is None:
            return None
        if is_within_target(interval[1], self.most):
            return True
        return None if is_within_target(interval[0], self.most) else False

    def margin(self, case: CaseFigures) -> Margin:
        estimate, basis = case.estimate, judged_basis(case.estimate)
        is_met = self.is_met_by(estimate) if case.problem.is_random else None
        judged = as_judged(estimate).at_bound()
        relation = "=" if not judged.pf_bound else ">" if self.quantity == "beta" else "<"
        if self.quantity == "beta":
            figure, bound = judged.beta, f"≥ {number(self.required)}"
            shown = fixed(figure, limit=self.required)
        else:
            figure, bound = judged.pf, f"≤ {probability(self.required)}"
            shown = probability(figure, self.required)
        return Margin(
            name=f"{basis or ''} {SYMBOLS[self.quantity]} {bound}".lstrip(),
            figure=figure,
            shown=f"{SYMBOLS[self.quantity]} {relation} {shown}" if figure else "",
            is_met=is_met,
            has_block=case.has_block,
            reserve=assured_beta(estimate),
            note=_note_on_pf(case, is_met),
            basis=basis,
            is_bound=bool(judged.pf_bound),
        )


Requirement = CheckMet | LeastF | GreatestPf
# Every case must stand at its means, whatever else counts.
STANDS = LeastF(1.0)


def is_listed(case: CaseFigures, requirement: Requirement) -> bool:
    """Whether it takes a row. The check on overturning does not where that is far off."""
    return not isinstance(requirement, CheckMet) or case.check(requirement.factors).is_listed


def is_within_target(pf_bound: Any, most: float) -> Any:
    """Whether an end of Pf's interval, or each in an array, meets a target. A pass needs it of the upper end."""
    return pf_bound <= most


def assured_beta(estimate: AutomaticResult) -> float:
    """β at the unsafe end of the interval that is judged, or NaN where there is no interval."""
    interval = judged_interval(estimate)
    return math.nan if interval is None else beta_or_infinity(interval[1])


def _note_on_pf(case: CaseFigures, is_met: bool | None) -> str:
    interval = judged_interval(case.estimate)
    if not case.problem.is_random:
        return "no input is random"
    if interval is None:
        return "no method gave a Pf"
    if is_met is None:
        return "the target lies inside the 95% interval"
    if as_judged(case.estimate).pf_bound:
        return "from an upper bound on Pf"
    return "" if interval[1] else "failure is out of reach"


def pf_targets(criteria: Criteria) -> list[GreatestPf]:
    on_beta = [] if criteria.beta is None else [GreatestPf("beta", criteria.beta)]
    return on_beta if criteria.pf is None else [*on_beta, GreatestPf("pf", criteria.pf)]


def criteria_of(criteria: Criteria) -> list[LeastF | GreatestPf]:
    """Every acceptance criterion that is set."""
    return [*([] if criteria.fs is None else [LeastF(criteria.fs, criteria.static)]), *pf_targets(criteria)]


def requirements_of(problem: SlopeProblem) -> list[Requirement]:
    """The checks that count and the criteria that apply. Those on Pf apply only where some input is random."""
    design = problem.case.design
    checks = [
        CheckMet(factors) for name, factors in checked_sets(problem.case).items() if name not in design.not_counted
    ]
    criteria = [
        criterion for criterion in criteria_of(design.criteria) if problem.is_random or isinstance(criterion, LeastF)
    ]
    return [*checks, *criteria]
