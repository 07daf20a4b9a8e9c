"""The bolt schedule, from which a contractor prices and builds: the rows, the specification and the quantities."""

from collections.abc import Sequence

from model.inputs.units import Quantity as Q
from model.inputs.units import Units
from model.loading.bolt_inputs import MOST_PROOF_OF_STEEL, PROOF_RATIO, BoltPattern
from model.mechanisms.registry import MECHANISMS
from model.presentation.table import Cell, Row, Table, amount, count, number
from model.project.case import Case
from model.stability.bolting import PatternQuantities, ScheduledPattern, quantities_for
from model.stability.problem import SlopeProblem

_POUND = 0.45359237  # kg
_LOADS = (
    f" The lock-off load must remain after all losses, so add those of the anchor system. The proof load is "
    f"{PROOF_RATIO:g} times it, but at most {MOST_PROOF_OF_STEEL:.0%} of the steel capacity."
)
_Entries = dict[str, Cell]


def row_name(case: Case, pattern: int, row: int) -> str:
    return f"{pattern}.{row}" if len(case.slope.bolts) > 1 else str(row)


def drilled_heading(units: Units) -> str:
    return f"Drilled ({units.label(Q.LENGTH)}/{units.label(Q.AREA)})"


def drilled_in(units: Units, drilled: float) -> float:
    """Drilling in the display units, from metres for each square metre of face."""
    return drilled * units.size(Q.LENGTH)


def schedule_tables(case: Case, schedule: Sequence[ScheduledPattern], face_length: float | None = None) -> list[Table]:
    """Where each row goes, what each pattern is made of, and what a length of face in m needs, if one is given."""
    patterns = list(zip(case.slope.bolts, schedule, strict=True))
    specification = _by_pattern([_specification(case.units, *pair) for pair in patterns])
    names = [f"Bolts {number}" for number in range(1, len(patterns) + 1)]
    tables = [
        _rows_table(case, patterns),
        Table("Bolt specification", ["Part", *names], specification, f"{mesh_note(case)} {_shotcrete(case)}".strip()),
    ]
    if face_length is None:
        return tables
    needed = [quantities_for(*pair, face_length) for pair in patterns]
    if len(needed) > 1:
        needed, names = [*needed, PatternQuantities.total(needed)], [*names, "Total"]
    rows = _by_pattern([_quantities(case.units, quantities) for quantities in needed])
    note = "Nothing is added for waste, for drilling past the bar, or for the bar that stands out of the rock."
    title = f"Quantities for {case.units.text(Q.LENGTH, face_length)} of face"
    return [*tables, Table(title, ["Item", *names], rows, note)]


def _sized(units: Units, name: str, quantity: Q, value: float | None) -> _Entries:
    return {units.heading(name, quantity): amount(units, quantity, value)}


def _stated(entries: Sequence[_Entries]) -> list[str]:
    """The names of what at least one of them has a figure for."""
    return [name for name in entries[0] if any(cells[name] != number(None) for cells in entries)]


def _by_pattern(columns: Sequence[_Entries]) -> list[Row]:
    return [[name, *(column[name] for column in columns)] for name in _stated(columns)]


def _rows_table(case: Case, patterns: Sequence[tuple[BoltPattern, ScheduledPattern]]) -> Table:
    units, entries = case.units, [_row_entries(case.units, *pair) for pair in patterns]
    headers = _stated(entries)
    rows: list[Row] = [
        [row_name(case, pattern, row), amount(units, Q.LENGTH, height), *(cells[name] for name in headers)]
        for pattern, ((_, scheduled), cells) in enumerate(zip(patterns, entries, strict=True), start=1)
        for row, height in enumerate(scheduled.heights, start=1)
    ]
    note = "Levels are above the toe. The free and bonded lengths make up the bolt. An uncertain input is at its mean."
    if any(pattern.is_active for pattern, _ in patterns):
        note += _LOADS
    return Table("Bolt schedule", ["Row", units.heading("Level", Q.LENGTH), *headers], rows, note)


