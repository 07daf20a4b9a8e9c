"""A surveyed section as a slope's profile: in metres, from the toe, and rising into the slope."""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.core.errors import InputError, ProjectError
from model.core.formatting import number
from model.fielddata.reading.section_points import LENGTH_UNITS, SectionPoints
from model.fielddata.reading.source import Ambiguous
from model.inputs.ground_profile import Point, check_profile, shape_fault

SIDES = ("left", "right")

# Ground that is flatter than these gradients is the floor in front of the toe, and the top behind the crest.
_FLOOR, _TOP = np.tan(np.radians([10, 20]))
_HILLSIDE = np.tan(np.radians(35))  # what is flatter may be natural ground above a cut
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
    if fault := shape_fault(points, names):
        raise InputError(fault[1])
    toe = _toe(points) if toe is None else toe
    if not 0 <= toe < len(points) - 1:
        raise InputError(f"the toe must be one of the points from 1 to {len(points) - 1}")
    points = (points - points[toe]).round(6) + 0.0
    if crest is None:
        crest = _crest(points, toe)
        x, z = points[toe + 1 : crest + 1].T
        if z[top := int((z - _HILLSIDE * x).argmax())] < (1 - _ENDS_DIFFER) * z[-1]:
            warnings.append(
                f"The crest is taken at {names[crest]}, but the ground is steep only as far as {names[toe + 1 + top]}."
            )
    if not toe < crest < len(points):
        raise InputError(f"the crest must be one of the points from {toe + 2} to {len(points)}")
    if not unit and not _LIKELY_HEIGHTS[0] <= (height := float(np.ptp(points[:, 1]))) <= _LIKELY_HEIGHTS[1]:
        raise Ambiguous(f"read in {used_unit}, the slope would be {number(height)} m high", "unit")
    if not unit and section.unit == "in":
        raise Ambiguous("the source says inches, as many a drawing does whose unit was never set", "unit")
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
