"""The direction in which a support needs the least force."""

import itertools
import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from model.core.arrays import Array
from model.core.monitor import Monitor
from model.design.gauge import ALONE, Gauge, JobContext
from model.design.solve import Solved, nearest_crossing, solve, with_findings_at
from model.design.targets import Measure, Target
from model.inputs.listing import find_input, slope_inputs
from model.project.case import Case
from model.project.editing import Edited, edit, mean_value, set_mean
from model.stability.problem import SlopeProblem

_MOST_ROUNDS = 8
# Of the shortfall.
_SAME = 1e-5


def support_of(path: str) -> str | None:
    """The path of the support whose force `path` is."""
    return path.removesuffix(".force") if path.startswith("slope.supports.") and path.endswith(".force") else None


def aimed(case: Edited, direction: dict[str, float]) -> Edited:
    for path, angle in direction.items():
        case = set_mean(case, path, angle)
    return case


def _least(shortfall: Callable[[Array], float], angles: Array) -> tuple[Array, float]:
    from scipy.optimize import minimize

    simplex = np.vstack([angles, angles + 8 * np.eye(len(angles))])
    settings = {"initial_simplex": simplex, "xatol": 0.03, "fatol": 1e-6, "maxfev": 80}
    least = minimize(shortfall, angles, method="Nelder-Mead", options=settings)
    return least.x, least.fun


def best_direction(
    case: Case, path: str, target: Target, monitor: Monitor | None = None, context: JobContext = ALONE
) -> Solved:
    """Alternates between the least force for a direction and the best direction for that force."""
    target.require_applicable(case)
    find_input(case.slope, path)
    monitor = monitor or Monitor()
    quiet = monitor.part(0, 0)
    unsupported = edit(case, {path: 0.0})
    as_typed = Gauge(target, context)
    if as_typed.measure(unsupported, quiet) >= target.goal:
        met = Solved(
            method="aim", vary=path, target=target, met_now=True, status="The target is met without this support."
        )
        return with_findings_at(unsupported, met, as_typed, quiet)
    # FORM finds the direction for a sampled target too: it is smooth, and far quicker.
    guide = target.by_form
    if target.sampled and (by_form := guide.measure(SlopeProblem(unsupported), quiet)) >= guide.goal:
        if math.isinf(by_form):
            return replace(solve(case, path, target, quiet, context), method="aim")
        guide = Target(Measure.BETA, by_form + 0.5)
    gauge = Gauge(guide)
    paths = [
        angle_path
        for angle_path in (f"{support_of(path)}.plunge", f"{support_of(path)}.trend")
        if angle_path in slope_inputs(case.slope)
    ]

    def direction_at(angles: Array) -> dict[str, float]:
        return dict(zip(paths, [float(np.clip(angles[0], -90, 90)), *(angles[1:] % 360).tolist()], strict=True))

    def least_force(angles: Array, near: float | None = None) -> float:
        start = aimed(case, direction_at(angles)) if near is None else with_force(angles, near)
        solved = nearest_crossing(start, path, gauge, quiet)
        return np.inf if solved.rounded is None else solved.value or solved.rounded

    def with_force(angles: Array, force: float) -> Case:
        return set_mean(aimed(case, direction_at(angles)), path, force)

    def shortfall(angles: Array, force: float, may_guess: bool = False) -> float:
        changed = with_force(angles, force)
        if not may_guess or (reached := gauge.guess(changed, quiet)) is None:
            reached = gauge.measure(changed, quiet)
        return math.pi / 2 if math.isnan(reached) else -math.atan(reached)

    def best_angles(angles: Array, force: float) -> Array:
        """A guess is never below the full measure. So if the two agree at the guesses' best, no angles are better."""
        if guide.probabilistic:
            gauge.measure(with_force(angles, force), quiet)
            guessed, least = _least(partial(shortfall, force=force, may_guess=True), angles)
            if shortfall(guessed, force) < least + _SAME:
                return guessed
        return _least(partial(shortfall, force=force), angles)[0]

    into_slope = [0.0]
    if face_direction := case.slope.FACE_DIRECTION_PATH:
        into_slope.append(mean_value(case, find_input(case.slope, face_direction)) + 180)
    turns = itertools.product(*[(0, -30, 30, -60, 60)] * len(paths))
    starts = [np.array(into_slope) + turn for turn in turns]
    angles, force = next(((start, needed) for start in starts if (needed := least_force(start)) < np.inf), (None, 0))
    if angles is None:
        return Solved(method="aim", vary=path, target=target, status="No force in any direction reaches the target.")
    angles = min([angles, *starts], key=lambda start: shortfall(start, force))
    for count in range(_MOST_ROUNDS):
        monitor.report(count / _MOST_ROUNDS)
        angles = best_angles(angles, force)
        force, before = least_force(angles, near=force), force
        if not force < before * (1 - 1e-4):
            break
    direction = direction_at(np.round(angles, 1))
    final = solve(aimed(case, direction), path, target, quiet, context)
    return replace(final, method="aim", direction=direction)
