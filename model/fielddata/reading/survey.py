"""A table's rows as planes: dip and dip direction, in degrees."""

from dataclasses import dataclass

from model.errors import InputError
from model.fielddata.reading.cells import is_missing
from model.fielddata.reading.measured_units import UNITS
from model.fielddata.reading.measurements import by_line
from model.fielddata.reading.notation import (
    agreement,
    angle_and_letter,
    bearing_of,
    compass_point,
    direction_from_strike,
)
from model.fielddata.reading.source import Skipped, quoted
from model.fielddata.reading.survey_layout import Layout
from model.fielddata.reading.table import Column, RawTable
from model.inputs.units import Quantity
from model.monitor import Monitor
from model.project.data import Survey

_DECIMALS = 6


@dataclass(frozen=True)
class SurveyReading:
    survey: Survey
    lines: list[int]  # of each plane
    skipped: tuple[Skipped, ...]
    warnings: tuple[str, ...]


def _degrees_in(column: Column) -> float:
    unit = UNITS.get(column.unit)
    if column.unit and (unit is None or unit.quantity is not Quantity.ANGLE):
        raise InputError(f"column {quoted(column.name)} is in {quoted(column.unit)}, not in degrees, gon or radians")
    return unit.size if unit else 1.0


class _RowReader:
    def __init__(self, table: RawTable, layout: Layout) -> None:
        self._dips, self._bearings = (table.columns[place] for place in layout.dip_and_bearing)
        self._sizes = _degrees_in(self._dips), _degrees_in(self._bearings)
        self._letters = None if layout.letter is None else table.columns[layout.letter]
        self._strikes = next((column for column in table.columns if column.role == "strike"), None)
        self._of_poles, self.by_strike = layout.convention == "trend/plunge", "strike" in layout.convention
        self.unlettered: list[int] = []  # rows that were read by the right-hand rule
        self.past_north: dict[int, float] = {}
        self.lettered = self.left_handed = False

    def plane(self, row: int) -> tuple[float, float]:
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
            return dip, bearing_of(self._strikes.cells[row], "strike", _degrees_in(self._strikes)) + 90
        direction = self._bearing(row, "dip direction")
        if side is not None and agreement(direction, side) < 0.01:
            raise InputError(f"the dip's compass letter contradicts the dip direction of {direction:g}")
        return dip, direction

    def _bearing(self, row: int, name: str) -> float:
        bearing = bearing_of(self._bearings.cells[row], name, self._sizes[1])
        if bearing > 360.01:
            self.past_north[row] = bearing
        return bearing

    def _from_strike(self, row: int, dip: float, strike: float, side: float | None) -> float:
        if dip in (0, 90):
            # Either side gives the same plane.
            return strike + (270 if side is not None and agreement(strike + 90, side) < -0.01 else 90)
        direction = direction_from_strike(strike, side)
        if side is None:
            self.unlettered.append(row)
        else:
            self.lettered = True
            self.left_handed |= agreement(direction, strike + 90) < 0
        return direction


def read_survey(table: RawTable, layout: Layout, monitor: Monitor | None = None) -> SurveyReading:
    monitor, reader = monitor or Monitor(), _RowReader(table, layout)
    planes, skipped = {}, list[Skipped]()
    for row, line in enumerate(table.lines):
        if row % 2000 == 0:
            monitor.report(row / len(table.lines))
        try:
            dip, direction = reader.plane(row)
        except InputError as error:
            skipped.append(Skipped(line, str(error)))
        else:
            planes[row] = (round(dip, _DECIMALS) + 0.0, round(direction, _DECIMALS) % 360.0)
    warnings = [*table.warnings, *filter(None, [layout.assumed])]
    if reader.past_north:
        row, bearing = next(iter(reader.past_north.items()))
        more = f", and likewise on {len(reader.past_north) - 1:,} more" if len(reader.past_north) > 1 else ""
        warnings.append(f"On line {table.lines[row]} the bearing {bearing:g} was read as {bearing - 360:g}{more}.")
    if reader.left_handed:
        for row in reader.unlettered:
            del planes[row]
            reason = "the dip has no compass letter, and other rows do not follow the right-hand rule"
            skipped.append(Skipped(table.lines[row], reason))
    elif reader.unlettered:
        which = "Strikes with no compass letter on the dip" if reader.lettered else "Strikes"
        warnings.append(f"{which} were read by the right-hand rule: the dip direction is the strike plus 90°.")
    if not planes:
        raise InputError(f"no row holds a plane (line {skipped[0].line}: {skipped[0].reason})")
    survey = Survey(source=table.source, planes=tuple(planes.values()))
    return SurveyReading(
        survey, [table.lines[row] for row in planes], by_line([*table.skipped, *skipped]), tuple(warnings)
    )
