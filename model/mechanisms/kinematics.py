"""What a mechanism makes of a joint survey: which sets are free to move, and the slope that they give."""

import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from model.core.arrays import Array, Flags, Mask, Real
from model.core.monitor import Monitor
from model.core.strict_json import NOT_IN_JSON
from model.core.vectors import Vector, normal_of
from model.inputs.declaration import Value
from model.inputs.values import Values
from model.strength.criterion import Criterion

# Whole degrees often fall exactly on a limit, and rounding must not decide the side.
TIE = 1e-7
MOST_INTERSECTIONS = 100_000
# The number of the set that the joints outside every window make.
NO_SET = 0


@dataclass(frozen=True, eq=False, kw_only=True)
class Joints:
    normals: Array = field(metadata=NOT_IN_JSON)  # upward, a row each
    weights: Array = field(metadata=NOT_IN_JSON)

    def share(self, chosen: Flags) -> float:
        return float(self.weights[chosen].sum() / self.weights.sum())


@dataclass(frozen=True, eq=False)
class JointSet(Joints):
    """Angles in degrees. With no members, the orientation is the window's own."""

    number: int
    n: int
    dip: float
    dip_direction: float
    fisher_k: float | None  # None without scatter
    dip_sd: float | None
    radius: float

    @property
    def name(self) -> str:
        return "Joints in no set" if self.number == NO_SET else f"Set {self.number}"

    @property
    def mean_normal(self) -> Array:
        return normal_of(self.dip, self.dip_direction).array()


@dataclass(frozen=True)
class ScreeningCriteria:
    """The face and the limits of a kinematic screening, in degrees."""

    face_dip: float
    face_direction: float
    friction_angle: float
    lateral_limit: float = 20.0


class Risk(Protocol):
    """One set, or one pair of sets, screened. It is a dataclass whose fields are its keys in the JSON output."""

    @property
    def set_numbers(self) -> tuple[int, ...]: ...
    @property
    def intersection(self) -> tuple[float, float] | None: ...  # the mean planes' trend and plunge, if they meet
    @property
    def share(self) -> float: ...
    @property
    def mean_is_critical(self) -> bool: ...


@dataclass(frozen=True)
class SetRisk:
    set: int
    critical: int
    share: float
    mean_is_critical: bool

    @property
    def set_numbers(self) -> tuple[int, ...]:
        return (self.set,)

    @property
    def intersection(self) -> None:
        return None


@dataclass(frozen=True)
class PairRisk:
    sets: tuple[int, int]
    trend: float | None  # of the mean planes' intersection; None where they are parallel
    plunge: float | None
    share: float
    sampled: bool  # the share is that of a random sample of the intersections
    mean_is_critical: bool

    @property
    def set_numbers(self) -> tuple[int, ...]:
        return self.sets

    @property
    def intersection(self) -> tuple[float, float] | None:
        return None if self.trend is None or self.plunge is None else (self.trend, self.plunge)


def intersections(first: Array, second: Array) -> Vector:
    """Pointing downward; of no length where the planes are parallel."""
    line = Vector(*first.T).cross(Vector(*second.T))
    return line.times(np.where(line.z > 0, -1.0, 1.0))


@dataclass(frozen=True)
class Failure:
    name: str  # "Flexural toppling"
    verb: str  # "topple"


@dataclass(frozen=True)
class Screened:
    failure: Failure
    risks: tuple[Risk, ...]
    share_of_all: float | None = None  # of every joint, in a set or not
    totals: Mapping[str, float] = field(default_factory=dict)  # further keys in the JSON output
    note: str = ""


# By their keys in the JSON output. The one that a mechanism can analyse has its kind for a key.
Screenings = Mapping[str, Screened]


def screen_each_set(
    failure: Failure,
    is_critical: Callable[[Array, ScreeningCriteria], Flags],
    joints: Joints,
    sets: Sequence[JointSet],
    criteria: ScreeningCriteria,
    prefix: str = "",
) -> Screened:
    """Screens each set, for a failure that needs one joint. `prefix` starts the keys of its totals."""
    risks = []
    for joint_set in sets:
        critical, at_mean = is_critical(joint_set.normals, criteria), bool(is_critical(joint_set.mean_normal, criteria))
        risks.append(SetRisk(joint_set.number, int(critical.sum()), joint_set.share(critical), at_mean))
    share = joints.share(critical := is_critical(joints.normals, criteria))
    return Screened(failure, tuple(risks), share, {f"{prefix}critical": int(critical.sum()), f"{prefix}share": share})


