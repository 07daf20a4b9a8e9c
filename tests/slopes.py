"""Projects for tests: the verification cases, and seeded random slopes that use every feature."""

import contextlib
import functools
import io
import itertools
import json
from pathlib import Path

import numpy as np

from app.cli import main
from model import edit, load
from model.job.editing import duplicated
from model.job.view import merge_case_edit, view_of
from model.probability.shapes import with_shape
from model.project.schema import Project
from model.stability.problem import SlopeProblem
from model.verdict.questions import QUESTION_CODES
from resources import EXAMPLES

CASES = Path(__file__).parent / "cases"
FORMAT_1 = Path(__file__).parent / "model" / "format-1.footwall"


def case(name, **changes):
    """`changes` are edits, with "__" for each dot of the path."""
    project = load(CASES / f"{name}.footwall")
    return edit(project, {path.replace("__", "."): value for path, value in changes.items()})


def project_of(slope, **sections):
    return Project.validated({"format": "footwall", "version": 1, "slope": slope, **sections})


def coulomb(cohesion, friction_angle):
    return {"kind": "coulomb", "cohesion": cohesion, "friction_angle": friction_angle}


def _pick(rng, *options):
    return options[rng.integers(len(options))]


def _strength(rng):
    rough = {
        "kind": "barton-bandis",
        "jrc": rng.uniform(2, 14),
        "jcs": _pick(rng, rng.uniform(2e4, 1e5), rng.uniform(50, 2e3)),
        "residual_friction_angle": rng.uniform(22, 34),
        "block_length": _pick(rng, None, rng.uniform(0.5, 5)),
    }
    by_tangent = {"kind": "coulomb", "cohesion": rng.uniform(0, 60), "friction_coefficient": rng.uniform(0.4, 1)}
    return _pick(rng, coulomb(rng.uniform(0, 80), rng.uniform(22, 45)), by_tangent, rough)


def _with_forces(rng, slope, aim):
    """Loads and supports are sized against the block's weight."""
    weight = float(SlopeProblem(project_of(slope)).solve().weight)
    weight = weight if 0 < weight < 1e8 else 1000

    def force(most, plunges):
        return {"force": rng.uniform(0, most) * weight, "plunge": rng.uniform(*plunges), **aim()}

    slope["seismic"] = _pick(rng, None, {"horizontal": rng.uniform(0, 0.25), "vertical": rng.uniform(-0.1, 0.1)})
    slope["loads"] = [
        force(0.2, (40, 90)) | {"duration": _pick(rng, "permanent", "variable")} for _ in range(rng.integers(3))
    ]
    slope["supports"] = [
        force(_pick(rng, 0.2, 0.2, 1), (-20, 30)) | {"action": _pick(rng, "active", "passive")}
        for _ in range(rng.integers(3))
    ]
    return project_of(slope, display={"units": _pick(rng, "si", "tonne", "us")})


def random_plane(seed):
    rng = np.random.default_rng(seed)
    height = rng.uniform(5, 80)
    crack = _pick(
        rng,
        None,
        {"depth": rng.uniform(0.05, 0.7) * height},
        {"distance": rng.uniform(-0.1, 0.7) * height},
        {"critical": True},
    )
    levels = [{"kind": "joint", "fill": rng.random()}]
    if crack:
        levels += [{"kind": "crack", "fill": rng.random()}, {"kind": "crack", "depth": rng.uniform(0, 0.4) * height}]
    slope = {
        "kind": "plane",
        "height": height,
        "face_dip": _pick(rng, rng.uniform(50, 85), rng.uniform(50, 85), 90),
        "top_dip": _pick(rng, 0, rng.uniform(-10, 15)),
        "unit_weight": rng.uniform(22, 28),
        "joint": {"dip": rng.uniform(22, 52), "strength": _strength(rng)},
        "crack": crack,
        "water": _pick(rng, None, *(level | {"drainage": _pick(rng, "free", "blocked")} for level in levels)),
    }
    return _with_forces(rng, slope, dict)


def random_wedge(seed):
    rng = np.random.default_rng(seed)
    height, facing, side = rng.uniform(5, 60), rng.uniform(0, 360), _pick(rng, 1, -1)

    def bearing(low, high):
        return (facing + rng.uniform(low, high)) % 360

    def joint(way):
        dip = _pick(rng, rng.uniform(30, 80), rng.uniform(30, 60), rng.uniform(30, 60), 90)
        return {"dip": dip, "dip_direction": (facing + way * rng.uniform(5, 85)) % 360, "strength": _strength(rng)}

    crack = {"dip": rng.uniform(60, 90), "dip_direction": bearing(-60, 60), "distance": rng.uniform(0.05, 0.6) * height}
    slope = {
        "kind": "wedge",
        "height": height,
        "height_to": _pick(rng, "crest", "apex"),
        "face": {"dip": _pick(rng, rng.uniform(60, 88), 90), "dip_direction": facing},
        "top": _pick(rng, None, {"dip": rng.uniform(0, 15), "dip_direction": bearing(-90, 90)}),
        "unit_weight": rng.uniform(22, 28),
        "joint1": joint(-side),
        "joint2": joint(side),
        "crack": _pick(rng, None, crack),
        "water": _pick(
            rng,
            None,
            {"kind": "saturated", "ratio": rng.random()},
            {"kind": "pressure"} | {key: rng.uniform(0, height) for key in ("joint1", "joint2", "crack")},
            {"kind": "normalized", "joint1": rng.uniform(0, 0.5), "joint2": rng.uniform(0, 0.5)},
        ),
    }
    return _with_forces(rng, slope, lambda: {"trend": bearing(140, 220)})


