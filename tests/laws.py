"""Laws that every slope must obey. Each takes a project, and returns what is wrong or nothing."""

import itertools
import math

import numpy as np
from scipy.optimize import linprog
from scipy.spatial import ConvexHull, HalfspaceIntersection

from model import analyse, edit
from model.core.vectors import normal_of
from model.inputs.listing import slope_inputs
from model.mechanisms.plane.solution import OVERTURNED
from model.mechanisms.registry import MECHANISMS
from model.mechanisms.solution import NEAR_OVERTURNING
from model.presentation.by_hand import by_hand
from model.presentation.design import odf_arithmetic
from model.project.editing import mean_value
from model.stability.problem import SlopeProblem
from model.verdict.judge import checks_as_described
from tests.columns import free_bodies_disagree
from tests.findings import levels
from tests.slopes import made_uncertain
from tests.typed_in import odf_from_working, solved_at_printed_values

# Every factor differs from 1 and from the others, so that dropping or swapping any of them shows.
EVERY_FACTOR = {
    "permanent": 1.17, "water": 1.29, "variable": 1.43, "support": 0.81, "cohesion": 1.37, "friction": 1.12,
    "effect": 1.21, "resistance": 1.06, "steel": 1.19, "bond": 1.33, "shotcrete": 1.41, "earthquake": True,
}  # fmt: skip
OWN_SETS = {"Own": EVERY_FACTOR, "LRFD": {"cohesion": 0.7, "friction": 0.85, "strength_multiplied": True}}


def _verdicts(project):
    """Whether F at the means passes, and each check."""
    problem = SlopeProblem(project)
    return {"F": problem.solve().fs >= 1} | {
        name: each.passes for name, each in checks_as_described(problem).checks.items()
    }


def _newly_passing(before, after):
    return [name for name, passes in _verdicts(after).items() if passes and not before.get(name, True)]


def _odfs(project):
    checks = checks_as_described(SlopeProblem(project)).checks
    return {name: math.inf if each.odf is None else each.odf for name, each in checks.items()}


def order_of_joints_matters(project):
    """With the height up the face and no crack, nothing changes. Otherwise a block exists in both orders or neither."""
    slope = project.slope
    changes = {"slope.joint1": slope.joint2, "slope.joint2": slope.joint1}
    if slope.water and slope.water.kind != "saturated":
        changes |= {"slope.water.joint1": slope.water.joint2, "slope.water.joint2": slope.water.joint1}
    for height_to in ("crest", "apex", "face"):
        plain = edit(project, {"slope.height_to": height_to, "slope.crack": None})
        first, second = (SlopeProblem(each).solve() for each in (plain, edit(plain, changes)))
        if (first.mode_name == "no-block") != (second.mode_name == "no-block"):
            return f"measured to the {height_to}: {first.mode_name}, and swapped {second.mode_name}"
    if first.mode_name != "no-block" and not np.allclose(
        [first.fs, first.weight], [second.fs, second.weight], rtol=1e-6
    ):
        return f"F = {first.fs} and W = {first.weight}, and swapped {second.fs} and {second.weight}"
    return None


def weaker_rock_passes(project):
    before = _verdicts(project)
    strengths = [
        entry
        for entry in slope_inputs(project.slope).values()
        if entry.spec.role in ("cohesion", "friction", "roughness")
    ]
    for entry in strengths:
        weaker = edit(project, {entry.path: 0.8 * entry.value})
        # Barton and Bandis's scale correction can make a rougher joint weaker, and the program says where.
        if entry.path.endswith("jrc") and "rougher-is-weaker" in levels(analyse(project, "design")):
            continue
        if cured := _newly_passing(before, weaker):
            return f"a lower {entry.path} turns {cured} into a pass"
    return None


def more_water_passes(project):
    """In a plane's joint, from dry to full, and then with the toe blocked."""
    levels = [(0, "free"), (0.3, "free"), (0.7, "free"), (1, "free"), (1, "blocked")]
    slopes = [edit(project, {"slope.water": {"kind": "joint", "fill": fill, "drainage": toe}}) for fill, toe in levels]
    for drier, wetter in itertools.pairwise(slopes):
        if cured := _newly_passing(_verdicts(drier), wetter):
            return f"{wetter.slope.water} turns {cured} into a pass"
    return None


