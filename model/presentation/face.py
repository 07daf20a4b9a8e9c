"""Tables of every block in a face, of the cut, and of the steepest face in each direction.

Every probability here is a percentage, so that any two on a page can be compared.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from model.core import formatting
from model.face.benches import BenchDesign
from model.face.ranking import FaceRanking, RankedBlock
from model.face.rock import spacings_of
from model.face.sampling import LEAST_PF
from model.face.steepest import Steepest, SteepestFace
from model.fielddata.spacing import LEAST_CROSSING, measured_sets
from model.inputs.units import Quantity, Units
from model.mechanisms.registry import MECHANISMS
from model.presentation.benches import bench_tables
from model.presentation.table import Cell, Row, Table, amount, count, fixed, number
from model.project.data import FieldData
from model.project.schema import Project
from model.verdict.trials import volume_unit

FaceResult = FaceRanking | SteepestFace | BenchDesign
FACE_ASSUMPTIONS = " ".join(
    [
        "Each block has the slope's height, top, unit weight, water and earthquake, and no load or support. Along the "
        "cut, each set's joints lie at random, with its spacing, persistence and Fisher scatter. A block counts if its "
        "joints are long enough and it is no smaller than the design's smallest block.",
        *filter(None, (mechanism.survey.assumptions for mechanism in MECHANISMS.values())),
    ]
)
TRACES_ARE_BIASED = (
    "The mean trace length is a biased measure of persistence. It is too low where traces run out of the exposure, "
    "which is unsafe, and too high where short traces were not logged."
)
_MOST_NAMED = 6
_NOTABLE_SHARE = 0.01  # of the probability that anything fails
_FEWEST_EXPECTED = 1e-3


def shown_blocks(ranking: FaceRanking) -> list[RankedBlock]:
    """The blocks that fail in some sample, or whose mean planes move."""
    return [
        block
        for block in ranking.blocks
        if max(block.pf, block.chance) > LEAST_PF or block.factor_of_safety is not None
    ]


def _pf(value: float) -> Cell:
    """A spreadsheet gets the text of a bound, and not a 0."""
    if value <= LEAST_PF:
        return Cell(f"< {formatting.percentage(LEAST_PF)}", numeric=True)
    return Cell(formatting.percentage(value), value, numeric=True)


def expected_text(value: float) -> str:
    if math.isinf(value):
        return "Unknown"
    return formatting.number(value, 2) if value >= _FEWEST_EXPECTED else f"< {_FEWEST_EXPECTED:g}"


def _expected(value: float | None) -> Cell:
    if value is None:
        return number(None)
    return Cell(expected_text(value), value if math.isfinite(value) else None, numeric=True)


def _with_unit(size: float, unit: str) -> Cell:
    """A spreadsheet gets the text, since the column has two units."""
    return replace(number(size, 3).within(f"{{}} {unit}"), value=None)


def _size(block: RankedBlock, units: Units) -> Cell:
    if block.volume is None:
        return number(None)
    quantity, unit = volume_unit(block.kind, units)
    return _with_unit(units.to_display(quantity, block.volume), unit)


def _face_name(ranking: FaceRanking) -> str:
    return f"{formatting.number(ranking.face_dip)}/{ranking.face_direction:03.0f}"


def cut_text(ranking: FaceRanking, units: Units) -> str:
    """The blocks that are expected to fail along the cut, and the chance that any does."""
    if ranking.length is None or ranking.expected is None:
        return "Give the length of the cut, to find how many blocks fail along it."
    along, chance = f"Along {units.text(Quantity.LENGTH, ranking.length)} of cut", _pf(ranking.chance).text
    if math.isinf(ranking.expected):
        return f"{along}, any number of blocks may fail, because a spacing is not known."
    expected = expected_text(ranking.expected).replace("<", "fewer than")
    blocks = "block is" if expected == "1" else "blocks are"
    toppling = ranking.pf_toppling or 0.0
    topples = f", including toppling at {_pf(toppling).text}" if toppling > _NOTABLE_SHARE * ranking.chance else ""
    return (
        f"{along}, {expected} sliding {blocks} expected to fail. The probability of any failure is {chance}{topples}."
    )


def ranking_table(ranking: FaceRanking, units: Units) -> Table:
    shown, has_length = shown_blocks(ranking), ranking.length is not None
    rows: list[Row] = [
        (
            block.name,
            *((_expected(block.expected), _pf(block.chance)) if has_length else ()),
            _pf(block.pf),
            fixed(block.factor_of_safety, 2, 1),
            _size(block, units),
            block.note,
        )
        for block in shown
    ]
    title = f"Blocks in the face {_face_name(ranking)}"
    note = f"With only one joint of each set, the probability that any block fails is {_pf(ranking.pf).text}."
    if rows:
        note += " F and the size are those of the mean planes, at the full height."
    if len(quiet := [block.name.lower() for block in ranking.blocks if block not in shown]) > _MOST_NAMED:
        note += f" Another {len(quiet)} kinds of block do not move, and failed in no sample."
    elif quiet:
        note += f" These do not move, and failed in no sample: {'; '.join(quiet)}."
    of_cut = ("Expected", "Pf, cut") if has_length else ()
    return Table(title, ("Block", *of_cut, "Pf, one joint", "F", "Size", "Note"), rows, note)


def exceedance_tables(ranking: FaceRanking, units: Units) -> Iterator[Table]:
    for curve in ranking.exceedance:
        quantity, unit = volume_unit(curve.kind, units)
        rows: list[Row] = [
            (amount(units, quantity, volume, 3), _expected(expected))
            for volume, expected in zip(curve.volumes[::2], curve.expected[::2], strict=True)
        ]
        yield Table(f"{curve.kind.capitalize()} failures by volume", (f"Larger than ({unit})", "Expected"), rows)


def left_over_tables(ranking: FaceRanking) -> list[Table]:
    rows: list[Row] = [(Cell(omitted.name, tone="doubt"), omitted.reason) for omitted in ranking.not_analysed]
    return [Table("Counted as failed, with no F", (), rows)] if rows else []


def set_rock_table(project: Project) -> Table:
    """What was given for each set, beyond its survey."""
    units, spacings = project.units, spacings_of(project)
    rows: list[Row] = []
    for place, window in enumerate(project.data.sets, start=1):
        rock_cells: Sequence[Cell | str] = (Cell("The slope's", numeric=True), "", "", "")
        if strength := window.strength:
            stresses = (amount(units, Quantity.STRESS, value) for value in (strength.cohesion, strength.cohesion_sd))
            rock_cells = (number(strength.friction_angle), number(strength.friction_sd), *stresses)
        persistence = (
            amount(units, Quantity.LENGTH, window.persistence) if window.persistence else Cell("Endless", numeric=True)
        )
        rows.append((f"Set {place}", *rock_cells, amount(units, Quantity.LENGTH, spacings[place - 1], 3), persistence))
    stresses_named = (units.heading(name, Quantity.STRESS) for name in ("c", "sd of c"))
    lengths_named = (units.heading(name, Quantity.LENGTH) for name in ("Spacing", "Persistence"))
    headers = ("Set", "φ (°)", "sd of φ (°)", *stresses_named, *lengths_named)
    return Table("Strength, spacing and persistence of the sets", headers, rows)


def measured_tables(data: FieldData, units: Units) -> list[Table]:
    """Each set's true spacing and mean trace length, where the survey has positions or lengths."""
    headers, notes, measured = ["Set"], [], measured_sets(data)
    rows: list[list[Cell | str]] = [[f"Set {place}"] for place in range(1, len(measured) + 1)]
    if data.survey and data.survey.scanlines:
        headers += [units.heading("True spacing", Quantity.LENGTH), "Intervals"]
        for row, found in zip(rows, measured, strict=True):
            row += [amount(units, Quantity.LENGTH, found.spacing, 3), count(found.intervals)]
        notes.append("The spacing is measured normal to the set.")
        if any(found.spacing is None for found in measured):
            notes.append(f"It needs two joints of the set on a line that crosses them at {LEAST_CROSSING:g}° or more.")
    if data.survey and data.survey.trace_lengths:
        headers += [units.heading("Mean trace length", Quantity.LENGTH), "Traces"]
        for row, found in zip(rows, measured, strict=True):
            row += [amount(units, Quantity.LENGTH, found.trace_length, 3), count(found.traces)]
        notes.append(TRACES_ARE_BIASED)
    return [Table("Spacing and trace length", headers, rows, " ".join(notes))] if rows and notes else []


