"""One simulated face: the traces of its joints, and the planes and wedges that fail. It shows what the counts mean.

A point of the face is given by its distance along the cut, to the right as seen from in front, and by its distance up
the face from the toe, both in m.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Flags, Integers, Real
from model.core.monitor import Monitor
from model.core.samples import samples_of
from model.core.vectors import RADIAN, Vector, direction_of, either
from model.face.blocks import Block, Face, face_of
from model.face.draws import drawn_normal, score_count
from model.face.heights import HEIGHT_PATH, FailingHeights, failing_heights
from model.inputs.values import Values
from model.mechanisms.kinematics import JointSet, Rock, TrialFace
from model.probability.joint import JointDistribution
from model.project.schema import Project
from model.reliability.blocks import block_generator
from model.stability.problem import SlopeProblem

_STREAM = 10
_MOST_TRACES = 1200
_LONGEST, _SHORTEST = 24.0, 0.5  # of the stretch that is shown, in slant heights
Point = tuple[float, float]


@dataclass(frozen=True)
class FailedBlock:
    kind: str
    outline: tuple[Point, ...]  # on the face; a wedge may reach beyond the ends


@dataclass(frozen=True, eq=False)
class SimulatedFace:
    length: float  # that is shown, which is less than the cut's where that would be too much to see
    cut_length: float
    slant: float  # from the toe to the crest
    traces: Mapping[str, Array]  # by the name of each set: a row of (along, up, along, up) for each trace
    failed: tuple[FailedBlock, ...]


@dataclass(frozen=True, eq=False)
class _Traces:
    """The joints of one set that show in the face. Each trace runs upward from its start."""

    normal: Vector
    start: Vector  # x is along the cut and y up the face
    way: Vector  # a unit vector, likewise
    length: Array  # to the joint's end, which may lie outside the face
    shown: Array  # the part of that length which is inside
    depth: Array  # the joint's length down its dip
    variables: Mapping[str, Array]

    def at(self, distance: Real) -> Vector:
        return self.start + self.way.times(distance)


class _Simulation:
    def __init__(self, face: Face, length: float, slant: float, number: int) -> None:
        self._face, self._length, self._slant = face, length, slant
        self._sine = math.sin(face.criteria.face_dip * RADIAN)
        self._generator = block_generator(face.project.analysis.seed, _STREAM, number)
        distributions = [SlopeProblem(block.slope).variables for block in face.blocks if block.is_counted]
        marginals = {name: law for part in distributions for name, law in zip(part.names, part.marginals, strict=True)}
        self._variables = JointDistribution(marginals, face.project.correlations)

    def traces(self, joints: JointSet, rock: Rock) -> _Traces:
        """Those that enter the face across its edge, and those that start inside it."""
        generator, criteria, size = self._generator, self._face.criteria, (self._length, self._slant)
        entering, inside = generator.poisson(_candidates(rock, *size))
        count, reach = entering + inside, math.hypot(*size) / 2
        normal = drawn_normal(joints, generator.standard_normal((score_count(joints), count)))
        across, up = (
            np.broadcast_to(normal.dot(direction_of(criteria.face_direction + turn, plunge)), count)
            for turn, plunge in ((-90, 0.0), (180, -criteria.face_dip))
        )
        sine = np.hypot(across, up)
        way = Vector(-up, across, 0.0).times(np.copysign(1.0, across) / sine)
        # A joint's distance from the middle of the face is uniform, measured normal to the joint.
        offset = Vector(across, up, 0.0).times(generator.uniform(-reach, reach, count) / sine**2)
        on_line = Vector(size[0] / 2, size[1] / 2, 0.0) + offset
        is_inside = np.arange(count) >= entering
        anywhere = Vector(generator.uniform(0, size[0], count), generator.uniform(0, size[1], count), 0.0)
        start = either(is_inside, anywhere, on_line + way.times(self._crossings(on_line, way)[0]))
        length, depth = generator.exponential(size=(2, count)) * (rock.persistence or np.inf)
        shown = np.minimum(length, self._crossings(start, way)[1])
        drawn = self._variables.to_physical(generator.standard_normal((self._variables.dimension, count)))
        traces = _Traces(normal, start, way, length, shown, depth, dict(zip(self._variables.names, drawn, strict=True)))
        return samples_of(traces, (count,), (shown > 0) & (~is_inside | (generator.random(count) < sine)))

    def _crossings(self, point: Vector, way: Vector) -> tuple[Array, Array]:
        """How far along each line it has passed both near edges of the face, and how far it reaches a far one."""
        axes = (point.x, way.x, self._length), (point.y, way.y, self._slant)
        (near_x, far_x), (near_y, far_y) = (np.sort([-at / rate, (end - at) / rate], axis=0) for at, rate, end in axes)
        return np.maximum(near_x, near_y), np.minimum(far_x, far_y)

    def _failing(self, block: Block, joints: Sequence[_Traces]) -> tuple[Integers, FailingHeights] | None:
        """Which rows of these joints are free to move, and the heights at which those fail."""
        problem, criteria, count = SlopeProblem(block.slope), self._face.criteria, len(joints[0].shown)
        if not count:
            return None
        first, last = (dict(block.rocks[place].strength).values() for place in (0, -1))
        rows = [
            joints[-1 if name in last and name not in first else 0].variables[name] for name in problem.variables.names
        ]
        shape = {path: problem.means.by_path[path] for path in (HEIGHT_PATH, block.slope.slope.FACE_DIP_PATH)}
        values = problem.values(np.array(rows).reshape(-1, count))[0] | shape
        face = TrialFace(criteria.face_dip, criteria.face_direction, criteria.lateral_limit)
        is_free, placed = problem.mechanism.survey.on_face(Values(values), [part.normal for part in joints], face)
        if not len(free := np.flatnonzero(np.broadcast_to(is_free, count))):
            return None
        return free, failing_heights(problem, samples_of(values | placed, (count,), free), len(free))

    def on_one_joint(self, block: Block, traces: _Traces) -> Iterator[FailedBlock]:
        """The rock above the part of each trace along which blocks fail."""
        if not (found := self._failing(block, [traces])):
            return
        traces, heights = samples_of(traces, traces.shown.shape, found[0]), found[1]
        tallest = np.minimum(heights.highest, traces.depth / heights.unit.edges[0])
        low, high = (
            (self._slant - height / self._sine - traces.start.y) / np.maximum(traces.way.y, 1e-12)
            for height in (tallest, heights.lowest)
        )
        low, high = np.maximum(low, 0), np.minimum(high, traces.shown)
        first, last = traces.at(low), traces.at(high)
        corners = first, last, Vector(last.x, self._slant, 0.0), Vector(first.x, self._slant, 0.0)
        yield from _outlines(block, corners, heights.fails & (low < high))

    def on_two_joints(self, block: Block, one: _Traces, other: _Traces) -> Iterator[FailedBlock]:
        """A wedge's toe is where two traces cross, and each joint must run on from there as far as its longest edge."""
        shape = len(one.shown), len(other.shown)
        rows, columns = np.triu_indices(shape[0], 1) if one is other else np.indices(shape).reshape(2, -1)
        first, second = (
            samples_of((part.start, part.way), part.shown.shape, chosen)
            for part, chosen in ((one, rows), (other, columns))
        )
        gap, turn = second[0] - first[0], first[1].cross(second[1]).z
        along = np.asarray(gap.cross(second[1]).z / turn), np.asarray(gap.cross(first[1]).z / turn)
        meet = (along[0] >= 0) & (along[0] <= one.shown[rows]) & (along[1] >= 0) & (along[1] <= other.shown[columns])
        pair = samples_of(one, shape[:1], rows[meet]), samples_of(other, shape[1:], columns[meet])
        if not (found := self._failing(block, pair)):
            return
        (free, heights), runs = found, (along[0][meet], along[1][meet])
        pair, runs = samples_of((pair, runs), runs[0].shape, free)
        toe = pair[0].at(runs[0])
        height = (self._slant - toe.y) * self._sine
        fails = heights.fails & (heights.lowest <= height) & (height <= heights.highest)
        for part, run, edge in zip(pair, runs, heights.unit.edges, strict=True):
            fails &= part.length - run >= edge * height
        tops = (toe + part.way.times((self._slant - toe.y) / part.way.y) for part in pair)
        yield from _outlines(block, (toe, *tops), fails)