def uncertainty_helps(project, seed):
    """Neither scatter about the same means, nor a wider rule, raises any ODF."""
    uncertain = made_uncertain(project, seed)
    means = {path: mean_value(uncertain, entry) for path, entry in slope_inputs(uncertain.slope).items()}
    fixed = edit(uncertain, {path: None if path.endswith("fisher_k") else mean for path, mean in means.items()})
    at_means = _odfs(fixed)
    for rule in ("cautious", "fractile"):
        for name, odf in _odfs(edit(uncertain, {"design.characteristic": rule})).items():
            if odf > at_means[name] * (1 + 1e-6):
                return f"{name} rises from {at_means[name]} to {odf} under the {rule} rule"
    return None


def check_passes_a_failing_slope(project):
    """Each standard check of a slope that fails at its means, with the actions of that check, fails too."""
    lists = {key: getattr(project.slope, key) for key in ("loads", "surcharges") if project.slope.takes(key)}
    permanent = {
        f"slope.{key}": [each for each in loads if each.duration == "permanent"] for key, loads in lists.items()
    }
    without_variable_loads = edit(project, permanent)
    for name, odf in _odfs(project).items():
        plain = without_variable_loads if name == "seismic" else edit(without_variable_loads, {"slope.seismic": None})
        solution = SlopeProblem(plain).solve()
        # EQU speaks of overturning alone.
        if odf >= 1 > (fs := solution.overturning if name.startswith("EQU") else solution.fs):
            return f"{name} passes with {odf}, and F is {fs}"
    return None


def printed_values_differ(project):
    """Solving with the design values as printed gives each check's F, and its printed working gives its ODF."""
    problem = SlopeProblem(edit(project, {"design.factor_sets": OWN_SETS}))
    for name, check in checks_as_described(problem).checks.items():
        again, fs = solved_at_printed_values(problem, check), check.factor_of_safety
        # As resisting over driving plus resisting, which five figures fix even where the drive nearly cancels.
        found, shown = (1 if each is None or each == math.inf else each / (1 + each) for each in (float(again.fs), fs))
        if abs(found - shown) > 1e-3:
            return f"{name} shows F = {fs} ({check.mode}), and its values give {again.fs} ({again.mode_name})"
        if check.odf is not None:
            worked = odf_from_working(odf_arithmetic(problem.case, check))
            if abs(worked / (1 + worked) - check.odf / (1 + check.odf)) > 1e-3:
                return f"{name} shows ODF = {check.odf}, and its working gives {worked}"
    return None


def hand_calculation_differs(project):
    return next(iter(by_hand(SlopeProblem(project)).warnings), None)


def _volume_inside(normals, offsets):
    """Of the points with n·x ≤ offset for every row; None if they are unbounded or have no volume."""
    for axis, way in itertools.product(np.eye(3), (1, -1)):
        if linprog(way * axis, normals, offsets, bounds=(None, None)).status != 0:
            return None
    deepest = linprog([0, 0, 0, -1], np.c_[normals, np.ones(len(normals))], offsets, bounds=(None, None)).x
    if deepest[3] < 1e-4:
        return None
    return ConvexHull(HalfspaceIntersection(np.c_[normals, -offsets], deepest[:3]).intersections).volume


