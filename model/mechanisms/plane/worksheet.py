"""A plane failure by hand, after Hoek and Bray."""

import math

import numpy as np

from model.inputs.units import Quantity as Q
from model.inputs.worksheet import Worksheet
from model.loading.bolt_worksheet import efficiency_by_hand, say_which_way, work_bolt, work_capacities, work_in_shear
from model.loading.bolts import Limit
from model.loading.forces import ForceKind, work_surcharge
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution
from model.mechanisms.plane.worksheet_block import BlockTerms, work_profile, work_straight
from model.mechanisms.plane.worksheet_overturning import work_overturning
from model.mechanisms.plane.worksheet_water import work_water


@np.errstate(all="ignore")
def work_plane(sheet: Worksheet, slope: PlaneSlope, solution: PlaneSolution) -> None:
    sheet.heading("The block")
    sheet.say("For each unit of run along the slope. The toe is the origin, and x runs into the slope.")
    block = work_profile(sheet, slope, solution) if slope.profile else work_straight(sheet, slope, solution)
    sheet.step("Length of the joint", "A", "x / cos(ψ_p)", Q.LENGTH)
    sheet.step("Weight", "W", "γ * S", Q.LINE_FORCE)
    work_water(sheet, slope, solution, block)
    _surcharges(sheet, slope, block)
    _bolts(sheet, slope, solution)
    sheet.heading("Forces on the joint")
    forces = solution.on_block
    sheared = [
        f"B_{number}" for number, pattern in enumerate(slope.bolts, 1) if pattern.takes_shear and forces.in_shear
    ]
    if forces.ways:
        resisting, driving_force, _ = forces.ways[not forces.in_shear].balance()
        say_which_way(sheet, bool(forces.in_shear), float(solution.model_factor * resisting / driving_force))
    down = "(1 + k_v) * " if sheet["k_v"] else ""
    normal, driving = f"{down}cos(ψ_p)", f"{down}sin(ψ_p)"
    if sheet["k_h"]:
        normal, driving = f"({normal} - k_h * sin(ψ_p))", f"({driving} + k_h * cos(ψ_p))"
    normal, driving, passive = f"W * {normal}", f"W * {driving}", ""
    if "U" in sheet:
        normal += " - U"
    if "V" in sheet and solution.block.lean:
        normal, driving = f"{normal} - V * cos(ψ_c - ψ_p)", f"{driving} + V * sin(ψ_c - ψ_p)"
    elif "V" in sheet:
        normal, driving = f"{normal} - V * sin(ψ_p)", f"{driving} + V * cos(ψ_p)"
    if "P_v" in sheet:
        inward = "(P_h - P_e)" if "P_e" in sheet else "P_h"
        normal += f" + P_v * cos(ψ_p) + {inward} * sin(ψ_p)"
        driving += f" + P_v * sin(ψ_p) - {inward} * cos(ψ_p)"
    for force in forces.applied.forces:
        if force.symbol in sheared or (forces.hanging and force.kind is ForceKind.PASSIVE):
            continue
        into_joint, up_dip = force.on_joint_by_hand("ψ_p")
        normal += f" + {into_joint}"
        if force.kind is ForceKind.PASSIVE:
            passive += f" + {up_dip}"
        else:
            driving += f" - {up_dip}"
    sheet.step("Normal force", "N", normal, Q.LINE_FORCE)
    sheet.step("Driving force", "D", driving, Q.LINE_FORCE)
    if forces.hanging:
        sheet.say("N is not positive, so the block is lifted. It moves along its resultant, and hangs on the dowels.")
        sheet.step("Resultant", "D_r", "sqrt(N ** 2 + D ** 2)", Q.LINE_FORCE)
    passive += "".join(
        f" + {_in_shear(sheet, solution, symbol)}" for symbol in sheared if forces.contact or forces.hanging
    )
    if forces.hanging:
        sheet.step("Resistance", "R", " + ".join(sheared), Q.LINE_FORCE)
        _against_sliding(sheet, solution, "R / D_r")
    elif solution.mode_name == "lifted" and forces.normal > 0:
        sheet.say("Only the passive supports keep N positive, and they drag the block down the joint: F = 0.")
    elif solution.mode_name == "lifted":
        sheet.say("N is not positive, so the block is lifted off the joint: F = 0.")
    elif solution.mode_name == "held":
        sheet.say("D is not positive, so the block is held. It cannot slide, and has no factor of safety.")
    elif forces.shear <= 0:
        sheet.say("D is not positive, so the block cannot slide.")
    else:
        total = _joint_resistance(sheet, slope, solution) + passive
        sheet.step("Resistance", "R", total if sheet.value_of(total) >= 0 else f"max({total}, 0)", Q.LINE_FORCE)
        _against_sliding(sheet, solution, "R / D")
    work_overturning(sheet, solution)


