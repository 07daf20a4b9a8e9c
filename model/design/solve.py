"""Finds the value of one input at which the slope just reaches a target."""

import math
from dataclasses import dataclass, field, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context

import numpy as np

from model.design.checks import Checker
from model.design.codes import applicable_sets
from model.design.targets import Measure, Target
from model.deterministic import deterministic
from model.errors import ProjectError
from model.formatting import interval, probability
from model.inputs.listing import find_input
from model.inputs.units import Quantity
from model.limit_state import NO_BLOCK
from model.monitor import Monitor
from model.problem import SlopeProblem
from model.project.case import Case
from model.project.editing import mean_value, set_mean
from model.reliability.automatic import quick_estimate
from model.reliability.estimate import pf_of
from model.results import Result

_SHARES_OF_RANGE = (0.005, 0.015, 0.03, 0.06, 0.1, 0.15, 0.2, 0.27, 0.35, 0.45, 0.6, 0.8, 1.0)
_MULTIPLES = (0.01, 0.05, 0.12, 0.25, 0.4, 0.6, 0.8, 1.0, 1.5, 2.5, 4, 8, 20, 100, 1000)
_LEAST_SCALE = {Quantity.LENGTH: 1.0, Quantity.STRESS: 20.0}


@dataclass(frozen=True, kw_only=True)
class Solved(Result):
    method: str = "solve"
    vary: str
    target: Target
    value: float | None = None  # where the target is just reached
    nearest: float | None = None  # in its place: just past the jump, or where it comes closest
    rounded: float | None = None  # whichever there is, to four figures on the safe side, if it meets the target
    met_now: bool = False
    safer: str = ""  # "above" or "below" the value
    sampled_pf: float | None = None  # a check on FORM at the value
    sampling_misses: bool = False  # whether that check misses the target
    no_block: bool = False  # at the value, or at the present one where no value is given
    direction: dict[str, float] = field(default_factory=dict)  # a support's best angles, by path


class _Search:
    """The target's surplus as a function of the input, remembering every value tried."""

    def __init__(self, case: Case, path: str, target: Target, monitor: Monitor) -> None:
        self.case, self.path, self.target, self.monitor = case, path, target, monitor
        self.entry = find_input(case.slope, path)
        self.current = mean_value(case, self.entry)
        self.tried: dict[float, float] = {}

    def surplus(self, value: float) -> float:
        if value not in self.tried:
            self.monitor.report(1 - 0.97 ** len(self.tried))
            try:
                changed = set_mean(self.case, self.path, float(value))
            except ProjectError:
                self.tried[value] = math.nan
            else:
                self.tried[value] = self.target.measure(changed, self.monitor.part(0, 0)) - self.target.goal
        return self.tried[value]

    def trials(self, start: float) -> list[float]:
        """Values over the whole range of the input, nearest to `start` first."""
        spec = self.entry.spec
        low, high = spec.inside(1e-3)
        if spec.quantity is Quantity.ANGLE or high - low <= 20:
            steps = (high - low) * np.array(_SHARES_OF_RANGE)
        else:
            scale = _LEAST_SCALE.get(spec.quantity, 1.0)
            if spec.role in ("load", "support"):
                weight = float(SlopeProblem(self.case).solve().weight)
                scale = 0.2 * weight if 0 < weight < math.inf else 100.0
            steps = max(abs(start), scale) * np.array(_MULTIPLES)
        return list(dict.fromkeys(float(np.clip(start + way * step, low, high)) for step in steps for way in (1, -1)))

    def crossing(self, passing: float, failing: float) -> tuple[float, float]:
        """Narrows a bracket by false position, with a halving whenever that gains too little."""
        tolerance = (2e-3 if self.target.sampled else 1e-9) * max(abs(passing), abs(failing))
        halve = False
        while (width := abs(passing - failing)) > tolerance:
            above, below = self.surplus(passing), self.surplus(failing)
            if above < (5e-3 if self.target.sampled else 1e-9):
                break
            share = 0.5 if halve or math.isinf(above - below) else above / (above - below)
            # Aiming a little to the passing side lets that end close in too.
            trial = passing + 0.999 * share * (failing - passing)
            if self.surplus(trial) >= 0:
                passing = trial
            else:
                failing = trial
            halve = abs(passing - failing) > 0.5 * width and not halve
        return passing, failing

    def rounded(self, value: float, upward: bool) -> float:
        context = Context(prec=4, rounding=ROUND_CEILING if upward else ROUND_FLOOR)
        short = float(context.create_decimal(f"{value:.12g}"))
        return short if self.surplus(short) >= 0 else value


