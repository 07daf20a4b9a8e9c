"""Acceptance criteria on F, β and Pf, and their verdicts."""

from dataclasses import dataclass
from typing import Literal

from model.core.formatting import number, probability
from model.design.outcome import Outcome, outcome_of
from model.loading.earthquake import NO_EARTHQUAKE
from model.probability.limit_state import NO_BLOCK
from model.project.design import Criteria
from model.reliability.automatic import AutomaticResult
from model.reliability.estimate import Estimate, pf_of
from model.reliability.form import Ending, FormResult
from model.stability.cautions import averages_one_of_many, with_vertical_reversed
from model.stability.deterministic import Deterministic
from model.stability.problem import SlopeProblem

USACE_LEVELS = {
    1.0: "hazardous",
    1.5: "unsatisfactory",
    2.0: "poor",
    2.5: "below average",
    3.0: "above average",
    4.0: "good",
    5.0: "high",
}
_OPEN_PITS = {
    "bench": (1.1, 0.25),
    "inter-ramp, low consequence": (1.2, 0.25),
    "inter-ramp, medium consequence": (1.2, 0.20),
    "inter-ramp, high consequence": (1.3, 0.10),
    "overall, low consequence": (1.3, 0.15),
    "overall, medium consequence": (1.3, 0.05),
    "overall, high consequence": (1.5, 0.05),
}
Judged = Literal["fs", "beta", "pf"]
Basis = Literal["prior", "updated"]
SYMBOLS: dict[Judged, str] = {"fs": "F", "beta": "β", "pf": "Pf"}
OWN_CRITERIA = "Your own criteria"


def presets() -> dict[str, Criteria]:
    """As commonly quoted. Where Read and Stacey give a range, this is its stricter end."""
    return (
        {f"EN 1990, RC{rank}, 50 years": Criteria(beta=beta) for rank, beta in enumerate((3.3, 3.8, 4.3), start=1)}
        | {f"USACE, {level}": Criteria(beta=beta) for beta, level in USACE_LEVELS.items()}
        | {f"Open pit, {name}": Criteria(fs=fs, pf=pf, static=True) for name, (fs, pf) in _OPEN_PITS.items()}
    )


def preset_name(criteria: Criteria) -> str:
    return next((name for name, preset in presets().items() if preset == criteria), OWN_CRITERIA)


def target_pfs(criteria: Criteria) -> list[float]:
    """The targets on β and on Pf, each as a probability."""
    targets = [criteria.pf, None if criteria.beta is None else pf_of(criteria.beta)]
    return [target for target in targets if target is not None]


def target_pf(criteria: Criteria) -> float | None:
    """The stricter of them."""
    return min(target_pfs(criteria), default=None)


@dataclass(frozen=True)
class Verdict:
    quantity: Judged
    required: float
    found: float | None
    passes: bool | None  # None where it cannot be told
    verdict: Outcome
    note: str
    basis: Basis | None = None  # which β or Pf is judged, where the block has stood

    @property
    def requirement(self) -> str:
        bound = f"≤ {probability(self.required)}" if self.quantity == "pf" else f"≥ {number(self.required)}"
        return f"{self.basis or ''} {SYMBOLS[self.quantity]} {bound}".lstrip()


def judged_basis(estimate: Estimate) -> Basis | None:
    """The updated figures, unless there is doubt of them and they are the more hopeful."""
    if estimate.evidence is None:
        return None
    if estimate.pf_updated is None:
        return "prior"
    return "updated" if estimate.evidence.trusted or estimate.pf_updated > (estimate.pf or 0) else "prior"


def factor_of_safety(problem: SlopeProblem, static: bool) -> float:
    """F at the means; infinite when held or with no block. A site's earthquake takes the worse sign of kv."""
    if static:
        return float(problem.solve(overrides=NO_EARTHQUAKE).fs)
    return min(float(each.fs) for each in (problem.solve(), with_vertical_reversed(problem)) if each)


def as_judged(estimate: AutomaticResult) -> AutomaticResult:
    return estimate.as_updated() if judged_basis(estimate) == "updated" else estimate


def verdicts(
    problem: SlopeProblem, at_means: Deterministic, estimate: AutomaticResult, cautious: AutomaticResult | None = None
) -> tuple[Verdict, ...]:
    """A pass on β or Pf must also hold for any `cautious` estimate."""
    criteria = problem.case.design.criteria
    solution, larger = at_means.solution, at_means.larger_block
    has_block = solution.mode != NO_BLOCK

    understates_pf = solution.understates_pf() or averages_one_of_many(problem, solution)
    basis, estimate = judged_basis(estimate), as_judged(estimate)

    def is_favoured(quantity: Judged, required: float) -> bool:
        if quantity == "fs":
            return solution.stricter_fs() < required
        most = pf_of(required) if quantity == "beta" else required
        return understates_pf or (cautious is not None and not _meets(problem, as_judged(cautious), most)[0])

    def judged(quantity: Judged, required: float, value: float | None, passes: bool | None, note: str) -> Verdict:
        if passes and solution.is_not_as_described():
            passes, note = None, "part of the slope's description had to be set aside"
        elif passes and larger and (quantity != "fs" or larger.factor_of_safety < required):
            passes, note = None, "a larger block at another height is worse"
        elif passes and is_favoured(quantity, required):
            passes, note = None, "a simplification of the method favours the slope"
        outcome = outcome_of(passes, has_block)
        note = "there is no block at the mean values" if outcome == "no-block" else note
        return Verdict(quantity, required, value, passes, outcome, note, None if quantity == "fs" else basis)

    found = []
    if criteria.fs is not None:
        fs = factor_of_safety(problem, criteria.static)
        note = "without the earthquake" if criteria.static else ""
        found.append(judged("fs", criteria.fs, fs, fs >= criteria.fs, note))
    if criteria.beta is not None:
        found.append(judged("beta", criteria.beta, estimate.beta, *_meets(problem, estimate, pf_of(criteria.beta))))
    if criteria.pf is not None:
        found.append(judged("pf", criteria.pf, estimate.pf, *_meets(problem, estimate, criteria.pf)))
    return tuple(found)


def cannot_fail(estimate: AutomaticResult) -> bool:
    first = estimate.steps.get("form")
    return estimate.pf == 0 and isinstance(first, FormResult) and first.ending is Ending.OUT_OF_REACH


def _meets(problem: SlopeProblem, estimate: AutomaticResult, most: float) -> tuple[bool | None, str]:
    """A verdict needs the whole 95% interval on one side of the target."""
    if estimate.pf_interval is None or not problem.is_random:
        return None, "no input is random"
    if cannot_fail(estimate):
        return True, "failure is out of reach"
    low, high = estimate.pf_interval
    if low <= most < high:
        return None, "the target lies inside the 95% interval; run to a finer precision"
    return high <= most, ""


def conflict(code: Outcome | None, found: tuple[Verdict, ...]) -> str:
    """A sentence where the code and the reliability target disagree; otherwise empty."""
    reliability = {each.verdict for each in found if each.quantity != "fs"}
    if code == "pass" and "fail" in reliability:
        return (
            "The code checks pass, but the reliability target is not met: the partial factors do not "
            "cover the uncertainty that you have described."
        )
    if code == "fail" and reliability == {"pass"}:
        return (
            "The reliability target is met, but a code check fails: the partial factors allow for more "
            "uncertainty than you have described."
        )
    return ""