def _dip_text(result: SteepestFace, steepest: Steepest) -> str:
    return f"< {result.dips[0]:g}" if steepest.dip is None else f"{steepest.dip:g}"


def steepest_table(result: SteepestFace) -> Table:
    """Neighbouring directions with the same answer share a row."""
    rows: list[Row] = []
    for _, run in itertools.groupby(result.steepest, lambda steepest: (steepest.dip, steepest.governed_by)):
        first, *others = run
        towards = _towards([first, *others])
        rows.append((towards, Cell(_dip_text(result, first), first.dip, numeric=True), first.governed_by or "Nothing"))
    return _steepest(result, "Steepest dip (°)", rows)


def steepest_by_sector_table(result: SteepestFace) -> Table:
    """The same in fewer rows: one for each run of directions that one block limits."""
    rows: list[Row] = []
    for block, run in itertools.groupby(result.steepest, lambda steepest: steepest.governed_by):
        sector = list(run)
        dips = [_dip_text(result, steepest) for steepest in sector]
        rows.append((_towards(sector), ", ".join(dips) if len(set(dips)) > 1 else dips[0], block or "Nothing"))
    return _steepest(result, f"Steepest dip (°), at every {result.directions[1] - result.directions[0]:g}°", rows)


def _towards(run: Sequence[Steepest]) -> str:
    return " to ".join(f"{steepest.direction:03.0f}" for steepest in (run[0], *run[1:][-1:]))


def _steepest(result: SteepestFace, heading: str, rows: Sequence[Row]) -> Table:
    note = (
        "Every flatter face that was tried meets the target too, with a margin for the error of sampling. The design "
        "checks play no part."
    )
    title = f"The steepest face with {target_text(result)}"
    return Table(title, ("Dip direction of the face (°)", heading, "Limited by"), rows, note)


def target_text(result: SteepestFace) -> str:
    scope = "for one joint of each set" if result.length is None else "along the cut"
    return f"Pf ≤ {formatting.percentage(result.target_pf)} {scope}"


def face_tables(result: FaceResult, units: Units) -> Iterator[Table]:
    """The tables of any analysis of a whole face, where there are no figures."""
    if isinstance(result, SteepestFace):
        yield steepest_table(result)
    elif isinstance(result, BenchDesign):
        yield from bench_tables(result, units)
    else:
        yield Table("The cut", (), [], cut_text(result, units))
        yield from (ranking_table(result, units), *left_over_tables(result))
        yield from exceedance_tables(result, units)
        yield Table("Assumptions", (), [], FACE_ASSUMPTIONS)