def screen_each_pair(
    failure: Failure,
    is_critical: Callable[[Array, Array, ScreeningCriteria], Flags],
    sets: Sequence[JointSet],
    criteria: ScreeningCriteria,
    monitor: Monitor,
) -> Screened:
    """Screens each pair of sets, for a failure that needs two joints.

    An intersection has the product of its joints' weights.
    """
    risks = []
    for first, second in itertools.combinations(sets, 2):
        monitor.check()
        sampled = (pairs := first.n * second.n) > MOST_INTERSECTIONS
        chosen = np.random.default_rng(0).integers(pairs, size=MOST_INTERSECTIONS) if sampled else np.arange(pairs)
        one, other = np.divmod(chosen, second.n)
        critical = is_critical(first.normals[one], second.normals[other], criteria)
        share = float(np.average(critical, weights=first.weights[one] * second.weights[other]))
        line = intersections(first.mean_normal, second.mean_normal)
        trend, plunge = map(float, line.trend_and_plunge()) if line.length() > 1e-9 else (None, None)
        at_means = bool(is_critical(first.mean_normal, second.mean_normal, criteria))
        risks.append(PairRisk((first.number, second.number), trend, plunge, share, sampled, at_means))
    note = f"Large sets are screened on {MOST_INTERSECTIONS:,} random intersections."
    return Screened(failure, tuple(risks), note=note if any(risk.sampled for risk in risks) else "")


@dataclass(frozen=True)
class JointInputs:
    """A slope's joints as some sets give them."""

    values: Mapping[str, float | None]  # by path; None removes an input
    sds: Mapping[str, float]  # of those that are normal variables
    paths_by_set: Mapping[int, Sequence[str]]  # what each set feeds, by its number
    note: str
    doubt: str = ""


@dataclass(frozen=True)
class Rock:
    """What a survey cannot give of a set."""

    strength: Criterion | Mapping[str, Any]
    friction_angle: Value
    spacing: float | None  # in m, normal to the joints
    mean_friction_angle: float
    has_cohesion: bool  # or any other strength that is not in proportion to the normal stress
    persistence: float | None = None  # the joints' mean length in m; None is endless


@dataclass(frozen=True)
class TrialFace:
    """A face that is tried, in degrees."""

    dip: Real
    direction: float
    lateral_limit: float
    knows_the_rock: bool = False  # the slope has its sets' own strength and spacing
    has_strays: bool = False  # some of the joints are in no set, and so do not scatter about a mean


@dataclass(frozen=True)
class BlockSize:
    """The dimensions of a sliding block, in m."""

    volume: Real  # in m³, and for each metre run in a section
    back_break: Real  # how far behind the crest, and square to it, its joint or intersection meets the top
    edges: tuple[Real, ...]  # its longest on each joint
    width: Real = 0.0  # along the crest; a section has none


@dataclass(frozen=True)
class Sizing:
    """What is needed to count a mechanism's blocks along a cut."""

    size_of: Callable[[Any], BlockSize]  # from a solution
    smaller_may_fail: Callable[[Any], bool]  # from a slope: whether a block can fail where a taller one stands
    toe_path: str  # of the height above the slope's toe at which a block starts


@dataclass(frozen=True)
class SurveyUse:
    set_count: int  # that make one block
    # From every joint, and the sets that hold any.
    screen: Callable[[Joints, Sequence[JointSet], ScreeningCriteria, Monitor], Screenings]
    # From the sets of one of its risks. Raises InputError where they do not suit.
    joint_inputs: Callable[[Sequence[JointSet], ScreeningCriteria], JointInputs]
    # By path, from the rock of its sets and that of the weakest set. Raises InputError where something is missing.
    rock_inputs: Callable[[Sequence[Rock], Rock], Mapping[str, Any]]
    # From a slope's values and an upward normal for each set: where those joints can make a block in the face, and
    # the values, by path, that put them there.
    on_face: Callable[[Values, Sequence[Vector], TrialFace], tuple[Mask, dict[str, Real]]]
    assumptions: str = ""  # in turning sets into blocks
    # From a slope of this kind: by path, the inputs of its water, which blocks of the same kind keep.
    own_water: Callable[[Any], Mapping[str, Any]] = lambda slope: {"slope.water": slope.water}
    sizing: Sizing | None = None  # None where a set fails as a whole, and not block by block
    also_from_pairs: bool = False  # two sets can make a block, where one is usual
