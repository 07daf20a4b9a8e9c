"""Tables of every block in a face, and of the steepest face in each direction."""

import itertools
from collections.abc import Sequence
from dataclasses import replace

from model.core import formatting
from model.face.ranking import LEAST_PF, FaceRanking, RankedBlock
from model.face.steepest import Steepest, SteepestFace
from model.inputs.units import Quantity, Units
from model.mechanisms.registry import MECHANISMS
from model.presentation.table import Cell, Row, Table, amount, below, fixed, number, probability
from model.project.data import FaceSettings
from model.project.schema import Project

FACE_ASSUMPTIONS = " ".join(
    [
        "Each block has the slope's height, top, unit weight, water and earthquake, and no load, support or dry crack. "
        "It starts at the toe. Pf is for one joint of each set, drawn with that set's Fisher scatter, and does not "
        "count how many such joints a long face has.",
        *filter(None, (mechanism.survey.assumptions for mechanism in MECHANISMS.values())),
    ]
)


def shown_blocks(ranking: FaceRanking) -> list[RankedBlock]:
    """The blocks that fail in some sample, or whose mean planes move."""
    return [block for block in ranking.blocks if block.pf > LEAST_PF or block.factor_of_safety is not None]


def _pf(value: float) -> Cell:
    return probability(value) if value > LEAST_PF else below(LEAST_PF, f"< {formatting.round_probability(LEAST_PF)}")


def _with_unit(size: float, unit: str) -> Cell:
    """A spreadsheet gets the text, since the column has two units."""
    return replace(number(size, 3).within(f"{{}} {unit}"), value=None)


def _size(block: RankedBlock, units: Units) -> Cell:
    if block.volume is None:
        return number(None)
    if MECHANISMS[block.kind].force is Quantity.FORCE:
        return _with_unit(units.to_display(Quantity.VOLUME, block.volume), units.label(Quantity.VOLUME))
    run = f"{units.label(Quantity.VOLUME)}/{units.label(Quantity.LENGTH)}"
    return _with_unit(units.to_display(Quantity.AREA, block.volume), run)


def ranking_table(ranking: FaceRanking, units: Units) -> Table:
    rows: list[Row] = [
        (block.name, _pf(block.pf), fixed(block.factor_of_safety, 2, 1), _size(block, units), block.note)
        for block in shown_blocks(ranking)
    ]
    face = f"{formatting.number(ranking.face_dip)}/{ranking.face_direction:03.0f}"
    title = f"Blocks in the face {face}: the chance that any fails is {_pf(ranking.pf).text}"
    note = "F and the size are those of the mean planes." if rows else f"{title}."
    if quiet := [block.name.lower() for block in ranking.blocks if block not in shown_blocks(ranking)]:
        note += f" These do not move, and failed in no sample: {'; '.join(quiet)}."
    return Table(title, ("Block", "Pf", "F", "Size", "Note"), rows, note)


def left_over_tables(ranking: FaceRanking) -> list[Table]:
    rows: list[Row] = [(Cell(omitted.name, tone="doubt"), omitted.reason) for omitted in ranking.not_analysed]
    return [Table("Not analysed", (), rows)] if rows else []


def set_rock_table(project: Project) -> Table:
    """What was given for each set, beyond its survey."""
    units, usual = project.units, (project.data.face or FaceSettings()).spacing
    rows: list[Row] = []
    for place, window in enumerate(project.data.sets, start=1):
        rock_cells: Sequence[Cell | str] = (Cell("The slope's", numeric=True), "", "", "")
        if strength := window.strength:
            stresses = (amount(units, Quantity.STRESS, value) for value in (strength.cohesion, strength.cohesion_sd))
            rock_cells = (number(strength.friction_angle), number(strength.friction_sd), *stresses)
        rows.append((f"Set {place}", *rock_cells, amount(units, Quantity.LENGTH, window.spacing or usual)))
    stresses_named = (units.heading(name, Quantity.STRESS) for name in ("c", "sd of c"))
    headers = ("Set", "φ (°)", "sd of φ (°)", *stresses_named, units.heading("Spacing", Quantity.LENGTH))
    return Table("Strength and spacing of the sets", headers, rows)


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
        "checks play no part, and nor do flexural toppling, direct toppling and joints in no set."
    )
    title = f"The steepest face with Pf ≤ {formatting.probability(result.target_pf)}"
    return Table(title, ("Dip direction of the face (°)", heading, "Limited by"), rows, note)
