"""Tables of measurements, shear tests and joint sets."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from model.core import formatting
from model.fielddata.applying import still_holds
from model.fielddata.importing import Import
from model.fielddata.reading.measured_units import UNITS
from model.fielddata.reading.raw_table import ColumnUse
from model.fielddata.reading.source import Skipped
from model.fielddata.screening import Kinematics
from model.fielddata.shear import Envelope
from model.fielddata.statistics import CHARACTERISTIC_NAMES, Pairing, Summary
from model.inputs.listing import slope_inputs
from model.inputs.units import Quantity, Units
from model.mechanisms.kinematics import Failure, JointSet, Risk
from model.presentation.table import Cell, Row, Table, amount, count, fixed, number, share
from model.project.data import Applied, MeasuredColumn, Measurements, ShearTests, Survey
from model.project.schema import Project

MOST_LISTED = 200
_WIDEST = 8
_PREVIEWED = 10
_PLANES_ACROSS = 12


@dataclass(frozen=True)
class Shown:
    """How a column is shown: the factor on its measured values, and the unit that results."""

    factor: float
    unit: str

    def heading(self, name: str) -> str:
        return f"{name} ({self.unit})" if self.unit and f"({self.unit}" not in name.replace("[", "(") else name

    def cell(self, value: float | None, digits: int = 4) -> Cell:
        return number(None if value is None else value * self.factor, digits, self.unit)


def shown_as(unit: str, units: Units | None) -> Shown:
    """How to show a column: in the project's display units if its own unit is known, and otherwise as measured."""
    known = UNITS.get(unit)
    if units is None or known is None or known.quantity is Quantity.RATIO:
        return Shown(1.0, unit)
    return Shown(known.size / units.size(known.quantity), units.label(known.quantity))


def _first_of(total: int, things: str) -> str:
    return f"The first {MOST_LISTED} of {total:,} {things}; the project file holds all." if total > MOST_LISTED else ""


def statistics_table(summaries: Sequence[Summary], units: Units | None, title: str = "Statistics") -> Table:
    rows: list[Row] = []
    for summary in summaries:
        shown = shown_as(summary.unit, units)
        moments, ends = map(shown.cell, (summary.mean, summary.sd)), map(shown.cell, (summary.min, summary.max))
        rows.append((shown.heading(summary.name), count(summary.n), *moments, share(summary.cov), *ends))
    bearings = " and ".join(summary.name for summary in summaries if summary.is_bearing)
    note = f"{bearings}: the statistics of bearings are taken around their mean direction." if bearings else ""
    return Table(title, ("Column", "n", "Mean", "Sample sd", "CoV", "Least", "Greatest"), rows, note)


def characteristic_table(summary: Summary, units: Units | None) -> Table:
    shown = shown_as(summary.unit, units)
    return Table(
        f"Characteristic values of {shown.heading(summary.name)}",
        (),
        [(CHARACTERISTIC_NAMES[key], shown.cell(value)) for key, value in summary.characteristic.items()],
        "Mean ∓ t(0.95, n − 1)·sd·√(1/n) for an average, and √(1 + 1/n) for a local value.",
    )


def fits_table(summary: Summary, units: Units | None) -> Table:
    shown, rows = shown_as(summary.unit, units), list[Row]()
    for fit in summary.fits:
        parameters = fit.variable.model_dump(exclude_defaults=True, exclude={"distribution"})
        text = ", ".join(f"{key} {shown.cell(value).text}" for key, value in parameters.items())
        rows.append((fit.family.capitalize(), text, fixed(fit.anderson_darling), fixed(fit.kolmogorov_smirnov)))
    return Table(
        f"Fits to {shown.heading(summary.name)}, best first",
        ("Distribution", "Parameters", "A²", "D"),
        rows,
        "Ranked by Anderson-Darling's A²; D is Kolmogorov-Smirnov's. Smaller is better.",
    )


