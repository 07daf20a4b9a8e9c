"""The direction in which a support needs the least force."""

import itertools
import math
from dataclasses import replace

import numpy as np

from model.arrays import Array
from model.design.solve import Solved, nearest_crossing, solve, with_cautions
from model.design.targets import Measure, Target
from model.inputs.listing import find_input, slope_inputs
from model.monitor import Monitor
from model.project.case import Case
from model.project.editing import Edited, edit, mean_value, set_mean

_MOST_ROUNDS = 8


def support_of(path: str) -> str | None:
    """The path of the support whose force `path` is."""
    return path.removesuffix(".force") if path.startswith("slope.supports.") and path.endswith(".force") else None


def aimed(case: Edited, direction: dict[str, float]) -> Edited:
    for path, angle in direction.items():
        case = set_mean(case, path, angle)
    return case


def best_direction(case: Case, path: str, target: Target, monitor: Monitor | None = None) -> Solved:
    """Alternates between the least force for a direction and the best direction for that force."""
    from scipy.optimize import minimize

    target.require_applicable(case)
    find_input(case.slope, path)
    monitor = monitor or Monitor()
    quiet = monitor.part(0, 0)
    unsupported = edit(case, {path: 0.0})
    if target.measure(unsupported, quiet) >= target.goal:
        met = Solved(
            method="aim", vary=path, target=target, met_now=True, status="The target is met without this support."
        )
        return with_cautions(unsupported, met, quiet)
    # FORM finds the direction for a sampled target too: it is smooth, and far quicker.
    guide = target.by_form
    if target.sampled and (by_form := guide.measure(unsupported, quiet)) >= guide.goal:
        if math.isinf(by_form):
            return replace(solve(case, path, target, quiet), method="aim")
        guide = Target(Measure.BETA, by_form + 0.5)
    paths = [
        each for each in (f"{support_of(path)}.plunge", f"{support_of(path)}.trend") if each in slope_inputs(case.slope)
    ]

    def direction_at(angles: Array) -> dict[str, float]:
        return dict(zip(paths, [float(np.clip(angles[0], -90, 90)), *(angles[1:] % 360).tolist()], strict=True))

    def least_force(angles: Array) -> float:
        solved = nearest_crossing(aimed(case, direction_at(angles)), path, guide, quiet)
        return np.inf if solved.rounded is None else solved.value or solved.rounded

    def shortfall(angles: Array, force: float) -> float:
        reached = guide.measure(set_mean(aimed(case, direction_at(angles)), path, force), quiet)
        return float(-np.arctan(np.nan_to_num(reached, nan=-np.inf)))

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
        simplex = np.vstack([angles, angles + 8 * np.eye(len(angles))])
        settings = {"initial_simplex": simplex, "xatol": 0.03, "fatol": 1e-6, "maxfev": 80}
        angles = minimize(shortfall, angles, args=(force,), method="Nelder-Mead", options=settings).x
        force, before = least_force(angles), force
        if not force < before * (1 - 1e-4):
            break
    direction = direction_at(np.round(angles, 1))
    final = solve(aimed(case, direction), path, target, quiet)
    return replace(final, method="aim", direction=direction)