def made_uncertain(project, seed, count=5):
    """Gives `count` inputs a distribution of some shape about their values."""
    rng = np.random.default_rng(seed)
    entries = [
        entry
        for entry in SlopeProblem(project).shown_inputs().values()
        if entry.spec.low < entry.value < entry.spec.high and entry.value
    ]
    changes = {}
    for index in rng.permutation(len(entries))[:count]:
        entry = entries[index]
        sd = rng.uniform(1, 4) if entry.quantity.name == "ANGLE" else rng.uniform(0.05, 0.25) * abs(entry.value)
        shape = _pick(rng, "normal", "normal", "lognormal" if entry.value > sd else "normal", "uniform", "upper")
        changes |= {f"variables.x{index}": with_shape(shape, entry.value, sd), entry.path: f"x{index}"}
    if project.slope.kind == "wedge" and rng.random() < 0.3:
        changes["slope.joint1.fisher_k"] = rng.uniform(30, 300)
    return edit(project, changes)


def expectations():
    """What each case must give, by an independent solver."""
    files = sorted(CASES.glob("expected*.jsonl"), reverse=True)
    return [json.loads(line) for file in files for line in file.read_text(encoding="utf-8").splitlines()]


@functools.cache
def _printed(file, method, arguments):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        assert main(["run", str(CASES / file), "--method", method, *arguments, "--json"]) == 0
    return json.loads(output.getvalue())


def found_for(expected):
    """What the command line prints for one expectation."""
    result = _printed(expected["file"], expected["method"], tuple(expected["args"]))
    for part in expected["key"].split("/"):
        result = result[int(part) if isinstance(result, list) else part]
    return result


ZEKAJ_FRICTION = (24.0, 24.9, 26.3, 26.6, 27.2, 27.5, 27.7, 28.1, 29.2, 29.4)
ZEKAJ_COHESION = (6.9, 7.8, 9.8, 11.8, 12.8, 13.7)
ZEKAJ_TABLE = "Friction angle (°)\tCohesion (kPa)\n" + "".join(
    f"{friction}\t{cohesion}\n"
    for friction, cohesion in itertools.zip_longest(ZEKAJ_FRICTION, ZEKAJ_COHESION, fillvalue="")
)


def job_of_thirty():
    """Five planes and five wedges of different heights, each dry, in a storm and in an earthquake."""
    project = load(EXAMPLES["Job: a road cut in six cases"])
    for count in range(1, 5):
        for block in ("Slab", "Wedge"):
            project, name = duplicated(project, block)
            project = merge_case_edit(project, name, edit(view_of(project, name), {"slope.height": 10 + count}))
    return project


def random_profile(rng, height):
    """Benches, or a rough survey. Berms may slope either way, and faces may be vertical."""
    if rng.random() < 0.3:
        steps = np.c_[rng.exponential(0.5, 60), rng.normal(1, 1, 60)] * height / 60
    else:
        count = rng.integers(1, 5)
        faces = [(_pick(rng, 0, rng.uniform(0.1, 0.6)), rng.uniform(0.6, 1.4)) for _ in range(count)]
        berms = [(rng.uniform(0.1, 1.2), _pick(rng, 0, rng.uniform(-0.05, 0.1))) for _ in range(count)]
        steps = np.array([step for pair in zip(faces, berms, strict=True) for step in pair][:-1]) * height / count
    return np.vstack([[0, 0], np.cumsum(steps, axis=0)]).tolist()


