"""The expected numbers along a cut, against a simulation that scatters joints across a face and counts.

The simulation shares no mechanics, geometry or sampling with the program. It takes only each set's mean and K.
"""

import numpy as np
import pytest
from scipy import stats

from model import analyse, edit
from model.core.monitor import Monitor
from model.face.blocks import face_of
from model.face.simulation import simulate_face
from tests.faces import normal
from tests.slopes import case

LENGTH, HEIGHT, FACE_DIP, UNIT_WEIGHT = 40, 12, 70, 26
SINE, FACE = np.sin(np.radians(FACE_DIP)), normal(FACE_DIP, 180)
SLANT, ALONG = HEIGHT / SINE, np.array([1.0, 0, 0])
UP = np.cross(FACE, ALONG)
KINDS = {"planes": "long-cut-planes", "wedges": "long-cut-wedges"}
CUTS = [("planes", None), ("planes", 5), ("wedges", None), ("wedges", 10)]


def cut(kind, persistence):
    project = case(KINDS[kind], slope__face_dip=FACE_DIP, data__face__length=LENGTH)
    strength = {"friction_angle": 30, "friction_sd": 3, "cohesion": 4, "cohesion_sd": 1.5}
    for index in range(len(project.data.sets)):
        rock = {"strength": strength, "spacing": 1.5 + index, "persistence": persistence}
        project = edit(project, {f"data.sets.{index}.{key}": value for key, value in rock.items()})
    return project


def scatter(joint_set, window, rng):
    """The joints of one set near the face. Each trace runs up from `low` to `high`, measured from its `point`."""
    size = np.array([LENGTH, SLANT])
    if window.persistence:
        margin = 6 * window.persistence
        count = rng.poisson(np.prod(size + 2 * margin) / (window.spacing * window.persistence))
    else:
        count = rng.poisson(2 * (margin := np.hypot(*size)) / window.spacing)
    normals = stats.vonmises_fisher(joint_set.mean_normal, joint_set.fisher_k).rvs(count, rng)
    in_face = normals @ np.array([ALONG, UP]).T
    sine = np.linalg.norm(in_face, axis=1)
    if window.persistence:
        point, half = rng.uniform(-margin, size + margin, (count, 2)), rng.exponential(window.persistence, count) / 2
        # The face cuts fewer of the joints that are nearly parallel to it.
        shows = (rng.random(count) < sine) & (np.abs(point - size / 2) < size / 2 + half[:, None]).all(axis=1)
    else:
        point = in_face * (rng.uniform(-margin, margin, count) / sine**2)[:, None]
        half, shows = np.full(count, np.inf), np.full(count, True)
    way = in_face[:, ::-1] * [-1, 1] * (np.sign(in_face[:, 0]) / sine)[:, None]
    given = window.strength
    spread = np.sqrt(np.log1p((given.cohesion_sd / given.cohesion) ** 2))
    joints = {
        "normal": normals,
        "point": point,
        "way": way,
        "half": half,
        "down_dip": rng.exponential(1, count) * (window.persistence or np.inf),
        "friction": np.tan(np.radians(rng.normal(given.friction_angle, given.friction_sd, count))),
        "cohesion": given.cohesion * rng.lognormal(-(spread**2) / 2, spread, count),
    }
    return {key: values[shows] for key, values in joints.items()}


def failing_planes(joints):
    """Tries each trace at 150 heights, with Hoek and Bray's critical crack in a dry slope."""
    x, y, z = joints["normal"].T
    dip, turn = np.arccos(z), np.degrees(np.abs(np.arctan2(x, -y)))
    (start_x, start_y), (way_x, way_y) = joints["point"].T, joints["way"].T
    sides = np.sort([-start_x / way_x, (LENGTH - start_x) / way_x], axis=0)
    low = np.max([sides[0], -start_y / way_y, -joints["half"]], axis=0)
    high = np.min([sides[1], (SLANT - start_y) / way_y, joints["half"]], axis=0)
    height = (SLANT - start_y - way_y * np.linspace(low, high, 150)) * SINE
    cot_face = 1 / np.tan(np.radians(FACE_DIP))
    depth = 1 - np.sqrt(cot_face * np.tan(dip))
    area, length = height**2 / 2 * ((1 - depth**2) / np.tan(dip) - cot_face), height * (1 - depth) / np.sin(dip)
    weight = UNIT_WEIGHT * area
    slides = joints["cohesion"] * length + weight * np.cos(dip) * joints["friction"] < weight * np.sin(dip)
    fails = (slides & (area >= 1) & (length <= joints["down_dip"])).any(axis=0)
    return np.count_nonzero(fails & (low < high) & (turn <= 20) & (np.degrees(dip) < FACE_DIP))


