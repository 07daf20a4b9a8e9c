"""A bolt design as a DXF drawing at full size: the section, the elevation of the face and the schedule."""

import io
import math
import textwrap
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Literal

import numpy as np

from model.core.monitor import Monitor
from model.inputs.ground_profile import Point
from model.inputs.units import Quantity as Q
from model.inputs.units import Units
from model.job.schedules import SEVERAL_SCHEDULES, project_schedules
from model.loading.bolts import Elevation, SectionView
from model.presentation.schedule import row_name, schedule_tables
from model.presentation.table import Table
from model.project.case import Case
from model.project.schema import Project
from model.stability.bolting import ScheduledPattern
from model.stability.problem import SlopeProblem

if TYPE_CHECKING:
    from ezdxf.layouts.layout import Modelspace

# Each layer's colour in AutoCAD's index.
_LAYERS = {"GROUND": 7, "BLOCK": 30, "BOLT-FREE": 4, "BOLT-BONDED": 3, "BOLT-HEADS": 3, "DIMENSIONS": 9, "TEXT": 7}
_HEAVY_LAYERS, _HEAVY, _FINE = ("GROUND", "BOLT-BONDED"), 50, 18  # in hundredths of a millimetre
_LETTERS_IN_THE_HEIGHT = 45
_LETTER_WIDTH, _LINE_HEIGHT, _NOTE_WIDTH = 0.85, 1.8, 110  # in letters
_COLUMNS_WITH_NO_LENGTH, _MOST_HEADS = 6, 20_000
_Alignment = Literal["MIDDLE_LEFT", "MIDDLE_RIGHT"]


class _Pen:
    """Draws about an origin. It takes metres, and writes the display units."""

    def __init__(self, space: "Modelspace", units: Units, origin: Point, letter: float) -> None:
        self._space, self.units, self._origin, self.letter = space, units, origin, letter

    def moved(self, x: float, z: float) -> "_Pen":
        return _Pen(self._space, self.units, (self._origin[0] + x, self._origin[1] + z), self.letter)

    def _size(self, length: float) -> float:
        return self.units.to_display(Q.LENGTH, float(length))

    def _at(self, point: Point) -> Point:
        return self._size(self._origin[0] + point[0]), self._size(self._origin[1] + point[1])

    def line(self, layer: str, points: Iterable[Point], closed: bool = False) -> None:
        self._space.add_lwpolyline(map(self._at, points), close=closed, dxfattribs={"layer": layer})

    def head(self, point: Point, radius: float) -> None:
        self._space.add_circle(self._at(point), self._size(radius), dxfattribs={"layer": "BOLT-HEADS"})

    def text(self, text: str, point: Point, alignment: _Alignment = "MIDDLE_LEFT", larger: float = 1.0) -> None:
        from ezdxf.enums import TextEntityAlignment

        # CAD programs read %%, ^ and \U+ as codes.
        plain = " ".join(text.split()).replace("%%", "% %").replace("^", "^ ").replace("\\", "/")
        written = self._space.add_text(plain, height=self._size(self.letter * larger), dxfattribs={"layer": "TEXT"})
        written.set_placement(self._at(point), align=TextEntityAlignment[alignment])

    def dimension(self, start: Point, end: Point, line_through: Point) -> None:
        """A level or a vertical one."""
        size = self._size(self.letter)
        style = {"dimtxt": size, "dimtsz": size / 2, "dimgap": size / 3, "dimexe": size / 2, "dimexo": size / 2}
        self._space.add_linear_dim(
            self._at(line_through),
            self._at(start),
            self._at(end),
            angle=90 if start[0] == end[0] else 0,
            dimstyle="Standard",
            override=style | {"dimdec": 2, "dimdsep": ord("."), "dimtad": 1},
            dxfattribs={"layer": "DIMENSIONS"},
        ).render()


def bolt_drawing(project: Project, monitor: Monitor) -> bytes:
    """Each schedule is drawn under the last. The first has the toe of its section at the origin."""
    from ezdxf import units, zoom
    from ezdxf.filemanagement import new

    document = new("R2010", units=units.FT if project.units.system == "us" else units.M)
    document.styles.get("Standard").dxf.font = "arial.ttf"
    for name, colour in _LAYERS.items():
        document.layers.add(name, color=colour, lineweight=_HEAVY if name in _HEAVY_LAYERS else _FINE)
    space, bottom = document.modelspace(), None
    for name, schedule, is_one_of_several in project_schedules(project):
        monitor.check()
        case = project.case(name)
        solution = SlopeProblem(case).solve()
        face, section = solution.elevation(), solution.section_view(max(pattern.length for pattern in schedule))
        assert face
        assert section
        top = max(face.highest, *(z for _, z in section.ground))
        letter = top / _LETTERS_IN_THE_HEIGHT
        level = 0.0 if bottom is None else bottom - top - 14 * letter
        pen = _Pen(space, project.units, (0.0, level), letter)
        title = [project.info.title, name if project.cases else "", SEVERAL_SCHEDULES.text if is_one_of_several else ""]
        pen.text(". ".join(filter(None, title)) or "Bolt design", (0, top + 8 * letter), larger=1.6)
        lowest = _section(pen, case, section, schedule, top)
        beside = pen.moved(section.ground[-1][0] + 12 * letter, 0)
        _elevation(beside, case, face, schedule, project.report.face_length, top)
        below = lowest - 8 * letter
        for table in schedule_tables(case, schedule, project.report.face_length):
            below = _table(pen, table, below)
        bottom = level + below
    zoom.extents(space, factor=1.1)
    document.write(text := io.StringIO())
    return text.getvalue().encode("utf-8")