def on_real_ground(project, seed):
    """The same slope with some of: a pond, surcharges, other strengths, and what its own mechanism can gain."""
    rng, slope = np.random.default_rng([seed, 3]), project.slope
    height, changes = slope.height, {}

    def sometimes(path, value, share=0.5):
        if rng.random() < share:
            changes[f"slope.{path}"] = value

    joint = next(iter(slope.JOINTS))
    power = {"kind": "power-curve", "a": rng.uniform(0.7, 2), "b": rng.uniform(0.7, 1), "c": 3, "d": 2}
    broken = {
        "kind": "hoek-brown",
        "ucs": rng.uniform(5e3, 5e4),
        "gsi": rng.uniform(15, 45),
        "mi": 9,
        "disturbance": 0.7,
    }
    sometimes(f"{joint}.strength", _pick(rng, power, broken), 0.3)
    sometimes(f"{joint}.strength.waviness", rng.uniform(0, 6), 0.2)
    sometimes(f"{joint}.strength.bridges", {"share": 0.005, "cohesion": 2000, "friction_angle": 42}, 0.2)
    inside = _pick(rng, {}, {"connected": False}, {"joint_level": rng.uniform(0, 1.3) * height})
    sometimes("pond", {"depth": rng.uniform(0, 1.3) * height} | inside, 0.6)
    surcharge = {"pressure": rng.uniform(0, 100), "duration": _pick(rng, "permanent", "variable")}
    if slope.kind == "wedge":
        limits = {"bench_width": 0.5 * height, "persistence": 1.5 * height, "volume": 0.1 * height**3}
        sometimes("limits", {key: most * rng.uniform(0.3, 1.5) for key, most in limits.items() if rng.random() < 0.5})
    else:
        start = rng.uniform(-0.3, 0.4) * height
        surcharge |= {"start": start, "end": _pick(rng, None, start + rng.uniform(0.05, 0.5) * height)}
        sometimes("joint.daylight", rng.uniform(0, 0.6) * height, 0.4)
        if slope.crack is None or slope.crack.distance is not None:
            sometimes("profile", random_profile(rng, height), 0.7)
        if slope.crack:
            sometimes("crack.dip", rng.uniform(50, 110))
    sometimes("surcharges", [surcharge])
    return edit(project, changes)


def real_plane(seed):
    return on_real_ground(random_plane(seed), seed)


def real_wedge(seed):
    return on_real_ground(random_wedge(seed), seed)


def surveyed_quarry(count=2000):
    """The example's benches, as that many points that are each a few centimetres out."""
    project = load(EXAMPLES["Plane: benched quarry face"])
    corners, rng = np.array(project.slope.profile), np.random.default_rng(0)
    along = np.append(0, np.cumsum(np.hypot(*np.diff(corners, axis=0).T)))
    x, z = (np.interp(np.linspace(0, along[-1], count), along, axis) + rng.normal(0, 0.02, count) for axis in corners.T)
    points = np.c_[np.sort(x), z]
    return edit(project, {"slope.profile": (points - points[0]).tolist()})


def bolted(project, seed):
    """The same slope with a pattern or two of bolts, and on a wedge perhaps shotcrete."""
    rng, solution = np.random.default_rng([seed, 4]), SlopeProblem(project).solve()
    height = project.slope.height or max(z for _, z in project.slope.profile)
    weight = float(solution.weight) if 0 < solution.weight < 1e8 else 1000
    changes = {}
    for index in range(_pick(rng, 1, 1, 2)):
        spacing = rng.uniform(0.12, 0.4) * height
        steel = min(rng.uniform(0.01, 0.06) * weight * (spacing if project.slope.kind == "plane" else 0.5), 1e5)
        pattern = {
            "action": _pick(rng, "passive", "active"),
            "first_height": rng.uniform(0.02, 0.3) * height,
            "row_spacing": rng.uniform(0.12, 0.3) * height,
            "rows": _pick(rng, None, None, int(rng.integers(1, 6))),
            "spacing": spacing,
            "plunge": rng.uniform(-25, 40),
            "length": rng.uniform(0.15, 0.9) * height,
            "free_length": _pick(rng, 0, rng.uniform(0, 0.3) * height),
            "tensile_capacity": steel,
            "plate_capacity": _pick(rng, None, rng.uniform(0, 0.8) * steel),
            "bond": min(rng.uniform(2, 20) * steel / height, 1e5),
            "prestress": 0.6 * steel,
            "efficiency": _pick(rng, "cosine", "full"),
        }
        if project.slope.kind == "wedge":
            trend = (project.slope.face.dip_direction + rng.uniform(150, 210)) % 360
            pattern |= {"trend": trend, "offset": _pick(rng, None, None, rng.uniform(-spacing, spacing))}
            changes["slope.shotcrete"] = _pick(rng, None, None, {"thickness": 0.05, "shear_strength": 400})
        changes[f"slope.bolts.{index}"] = pattern
    return edit(project, changes)


def bolted_plane(seed):
    return bolted(_pick(np.random.default_rng(seed), random_plane, real_plane)(seed), seed)


def bolted_wedge(seed):
    return bolted(_pick(np.random.default_rng(seed), random_wedge, real_wedge)(seed), seed)


# The methods that analyse the blocks of a survey, and not the case's own.
OF_A_SURVEY = ("face", "steepest-face", "bench")


def as_described(project, but=()):
    """The project with every question ruled out, bar `no-block` and those that are named, for a test of other rules."""
    rulings = dict.fromkeys(sorted(QUESTION_CODES - {"no-block", "survey", *but}), "Not the subject of this test.")
    blocks = (f"cases.{index}.slope" for index, entry in enumerate(project.cases) if entry.slope)
    return edit(project, {f"{slope}.ruled_out": rulings for slope in ("slope", *blocks)})