def dot(first, second):
    return (first * second).sum(axis=1)


def failing_wedges(first, second):
    """Builds the tetrahedron over each crossing of two traces, and resolves its weight on the joints."""
    rows, columns = np.indices((len(first["half"]), len(second["half"]))).reshape(2, -1)
    pair = [{key: values[at] for key, values in joints.items()} for joints, at in ((first, rows), (second, columns))]
    ways = np.stack([pair[0]["way"], -pair[1]["way"]], axis=2)
    runs = np.linalg.solve(ways, (pair[1]["point"] - pair[0]["point"])[..., None])[..., 0].T
    along, up = (pair[0]["point"] + pair[0]["way"] * runs[0][:, None]).T
    line = np.cross(pair[0]["normal"], pair[1]["normal"])
    apex = line * ((SLANT - up) * SINE / line[:, 2])[:, None]
    fails = (along > 0) & (along < LENGTH) & (up > 0) & (up < SLANT) & (apex @ FACE < 0)
    corners = [joint["way"] @ [ALONG, UP] * ((SLANT - up) / joint["way"][:, 1])[:, None] for joint in pair]
    volume = np.abs(dot(np.cross(*corners), apex)) / 6
    inward, areas = [], []
    for joint, run, corner, other in zip(pair, runs, corners, corners[::-1], strict=True):
        longest = np.linalg.norm([corner, apex, apex - corner], axis=2).max(axis=0)
        fails &= (run >= -joint["half"]) & (joint["half"] - run >= longest)
        inward.append(joint["normal"] * np.sign(dot(joint["normal"], other))[:, None])
        areas.append(np.linalg.norm(np.cross(corner, apex), axis=1) / 2)
    weight, cosine = UNIT_WEIGHT * volume, dot(*inward)
    pressing = [weight * way[:, 2] for way in inward]
    forces = [(pressing[at] - cosine * pressing[1 - at]) / (1 - cosine**2) for at in (0, 1)]
    holds = [joint["cohesion"] * area for joint, area in zip(pair, areas, strict=True)]
    on_both = sum(hold + force * joint["friction"] for hold, force, joint in zip(holds, forces, pair, strict=True))
    slides = on_both < weight * np.abs(line[:, 2]) / np.linalg.norm(line, axis=1)
    for at in (0, 1):
        alone = holds[at] + pressing[at] * pair[at]["friction"] < np.sqrt(weight**2 - pressing[at] ** 2)
        slides = np.where((forces[1 - at] <= 0) & (pressing[at] > 0), alone, slides)
    return np.count_nonzero(fails & slides & (volume >= 1))


def agrees(counts, project, kind):
    """Whether the mean count is within three standard errors of the expected number, which must be 4% or less."""
    expected = sum(block["expected"] for block in analyse(project, "face")["blocks"] if f"{block['kind']}s" == kind)
    error = stats.sem(counts)
    print(f"{np.mean(counts):.3f} ± {error:.3f} counted, and {expected:.3f} expected")
    return error < 0.04 * expected and abs(np.mean(counts) - expected) < 3 * error


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "persistence"), CUTS)
@np.errstate(all="ignore")
def test_joints_scattered_across_a_face_fail_in_the_expected_numbers(kind, persistence):
    project, rng = cut(kind, persistence), np.random.default_rng(1)
    sets = list(zip(face_of(project).sets, project.data.sets, strict=True))
    count, faces = (failing_planes, 300) if kind == "planes" else (failing_wedges, 1400)
    assert agrees([count(*(scatter(*each, rng) for each in sets)) for _ in range(faces)], project, kind)


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "persistence"), [("planes", 5), ("wedges", 30)])
def test_the_faces_that_are_drawn_fail_in_the_expected_numbers(kind, persistence):
    project = cut(kind, persistence)
    faces = [simulate_face(project, Monitor(), number) for number in range(150 if kind == "planes" else 380)]
    assert agrees([sum(f"{block.kind}s" == kind for block in face.failed) for face in faces], project, kind)
