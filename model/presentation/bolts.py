"""Tables of a block's bolts: what each row holds, and the schedule."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence

from model.design.bolt_design import BoltDesign, FoundPattern
from model.inputs.units import Quantity as Q
from model.inputs.units import Units
from model.loading.bolt_inputs import BoltPattern
from model.loading.bolts import Limit, PlacedBolt
from model.mechanisms.registry import MECHANISMS
from model.presentation.table import Cell, Row, Table, amount, count, fixed, number, span
from model.project.case import Case
from model.project.schema import Project
from model.stability.bolting import BoltsResult, ScheduledPattern
from model.stability.problem import SlopeProblem

_MOST_LISTED = 300  # single bolts


def _span(units: Units, lengths: Sequence[float]) -> Cell:
    least, most = (units.to_display(Q.LENGTH, extreme(lengths)) for extreme in (min, max))
    return span(least, most, 3)


def _limits(bolts: Sequence[PlacedBolt]) -> Cell:
    counts = Counter(bolt.limit for bolt in bolts)
    texts = [limit.value if len(counts) == 1 else f"{limit.value} ({times})" for limit, times in counts.most_common()]
    is_idle = any(limit.is_idle for limit in counts)
    return Cell(f"{'✗ ' if is_idle else ''}{'; '.join(texts)}", tone="bad" if is_idle else "plain")


def _holding(units: Units, bolts: Sequence[PlacedBolt]) -> list[Cell]:
    """Lengths in and beyond the block, the capacity and the force of them all, and what limits them."""
    if bolts[0].limit is Limit.OFF_BLOCK:
        return [*[number(None)] * 4, _limits(bolts)]
    return [
        _span(units, [min(bolt.in_block, bolt.in_rock) for bolt in bolts]),
        _span(units, [bolt.beyond for bolt in bolts]),
        *(amount(units, Q.FORCE, math.fsum(getattr(bolt, key) for bolt in bolts)) for key in ("capacity", "force")),
        _limits(bolts),
    ]


def _holding_headers(units: Units) -> list[str]:
    lengths = [units.heading(name, Q.LENGTH) for name in ("In block", "Beyond")]
    return [*lengths, *(units.heading(name, Q.FORCE) for name in ("Capacity", "Force")), "Limited by"]


def _row_name(case: Case, pattern: int, row: int) -> str:
    return f"{pattern}.{row}" if len(case.slope.bolts) > 1 else str(row)


def rows_table(case: Case, bolts: Sequence[PlacedBolt]) -> Table:
    units, is_grid = case.units, any(bolt.beside is not None for bolt in bolts)
    rows: list[Row] = []
    for (pattern, row), members in itertools.groupby(bolts, key=lambda bolt: (bolt.pattern, bolt.row)):
        pattern_rows = list(members)
        counted = [count(len(pattern_rows))] if is_grid else []
        rows.append(
            [
                _row_name(case, pattern, row),
                amount(units, Q.LENGTH, pattern_rows[0].height),
                *counted,
                *_holding(units, pattern_rows),
            ]
        )
    headers = ["Row", units.heading("Height", Q.LENGTH), *(["Bolts"] if is_grid else []), *_holding_headers(units)]
    dowels = "is its capacity times its efficiency"
    if any(bolt.in_shear for bolt in bolts):
        dowels = "is what it gives in shear, straight against the motion"
    note = (
        f"Capacities and forces are for {'all of the bolts in a row' if is_grid else 'one bolt'}, with no partial "
        f"factor. Beyond is the length past the joint. A dowel's force {dowels}. "
        "Bond is that beyond the joint, and Plate includes the bond in the block."
    )
    return Table("What each row of bolts holds", headers, rows, note if rows else "No bolt stands on the block.")


def each_bolt_tables(case: Case, bolts: Sequence[PlacedBolt]) -> Iterator[Table]:
    """The table of each single bolt. None in a section, where a row is one bolt, nor for hundreds."""
    units = case.units
    if 0 < len(bolts) <= _MOST_LISTED and bolts[0].beside is not None:
        rows: list[Row] = [
            [_row_name(case, bolt.pattern, bolt.row), amount(units, Q.LENGTH, bolt.beside, 3), *_holding(units, [bolt])]
            for bolt in bolts
        ]
        headers = ["Row", units.heading("Along", Q.LENGTH), *_holding_headers(units)]
        yield Table(
            "Each bolt on the block",
            headers,
            rows,
            "Along is from the block's toe, positive to the left as you face the slope.",
        )


def _specification(units: Units, pattern: BoltPattern, scheduled: ScheduledPattern) -> dict[str, Cell | str]:
    def sized(name: str, quantity: Q, value: float | None) -> dict[str, Cell]:
        return {units.heading(name, quantity): amount(units, quantity, value)}

    bar, hole = pattern.bar, pattern.hole
    return {
        "Kind": Cell("Tensioned anchor" if pattern.is_active else "Dowel", numeric=True),
        **sized("Bar diameter", Q.DIAMETER, bar.diameter if bar else None),
        **sized("Yield strength", Q.STRENGTH, bar.yield_strength if bar else None),
        **sized("Steel capacity", Q.FORCE, scheduled.tensile_capacity),
        **sized("Plate capacity", Q.FORCE, scheduled.plate_capacity),
        **sized("Hole diameter", Q.DIAMETER, hole.diameter if hole else None),
        **sized("Ultimate bond stress", Q.STRENGTH, hole.bond_stress if hole else None),
        **sized("Ultimate bond", Q.LINE_FORCE, scheduled.bond),
        **sized("Prestress, after losses", Q.FORCE, scheduled.prestress),
        **sized("From the block's toe to a column, leftward", Q.LENGTH, scheduled.offset),
        drilled_heading(units): number(drilled_in(units, scheduled.drilled), 3),
    }


def drilled_heading(units: Units) -> str:
    return f"Drilled ({units.label(Q.LENGTH)}/{units.label(Q.AREA)})"


def drilled_in(units: Units, drilled: float) -> float:
    """Drilling in the display units, from metres for each square metre of face."""
    return drilled * units.size(Q.LENGTH)


def schedule_tables(case: Case, schedule: Sequence[ScheduledPattern]) -> list[Table]:
    """The schedule's tables: where each row goes, and what each pattern is made of."""
    units, has_trend = case.units, any(scheduled.trend is not None for scheduled in schedule)
    rows: list[Row] = [
        [
            _row_name(case, pattern, row),
            *(
                amount(units, Q.LENGTH, length)
                for length in (height, scheduled.spacing, scheduled.length, scheduled.free_length)
            ),
            *(number(angle) for angle in (scheduled.plunge, *([scheduled.trend] if has_trend else []))),
        ]
        for pattern, scheduled in enumerate(schedule, start=1)
        for row, height in enumerate(scheduled.heights, start=1)
    ]
    lengths = [units.heading(name, Q.LENGTH) for name in ("Height", "Spacing", "Length", "Free length")]
    headers = ["Row", *lengths, "Plunge (°)", *(["Trend (°)"] if has_trend else [])]
    note = "Heights are above the toe, measured vertically. An uncertain input is given at its mean."
    columns = [_specification(units, *pair) for pair in zip(case.slope.bolts, schedule, strict=True)]
    parts: list[Row] = [[name, *(column[name] for column in columns)] for name in columns[0]]
    stated = [row for row in parts if any(cell != number(None) for cell in row[1:])]
    names = ["Part", *(f"Bolts {number}" for number in range(1, len(columns) + 1))]
    return [Table("Bolt schedule", headers, rows, note), Table("Bolt specification", names, stated, _shotcrete(case))]


