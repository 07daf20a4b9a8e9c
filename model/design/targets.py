"""A target for the design, and how far a project is from it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from enum import StrEnum

from model.checks.codes import checked_sets
from model.core.errors import InputError
from model.core.formatting import number, parse_number, probability
from model.core.monitor import Monitor
from model.core.strict_json import NOT_IN_JSON
from model.evidence.survival import estimated
from model.project.case import Case
from model.reliability.automatic import AutomaticResult, quick_estimate
from model.reliability.estimate import NOTHING_RANDOM, Options, beta_of, beta_or_infinity
from model.reliability.form import Ending, FormResult, form
from model.stability.problem import SlopeProblem
from model.verdict.estimates import Estimator
from model.verdict.judge import judge_margin
from model.verdict.requirements import (
    CaseFigures,
    CheckMet,
    GreatestPf,
    LeastF,
    Requirement,
    requirements_of,
)

_FORMS = "fs=1.5, static-fs=1.3, odf:DA2=1, beta=3.8, pf=0.05, sampled-beta=3.8 or sampled-pf=0.05"
_BETA_WITHOUT_A_POINT: dict[Ending | None, float] = {Ending.OUT_OF_REACH: math.inf, Ending.ALWAYS_FAILS: -math.inf}


class Measure(StrEnum):
    """What a target is set on, by its name on the command line."""

    FS = "fs"
    STATIC_FS = "static-fs"
    ODF = "odf"
    BETA = "beta"
    PF = "pf"
    SAMPLED_BETA = "sampled-beta"
    SAMPLED_PF = "sampled-pf"

    @property
    def is_probability(self) -> bool:
        return self in (Measure.PF, Measure.SAMPLED_PF)


_BY_FORM = {Measure.SAMPLED_BETA: Measure.BETA, Measure.SAMPLED_PF: Measure.PF}


@dataclass(frozen=True)
class Target:
    quantity: Measure
    value: float
    check: str = ""
    is_demand: bool = field(default=False, metadata=NOT_IN_JSON, compare=False)  # the case's own, and not typed
    # The codes of the questions whose variants must reach it too.
    questions: frozenset[str] = field(default=frozenset(), metadata=NOT_IN_JSON, compare=False)

    def __post_init__(self) -> None:
        if bool(self.check) != (self.quantity is Measure.ODF):
            raise InputError(f"the target must be like {_FORMS}")
        if self.quantity.is_probability and not 0 < self.value < 1:
            raise InputError("a target Pf must be more than 0 and less than 1")
        if not self.probabilistic and self.value <= 0:
            raise InputError("a target F or ODF must be more than 0")

    @classmethod
    def parse(cls, text: str) -> "Target":
        name, _, value = text.rpartition("=")
        quantity, _, check_name = name.partition(":")
        try:
            measure, amount = Measure(quantity.strip().lower()), parse_number(value)
        except ValueError:
            raise InputError(f"the target must be like {_FORMS}") from None
        return cls(measure, amount, check_name.strip())

    @property
    def probabilistic(self) -> bool:
        return self.sampled or self.quantity in _BY_FORM.values()

    @property
    def sampled(self) -> bool:
        return self.quantity in _BY_FORM

    @property
    def by_form(self) -> "Target":
        """The same target, measured by FORM where it was by sampling."""
        return replace(self, quantity=_BY_FORM.get(self.quantity, self.quantity))

    @property
    def goal(self) -> float:
        """The target on the scale of `measure`, where more is safer."""
        return (beta_of(self.value) or 0.0) if self.quantity.is_probability else self.value

    def covering(self, questions: Iterable[str]) -> "Target":
        return replace(self, questions=frozenset(questions))

    def label(self, case: Case) -> str:
        if self.probabilistic:
            bound = f"Pf ≤ {probability(self.value)}" if self.quantity.is_probability else f"β ≥ {number(self.value)}"
            return f"{bound} by {'sampling' if self.sampled else 'FORM'}"
        if self.quantity is Measure.ODF:
            return f"{checked_sets(case)[self.check].label}: ODF ≥ {number(self.value)}"
        return f"{'Static F' if self.quantity is Measure.STATIC_FS else 'F'} ≥ {number(self.value)}"

    def applies_to(self, case: Case) -> bool:
        try:
            self.require_applicable(case)
        except InputError:
            return False
        return True

    def require_applicable(self, case: Case) -> None:
        if self.quantity is Measure.ODF and self.check not in (sets := checked_sets(case)):
            offer = f"choose from {', '.join(sets)}" if sets else "it has no design code"
            raise InputError(f'this project has no check "{self.check}"; {offer}')
        if self.probabilistic and not SlopeProblem(case).variables.dimension:
            raise InputError(NOTHING_RANDOM)

    def requirement(self, case: Case) -> Requirement:
        """The target as the judge would hold the case to it, with a β or Pf always sampled."""
        if self.quantity is Measure.ODF:
            return CheckMet(checked_sets(case)[self.check], self.value)
        if self.probabilistic:
            return GreatestPf("pf" if self.quantity.is_probability else "beta", self.value)
        return LeastF(self.value, static=self.quantity is Measure.STATIC_FS)

    def measure(self, problem: SlopeProblem, monitor: Monitor, estimator: Estimator | None = None) -> float:
        """F, ODF or β. Infinite where nothing can fail, and NaN where the method gives no figure.

        It is the judge's own margin, with the variants of its `questions`, but for two kinds of typed target. One on F
        is the block's own F, and one by FORM takes its governing mode, or for Pf its upper bound over all modes.
        """
        if self.probabilistic and not self.sampled:
            return self.of_form(form(problem, Options(monitor=monitor)))
        figures, requirement = (
            CaseFigures(problem, estimator or search_estimate, monitor),
            self.requirement(problem.case),
        )
        if isinstance(requirement, LeastF) and not self.is_demand:
            return requirement.margin(figures).reserve
        return judge_margin(figures, requirement, self.questions).assured_reserve

    def of_form(self, result: FormResult) -> float:
        if result.beta is None:
            return _BETA_WITHOUT_A_POINT.get(result.ending, math.nan)
        return result.beta if self.quantity is Measure.BETA else _upper_beta(result.pf_bounds)


def _upper_beta(bounds: tuple[float, float] | None) -> float:
    return math.nan if bounds is None else beta_or_infinity(bounds[1])


def search_estimate(problem: SlopeProblem, monitor: Monitor) -> AutomaticResult:
    """Pf as a search measures it: on the preview's whole budget, however far it is from a target."""
    return estimated(problem, monitor, lambda state, part: quick_estimate(state, problem.case.analysis.seed, part))


def target_of(requirement: Requirement) -> Target:
    match requirement:
        case CheckMet():
            return Target(Measure.ODF, requirement.goal, requirement.factors.name, is_demand=True)
        case LeastF():
            return Target(Measure.STATIC_FS if requirement.static else Measure.FS, requirement.goal, is_demand=True)
    quantity = Measure.SAMPLED_BETA if requirement.quantity == "beta" else Measure.SAMPLED_PF
    return Target(quantity, requirement.required, is_demand=True)


def demanded_targets(case: Case) -> list[Target]:
    """A target for each check that counts and each criterion that applies."""
    return list(map(target_of, requirements_of(SlopeProblem(case))))
