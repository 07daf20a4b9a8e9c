"""A target for the design, and how far a project is from it."""

import math
from dataclasses import dataclass

from model.design.checks import Checker
from model.design.criteria import cannot_fail, factor_of_safety
from model.design.factor_sets import applicable_sets
from model.errors import InputError
from model.formatting import number, parse_number, probability
from model.monitor import Monitor
from model.problem import SlopeProblem
from model.project.case import Case
from model.reliability.automatic import quick_estimate
from model.reliability.estimate import NOTHING_RANDOM, Options, beta_of
from model.reliability.form import ALWAYS_FAILS, OUT_OF_REACH, form

_FORMS = "fs=1.5, static-fs=1.3, odf:DA2=1, beta=3.8, pf=0.05, sampled-beta=3.8 or sampled-pf=0.05"
_QUANTITIES = ("fs", "static-fs", "odf", "beta", "pf", "sampled-beta", "sampled-pf")


@dataclass(frozen=True)
class Target:
    quantity: str
    value: float
    check: str = ""

    def __post_init__(self) -> None:
        if self.quantity not in _QUANTITIES or bool(self.check) != (self.quantity == "odf"):
            raise InputError(f"the target must be like {_FORMS}")
        if self.quantity.endswith("pf") and not 0 < self.value < 1:
            raise InputError("a target Pf must be more than 0 and less than 1")
        if not self.probabilistic and self.value <= 0:
            raise InputError("a target F or ODF must be more than 0")

    @classmethod
    def parse(cls, text: str) -> "Target":
        name, _, value = text.rpartition("=")
        quantity, _, check_name = name.partition(":")
        try:
            amount = parse_number(value)
        except ValueError:
            raise InputError(f"the target must be like {_FORMS}") from None
        return cls(quantity.strip().lower(), amount, check_name.strip())

    @property
    def probabilistic(self) -> bool:
        return self.quantity.endswith(("beta", "pf"))

    @property
    def sampled(self) -> bool:
        return self.quantity.startswith("sampled")

    @property
    def by_form(self) -> "Target":
        """The same target, measured by FORM where it was by sampling."""
        return Target(self.quantity.removeprefix("sampled-"), self.value, self.check)

    @property
    def goal(self) -> float:
        """The target on the scale of `measure`, where more is safer."""
        return (beta_of(self.value) or 0.0) if self.quantity.endswith("pf") else self.value

    def label(self, case: Case) -> str:
        if self.probabilistic:
            bound = f"Pf ≤ {probability(self.value)}" if self.quantity.endswith("pf") else f"β ≥ {number(self.value)}"
            return f"{bound} by {'sampling' if self.sampled else 'FORM'}"
        if self.quantity == "odf":
            return f"{applicable_sets(case)[self.check].label}: ODF ≥ {number(self.value)}"
        return f"{'Static F' if self.quantity == 'static-fs' else 'F'} ≥ {number(self.value)}"

    def require_applicable(self, case: Case) -> None:
        if self.quantity == "odf" and self.check not in (sets := applicable_sets(case)):
            raise InputError(f'this project has no check "{self.check}"; choose from {", ".join(sets)}')
        if self.probabilistic and not SlopeProblem(case).variables.dimension:
            raise InputError(NOTHING_RANDOM)

    def measure(self, case: Case, monitor: Monitor) -> float:
        """F, ODF or β. Infinite where nothing can fail, and NaN where the method gives no figure.

        A Pf target takes FORM's upper bound over all modes; a sampled target, the unsafe end of the
        95% interval.
        """
        problem = SlopeProblem(case)
        if self.quantity == "odf":
            odf = Checker(problem).check(applicable_sets(case)[self.check]).odf
            return math.inf if odf is None else odf
        if not self.probabilistic:
            return factor_of_safety(problem, static=self.quantity == "static-fs")
        if self.sampled:
            estimate = quick_estimate(problem, case.analysis.seed, monitor)
            return math.inf if cannot_fail(estimate) else _upper_beta(estimate.pf_interval)
        result = form(problem, Options(monitor=monitor))
        if result.beta is None:
            return {OUT_OF_REACH: math.inf, ALWAYS_FAILS: -math.inf}.get(result.status, math.nan)
        return result.beta if self.quantity == "beta" else _upper_beta(result.pf_bounds)


def _upper_beta(bounds: tuple[float, float] | None) -> float:
    if bounds is None:
        return math.nan
    beta = beta_of(bounds[1])
    return math.copysign(math.inf, 0.5 - bounds[1]) if beta is None else beta


def demanded_targets(case: Case) -> list[Target]:
    """One for each check that counts and each acceptance criterion. β and Pf are sampled, as their verdicts are."""
    criteria = case.design.criteria
    targets = [Target("odf", 1.0, name) for name in applicable_sets(case) if name not in case.design.not_counted]
    if criteria.fs is not None:
        targets.append(Target("static-fs" if criteria.static else "fs", criteria.fs))
    if SlopeProblem(case).variables.dimension:
        for quantity, value in (("beta", criteria.beta), ("pf", criteria.pf)):
            if value is not None:
                targets.append(Target(f"sampled-{quantity}", value))
    return targets
