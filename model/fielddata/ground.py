"""A surveyed section as a slope's profile: in metres, from the toe, and rising into the slope."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.core.errors import InputError, ProjectError
from model.core.formatting import number
from model.fielddata.reading.measured_units import LENGTH_UNITS
from model.fielddata.reading.section_points import SectionPoints
from model.fielddata.reading.source import Ambiguous
from model.inputs.ground_profile import Point, check_profile, shape_fault

SIDES = ("left", "right")

# Ground that is flatter than these gradients is the floor in front of the toe, and the top behind the crest.
_FLOOR, _TOP = np.tan(np.radians([10, 20]))
_HILLSIDE = np.tan(np.radians(35))  # what is flatter may be natural ground above a cut
_CUT = np.tan(np.radians(50))  # what is steeper is a face
_LEAST_CUT = 3.0  # m high
_MOST_BACK_STEP = 0.5  # m
_LIKELY_HEIGHTS = (1.0, 1500.0)  # m
_ENDS_DIFFER = 0.1  # of the whole rise


@dataclass(frozen=True, eq=False)
class Ground:
    points: Array  # all of the section, with any floor in front of the toe
    toe: int  # indices among them
    crest: int
    side: str  # on which the source has the toe
    unit: str  # of the source
    warnings: tuple[str, ...]

    @property
    def profile(self) -> list[Point]:
        return [(x, z) for x, z in self.points[self.toe :].tolist()]


def ground_of(
    section: SectionPoints, unit: str = "", side: str = "", toe: int | None = None, crest: int | None = None
) -> Ground:
    """What is left out is worked out. `toe` and `crest` are indices, counted from the end at which the toe lies."""
    is_new = np.append(True, np.diff(section.points, axis=0).any(axis=1))
    points, names = section.points[is_new], [name for name, kept in zip(section.names, is_new, strict=True) if kept]
    if len(points) < 2 or not np.ptp(points[:, 1]):
        raise InputError("a profile needs at least two points, at different heights")
    warnings, used_unit = list(section.warnings), unit or section.unit or "m"
    if not (unit or section.unit):
        warnings.append("The source states no unit, so it is taken to be in metres.")
    if _starts_at_the_back(points, side):
        points, names = points[::-1], names[::-1]
    side = side or ("right" if points[-1, 0] < points[0, 0] else "left")
    points = ((points - points[0]) * [1 if side == "left" else -1, 1] * LENGTH_UNITS[used_unit]).round(6)
    if not unit and not _LIKELY_HEIGHTS[0] <= (height := float(np.ptp(points[:, 1]))) <= _LIKELY_HEIGHTS[1]:
        raise Ambiguous(f"read in {used_unit}, the slope would be {number(height)} m high", "unit")
    if not unit and section.unit == "in":
        raise Ambiguous("the source says inches, which is the default of a drawing whose unit was never set", "unit")
    points, names = _without_back_steps(points, names, warnings)
    if fault := shape_fault(points, names):
        raise InputError(fault[1])
    toe = _toe(points) if toe is None else toe
    if not 0 <= toe < len(points) - 1:
        raise InputError(f"the toe must be one of the points from 1 to {len(points) - 1}")
    points = (points - points[toe]).round(6) + 0.0
    if crest is None:
        crest = _crest(points, toe)
        if top := _top_of_a_cut(points[toe : crest + 1]):
            warnings.append(
                f"The crest is taken at {names[crest]}, but the ground is steep only as far as {names[toe + top]}. "
                "If a cut ends there, choose that point as the crest."
            )
    if not toe < crest < len(points):
        raise InputError(f"the crest must be one of the points from {toe + 2} to {len(points)}")
    if toe:
        warnings.append(f"The toe is taken at {names[toe]}, and the ground in front of it is left out.")
    ground = Ground(points, toe, crest, side, used_unit, tuple(warnings))
    try:
        check_profile(ground.profile, crest - toe)
    except ProjectError as error:
        raise InputError(error.reason) from None
    return ground


def _starts_at_the_back(points: Array, side: str) -> bool:
    across, up = points[-1] - points[0]
    if side and across:
        return bool((across < 0) == (side == "left"))
    if abs(up) < _ENDS_DIFFER * np.ptp(points[:, 1]):
        raise Ambiguous("both ends are at about the same height, so the toe could be on either side", "toe")
    return bool(up < 0)


def _without_back_steps(points: Array, names: list[str], warnings: list[str]) -> tuple[Array, list[str]]:
    """Makes the ground vertical wherever it steps back a little, as a survey of rough rock does."""
    points, kept = points.copy(), np.ones(len(points), bool)
    back = (np.maximum.accumulate(points[:, 0]) - points[:, 0]).round(6)
    edges = np.flatnonzero(np.diff(back > 0, append=False)).reshape(-1, 2) + 1
    steps = [slice(start, stop) for start, stop in edges if back[start:stop].max() <= _MOST_BACK_STEP]
    for step in steps:
        points[step, 0] = points[step.start - 1, 0]
    # Only the ends of such a vertical are kept, since the points between may go up and down it.
    for x in {points[step.start, 0] for step in steps}:
        kept[np.flatnonzero(points[:, 0] == x)[1:-1]] = False
    if steps:
        worst = max(steps, key=lambda step: back[step].max())
        more = (
            f", and by less in {len(steps) - 1:,} more {'place' if len(steps) == 2 else 'places'}"
            if len(steps) > 1
            else ""
        )
        warnings.append(
            f"The ground steps back by {number(float(back[worst].max()), 2)} m after {names[worst.start - 1]}{more}. "
            "It is made vertical there."
        )
    kept[kept] = np.append(True, np.diff(points[kept], axis=0).any(axis=1))
    return points[kept], [name for name, is_kept in zip(names, kept, strict=True) if is_kept]


def _top_of_a_cut(points: Array) -> int | None:
    """The index at which a steep face gives way to a long hillside with no such face, between a toe and a crest."""
    x, z = points.T
    top = int((z - _HILLSIDE * x).argmax())
    steep_rise = (z - _CUT * x)[top:]
    is_cut = max(_LEAST_CUT, _CUT * x[top], z[-1] / 10) <= z[top] < z[-1] * 2 / 3
    return top if is_cut and (steep_rise - np.minimum.accumulate(steep_rise)).max() < z[top] / 10 else None


def _toe(points: Array) -> int:
    """The toe's index: where the floor ends, before the ground first climbs a tenth of the whole rise."""
    x, z = points.T
    climbed = z - np.minimum.accumulate(z) > 0.1 * (z.max() - z[: z.argmax() + 1].min())
    before = max(int(climbed.argmax()), 1)
    return int((z - _FLOOR * x)[:before].argmin())


def _crest(points: Array, toe: int) -> int:
    """The crest's index: where the ground stops climbing steeply, among the points in the highest third."""
    x, z = points[toe + 1 :].T
    return toe + 1 + int(np.where(z >= z.max() * 2 / 3, z - _TOP * x, -np.inf).argmax())
