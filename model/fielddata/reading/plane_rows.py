"""One row of a survey as a plane, in each notation: dip and dip direction, in degrees."""

import math
from collections.abc import Callable

from model.core.errors import InputError
from model.core.vectors import Vector, direction_of
from model.fielddata.reading.cells import is_missing
from model.fielddata.reading.measured_units import UNITS
from model.fielddata.reading.notation import (
    agreement,
    angle_and_letter,
    bearing_of,
    compass_point,
    direction_from_strike,
)
from model.fielddata.reading.raw_table import Column, RawTable
from model.fielddata.reading.source import Ambiguous, quoted
from model.fielddata.reading.survey_layout import Layout
from model.inputs.units import Quantity

Plane = tuple[float, float]
Line = tuple[float, float]  # trend and plunge
_NULL_CODES = ("-1", "-9", "-99")
_NEARLY_VERTICAL = 89.5


def degrees_in(column: Column) -> float:
    unit = UNITS.get(column.unit)
    if column.unit and (unit is None or unit.quantity is not Quantity.ANGLE):
        stated = f"column {quoted(column.name)} is in {quoted(column.unit)}"
        raise Ambiguous(f"{stated}, which is not a known unit of angle", "unit")
    return unit.size if unit else 1.0


class AngleRows:
    def __init__(self, table: RawTable, layout: Layout) -> None:
        self._dips, self._bearings = (table.columns[place] for place in layout.dip_and_bearing)
        self._sizes = degrees_in(self._dips), degrees_in(self._bearings)
        self._letters = None if layout.third is None else table.columns[layout.third]
        self._strikes = next((column for column in table.columns if column.role == "strike"), None)
        self._of_poles, self.by_strike = layout.convention == "trend/plunge", "strike" in layout.convention
        self.hand = "left" if "left" in layout.convention else "right"
        self.unlettered: list[int] = []  # rows that were read by the rule of that hand
        negative = {cell for cell in set(self._bearings.cells) if cell.startswith("-") and cell[1:2].isdigit()}
        self._null_codes = negative if negative <= {*_NULL_CODES, "-999", "-9999"} else set()
        self.past_north: dict[int, float] = {}
        self.lettered = self.against_the_rule = False

    def plane(self, row: int) -> Plane:
        name = "plunge" if self._of_poles else "dip"
        dip, side = angle_and_letter(self._dips.cells[row], name, self._sizes[0])
        # π/2 to four decimals is a little over 90°.
        if not 0 <= dip <= 90 + 0.01 * (self._sizes[0] > 1):
            raise InputError(f"the {name} {dip:g} is outside 0 to 90")
        dip, cell = min(dip, 90.0), self._bearings.cells[row]
        if self._of_poles:
            return 90 - dip, self._bearing(row, "trend") + 180
        if self._letters and not is_missing(letter := self._letters.cells[row]):
            side = compass_point(letter)
            if side is None and 0 < dip < 90:
                raise InputError(f"{quoted(letter)} is not a compass letter such as NW")
        if dip == 0 and is_missing(cell):
            return 0.0, 0.0
        if self.by_strike:
            return dip, self._from_strike(row, dip, self._bearing(row, "strike"), side)
        if dip == 90 and is_missing(cell) and self._strikes:
            return dip, bearing_of(self._strikes.cells[row], "strike", degrees_in(self._strikes)) + 90
        direction = self._bearing(row, "dip direction")
        if side is not None and agreement(direction, side) < 0.01:
            raise InputError(f"the dip's compass letter contradicts the dip direction of {direction:g}")
        return dip, direction

    def _bearing(self, row: int, name: str) -> float:
        if (cell := self._bearings.cells[row]) in self._null_codes:
            raise InputError(f"the {name} {quoted(cell)} is a code for no value")
        bearing = bearing_of(cell, name, self._sizes[1])
        if not 0 <= bearing <= 360.01:
            self.past_north[row] = bearing
        return bearing

    def _from_strike(self, row: int, dip: float, strike: float, side: float | None) -> float:
        if dip in (0, 90):
            # Either side gives the same plane.
            return strike + (270 if side is not None and agreement(strike + 90, side) < -0.01 else 90)
        by_rule = strike + (90 if self.hand == "right" else 270)
        if side is None:
            self.unlettered.append(row)
            return by_rule
        direction, self.lettered = direction_from_strike(strike, side), True
        self.against_the_rule |= agreement(direction, by_rule) < 0
        return direction


def _plane_of(normal: Vector) -> Plane:
    dip, direction = normal.dip_and_direction()
    return float(dip), float(direction)


def normal_rows(table: RawTable, layout: Layout) -> Callable[[int], Plane]:
    """x is east, y north and z up. The normal may point either way."""

    def plane(row: int) -> Plane:
        cells = (table.columns[place].cells[row] for place in layout.places)
        normal = Vector(*(_component(cell, axis) for cell, axis in zip(cells, "xyz", strict=True)))
        if not 0.9 < (length := float(normal.length())) < 1.1:
            raise InputError(f"the normal is {length:.3g} long, and not 1")
        return _plane_of(normal)

    return plane


def _component(cell: str, axis: str) -> float:
    try:
        return angle_and_letter(cell, "")[0]
    except InputError:
        raise InputError(f"the normal's {axis}, {quoted(cell)}, is not a number") from None


def core_rows(table: RawTable, layout: Layout, hole_of: Callable[[int], Line]) -> Callable[[int], Plane]:
    """The normal is sin α·h − cos α·(cos β·b + sin β·r).

    h runs down the hole, b across it towards its bottom, and r = h × b. α lies between the joint and the core's axis.
    β runs clockwise, looking down the hole, from the reference line to the far end of the joint's trace.
    """
    alphas, betas = (table.columns[place] for place in layout.places[:2])
    sizes, from_top = (degrees_in(alphas), degrees_in(betas)), layout.convention.endswith("top")

    def plane(row: int) -> Plane:
        alpha, (trend, plunge) = angle_and_letter(alphas.cells[row], "alpha", sizes[0])[0], hole_of(row)
        if not 0 <= alpha <= 90:
            raise InputError(f"the alpha {alpha:g} is outside 0 to 90")
        down, bottom = direction_of(trend, plunge), direction_of(trend, plunge + 90)
        if alpha == 90:
            return _plane_of(down)
        if abs(plunge) > _NEARLY_VERTICAL:
            raise InputError("a vertical hole has no bottom line to measure beta from")
        if not 0 <= (beta := angle_and_letter(betas.cells[row], "beta", sizes[1])[0]) <= 360:
            raise InputError(f"the beta {beta:g} is outside 0 to 360")
        alpha, beta = math.radians(alpha), math.radians(beta + 180 * from_top)
        across = bottom.times(math.cos(beta)) + down.cross(bottom).times(math.sin(beta))
        return _plane_of(down.times(math.sin(alpha)) - across.times(math.cos(alpha)))

    return plane