def _outlines(block: Block, corners: Sequence[Vector], fails: Flags) -> Iterator[FailedBlock]:
    points = np.array([np.broadcast_arrays(corner.x, corner.y) for corner in corners])
    for outline in np.moveaxis(points, -1, 0)[fails].tolist():
        yield FailedBlock(block.kind, tuple(map(tuple, outline)))


def _candidates(rock: Rock, length: float, slant: float) -> tuple[float, float]:
    """The mean numbers of joints to draw: of those that pass near the face, and of those that may start in it."""
    assert rock.spacing is not None
    return math.hypot(length, slant) / rock.spacing, length * slant / (rock.spacing * (rock.persistence or math.inf))


@np.errstate(all="ignore")
def simulate_face(project: Project, monitor: Monitor, number: int = 0) -> SimulatedFace | None:
    """The face with this number, of endlessly many. None without a length and spacings, or with too many joints."""
    face = face_of(project)
    if (cut_length := face.settings.length) is None or face.unspaced_sets():
        return None
    blocks, slant = (
        [block for block in face.blocks if block.is_counted],
        face.height / math.sin(face.criteria.face_dip * RADIAN),
    )
    rocks = {joints: rock for block in blocks for joints, rock in zip(block.sets, block.rocks, strict=True)}
    length = min(cut_length, _LONGEST * slant)
    while sum(sum(_candidates(rock, length, slant)) for rock in rocks.values()) > _MOST_TRACES:
        if (length := float(f"{0.7 * length:.1g}")) < _SHORTEST * slant:
            return None
    simulation, failed = _Simulation(face, length, slant, number), list[FailedBlock]()
    traces = {joints: simulation.traces(joints, rock) for joints, rock in rocks.items()}
    for count, block in enumerate(blocks):
        monitor.report(count / len(blocks))
        own = [traces[joints] for joints in block.sets]
        failed += simulation.on_one_joint(block, *own) if len(own) == 1 else simulation.on_two_joints(block, *own)
    ends = {
        joints.name: np.column_stack([part.start.x, part.start.y, (end := part.at(part.shown)).x, end.y])
        for joints, part in traces.items()
    }
    return SimulatedFace(length, cut_length, slant, ends, tuple(failed))