def pairings_table(pairings: Sequence[Pairing]) -> Table:
    rows: list[Row] = [
        (
            *pair.between,
            count(pair.n),
            fixed(pair.r),
            Cell(" to ".join(formatting.fixed(end, 3) for end in pair.interval), numeric=True)
            if pair.interval
            else number(None),
            Cell(f"⚠ {pair.doubt.capitalize()}", tone="doubt") if pair.doubt else "",
        )
        for pair in pairings[:MOST_LISTED]
    ]
    note = "Pearson's r over the rows that have both values. It holds only if a row is one specimen."
    return Table("Correlation", ("Column", "With", "Pairs", "r", "95% interval", "Doubt"), rows, note)


def values_tables(source: str, columns: Sequence[MeasuredColumn]) -> list[Table]:
    """The measurements as they were read, in their own units."""
    tables = []
    for start in range(0, len(columns), _WIDEST - 1):
        group = columns[start : start + _WIDEST - 1]
        values = itertools.zip_longest(*(column.values[:MOST_LISTED] for column in group))
        rows = [(count(at), *(number(value, 8) for value in row)) for at, row in enumerate(values, start=1)]
        headers = ("Row", *(Shown(1, column.unit).heading(column.name) for column in group))
        note = _first_of(max(len(column.values) for column in group), "rows")
        tables.append(Table(f"As measured: {source}", headers, rows, note))
    return tables


def applied_table(project: Project, sources: Iterable[tuple[str, Sequence[Applied]]]) -> Table:
    """Which inputs the data fed, and whether they still have what they were given."""
    cases, rows = project.resolution().cases.values(), list[Row]()
    for source, records in sources:
        for record in records:
            with_input = [case for case in cases if record.path in slope_inputs(case.slope)]
            if not with_input:
                continue
            fed = [case for case in with_input if still_holds(case, record)]
            entry = slope_inputs((fed or with_input)[0].slope)[record.path]
            moments = (amount(project.units, entry.quantity, value) for value in (record.mean, record.sd or None))
            state = Cell("✓ In use", tone="good") if fed else Cell("⚠ Changed since", tone="doubt")
            given = (record.distribution or "fixed").capitalize()
            label = project.units.heading(entry.label, entry.quantity)
            rows.append((source, label, given, *moments, state))
    return Table("Inputs from these data", ("From", "Input", "Given as", "Mean", "sd", "Now"), rows)


def skipped_table(skipped: Sequence[Skipped]) -> Table:
    rows: list[Row] = [
        (Cell(str(skipped_line.line), skipped_line.line), skipped_line.reason) for skipped_line in skipped[:MOST_LISTED]
    ]
    more = f"And {len(skipped) - MOST_LISTED:,} more. The command line's --json lists them all."
    return Table(f"Skipped: {len(skipped):,}", ("Line", "Reason"), rows, more if len(skipped) > MOST_LISTED else "")


def uses_table(uses: Sequence[ColumnUse]) -> Table:
    rows: list[Row] = [
        (use.name, f"Read as the {use.detail}" if use.used else Cell(f"Not used: {use.detail}", tone="doubt"))
        for use in uses
    ]
    return Table("Columns", (), rows)


