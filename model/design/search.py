"""A target's surplus as a function of one input, and the ways of finding where it crosses zero."""

import contextlib
import math
from collections.abc import Callable, Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Context

import numpy as np

from model.core.errors import ProjectError
from model.core.monitor import Monitor
from model.design.gauge import Gauge
from model.inputs.listing import find_input
from model.inputs.units import Quantity
from model.project.case import Case
from model.project.editing import mean_value, set_mean
from model.stability.problem import SlopeProblem

_SHARES_OF_RANGE = (0.005, 0.015, 0.03, 0.06, 0.1, 0.15, 0.2, 0.27, 0.35, 0.45, 0.6, 0.8, 1.0)
_MULTIPLES = (0.01, 0.05, 0.12, 0.25, 0.4, 0.6, 0.8, 1.0, 1.5, 2.5, 4, 8, 20, 100, 1000)
_LEAST_SCALE = {Quantity.LENGTH: 1.0, Quantity.STRESS: 20.0}
# After a guess, a β that exceeds its target by less than this just reaches it. The sampled figure is 4% of Pf at
# β = 3.8, which is as much as the full measure wavers from one value to the next.
_FORM_REACHES, _SAMPLING_REACHES = 2e-6, 0.01
# A guess that is out by more than this has missed a way of failing.
_FORM_MISLED, _SAMPLING_MISLED = 2e-3, 0.3
# In β: far more than the error of a rough guess.
_CLEARLY = 0.05
_MOST_CORRECTIONS = 5

Surplus = Callable[[float], float]
# The value that passes, and then the one that fails.
Bracket = tuple[float, float]


def _to_four_figures(value: float, upward: bool) -> float:
    context = Context(prec=4, rounding=ROUND_CEILING if upward else ROUND_FLOOR)
    return float(context.create_decimal(f"{value:.12g}"))


def _narrowed(surplus: Surplus, passing: float, failing: float, share_of_value: float, reaches: float) -> Bracket:
    """Narrows a bracket by false position, with a halving whenever that gains too little."""
    tolerance = share_of_value * max(abs(passing), abs(failing))
    halve = False
    while (width := abs(passing - failing)) > tolerance:
        above, below = surplus(passing), surplus(failing)
        if above < reaches:
            break
        share = 0.5 if halve or math.isinf(above - below) else above / (above - below)
        # Aiming a little to the passing side lets that end close in too.
        trial = passing + 0.999 * share * (failing - passing)
        if surplus(trial) >= 0:
            passing = trial
        else:
            failing = trial
        halve = abs(passing - failing) > 0.5 * width and not halve
    return passing, failing


class Search:
    """The search of one input for a target. It remembers every value tried. Those in `tried` were measured in full."""

    def __init__(self, case: Case, path: str, gauge: Gauge, monitor: Monitor) -> None:
        self.case, self.path, self.target, self.monitor = case, path, gauge.target, monitor
        self.entry = find_input(case.slope, path)
        self.current = mean_value(case, self.entry)
        self.tried: dict[float, float] = {}
        self._gauge, self._guessed = gauge, dict[float, float]()
        self._reaches = _SAMPLING_REACHES if self.target.sampled else _FORM_REACHES
        self._misled = _SAMPLING_MISLED if self.target.sampled else _FORM_MISLED

    def _changed(self, value: float) -> Case | None:
        self.monitor.report(1 - 0.97 ** (len(self.tried) + len(self._guessed)))
        try:
            return set_mean(self.case, self.path, float(value))
        except ProjectError:
            return None

    def surplus(self, value: float) -> float:
        if value not in self.tried:
            self.tried[value] = math.nan
            # Another case of the job may refuse a value that this one takes.
            with contextlib.suppress(ProjectError):
                if (changed := self._changed(value)) is not None:
                    self.tried[value] = self._gauge.measure(changed, self.monitor.part(0, 0)) - self.target.goal
        return self.tried[value]

    def _guess(self, value: float, roughly: bool = False) -> float:
        # Other samples give a figure that does not lie on the guesses' curve.
        if value in self.tried and not self.target.sampled:
            return self.tried[value]
        if value not in self._guessed:
            changed = self._changed(value)
            guessed = None if changed is None else self._gauge.guess(changed, self.monitor.part(0, 0), roughly)
            self._guessed[value] = self.surplus(value) if guessed is None else guessed - self.target.goal
        return self._guessed[value]

    def _guess_if_it_fails(self, value: float) -> float:
        """A design point that is too near shows that a value fails, whatever others there are. None shows a pass."""
        if self.surplus(self.current) < 0 and (guess := self._guess(value, roughly=True)) < -_CLEARLY:
            return guess
        return self.surplus(value)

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

    def brackets(self, start: float, surplus: Surplus) -> Iterator[Bracket]:
        """Neighbouring trial values on each side of the target, nearest to `start` first."""
        previous = {True: start, False: start}
        for trial in self.trials(start):
            if math.isnan(here := surplus(trial)):
                continue
            last, previous[trial > start] = previous[trial > start], trial
            if not math.isnan(before := surplus(last)) and (before >= 0) != (here >= 0):
                yield (trial, last) if here >= 0 else (last, trial)

    def crossing(self, passing: float, failing: float) -> Bracket:
        tolerances = (2e-3, 5e-3) if self.target.sampled else (1e-9, 1e-9)
        return _narrowed(self.surplus, passing, failing, *tolerances)

    def guessed_crossing(self, start: float) -> tuple[float, float] | None:
        """A value, and the surplus's slope there. None unless the guesses cross the target smoothly."""
        sampled = self.target.sampled
        if math.isnan(self.surplus(self.current)) or not self._gauge.can_guess:
            return None
        if (bracket := next(self.brackets(start, self._guess if sampled else self._guess_if_it_fails), None)) is None:
            return None
        value, _ = _narrowed(self._guess, *bracket, *((1e-3, 5e-3) if sampled else (1e-5, 1e-4)))
        # Over a short step, the few samples that change sides would give a rough slope.
        step = (bracket[1] - bracket[0]) * (0.25 if sampled else 0.01)
        surplus = self._guess(value)
        slope = (self._guess(value + step) - surplus) / step
        if not (0 <= surplus < self._misled and -math.inf < slope * step < 0):
            return None
        return value + (self._reaches / 2 - surplus) / slope, slope

    def confirmed(self, value: float, slope: float) -> float | None:
        """A value near a guessed one at which the full measure just reaches the target, by Newton's method.

        None if the full measure does not bear the guess out.
        """
        reaches = self._reaches
        sides: dict[bool, float] = {}
        for _ in range(_MOST_CORRECTIONS):
            # A value that is rounded already need not be sampled again.
            if self.target.sampled and ((short := _to_four_figures(value, slope > 0)) - value) * slope < reaches / 3:
                value = short
            if not abs(surplus := self.surplus(value)) < self._misled:
                return None
            if 0 <= surplus < reaches:
                return value
            sides[surplus >= 0] = value
            value += (reaches / 2 - surplus) / slope
        if len(sides) < 2 or (sides[True] > sides[False]) != (slope > 0):
            return None
        passing, _ = self.crossing(sides[True], sides[False])
        return passing if self.just_reaches(passing) else None

    def just_reaches(self, value: float) -> bool:
        """Whether the target is reached at this value, and not jumped over."""
        return abs(self.surplus(value)) < (0.1 if self.target.sampled else 2e-3)

    def rounded(self, value: float, upward: bool) -> float:
        short = _to_four_figures(value, upward)
        return short if self.surplus(short) >= 0 else value
