"""What a mechanism makes of a joint survey: which sets are free to move, and the slope that they give."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from model.arrays import Array, Flags
from model.monitor import Monitor
from model.results import NOT_IN_JSON
from model.vectors import normal_of

# Whole degrees often fall exactly on a limit, and rounding must not decide the side.
TIE = 1e-7


@dataclass(frozen=True, eq=False)
class JointSet:
    """Angles in degrees. With no members, the orientation is the window's own."""

    number: int
    n: int
    dip: float
    dip_direction: float
    fisher_k: float | None  # None without scatter
    dip_sd: float | None
    radius: float
    normals: Array = field(metadata=NOT_IN_JSON)

    @property
    def name(self) -> str:
        return f"Set {self.number}"

    @property
    def mean_normal(self) -> Array:
        return normal_of(self.dip, self.dip_direction).array()


@dataclass(frozen=True)
class ScreeningCriteria:
    """In degrees."""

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
class Screened:
    risks: tuple[Risk, ...]
    share_of_all: float | None = None  # of every joint, in a set or not
    totals: Mapping[str, float] = field(default_factory=dict)  # further keys in the JSON output
    note: str = ""


def screen_each_set(
    is_critical: Callable[[Array, ScreeningCriteria], Flags],
    normals: Array,
    sets: Sequence[JointSet],
    criteria: ScreeningCriteria,
    prefix: str = "",
) -> Screened:
    """For a mechanism that needs one joint. `prefix` starts the keys of its totals."""
    risks = []
    for each in sets:
        count = int(is_critical(each.normals, criteria).sum())
        risks.append(SetRisk(each.number, count, count / each.n, bool(is_critical(each.mean_normal, criteria))))
    critical = int(is_critical(normals, criteria).sum())
    share = critical / len(normals)
    return Screened(tuple(risks), share, {f"{prefix}critical": critical, f"{prefix}share": share})


@dataclass(frozen=True)
class JointInputs:
    """A slope's joints as some sets give them."""

    values: Mapping[str, float | None]  # by path; None removes an input
    sds: Mapping[str, float]  # of those that are normal variables
    paths_by_set: Mapping[int, Sequence[str]]  # what each set feeds, by its number
    note: str
    doubt: str = ""


@dataclass(frozen=True)
class SurveyUse:
    # From every joint's normal, a row each, and the sets that hold any.
    screen: Callable[[Array, Sequence[JointSet], ScreeningCriteria, Monitor], Screened]
    # From the sets of one of its risks. Raises InputError where they do not suit.
    joint_inputs: Callable[[Sequence[JointSet], ScreeningCriteria], JointInputs]
    verb: str = "slide"