def preview_table(imported: Import, units: Units) -> Table:
    """The first rows as they are written, and beside them what was understood."""
    table, data = imported.table, imported.data
    written = table.columns[: _WIDEST - 2]
    understood: dict[str, Sequence[Cell]] = {}
    if isinstance(data, Measurements):
        written = ()
        for column in data.columns:
            name = Shown(1, column.unit).heading(column.name)
            understood[name] = [number(value, 8) for value in column.values[:_PREVIEWED]]
    elif data:
        written = tuple(table.columns[place] for place in imported.choices.places or ())
        by_line = imported.planes
        if isinstance(data, ShearTests):
            skipped = {skipped_line.line for skipped_line in imported.skipped if not skipped_line.is_one_cell}
            by_line = dict(zip((line for line in table.lines if line not in skipped), data.stresses, strict=False))
        read = [by_line.get(line, (None, None)) for line in table.lines[:_PREVIEWED]]
        quantity = Quantity.ANGLE if isinstance(data, Survey) else Quantity.STRESS
        names = ("Dip", "Dip direction") if isinstance(data, Survey) else ("σn", "τ")
        for side, name in enumerate(names):
            understood[f"→ {units.heading(name, quantity)}"] = [
                amount(units, quantity, pair[side], 4 if isinstance(data, Survey) else 6) for pair in read
            ]
    rows: list[Row] = [
        (str(line), *(column.cells[at][:40] for column in written), *(cells[at] for cells in understood.values()))
        for at, line in enumerate(table.lines[:_PREVIEWED])
    ]
    headers = ("Line", *(Shown(1, column.unit).heading(column.name) for column in written), *understood)
    extent = f"the first {len(rows)} of " if len(rows) < len(table.lines) else ""
    return Table(f"{table.source}: {extent}{len(table.lines):,} rows", headers, rows)


def envelope_table(tests: ShearTests, envelope: Envelope, units: Units) -> Table:
    spread, count_of = envelope.scatter.spread, envelope.scatter.tests
    cohesion = envelope.cohesion, envelope.cohesion_sd, spread.cohesion_sd
    tangent = envelope.friction_coefficient, envelope.friction_coefficient_sd, spread.friction_coefficient_sd
    angle = envelope.friction_angle, *map(envelope.angle_sd, tangent[1:])
    rows: list[Row] = [
        (units.heading("Cohesion c", Quantity.STRESS), *(amount(units, Quantity.STRESS, value) for value in cohesion)),
        ("Friction angle φ (°)", *(number(value, unit="°") for value in angle)),
        ("tan φ", *map(number, tangent)),
        ("Correlation of c and φ", "", fixed(envelope.rho), fixed(spread.rho)),
    ]
    least, greatest, residual = (
        units.text(Quantity.STRESS, stress)
        for stress in (envelope.least_stress, envelope.greatest_stress, envelope.residual_sd)
    )
    scatter = (
        f"that between {count_of:,} specimens" if envelope.specimens else f"for one joint, from {count_of:,} tests"
    )
    note = (
        f"The standard error is that of the mean line. The sd is {scatter}, and Apply uses it. The tests were made at "
        f"normal stresses of {least} to {greatest}, and scatter about the line by {residual}."
    )
    title = f"Envelope of {envelope.n:,} tests"
    if envelope.through_origin:
        title += ", through the origin"
    return Table(title, ("", "Estimate", "Standard error", "sd"), rows, note)


def specimens_table(envelope: Envelope, units: Units) -> Table:
    """Each specimen's own line. It has no rows unless the envelope is fitted by specimen."""
    rows: list[Row] = [
        (each.name, count(each.n), amount(units, Quantity.STRESS, each.cohesion), number(each.friction_angle))
        for each in envelope.specimens[:MOST_LISTED]
    ]
    headers = ("Specimen", "Tests", units.heading("c", Quantity.STRESS), "φ (°)")
    return Table("The line of each specimen", headers, rows, _first_of(len(envelope.specimens), "specimens"))


