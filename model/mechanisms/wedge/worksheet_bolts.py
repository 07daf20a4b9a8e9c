"""A wedge's bolts and shotcrete by hand."""

import itertools
import math

import numpy as np

from model.inputs.units import Quantity as Q
from model.inputs.worksheet import Worksheet
from model.loading.bolt_worksheet import efficiency_by_hand, say_which_way, work_bolt, work_capacities, work_in_shear
from model.loading.bolts import PlacedBolt
from model.mechanisms.wedge.inputs import WedgeSlope
from model.mechanisms.wedge.solution import WedgeSolution

_MOST_WORKED = 12  # bolts of one pattern


def work_bolts(sheet: Worksheet, slope: WedgeSlope, solution: WedgeSolution) -> None:
    """Finds the sum of each pattern's capacities, and each pattern of anchors' force."""
    for number, (grid, placing) in enumerate(solution.bolting, start=1):
        work_capacities(sheet, number, grid.pattern)
        bolts = [bolt for bolt in solution.bolts() if bolt.pattern == number]
        if placing.trial is not None:
            sheet.given(f"y_b{number}", placing.offset, Q.LENGTH)
            sheet.say(f"A search finds the worst offset, with a column {sheet.stated(f'y_b{number}')} from the toe.")
        plunge, trend = f"θ_B{number}", f"α_B{number}"
        sheet.step(
            "Along a bolt",
            f"e_B{number}",
            f"vec(cos({plunge}) * sin({trend}), cos({plunge}) * cos({trend}), -sin({plunge}))",
        )
        sheet.step("Along the face", "e_y", "vec(cos(α_f), -sin(α_f), 0)")
        sheet.step(
            "Up the face, for each unit of height",
            "e_z",
            "vec(-sin(α_f) * cos(ψ_f) / sin(ψ_f), -cos(α_f) * cos(ψ_f) / sin(ψ_f), 1)",
        )
        if len(bolts) > _MOST_WORKED:
            sheet.say(
                f"Of the {len(bolts)} bolts on the wedge, the weakest is worked in full. The others are calculated in "
                "the same way."
            )
        worked = bolts if len(bolts) <= _MOST_WORKED else [min(bolts, key=lambda bolt: bolt.capacity)]
        rows = [_row(sheet, list(row), worked) for _, row in itertools.groupby(bolts, key=lambda bolt: bolt.row)]
        if not rows:
            sheet.say("No head stands on the wedge.")
        name = f"B_{number}" if grid.pattern.is_active else f"T_B{number}"
        sheet.step("All the rows", name, " + ".join(rows) or "0", Q.FORCE)
    if slope.shotcrete:
        sheet.heading("Shotcrete")
        traces = f"abs(P_1) + abs({'C_2' if 'C_4' in sheet else 'P_2'})"
        sheet.step("Its force, normal to the face", "T_s", f"t_s * τ_s * ({traces})", Q.FORCE)
        sheet.step("Its plunge", "θ_Ts", "90 - ψ_f", Q.ANGLE)
        sheet.step("Its trend", "α_Ts", "α_f + 180", Q.ANGLE)


def _row(sheet: Worksheet, bolts: list[PlacedBolt], worked: list[PlacedBolt]) -> str:
    """Returns the name of the row's sum."""
    names = [f"T_c{column}" for column in range(1, len(bolts) + 1)]
    for column, (name, bolt) in enumerate(zip(names, bolts, strict=True), start=1):
        if not any(bolt is shown for shown in worked) or math.isinf(bolt.to_joint):
            sheet.given(name, bolt.capacity, Q.FORCE)
            continue
        sheet.given("y_h", bolt.beside or 0.0, Q.LENGTH)
        sheet.given("z_h", bolt.head[2], Q.LENGTH)
        sheet.step(f"Row {bolt.row}, bolt {column}: its head", "E", "y_h * e_y + z_h * e_z", Q.LENGTH)
        along = f"e_B{bolt.pattern}"
        exits = [
            f"-dot(m_{joint}, E) / dot(m_{joint}, {along})"
            for joint in "12"
            if sheet.value_of(f"dot(m_{joint}, {along})") < 0
        ]
        sheet.step("Its length to a joint", "L_j", min(exits, key=sheet.value_of), Q.LENGTH)
        work_bolt(sheet, "What it can hold", name, bolt)
    sheet.step(f"Row {bolts[0].row}", total := f"T_r{bolts[0].row}", " + ".join(names), Q.FORCE)
    return total


def work_dowels(sheet: Worksheet, solution: WedgeSolution) -> list[str]:
    """Their forces, once the resultant R gives the block's motion. Returns the names of those in shear."""
    dowels = [grid for grid, _ in solution.bolting if not grid.pattern.is_active]
    if not dowels:
        return []
    on1, on2 = solution.equilibrium.active.contacts()
    free = "R - dot(R, m_1) * m_1" if on1 else "R - dot(R, m_2) * m_2" if on2 else "R"
    sheet.step("The way in which R moves the block", "e_m", "i" if on1 and on2 else f"({free}) / abs({free})")
    if len(solution.ways) > 1:
        with np.errstate(all="ignore"):
            other = solution.ways[not solution.in_shear].outcome()[1]
            say_which_way(
                sheet, bool(solution.in_shear), float(solution.model_factor * other.resisting / other.driving)
            )
    sheared = []
    for grid in dowels:
        number = grid.index + 1
        cosine = f"(-dot(e_B{number}, e_m))"
        if grid.pattern.takes_shear and solution.in_shear:
            total = work_in_shear(sheet, number, [bolt for bolt in solution.bolts() if bolt.pattern == number], cosine)
            sheet.step(f"Force of bolts {number}, in shear", f"B_{number}", total, Q.FORCE)
            sheared.append(f"B_{number}")
            continue
        share = efficiency_by_hand(grid.pattern, cosine, sheet.value_of(cosine))
        sheet.step(f"Force of bolts {number}", f"B_{number}", f"T_B{number}{share}", Q.FORCE)
    return sheared
