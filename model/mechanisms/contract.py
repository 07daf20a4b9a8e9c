"""All that the rest of the program knows of a mechanism."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from model.core.arrays import Mask
from model.core.vectors import Vector
from model.inputs.declaration import Value
from model.inputs.outline import Addition, Group, Listing
from model.inputs.units import Quantity
from model.inputs.values import Values
from model.inputs.worksheet import Worksheet
from model.loading.factors import Factors
from model.mechanisms.kinematics import SurveyUse
from model.mechanisms.slope import SlopeSection
from model.mechanisms.solution import Solution
from model.mechanisms.variants import Described, VariantChanges, Variants
from model.strength.criterion import Criterion
from model.strength.variance_reduction import JointSpan

SlopeType = TypeVar("SlopeType", bound=SlopeSection)
SolutionType = TypeVar("SolutionType", bound=Solution)


@dataclass(frozen=True, kw_only=True)
class SlopeBasics:
    """What one mechanism hands to another when the user changes the kind of failure. Angles are in degrees."""

    height: Value
    face_dip: Value
    face_direction: float = 180.0
    top_dip: float = 0.0  # square to the face, and positive where the ground rises away from it
    sliding_dip: float
    strength: Criterion | Mapping[str, Any]
    friction_angle: Value  # for a mechanism that takes no criterion
    mean_height: float
    mean_face_dip: float
    water_share: Value | None = None  # 1 is full, and None is dry
    # For the note to the user: "the plunge of the intersection", "joint 1", ("crack",).
    dip_source: str = ""
    strength_source: str = ""
    lost: tuple[str, ...] = ()


@dataclass(frozen=True)
class JointLoading:
    """A single joint under a block, for each metre run. Lengths are in m and forces in kN/m."""

    length: float
    eccentricity: float  # of the normal force from the middle, positive up the dip; NaN if lifted
    normal: float  # positive in compression
    driving: float  # positive down the dip
    passive: float  # the passive supports' share of the resistance


@dataclass(frozen=True, kw_only=True)
class Mechanism(Generic[SlopeType, SolutionType]):
    kind: str  # as in the project file
    name: str  # as in the form and on the report
    noun: str  # for one of its slopes, in a sentence
    source: str  # its authors, for the report's references
    solution_type: type[SolutionType]
    force: Quantity  # the unit of its forces
    # Takes arrays, so that one value, FORM's stencil and a million samples go through one function.
    solve: Callable[[SlopeType, Values, Factors], SolutionType]
    # Where F costs a search: an unfactored solution whose F is only on the right side of 1, and which has no weight.
    solve_roughly: Callable[[SlopeType, Values], SolutionType] | None = None
    # The hand calculation, which ends with a step called F unless the block has none.
    work: Callable[[Worksheet, SlopeType, SolutionType], None]
    # The form's groups, up to and including the earthquake.
    outline: Callable[[SlopeType, Listing], Iterable[Group]]
    # What the slope can gain, bar loads, supports and what any joint's strength can.
    additions: Callable[[SlopeType, Listing], Iterable[Addition]] = lambda slope, listing: ()
    basics_of: Callable[[SlopeType, Values], SlopeBasics]
    # Its keys in the file, less the height, unit weights, pond and earthquake; and a sentence on its new joints.
    from_basics: Callable[[SlopeBasics], tuple[dict[str, Any], str]]
    # Each way in which the slope can be full of water, the usual one first: a sentence, and its `water`.
    storms: Callable[[SlopeType], Iterable[tuple[str, Mapping[str, Any]]]]
    # How full of water the slope is at the means, from 0 to 1.
    water_share: Callable[[SlopeType, Values, SolutionType], float]
    # The other ways in which the slope may be, by the code of the question that tries them.
    variants: Mapping[str, Callable[[SlopeType, Described], Iterable[Variants]]]
    survey: SurveyUse
    assumptions: str  # for the report

    strength_taken: str = "strength"  # how much of another mechanism's it keeps, for the note to the user
    # Where a slope's water has nowhere to stand, and the changes that give it a place.
    dropped_water: Callable[[SlopeType, SolutionType], tuple[Mask, VariantChanges]] = lambda slope, solution: (
        False,
        {},
    )
    # Where an earthquake has more than one level direction, a sentence on which is taken.
    trend_assumption: str | None = None
    # Where a joint may have Fisher scatter, its normal from the values and its number.
    joint_normal: Callable[[Values, int], Vector] | None = None
    # What each joint that has a criterion averages its strength over, by its key.
    joint_spans: Callable[[Values, SolutionType], Mapping[str, JointSpan]] = lambda values, solution: {}
    # Where strength may vary along a single joint, the forces on it under a block of the given weight.
    joint_loading: Callable[[SlopeType, Values, SolutionType, float], JointLoading] | None = None