def solve(case: Case, path: str, target: Target, monitor: Monitor | None = None) -> Solved:
    """The crossing nearest the present value. A random input keeps its spread while its mean moves."""
    target.require_applicable(case)
    monitor = monitor or Monitor()
    solved = nearest_crossing(case, path, target, monitor)
    value = solved.value if solved.rounded is None else solved.rounded
    return with_cautions(case if value is None else set_mean(case, path, value), solved, monitor)


def with_cautions(case: Case, solved: Solved, monitor: Monitor) -> Solved:
    """Adds what is doubtful about the slope that results, and checks any claim of FORM's by sampling."""
    problem = SlopeProblem(case)
    at_means = deterministic(problem)
    solved = replace(solved, warnings=at_means.cautions, no_block=bool(at_means.no_block_note))
    if solved.target.quantity is Measure.ODF:
        check = Checker(problem).check(applicable_sets(case)[solved.target.check])
        return replace(solved, warnings=(*solved.warnings, *check.warnings))
    if not solved.target.probabilistic or (solved.rounded is None and not solved.met_now):
        return solved
    estimate = quick_estimate(problem, case.analysis.seed, monitor.part(1, 1))
    solved = replace(solved, sampled_pf=estimate.pf)
    if not estimate.pf_interval or estimate.pf_interval[0] <= pf_of(solved.target.goal):
        return solved
    missed = (
        f"FORM meets the target at this value, but sampling gives Pf = {probability(estimate.pf)} "
        f"({interval(estimate.pf_interval)}), which does not. Solve by sampling instead."
    )
    return replace(solved, sampling_misses=True, warnings=(missed, *solved.warnings))


def nearest_crossing(case: Case, path: str, target: Target, monitor: Monitor) -> Solved:
    """The search alone, with no cautions."""
    search = _Search(case, path, target, monitor)
    result = Solved(vary=path, target=target, met_now=search.surplus(search.current) >= 0)
    start = search.current
    if target.sampled:
        by_form = nearest_crossing(case, path, target.by_form, monitor)
        start = start if by_form.value is None else by_form.value
    previous = {True: start, False: start}
    jump = None
    for trial in search.trials(start):
        if math.isnan(search.surplus(trial)):
            continue
        last, previous[trial > start] = previous[trial > start], trial
        if math.isnan(search.surplus(last)) or (search.surplus(last) >= 0) == (search.surplus(trial) >= 0):
            continue
        passing, failing = search.crossing(*sorted((last, trial), key=search.surplus, reverse=True))
        found = replace(
            result,
            rounded=search.rounded(passing, passing > failing),
            safer="above" if passing > failing else "below",
        )
        if search.surplus(passing) < (0.1 if target.sampled else 2e-3):
            return replace(found, value=passing)
        jump = jump or replace(found, nearest=passing, status=_jump_status(search, passing, failing))
    return jump or _closest(search, result)


def _jump_status(search: _Search, passing: float, failing: float) -> str:
    if math.isnan(search.surplus(failing)):
        return "The method gives no figure just beyond this value, which is the nearest that meets the target."
    cause = "the mode changes or the block gains a bolt" if search.case.slope.bolts else "the mode changes"
    if SlopeProblem(set_mean(search.case, search.path, passing)).solve().mode == NO_BLOCK:
        cause = "the block ceases to exist"
    name = "β" if search.target.probabilistic else "F"
    return f"No value gives the target exactly: {name} jumps across it where {cause}. This one is just past the jump."


def _closest(search: _Search, result: Solved) -> Solved:
    def best() -> float | None:
        finite = [value for value, surplus in search.tried.items() if math.isfinite(surplus)]
        return min(
            finite,
            key=lambda value: (round(abs(search.tried[value]), 12), abs(value - search.current)),
            default=None,
        )

    # A peak between two trial values may reach the target after all.
    for _ in range(0 if search.target.sampled else 8):
        values = sorted(search.tried)
        if (nearest := best()) is None or nearest in (values[0], values[-1]):
            break
        index = values.index(nearest)
        for neighbour in (values[index - 1], values[index + 1]):
            middle = (nearest + neighbour) / 2
            if search.surplus(middle) >= 0 and not result.met_now:
                passing, failing = search.crossing(
                    middle, min(nearest, neighbour, key=lambda v: abs(v - search.current))
                )
                way = passing > failing
                found = replace(result, rounded=search.rounded(passing, way), safer="above" if way else "below")
                if search.surplus(passing) < 2e-3:
                    return replace(found, value=passing)
                return replace(found, nearest=passing, status=_jump_status(search, passing, failing))
    if all(math.isnan(surplus) for surplus in search.tried.values()):
        return replace(result, status="The method gave no figure at any value of this input.")
    if result.met_now:
        return replace(result, nearest=best(), status="Every value that was tried meets the target.")
    return replace(result, nearest=best(), status="No value of this input reaches the target. This comes nearest.")
