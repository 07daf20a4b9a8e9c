"""The direction in which a support needs the least force."""

import itertools
import math
from dataclasses import replace

import numpy as np

from model.arrays import Array
from model.design.solve import Solved, nearest_crossing, solve, with_cautions
from model.design.targets import Target
from model.inputs.listing import find_input, slope_inputs
from model.monitor import Monitor
from model.project.editing import edit, mean_value, set_mean
from model.project.schema import Project

_MOST_ROUNDS = 8


def support_of(path: str) -> str | None:
    """The path of the support whose force `path` is."""
    return path.removesuffix(".force") if path.startswith("slope.supports.") and path.endswith(".force") else None


def aimed(project: Project, direction: dict[str, float]) -> Project:
    for path, angle in direction.items():
        project = set_mean(project, path, angle)
    return project


def best_direction(project: Project, path: str, target: Target, monitor: Monitor | None = None) -> Solved:
    """Alternates between the least force for a direction and the best direction for that force."""
    from scipy.optimize import minimize

    target.require_applicable(project)
    find_input(project.slope, path)
    monitor = monitor or Monitor()
    quiet = monitor.part(0, 0)
    unsupported = edit(project, {path: 0.0})
    if target.measure(unsupported, quiet) >= target.goal:
        met = Solved(
            method="aim", vary=path, target=target, met_now=True, status="The target is met without this support."
        )
        return with_cautions(unsupported, met, quiet)
    # FORM finds the direction for a sampled target too: it is smooth, and far quicker.
    guide = target.by_form
    if target.sampled and (by_form := guide.measure(unsupported, quiet)) >= guide.goal:
        if math.isinf(by_form):
            return replace(solve(project, path, target, quiet), method="aim")
        guide = Target("beta", by_form + 0.5)
    paths = [
        each
        for each in (f"{support_of(path)}.plunge", f"{support_of(path)}.trend")
        if each in slope_inputs(project.slope)
    ]

    def direction_at(angles: Array) -> dict[str, float]:
        return dict(zip(paths, [float(np.clip(angles[0], -90, 90)), *(angles[1:] % 360).tolist()], strict=True))

    def least_force(angles: Array) -> float:
        solved = nearest_crossing(aimed(project, direction_at(angles)), path, guide, quiet)
        return np.inf if solved.rounded is None else solved.value or solved.rounded

    def shortfall(angles: Array, force: float) -> float:
        reached = guide.measure(set_mean(aimed(project, direction_at(angles)), path, force), quiet)
        return float(-np.arctan(np.nan_to_num(reached, nan=-np.inf)))

    into_slope = [0.0]
    if face_direction := project.slope.FACE_DIRECTION_PATH:
        into_slope.append(mean_value(project, find_input(project.slope, face_direction)) + 180)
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
    final = solve(aimed(project, direction), path, target, quiet)
    return replace(final, method="aim", direction=direction)