def _shotcrete(case: Case) -> str:
    means = SlopeProblem(case).means.under("shotcrete")
    if "thickness" not in means:
        return ""
    thickness, strength = (
        case.units.text(quantity, float(means[key]))
        for key, quantity in (("thickness", Q.LENGTH), ("shear_strength", Q.STRESS))
    )
    return f"The design also relies on shotcrete over the face: {thickness} thick, with a shear strength of {strength}."


def bolt_tables(case: Case, result: BoltsResult) -> list[Table]:
    if not result.schedule:
        return [Table("Bolts", (), [], result.status)]
    return [
        rows_table(case, result.bolts),
        *each_bolt_tables(case, result.bolts),
        *schedule_tables(case, result.schedule),
    ]


def _smaller_block(project: Project, listed: FoundPattern, force: Q) -> Cell:
    if (block := listed.smaller_block) is None:
        return Cell("None")
    weight, height = project.units.text(force, block.weight, 3), project.units.text(Q.LENGTH, block.height, 3)
    failure = f"fails {block.check}" if block.check else "has F < 1"
    return Cell(f"⚠ {weight} from {height} up {failure}{f' in {block.case}' if project.cases else ''}", tone="doubt")


def patterns_table(project: Project, design: BoltDesign) -> Table:
    units, force = project.units, MECHANISMS[project.case(design.block).slope.kind].force
    rows: list[Row] = [
        (
            number(drilled_in(units, pattern.drilled), 3),
            pattern.bar.text(units),
            *(amount(units, Q.LENGTH, size) for size in (pattern.length, pattern.spacing)),
            number(pattern.plunge),
            fixed(pattern.least_fs, 2, limit=1) if math.isfinite(pattern.least_fs) else Cell("Held", numeric=True),
            _smaller_block(project, pattern, force),
        )
        for pattern in design.patterns
    ]
    sizes = [units.heading(name, Q.LENGTH) for name in ("Length", "Spacing")]
    headers = (drilled_heading(units), "Bar", *sizes, "Plunge (°)", "Least F", "Smaller block that fails")
    note = (
        f"These need the least drilling of {design.listed:,} combinations. Each is a square grid up to the crest, with "
        "the lightest bar that will do. A smaller block between or above the bolts needs mesh, shotcrete or scaling."
    )
    title = f"Patterns that pass{f' in every situation of “{design.block}”' if project.cases else ''}"
    return Table(title, headers if rows else (), rows, design.status or note)