def half_spaces_disagree(project):
    """The rock under the face and the top, on any side of each joint, that holds a stretch of the crest."""
    project = edit(project, {"slope.height_to": "face", "slope.limits": None})
    slope, solution = project.slope, SlopeProblem(project).solve()
    face, top, first, second = (
        normal_of(each.dip, each.dip_direction).array() for each in (slope.face, slope.top, slope.joint1, slope.joint2)
    )
    up_the_face = np.cross(face, np.cross([0, 0, 1], face))
    offset = top @ up_the_face * slope.height / up_the_face[2]
    traces = [np.cross(joint, face) for joint in (first, second)]
    if offset < 1e-6 or min(abs(top @ trace) for trace in traces) < 1e-6:
        return None
    corners = [trace * offset / (top @ trace) for trace in traces]
    normals = [face, top, -np.sign(first @ corners[1]) * first, -np.sign(second @ corners[0]) * second]
    offsets = [0, offset, 0, 0]
    volume = _volume_inside(np.array(normals), np.array(offsets))
    if slope.crack:
        trace = np.cross(first, top) * -np.sign(np.cross(first, top) @ face)
        crack = normal_of(slope.crack.dip, slope.crack.dip_direction).array()
        crack, point = crack * np.sign(crack @ trace), corners[0] + trace * slope.crack.distance / np.linalg.norm(trace)
        # A crack that passes in front of the toe, or behind the apex, is documented as missing the wedge.
        if crack @ point > 1e-6 and abs(crack @ trace) > 1e-6 and normals[3] @ point < 0:
            volume = _volume_inside(np.array([*normals, crack]), np.array([*offsets, crack @ point])) or volume
    if volume and (not solution.geometry.exists or not math.isclose(solution.geometry.volume, volume, rel_tol=1e-5)):
        return (
            f"the half-spaces hold {volume} m³, and the solver finds {solution.mode_name}, {solution.geometry.volume}"
        )
    return None


def critical_crack_missed(project):
    project = edit(project, {"design.smallest_block": 0})
    critical = SlopeProblem(project).solve()
    if critical.mode_name == "no-block":
        return None
    section, problem = (
        critical.section,
        SlopeProblem(edit(project, {"slope.crack.critical": None, "slope.crack.distance": 0})),
    )
    shares = np.concatenate([np.linspace(0, 1, 3000), np.geomspace(1e-5, 1, 1000)])
    front = section.daylight[0]
    positions = np.clip(front + shares * (section.end - front), min(front + 1e-4 * section.height, section.end), None)
    placed = problem.solve(overrides={"slope.crack.distance": positions - section.crest})
    least = np.where(placed.mode == OVERTURNED, np.inf, placed.fs).min()
    ratio = np.where(positions >= section.crest, placed.overturning, np.inf).min()
    if ratio < NEAR_OVERTURNING and critical.overturning > ratio * (1 + 1e-4) + 1e-6:
        return f"the critical crack gives an overturning ratio of {critical.overturning}, and another {ratio}"
    if critical.fs > least * (1 + 1e-5) + 1e-6:
        return f"the critical crack gives {critical.fs}, and another {least}"
    return None


def nan_passes(project):
    """A NaN in any input gives F = 0, unless that input has no say in the result."""
    problem = SlopeProblem(project)
    sound = problem.solve()
    for path in problem.inputs:
        broken = problem.solve(overrides={path: np.float64("nan")})
        if not (broken.fs < 1 or broken.fs == sound.fs):
            return f"a NaN in {path} gives {broken.mode_name} with F = {broken.fs}"
    return None


def _with_critical_crack(project):
    if project.slope.profile:
        return None
    dip = project.slope.crack.dip if project.slope.crack else None
    return critical_crack_missed(edit(project, {"slope.crack": {"critical": True, "dip": dip}}))


EVERY_KIND = tuple(MECHANISMS)
# Each law's name, its mechanisms, and a function of a slope and its seed.
LAWS = {
    "the order of the joints": (("wedge",), lambda project, seed: order_of_joints_matters(project)),
    "half-spaces": (("wedge",), lambda project, seed: half_spaces_disagree(project)),
    "critical crack": (("plane",), lambda project, seed: _with_critical_crack(project)),
    "more water": (("plane",), lambda project, seed: more_water_passes(project)),
    "free bodies": (("toppling",), lambda project, seed: free_bodies_disagree(project)),
    "weaker rock": (("plane", "wedge"), lambda project, seed: weaker_rock_passes(project)),
    "uncertainty": (EVERY_KIND, uncertainty_helps),
    "a failing slope": (EVERY_KIND, lambda project, seed: check_passes_a_failing_slope(project)),
    "NaN": (EVERY_KIND, lambda project, seed: nan_passes(project)),
    "printed values": (EVERY_KIND, lambda project, seed: printed_values_differ(made_uncertain(project, seed))),
    "hand calculation": (EVERY_KIND, lambda project, seed: hand_calculation_differs(project)),
}