def _in_blocks(title: str, headers: Sequence[str], pairs: Sequence[Sequence[Cell]], note: str) -> Table:
    """Pairs of numbers, four to a row, reading across."""
    across = min(_WIDEST // 2, len(pairs))
    cells = [cell for pair in pairs for cell in pair] + [Cell("")] * (2 * (-len(pairs) % across))
    rows = [cells[start : start + 2 * across] for start in range(0, len(cells), 2 * across)]
    return Table(title, tuple(headers) * across, rows, note)


def shear_tests_table(tests: ShearTests, units: Units) -> Table:
    pairs = [[amount(units, Quantity.STRESS, stress, 6) for stress in pair] for pair in tests.stresses[:MOST_LISTED]]
    headers = [units.heading(name, Quantity.STRESS) for name in ("σn", "τ")]
    title, note = f"Shear tests: {tests.source}", _first_of(len(tests.stresses), "tests")
    if not tests.specimens:
        return _in_blocks(title, headers, pairs, note)
    rows: list[Row] = [(name, *pair) for name, pair in zip(tests.specimens, pairs, strict=False)]
    return Table(title, ("Specimen", *headers), rows, note)


def planes_table(survey: Survey) -> Table:
    """The table of planes as a geologist writes them, 62/105, with a decimal only if some plane has one."""
    planes = survey.planes[:MOST_LISTED]
    decimals = int(any(round(angle, 1) % 1 for plane in planes for angle in plane))
    texts = [f"{dip:.{decimals}f}/{direction:0{3 + 2 * decimals}.{decimals}f}" for dip, direction in planes]
    across = min(_PLANES_ACROSS - 3 * decimals, len(texts))
    cells = [Cell(text, numeric=True) for text in texts] + [Cell("")] * (-len(texts) % across)
    rows = [cells[start : start + across] for start in range(0, len(cells), across)]
    notes = [
        "Dip/dip direction in degrees, reading across.",
        *(survey.notes or ()),
        _first_of(len(survey.planes), "planes"),
    ]
    return Table(f"Planes: {survey.source}", (), rows, " ".join(notes).strip())


def sets_table(sets: Sequence[JointSet], total: int) -> Table:
    rows: list[Row] = [
        (
            joint_set.name,
            count(joint_set.n),
            *(fixed(angle if joint_set.n else None, 1) for angle in (joint_set.dip, joint_set.dip_direction)),
            number(joint_set.fisher_k, 3),
            fixed(joint_set.dip_sd, 1),
        )
        for joint_set in sets
    ]
    loose = total - sum(joint_set.n for joint_set in sets)
    note = f"In no set: {loose:,} of the {total:,} planes." if loose else f"All {total:,} planes belong to a set."
    return Table("Joint sets", ("Set", "Poles", "Dip (°)", "Direction (°)", "Fisher K", "Dip sd (°)"), rows, note)


def _at_means(failure: Failure, risk: Risk) -> Cell:
    return Cell(f"✗ Can {failure.verb}", tone="bad") if risk.mean_is_critical else Cell(f"Cannot {failure.verb}")


def _intersection_text(risk: Risk) -> str:
    if risk.intersection is None:
        return "Parallel" if len(risk.set_numbers) > 1 else ""
    trend, plunge = risk.intersection
    return f"{plunge:.0f}° to {round(trend) % 360:03d}°"


def screening_table(kinematics: Kinematics) -> Table:
    rows: list[Row] = []
    for key, screened in kinematics.by_kind.items():
        failure = screened.failure
        if screened.share_of_all is not None:
            rows.append((f"{failure.name}, all joints", "", "", share(screened.share_of_all)))
        critical = [risk for risk in screened.risks if risk.share or risk.mean_is_critical]
        rows += [
            (kinematics.name_of(key, risk), _intersection_text(risk), _at_means(failure, risk), share(risk.share))
            for risk in critical
        ]
        if len(critical) < len(screened.risks):
            others = f"{'other' if critical else 'all'} {'sets' if screened.share_of_all is not None else 'pairs'}"
            rows.append((f"{failure.name}, {others}", "", f"Cannot {failure.verb}", share(0)))
    criteria = kinematics.criteria
    face = f"{formatting.number(criteria.face_dip)}/{formatting.number(criteria.face_direction)}"
    note = (
        f"Face {face}, φ {formatting.number(criteria.friction_angle)}°, lateral limit "
        f"±{formatting.number(criteria.lateral_limit)}°. The share is of the joints, or of their intersections, "
        "that are free to move. It is not a probability of failure: water, earthquake and cohesion play no part."
    )
    note = " ".join([note, *{screened.note for screened in kinematics.by_kind.values() if screened.note}])
    return Table("Kinematic screening", ("Failure", "Intersection", "Mean planes", "Critical"), rows, note)