def _in_shear(sheet: Worksheet, solution: PlaneSolution, symbol: str) -> str:
    """Writes the force of one pattern's dowels in shear, and returns its symbol."""
    number = int(symbol.removeprefix("B_"))
    cosine = f"cos(ψ_p + θ_B{number})"
    if solution.on_block.hanging:
        cosine = f"(D * {cosine} - N * sin(ψ_p + θ_B{number})) / D_r"
    total = work_in_shear(sheet, number, [bolt for bolt in solution.bolts() if bolt.pattern == number], cosine)
    sheet.step("Force for each unit of run", symbol, f"({total}) / s_h{number}", Q.LINE_FORCE)
    return symbol


def _against_sliding(sheet: Worksheet, solution: PlaneSolution, formula: str) -> None:
    if solution.mode_name == "overturned":
        sheet.step("Factor against sliding", "F_s", formula)
    else:
        sheet.factor_of_safety(formula)


def _joint_resistance(sheet: Worksheet, slope: PlaneSlope, solution: PlaneSolution) -> str:
    """Returns its formula."""
    strength, forces = slope.joint.strength, solution.on_block
    if forces.unsupported_normal > 0:
        return strength.work(sheet, "", "N")
    sheet.given("N_0", forces.unsupported_normal, Q.LINE_FORCE)
    sheet.say(f"Without the passive supports N is {sheet.stated('N_0')}, so the joint is open and has no cohesion.")
    for cohesion in ("c", "c_i"):
        sheet.given(cohesion, 0.0, Q.STRESS)
    intercept = solution.equilibrium.cohesionless.resistance(np.float64(0), solution.block.joint_length)
    if not intercept:
        return strength.work(sheet, "", "N")
    sheet.given("R_0", intercept, Q.LINE_FORCE)
    sheet.say(f"It loses R₀ = {sheet.stated('R_0')}, which the criterion gives under no normal stress.")
    return f"{strength.work(sheet, '', 'N')} - R_0"


def _surcharges(sheet: Worksheet, slope: PlaneSlope, block: BlockTerms) -> None:
    if slope.surcharges:
        sheet.heading("Surcharges")
        sheet.step("Front of the block, behind the crest", "b_a", block.front_distance, Q.LENGTH)
        sheet.step("Back of its ground, behind the crest", "b_m", block.mouth_distance, Q.LENGTH)
    for number, surcharge in enumerate(slope.surcharges, start=1):
        end = "b_m" if surcharge.end is None else f"min(b_e{number}, b_m)"
        work_surcharge(sheet, number, surcharge, f"max({end} - max(b_s{number}, b_a), 0)", in_space=False)


def _bolts(sheet: Worksheet, slope: PlaneSlope, solution: PlaneSolution) -> None:
    on_block = [bolt for bolt in solution.bolts() if bolt.limit is not Limit.OFF_BLOCK]
    for number, pattern in enumerate(slope.bolts, start=1):
        work_capacities(sheet, number, pattern)
        angle, forces = f"ψ_p + θ_B{number}", []
        for bolt in (bolt for bolt in on_block if bolt.pattern == number and math.isfinite(bolt.to_joint)):
            above_first = f" + {bolt.row - 1} * s_v{number}" if bolt.row > 1 else ""
            sheet.step(f"Row {bolt.row}: height of the head", "z_h", f"h_b{number}{above_first}", Q.LENGTH)
            rise = "(z_h - h_d)" if "h_d" in sheet else "z_h"
            if slope.profile:
                sheet.given("x_h", bolt.head[0], Q.LENGTH)
                to_joint = f"({rise} * cos(ψ_p) - (x_h - x_d) * sin(ψ_p)) / sin({angle})"
            else:
                to_joint = f"{rise} * sin(ψ_f - ψ_p) / (sin(ψ_f) * sin({angle}))"
            sheet.step("Its length to the joint", "L_j", to_joint, Q.LENGTH)
            work_bolt(sheet, "What it can hold", name := f"T_r{bolt.row}", bolt)
            forces.append(name)
        if not forces:
            sheet.say("No bolt that stands on the block meets the joint.")
        if pattern.takes_shear and solution.on_block.in_shear:
            continue
        share = efficiency_by_hand(pattern, f"cos({angle})", sheet.value_of(f"cos({angle})"))
        sheet.step(
            "Force for each unit of run",
            f"B_{number}",
            f"({' + '.join(forces) or 0}) / s_h{number}{share}",
            Q.LINE_FORCE,
        )