def _row_entries(units: Units, pattern: BoltPattern, scheduled: ScheduledPattern) -> _Entries:
    return {
        **_sized(units, "Spacing", Q.LENGTH, scheduled.spacing),
        **_sized(units, "Bar", Q.DIAMETER, pattern.bar.diameter if pattern.bar else None),
        **_sized(units, "Hole", Q.DIAMETER, pattern.hole.diameter if pattern.hole else None),
        **_sized(units, "Plunge", Q.ANGLE, scheduled.plunge),
        **_sized(units, "Trend", Q.ANGLE, scheduled.trend),
        **_sized(units, "Free", Q.LENGTH, scheduled.length - scheduled.bonded_length),
        **_sized(units, "Bonded", Q.LENGTH, scheduled.bonded_length),
        **_sized(units, "Lock-off", Q.FORCE, scheduled.prestress),
        **_sized(units, "Proof", Q.FORCE, scheduled.proof_load),
    }


def _specification(units: Units, pattern: BoltPattern, scheduled: ScheduledPattern) -> _Entries:
    bar, hole = pattern.bar, pattern.hole
    return {
        "Kind": Cell("Tensioned anchor" if pattern.is_active else "Dowel", numeric=True),
        **_sized(units, "Length in the rock", Q.LENGTH, scheduled.length),
        **_sized(units, "Yield strength", Q.STRENGTH, bar.yield_strength if bar else None),
        **_sized(units, "Diameter lost to corrosion", Q.DIAMETER, (bar.corrosion or None) if bar else None),
        **_sized(units, "Steel capacity", Q.FORCE, scheduled.tensile_capacity),
        **_sized(units, "Plate capacity", Q.FORCE, scheduled.plate_capacity),
        **_sized(units, "Ultimate bond stress", Q.STRENGTH, hole.bond_stress if hole else None),
        **_sized(units, "Ultimate bond", Q.LINE_FORCE, scheduled.bond),
        "Pull-out tests of the bond": Cell("Required" if pattern.tested else "Not relied on", numeric=True),
        **_sized(units, "From the block's toe to a column, leftward", Q.LENGTH, scheduled.offset),
        drilled_heading(units): number(drilled_in(units, scheduled.drilled), 3),
    }


def _quantities(units: Units, quantities: PatternQuantities) -> _Entries:
    mass, size = ("lb", _POUND) if units.system == "us" else ("kg", 1.0)
    return {
        "Bolts in each row": number(None) if quantities.in_each_row is None else count(quantities.in_each_row),
        "Bolts, with their plates": count(quantities.bolts),
        **_sized(units, "Drilling, and length of bar", Q.LENGTH, quantities.drilling),
        f"Steel in the bars ({mass})": number(None if quantities.steel is None else quantities.steel / size),
    }


def mesh_note(case: Case) -> str:
    """What the bolts are not designed to hold."""
    units, is_section = case.units, MECHANISMS[case.slope.kind].force is Q.LINE_FORCE

    def size(volume: float) -> str:
        if not is_section:
            return units.text(Q.VOLUME, volume, 3)
        return f"{units.number(Q.AREA, volume, 3)} {units.label(Q.VOLUME)} for each {units.label(Q.LENGTH)} of face"

    note = ""
    if smallest := case.design.smallest_block:
        note = f"Blocks smaller than {size(smallest)} are left to mesh or scaling."
    if ruling := case.slope.ruled_out.get("heights"):
        largest = f", of up to {size(ruling.volume)}," if ruling.volume else ""
        note += f" Blocks at other heights{largest} are not covered by these bolts: “{ruling.reason.strip()}”"
    return note.strip()


def _shotcrete(case: Case) -> str:
    means = SlopeProblem(case).means.under("shotcrete")
    if "thickness" not in means:
        return ""
    thickness, strength = (
        case.units.text(quantity, float(means[key]))
        for key, quantity in (("thickness", Q.LENGTH), ("shear_strength", Q.STRESS))
    )
    return f"The design also relies on shotcrete over the face: {thickness} thick, with a shear strength of {strength}."
