"""Tables of a block's bolts: what each row holds, and the schedule."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence

from model.design.bolt_design import BoltDesign, FoundPattern
from model.inputs.units import Quantity as Q
from model.inputs.units import Units
from model.loading.bolts import Limit, PlacedBolt
from model.presentation.schedule import drilled_heading, drilled_in, row_name, schedule_tables
from model.presentation.table import Cell, Row, Table, amount, count, fixed, number, span
from model.project.case import Case
from model.project.schema import Project
from model.stability.bolting import BoltsResult
from model.stability.problem import SlopeProblem
from model.verdict.trials import volume_text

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


def rows_table(case: Case, bolts: Sequence[PlacedBolt]) -> Table:
    units, is_grid = case.units, any(bolt.beside is not None for bolt in bolts)
    rows: list[Row] = []
    for (pattern, row), members in itertools.groupby(bolts, key=lambda bolt: (bolt.pattern, bolt.row)):
        pattern_rows = list(members)
        counted = [count(len(pattern_rows))] if is_grid else []
        rows.append(
            [
                row_name(case, pattern, row),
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
            [row_name(case, bolt.pattern, bolt.row), amount(units, Q.LENGTH, bolt.beside, 3), *_holding(units, [bolt])]
            for bolt in bolts
        ]
        headers = ["Row", units.heading("Along", Q.LENGTH), *_holding_headers(units)]
        yield Table(
            "Each bolt on the block",
            headers,
            rows,
            "Along is from the block's toe, positive to the left as you face the slope.",
        )


def bolt_tables(case: Case, result: BoltsResult) -> list[Table]:
    if not result.schedule:
        return [Table("Bolts", (), [], result.status)]
    return [
        rows_table(case, result.bolts),
        *each_bolt_tables(case, result.bolts),
        *schedule_tables(case, result.schedule),
    ]


def _smaller_block(project: Project, listed: FoundPattern) -> str:
    if (block := listed.smaller_block) is None:
        return "None"
    problem = SlopeProblem(project.case(block.case))
    return volume_text(problem, block.weight / float(problem.means["unit_weight"]))


def patterns_table(project: Project, design: BoltDesign) -> Table:
    units, has_anchors = project.units, any(pattern.prestress is not None for pattern in design.patterns)
    columns = [("Length", Q.LENGTH, "length"), ("Spacing", Q.LENGTH, "spacing"), ("Plunge", Q.ANGLE, "plunge")]
    columns += [("Row spacing", Q.LENGTH, "row_spacing")]
    columns += [("Free", Q.LENGTH, "free_length"), ("Lock-off", Q.FORCE, "prestress")] if has_anchors else []
    rows: list[Row] = [
        (
            number(drilled_in(units, pattern.drilled), 3),
            pattern.bar.text(units),
            *(amount(units, quantity, getattr(pattern, key)) for _, quantity, key in columns),
            fixed(pattern.least_fs, 2, limit=1) if math.isfinite(pattern.least_fs) else Cell("Held", numeric=True),
            Cell(_smaller_block(project, pattern), numeric=True),
        )
        for pattern in design.patterns
    ]
    headings = [units.heading(name, quantity) for name, quantity, _ in columns]
    headers = (drilled_heading(units), "Bar", *headings, "Least F", "Left to mesh")
    note = (
        f"These need the least drilling of {design.listed:,} combinations, and each has the lightest bar that will do. "
        "Where the rows are closer than the spacing, the top one is just below the crest. The last column is the "
        "largest block that still fails at the mean values, which is too small for the bolts or has been ruled out."
    )
    title = f"Patterns that pass{f' in every situation of “{design.block}”' if project.cases else ''}"
    return Table(title, headers if rows else (), rows, design.status or note)
