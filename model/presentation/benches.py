"""Tables of the width to which a bench must be cut."""

from collections.abc import Iterator

from model.core import formatting
from model.face.benches import Bench, BenchDesign
from model.inputs.units import Quantity, Units
from model.presentation.table import Cell, Row, Table, fixed, number, share

_MOST_ROWS = 16


def _length(units: Units, metres: float) -> Cell:
    return fixed(units.to_display(Quantity.LENGTH, metres), 1)


def _remark(design: BenchDesign, bench: Bench) -> Cell:
    if bench.topples:
        return Cell("✗ Topples", tone="bad")
    return Cell("Steepest wall" if bench.dip == design.best else "")


def best_bench_text(design: BenchDesign, units: Units) -> str:
    if (best := design.at(design.best)) is None:
        return "No dip that was tried is safe enough from toppling."
    return (
        f"The steepest wall has bench faces of {formatting.number(best.dip)}°, benches cut "
        f"{_length(units, best.width).text} {units.label(Quantity.LENGTH)} wide, and an inter-ramp angle of "
        f"{best.inter_ramp:.1f}°."
    )


def bench_table(design: BenchDesign, units: Units) -> Table:
    rows: list[Row] = [
        (
            number(bench.dip),
            *(_length(units, length) for length in (bench.back_break, bench.spill, bench.width)),
            fixed(bench.inter_ramp, 1),
            share(bench.pf_toppling),
            _remark(design, bench),
        )
        for bench in design.benches
    ]
    lengths = (units.heading(name, Quantity.LENGTH) for name in ("Back-break", "Spill", "Width to cut"))
    height, length, catch = (
        units.text(Quantity.LENGTH, value, 3) for value in (design.height, design.length, design.catch_width)
    )
    scope = f"along {length} of bench" if design.length else "in a single section"
    note = (
        f"The back-break and the spill are each not exceeded {scope}, with a reliability of "
        f"{formatting.percentage(design.reliability)}. The width is the back-break plus the greater of the spill and "
        f"the catch width, {catch}. The debris swells by a factor of {design.settings.swell:g} and lies at "
        f"{design.settings.repose:g}°. This sizes the benches, and does not check the stability of the wall."
    )
    title = f"Benches {height} high, facing {design.face_direction:03.0f}"
    return Table(title, ("Face dip (°)", *lengths, "Inter-ramp (°)", "Pf, toppling", "Note"), rows, note)


def kept_table(design: BenchDesign, units: Units) -> Table:
    longest = max(len(bench.kept) for bench in design.benches)
    rows: list[Row] = [
        (
            _length(units, metres),
            *(share(bench.kept[metres]) if metres < len(bench.kept) else "" for bench in design.benches),
        )
        for metres in range(0, longest, -(-longest // _MOST_ROWS))
    ]
    headers = (
        units.heading("Within", Quantity.LENGTH),
        *(f"{formatting.number(bench.dip)}°" for bench in design.benches),
    )
    return Table("Probability that the back-break is within each distance, by face dip", headers, rows)


def bench_tables(design: BenchDesign, units: Units) -> Iterator[Table]:
    yield Table("Steepest wall", (), [], best_bench_text(design, units))
    yield from (bench_table(design, units), kept_table(design, units))