def _section(pen: _Pen, case: Case, section: SectionView, schedule: Sequence[ScheduledPattern], top: float) -> float:
    """Returns the level of its lowest point."""
    letter, lowest, length = pen.letter, 0.0, pen.units.label(Q.LENGTH)
    pen.text(f"Section, square to the face. Dimensions are in {length}.", (0, top + 4 * letter), larger=1.2)
    pen.line("GROUND", [(-4 * letter, 0), *section.ground])
    for outline in section.block:
        pen.line("BLOCK", outline, closed=True)
    pen.dimension((-4 * letter, 0), (-4 * letter, section.height), (-9 * letter, 0))
    for number, pattern in enumerate(schedule, start=1):
        plunge = math.radians(pattern.plunge)
        inward = 1.0 if pattern.trend is None else math.cos(math.radians(pattern.trend - section.trend))
        along = np.array([math.cos(plunge) * inward, -math.sin(plunge)])
        plate = 0.6 * letter * np.array([math.sin(plunge), math.cos(plunge)])
        for row, z in enumerate(pattern.heights, start=1):
            head = np.array([section.face_at(z), z])
            bonded, end = head + along * (pattern.length - pattern.bonded_length), head + along * pattern.length
            if pattern.bonded_length < pattern.length:
                pen.line("BOLT-FREE", [tuple(head), tuple(bonded)])
            pen.line("BOLT-BONDED", [tuple(bonded), tuple(end)])
            pen.line("BOLT-HEADS", [tuple(head - plate), tuple(head + plate)])
            pen.text(f"Row {row_name(case, number, row)}", (head[0] - 1.5 * letter, z), "MIDDLE_RIGHT")
            lowest = min(lowest, end[1])
    pen.text("Each bolt is drawn heavy where it is bonded.", (0, lowest - 2 * letter))
    return lowest


def _elevation(
    pen: _Pen, case: Case, face: Elevation, schedule: Sequence[ScheduledPattern], length: float | None, top: float
) -> None:
    """The face from in front, with the block's toe where it stands among the first pattern's columns."""
    letter, widest = pen.letter, min(max(pattern.spacing for pattern in schedule), face.highest)
    along = [y for y, _ in face.outline]
    shown = length or max(_COLUMNS_WITH_NO_LENGTH * widest, max(along) - min(along) + 2 * widest)
    per_metre = sum(len(pattern.heights) / pattern.spacing for pattern in schedule)
    width = min(shown, _MOST_HEADS / max(per_metre, 1e-9))
    heading = "Elevation" if width == length else "Elevation of a typical part of the face"
    pen.text(f"{heading}. Levels are measured vertically.", (0, top + 4 * letter), larger=1.2)
    pen.line("GROUND", [(0, 0), (width, 0), (width, face.highest), (0, face.highest)], closed=True)
    pen.dimension((0, face.highest), (width, face.highest), (0, face.highest + letter))
    toe = (width + min(along) + max(along)) / 2
    for number, (pattern, offset) in enumerate(zip(schedule, face.offsets, strict=True), start=1):
        spacing, count = pattern.spacing, pattern.count_in(width)
        first = (width - (count - 1) * spacing) / 2
        if face.has_ends and number == 1:
            toe -= math.remainder(toe - offset - first, spacing)
        elif face.has_ends:
            first = (toe - offset) % spacing
        for row, z in enumerate(pattern.heights, start=1):
            for column in range(count):
                pen.head((first + column * spacing, z), min(letter / 2, spacing / 6))
            label = f"Row {row_name(case, number, row)} at {pen.units.text(Q.LENGTH, z)}"
            pen.text(label, (width + letter + (number - 1) * 18 * letter, z))
        if count > 1:
            pen.dimension((first, 0), (first + spacing, 0), (0, -(1 + 2.5 * number) * letter))
    if face.has_ends:
        pen.line("BLOCK", [(toe - y, z) for y, z in face.outline], closed=True)
    if any(pattern.has_open_offset for pattern in case.slope.bolts):
        pen.text("The wedge may lie anywhere on the face.", (width, -2 * letter), "MIDDLE_RIGHT")


def _table(pen: _Pen, table: Table, top: float) -> float:
    """Writes a table downward from this level, and returns the level under it."""
    lines = [list(table.headers), *([cell.plain for cell in row] for row in table.cells)]
    widths = np.array([[len(text) + 2 for text in line] for line in lines]).max(axis=0) * _LETTER_WIDTH * pen.letter
    step = _LINE_HEIGHT * pen.letter
    pen.text(table.title, (0, top), larger=1.2)
    pen.line("DIMENSIONS", [(0, top - 2 * step), (widths.sum(), top - 2 * step)])
    level = top - 1.5 * step
    for first, *others in lines:
        pen.text(first, (0, level))
        for text, right in zip(others, widths.cumsum()[1:], strict=True):
            pen.text(text, (right, level), "MIDDLE_RIGHT")
        level -= step
    for line in textwrap.wrap(table.note, _NOTE_WIDTH):
        pen.text(line, (0, level))
        level -= step
    return level - step
