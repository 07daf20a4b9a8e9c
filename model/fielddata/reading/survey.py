"""A table's rows as a survey: planes, each as often as it was counted, with any weights."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from model.core.errors import InputError
from model.core.monitor import Monitor
from model.fielddata.reading.angle_columns import angles_in
from model.fielddata.reading.cells import is_missing
from model.fielddata.reading.filtering import pooling_warnings
from model.fielddata.reading.measurements import by_line
from model.fielddata.reading.plane_rows import AngleRows, Line, Plane, core_rows, normal_rows
from model.fielddata.reading.raw_table import Column, ColumnUse, RawTable
from model.fielddata.reading.row_kinds import names_a_line, names_structures
from model.fielddata.reading.source import Ambiguous, Skipped, quoted
from model.fielddata.reading.survey_layout import Layout
from model.fielddata.reading.survey_line import LEAST_ANGLE, SurveyLine, survey_line, terzaghi_weight
from model.fielddata.reading.survey_uses import angle_uses, column_uses, north_warnings
from model.project.data import LONGEST_NOTE, MOST_NOTES, MOST_ROWS, Survey

NO_COLUMN = -1
_DECIMALS = 6
_MOST_DECLINATION = 90


@dataclass(frozen=True)
class SurveyOptions:
    """What the user says of a survey, beyond its columns of angles. Angles are in degrees."""

    declination: float | None = None  # east is positive
    line: Line | None = None  # the hole or the scanline, from the same north as the table
    down: str = ""  # "positive" or "negative": the sign of a hole's dip that points down
    is_weighted: bool = False  # by Terzaghi's weights
    quantity: int | None = None  # the place of the column that counts each row's joints, or NO_COLUMN


@dataclass(frozen=True)
class SurveyReading:
    survey: Survey
    by_line: dict[int, Plane]  # of the first pair of columns
    quantity: int | None
    uses: tuple[ColumnUse, ...]
    skipped: tuple[Skipped, ...]
    warnings: tuple[str, ...]
    rows: tuple[int, ...] = ()  # the table's row of each of the survey's planes


def _quantity_column(table: RawTable, chosen: int | None) -> int | None:
    """A column called Count that runs 1, 2, 3 numbers the rows."""
    if chosen is not None:
        return None if chosen == NO_COLUMN else chosen
    named = [
        place
        for place, column in enumerate(table.columns)
        if column.role == "quantity"
        and any(column.cells)
        and not (column.counts_rows and "q" not in column.name.lower())
    ]
    if len(named) > 1:
        raise Ambiguous(
            f"{' and '.join(quoted(table.columns[at].name) for at in named)} may each count joints", "quantity"
        )
    if named and "q" not in (column := table.columns[named[0]]).name.lower() and column.rises:
        raise Ambiguous(f"{quoted(column.name)} may count each row's joints, or number the rows", "quantity")
    return named[0] if named else None


def _count(column: Column | None, row: int) -> int:
    if column is None or is_missing(cell := column.cells[row]):
        return 1
    digits = cell.replace(",", ".").removesuffix(".00").removesuffix(".0")
    if not (digits.isdecimal() and len(digits) < 9 and int(digits)):
        raise InputError(f"the quantity {quoted(cell)} is not a whole number of joints")
    return int(digits)


def _lines_among_planes(table: RawTable) -> tuple[dict[int, str], dict[int, str]]:
    """Why each such row is not a plane; and by place, the columns that say so."""
    rows, uses = dict[int, str](), {}
    for place, column in enumerate(table.columns):
        kinds = set(column.cells)
        lines = (
            {kind for kind in kinds if names_a_line(kind)}
            if names_structures(column.name) or not column.named
            else set()
        )
        if lines:
            uses[place] = "kind of structure"
            rows |= {
                row: f"{quoted(cell)} is a line, not a plane" for row, cell in enumerate(column.cells) if cell in lines
            }
    return rows, uses


def _angle_notes(table: RawTable, reader: AngleRows, planes: dict[int, Plane], skipped: list[Skipped]) -> Iterator[str]:
    """Takes out of `planes` the rows whose side cannot be told."""
    if reader.past_north:
        row, bearing = next(iter(reader.past_north.items()))
        more = f", and likewise on {len(reader.past_north) - 1:,} more" if len(reader.past_north) > 1 else ""
        yield f"On line {table.lines[row]} the bearing {bearing:g} was read as {bearing % 360:g}{more}."
    if reader.against_the_rule:
        for row in (row for row in reader.unlettered if planes.pop(row, None)):
            reason = f"the dip has no compass letter, and other rows do not follow the {reader.hand}-hand rule"
            skipped.append(Skipped(table.lines[row], reason))
    elif reader.unlettered:
        which = "Strikes with no compass letter on the dip" if reader.lettered else "Strikes"
        sign = "plus" if reader.hand == "right" else "less"
        yield f"{which} were read by the {reader.hand}-hand rule: the dip direction is the strike {sign} 90°."


class _Reader:
    def __init__(self, table: RawTable, layout: Layout, options: SurveyOptions) -> None:
        self.table, self._options = table, options
        self.line: SurveyLine | None = None
        if layout.is_core or options.is_weighted:
            self.line = survey_line(table, layout, options.line, options.down)
        self.quantity = _quantity_column(table, options.quantity)
        self._counts = None if self.quantity is None else table.columns[self.quantity]
        self._not_planes, self.kind_uses = _lines_among_planes(table)
        self.skipped: list[Skipped] = []
        self.warnings: list[str] = []
        self.planes: list[Plane] = []
        self.weights: list[float] = []
        self.rows: list[int] = []

    def read(self, layout: Layout, has_company: bool, monitor: Monitor) -> dict[int, Plane]:
        """Reads the planes, by row. With other pairs of columns for company, an empty pair is just a shorter list."""
        table, angles, planes = self.table, None, dict[int, Plane]()
        plane_of: Callable[[int], Plane]
        if layout.is_core and self.line:
            plane_of = core_rows(table, layout, self.line.of_row)
        elif layout.convention == "normal":
            plane_of = normal_rows(table, layout)
        else:
            plane_of = (angles := AngleRows(table, layout)).plane
        extras: dict[int, tuple[int, float]] = {}
        for row, line in enumerate(table.lines):
            if row % 2000 == 0:
                monitor.report(row / len(table.lines))
            if has_company and all(is_missing(table.columns[place].cells[row]) for place in layout.places):
                continue
            try:
                if row in self._not_planes:
                    raise InputError(self._not_planes[row])
                dip, direction = plane = plane_of(row)
                extras[row] = _count(self._counts, row), self._weight(plane, row)
            except InputError as error:
                self.skipped.append(Skipped(line, str(error)))
            else:
                turned = round(direction + (self._options.declination or 0), _DECIMALS) % 360.0
                planes[row] = (round(dip, _DECIMALS) + 0.0, round(turned, _DECIMALS))
        self.warnings += _angle_notes(table, angles, planes, self.skipped) if angles else ()
        if len(self.planes) + sum(extras[row][0] for row in planes) > MOST_ROWS:
            raise InputError(f"the survey has more than the limit of {MOST_ROWS:,} planes")
        for row, plane in planes.items():
            self.planes += [plane] * extras[row][0]
            self.weights += [extras[row][1]] * extras[row][0]
            self.rows += [row] * extras[row][0]
        return planes

    def _weight(self, plane: Plane, row: int) -> float:
        return round(terzaghi_weight(plane, self.line.of_row(row)), 4) if self.line and self._options.is_weighted else 1


def _with_angles_unit(table: RawTable, layout: Layout) -> RawTable:
    """One angle's unit is the other's too. With none, no survey in degrees has every angle under 2π."""
    pair = [table.columns[place] for place in layout.places[:2]]
    bare = {place for part in (layout, *layout.more) for place in part.places[:2] if not table.columns[place].unit}
    if unit := pair[0].unit or pair[1].unit:
        return table.with_unit(unit, bare)
    dip, bearing = sorted(max((abs(angle) for angle, _ in angles_in(column)), default=0) for column in pair)
    if layout.convention == "normal" or len(table.lines) < 3 or dip > 1.58 or bearing > 6.29 or not dip % 1:
        return table
    warning = "All the angles are under 2π, so they were read as radians. If they are degrees, give that unit."
    return replace(table.with_unit("rad", bare), warnings=(*table.warnings, warning))


def read_survey(
    table: RawTable, layout: Layout, options: SurveyOptions | None = None, monitor: Monitor | None = None
) -> SurveyReading:
    options, monitor = options or SurveyOptions(), monitor or Monitor()
    if abs(options.declination or 0) > _MOST_DECLINATION:
        raise InputError(f"the declination must be from −{_MOST_DECLINATION}° to {_MOST_DECLINATION}°")
    table = _with_angles_unit(table, layout)
    reader = _Reader(table, layout, options)
    read = [reader.read(part, bool(layout.more), monitor) for part in (layout, *layout.more)]
    if not reader.planes:
        cause = f" (line {reader.skipped[0].line}: {reader.skipped[0].reason})" if reader.skipped else ""
        raise InputError(f"no row holds a plane{cause}")
    used = angle_uses(layout)
    warnings = [*table.warnings, layout.assumed, *reader.warnings]
    if layout.more:
        warnings.append(f"The {1 + len(layout.more)} numbered pairs of columns were all read, as one survey.")
    if reader.line:
        used |= dict(zip(reader.line.places, ("line's trend", "line's plunge"), strict=False))
        warnings.append(f"The {'hole' if layout.is_core else 'scanline or hole'} {reader.line.text}.")
    if options.is_weighted:
        warnings.append(
            f"Each joint has Terzaghi's weight for its angle to that line, taken as at least {LEAST_ANGLE:g}°."
        )
    warnings += table.notes_on(used)
    warnings += north_warnings(table, list(used), options.declination)
    warnings += pooling_warnings(table, sorted({row for planes in read for row in planes}))
    if reader.quantity is not None:
        used[reader.quantity] = "number of joints in the row"
    notes = tuple(dict.fromkeys(filter(None, warnings)))
    uses, skipped = column_uses(table, used | reader.kind_uses), by_line([*table.skipped, *reader.skipped])
    survey = Survey(
        source=table.source,
        notes=_kept_notes(uses, len({skipped_line.line for skipped_line in skipped}), notes),
        planes=tuple(reader.planes),
        weights=tuple(reader.weights) if options.is_weighted else None,
    )
    first = {table.lines[row]: plane for row, plane in read[0].items()}
    return SurveyReading(survey, first, reader.quantity, uses, skipped, notes, tuple(reader.rows))


def _kept_notes(uses: tuple[ColumnUse, ...], lines_skipped: int, warnings: tuple[str, ...]) -> tuple[str, ...]:
    """The notes on the reading, kept for the report, whose reader has not seen the preview."""
    used = "; ".join(f"{quoted(use.name)} as the {use.detail}" for use in uses if use.used)
    notes = [f"Columns read: {used}."]
    if unused := [quoted(use.name) for use in uses if not use.used]:
        notes.append(f"Columns not used: {', '.join(unused)}.")
    if lines_skipped:
        notes.append(f"Lines on which something was skipped: {lines_skipped:,}.")
    return tuple(note[:LONGEST_NOTE] for note in (*notes, *warnings))[:MOST_NOTES]
