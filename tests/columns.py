"""Seeded slopes of columns, and an independent solver for them: free bodies in x and z, one column at a time."""

import math

import numpy as np
from scipy.integrate import quad

from model import edit
from model.stability.problem import SlopeProblem
from tests.slopes import project_of


def random_columns(seed):
    rng = np.random.default_rng([seed, 5])
    height, tilt = rng.uniform(8, 90), rng.uniform(3, 35)

    def sometimes(value):
        return value if rng.random() < 0.5 else None

    slope = {
        "kind": "toppling",
        "height": height,
        "face_dip": tilt + rng.uniform(22, 55),
        "top_dip": sometimes(rng.uniform(-8, tilt + 1)),
        "crest": sometimes("true"),
        "unit_weight": rng.uniform(22, 28),
        "joints": {"dip": 90 - tilt, "spacing": height / rng.uniform(5, 18), "friction_angle": rng.uniform(25, 46)},
        "base": {
            "dip": tilt + rng.uniform(2, 18),
            "friction_angle": rng.uniform(28, 48),
            "cohesion": sometimes(rng.uniform(0, 40)),
        },
        "water": sometimes({"kind": "joints", "fill": rng.uniform(0, 0.7)}),
        "seismic": sometimes({"horizontal": rng.uniform(0, 0.15), "vertical": rng.uniform(-0.07, 0.07)}),
    }
    weight = float(SlopeProblem(project_of(slope)).solve().weight)
    slope["supports"] = [
        {"force": rng.uniform(0, 0.08) * weight, "plunge": rng.uniform(-15, 30), "action": "active"}
        for _ in range(rng.integers(3))
    ]
    return project_of(slope, display={"units": ("si", "tonne", "us")[rng.integers(3)]})


def hostile_columns(seed):
    """Round angles that coincide, steps that go down, tops that never close, and supports that point anywhere."""
    rng, project = np.random.default_rng([seed, 6]), random_columns(seed)
    ranges = {"face_dip": (4, 9), "top_dip": (-4, 4), "joints.dip": (4, 9), "base.dip": (0, 5)}
    ranges |= {"base.friction_angle": (0, 7), "joints.friction_angle": (0, 7)}
    ranges |= {f"supports.{index}.plunge": (-18, 18) for index in range(len(project.slope.supports))}
    return edit(project, {f"slope.{key}": 10.0 * rng.integers(low, high + 1) for key, (low, high) in ranges.items()})


def _cross(arm, force):
    return arm[0] * force[1] - arm[1] * force[0]


def _outlines(slope):
    """The axes of a column; and the level of each one's base and top, from the ground lines themselves."""
    tilt, face, top, base = np.radians([90 - slope.joints.dip, slope.face_dip, slope.top_dip, slope.base.dip])
    along, up = np.array([math.cos(tilt), math.sin(tilt)]), np.array([-math.sin(tilt), math.cos(tilt)])
    crest = slope.height * np.array([1 / math.tan(face), 1])
    if slope.crest == "rounded":
        crest *= round(crest @ along / slope.joints.spacing) * slope.joints.spacing / (crest @ along)

    def level(number, through, dip):
        way = np.array([math.cos(dip), math.sin(dip)])
        return np.linalg.solve(np.c_[up, -way], through - number * slope.joints.spacing * along)[0]

    levels = [(0.0, 0.0)]
    while len(levels) == 1 or levels[-1][1] > levels[-1][0] + 1e-7:
        n = len(levels)
        levels.append((level(n, 0 * crest, base), min(level(n, 0 * crest, face), level(n, crest, top))))
    return along, up, levels


def free_body_march(slope, trial=1.0):
    """From the toe up, the thrust on each column; and whether a column with nothing to lean on gives way."""
    along, up, levels = _outlines(slope)
    width, fill = slope.joints.spacing, slope.water.fill if slope.water else 0
    on_base, on_side = (math.tan(math.radians(each.friction_angle)) / trial for each in (slope.base, slope.joints))
    # Rows of the two equations: the base's reaction is N·up + (μN + c·Δx)·along.
    against, side = up + on_base * along, along + min(on_side, 0.99 / max(on_base, 1e-9)) * up

    def water_level(n):
        is_against_rock = slope.crest == "true" and n == len(levels) - 2
        top = levels[n][1] if is_against_rock else min(levels[n][1], levels[n + 1][1])
        return levels[n][0] + fill * max(top - levels[n][0], 0) if n else -math.inf

    thrusts, thrust, gives_way = [], 0.0, False
    for n in range(len(levels) - 2, 0, -1):
        (floor, top), gradient = levels[n], slope.water_unit_weight * up[1]
        height, front, back = top - floor, max(water_level(n - 1) - floor, 0), water_level(n) - floor
        shaken = np.array([-slope.seismic.horizontal, -1 - slope.seismic.vertical])
        if n > 1 and levels[n - 1][0] > floor:
            front -= (1 - fill) * (levels[n - 1][0] - floor)
        forces = [((width * along + height * up) / 2, slope.unit_weight * width * height * shaken)]
        forces += [(back / 3 * up, -gradient * back**2 / 2 * along), (front / 3 * up, gradient * front**2 / 2 * along)]
        uplift, turning = (
            quad(lambda s, k, a=front, b=back, g=gradient: g * (a + (b - a) * s / width) * s**k, 0, width, (k,))[0]
            for k in (0, 1)
        )
        forces.append(((turning / uplift if uplift else 0) * along, uplift * up))
        for support in slope.supports if n == 1 else ():
            plunge = math.radians(support.plunge)
            forces.append((height * up, support.force * np.array([math.cos(plunge), -math.sin(plunge)])))
        bearing = width * along + (min(top, levels[n + 1][1]) - floor) * up
        moment = sum(_cross(*each) for each in forces) + _cross(bearing, -thrust * (along + on_side * up))
        total = sum(force for _, force in forces) - thrust * side + slope.base.cohesion * width / trial * along
        to_stop_sliding = np.linalg.solve(np.c_[against, side], -total)[1]
        thrusts.append(thrust)
        if n == 1 or (lever := min(top, levels[n - 1][1]) - floor) <= 0:
            gives_way, thrust = gives_way or to_stop_sliding > 0 or moment > 0, 0.0
        else:
            thrust = max(to_stop_sliding, moment / lever, 0)
    return thrusts[::-1], gives_way


def free_bodies_disagree(project):
    solution = SlopeProblem(project).solve()
    layout = solution.layout
    is_ordinary = (
        layout.crest >= 1 and -layout.face_step < layout.top_step < 1e3 * layout.width and not layout.open_ended
    )
    if not is_ordinary or solution.mode_name in ("no-block", "lifted"):
        return None
    thrusts, gives_way = free_body_march(project.slope)
    ours, fs = [each.thrust for each in solution.columns()], float(solution.fs)
    if len(ours) != len(thrusts) or not np.allclose(ours, thrusts, rtol=1e-6, atol=1e-6):
        return f"the thrusts are {ours}, and by free bodies {thrusts}"
    if gives_way != (fs < 1):
        return f"F = {fs}, but by free bodies the slope {'gives way' if gives_way else 'stands'}"
    if 0 < fs < math.inf and [free_body_march(project.slope, fs * k)[1] for k in (1 - 1e-6, 1 + 1e-6)] != [False, True]:
        return f"F = {fs} is not the limit by free bodies"
    return None
