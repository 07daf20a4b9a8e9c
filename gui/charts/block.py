"""Charts of the block at the means: each joint's strength, the thrust between columns, and F at other heights."""

from collections.abc import Sequence

import numpy as np

from gui.figures.chart import MARKERS, Axis, Chart, Ink, Line, Points, Rule, Series
from model.inputs.units import Quantity, Units
from model.mechanisms.solution import Column, ColumnMode, Contact, Solution
from model.presentation.inputs import COLUMN_MODES
from model.probability.limit_state import HELD, NO_BLOCK
from model.stability.deterministic import Deterministic
from model.stability.heights import worst_block
from model.stability.problem import SlopeProblem

COLUMN_INKS: dict[ColumnMode, Ink] = {"stable": 2, "topples": 1, "slides": 3}
_FEW_COLUMNS = 60
_LEAST_STRESS = 20.0  # kPa
_HIGHEST_F_SHOWN = 3.0  # times the least


def envelope_charts(problem: SlopeProblem, solution: Solution) -> list[Chart]:
    if solution.mode == NO_BLOCK:
        return []
    return [_envelope_chart(problem, contact, solution) for contact in solution.contacts()]


@np.errstate(all="ignore")
def _envelope_chart(problem: SlopeProblem, contact: Contact, solution: Solution) -> Chart:
    units, slope, stress = problem.case.units, problem.case.slope, max(contact.normal / contact.area, 0.0)
    size, stresses = units.size(Quantity.STRESS), np.linspace(0, 1, 81) ** 2 * max(2 * stress, _LEAST_STRESS)
    name = slope.strengths()[contact.joint].NAME
    series: list[Series] = [Line(name, stresses / size, contact.strength.resistance(stresses, 1.0) / size)]
    if stress > 0:
        strength = float(contact.strength.resistance(stress, 1.0))
        text = f"σn = {units.text(Quantity.STRESS, stress, 3)}, τ = {units.text(Quantity.STRESS, strength, 3)}"
        series.append(Points(f"This block: {text}", [stress / size], [strength / size], "bad", size=9))
        series.append(Rule("", stress / size, vertical=True, ink="muted", dash="dot"))
    state = "" if stress > 0 or solution.mode == HELD else ", which has opened"
    x, y = (Axis(units.heading(each, Quantity.STRESS), limits=(0, None)) for each in ("Normal stress σn", "Strength τ"))
    return Chart(f"Strength of {slope.JOINTS[contact.joint]}{state}", x, y, series)


def thrust_charts(units: Units, columns: Sequence[Column]) -> list[Chart]:
    """One chart, or none for a single block."""
    if not columns:
        return []
    numbers = np.arange(1.0, len(columns) + 1)
    thrusts = units.to_display(Quantity.LINE_FORCE, np.array([each.thrust for each in columns]))
    series: list[Series] = [Line("", numbers, thrusts, "muted")]
    for (mode, ink), marker in zip(COLUMN_INKS.items(), MARKERS, strict=False):
        if (own := np.array([each.mode == mode for each in columns])).any():
            size = 8 if len(columns) <= _FEW_COLUMNS else 4
            series.append(Points(COLUMN_MODES[mode], numbers[own], thrusts[own], ink, marker, size))
    y = Axis(units.heading("Thrust", Quantity.LINE_FORCE))
    x = Axis("Column, from the toe", limits=(0, max(len(columns) + 1, 10)))
    return [Chart("Thrust from the column above, at full strength", x, y, series)]


def height_charts(at_means: Deterministic) -> list[Chart]:
    """One chart, or none where no block moves. Blocks that are left to mesh are drawn apart."""
    problem, blocks = at_means.problem, at_means.higher_blocks
    least_weight = problem.case.design.smallest_block * float(problem.means["unit_weight"])
    if (worst := worst_block([block for block in blocks if block.weight >= least_weight])) is None:
        return []
    units = problem.case.units
    size, own = units.size(Quantity.LENGTH), float(at_means.solution.fs)
    heights, fs, weights = np.array([(block.height / size, block.factor_of_safety, block.weight) for block in blocks]).T
    is_small = weights < least_weight
    series: list[Series] = [Line("", heights, np.where(is_small, np.nan, fs)), Rule("F = 1", 1.0)]
    if is_small.any():
        series.append(Line("Left to mesh", heights, np.where(is_small, fs, np.nan), "muted", dash="dot"))
    series.append(Points("Worst", [worst.height / size], [worst.factor_of_safety], "bad", "t", 10))
    if np.isfinite(own):
        start = at_means.details.get("front_height", at_means.details.get("toe_height", 0.0))
        series.append(Points("As described", [start / size], [own], "accent", "o", 8))
    most = max(_HIGHEST_F_SHOWN * worst.factor_of_safety, 1.2 * own if np.isfinite(own) else 0, 1.5)
    return [
        Chart(
            "F against the height at which the block starts",
            Axis(units.heading("Height above the toe", Quantity.LENGTH)),
            Axis("F at mean values", limits=(min(0, worst.factor_of_safety - 0.15 * most), most)),
            series,
        )
    ]
