"""A plane failure by hand, after Hoek and Bray."""

from model.inputs.units import Quantity as Q
from model.loading.forces import ForceKind
from model.mechanisms.plane.inputs import CrackWater, PlaneSlope
from model.mechanisms.plane.solver import PlaneSolution
from model.mechanisms.solution import FAR_BACK
from model.worksheet import Worksheet


def work_plane(sheet: Worksheet, slope: PlaneSlope, solution: PlaneSolution) -> None:
    sheet.heading("The block")
    sheet.say("For each unit of run along the slope. The toe is the origin, and x runs into the slope.")
    open_height = _block(sheet, slope, solution)
    sheet.step("Length of the joint", "A", "x / cos(ψ_p)", Q.LENGTH)
    sheet.step("Weight", "W", "γ * S", Q.LINE_FORCE)
    if slope.water:
        _water(sheet, slope, open_height)
    sheet.heading("Forces on the joint")
    down = "(1 + k_v) * " if sheet["k_v"] else ""
    normal, driving = f"{down}cos(ψ_p)", f"{down}sin(ψ_p)"
    if sheet["k_h"]:
        normal, driving = f"({normal} - k_h * sin(ψ_p))", f"({driving} + k_h * cos(ψ_p))"
    normal, driving, passive = f"W * {normal}", f"W * {driving}", ""
    if "U" in sheet:
        normal += " - U"
    if "V" in sheet:
        normal, driving = f"{normal} - V * sin(ψ_p)", f"{driving} + V * cos(ψ_p)"
    for force in solution.applied:
        into_joint, up_dip = force.on_joint_by_hand("ψ_p")
        normal += f" + {into_joint}"
        if force.kind is ForceKind.PASSIVE:
            passive += f" + {up_dip}"
        else:
            driving += f" - {up_dip}"
    sheet.step("Normal force", "N", normal, Q.LINE_FORCE)
    sheet.step("Driving force", "D", driving, Q.LINE_FORCE)
    if solution.mode_name == "lifted" and solution.normal > 0:
        sheet.say("Only the passive supports keep N positive, and they drag the block down the joint: F = 0.")
    elif solution.mode_name == "lifted":
        sheet.say("N is not positive, so the block is lifted off the joint: F = 0.")
    elif solution.mode_name == "held":
        sheet.say("D is not positive, so the block is held. It cannot slide, and has no factor of safety.")
    else:
        total = slope.joint.strength.work(sheet, "", "N") + passive
        sheet.step("Resistance", "R", total if sheet.value_of(total) >= 0 else f"max({total}, 0)", Q.LINE_FORCE)
        sheet.step("Factor of safety", "F", "R / D")


def _block(sheet: Worksheet, slope: PlaneSlope, solution: PlaneSolution) -> str:
    """Finds x, the block's reach, and S, its area. Returns the name of the crack's open height, if it has one."""
    block, section = solution.block, solution.section
    sheet.step("Toe to crest", "x_c", "H * cos(ψ_f) / sin(ψ_f)", Q.LENGTH)
    sheet.step("Joint below the crest", "d", "H - x_c * tan(ψ_p)", Q.LENGTH)
    closing = "(tan(ψ_p) - tan(ψ_s))" if sheet["ψ_s"] else "tan(ψ_p)"
    if not block.crack_height > 0:
        if slope.crack:
            sheet.say("No crack cuts the block.")
        if section.is_open_ended(block):
            sheet.say("The joint never meets the top, so a dry vertical plane far back closes the block.")
            sheet.step("Crest to that plane", "b_0", f"{FAR_BACK} * H", Q.LENGTH)
            sheet.step("Rock above the joint there", "d_0", f"d - b_0 * {closing}", Q.LENGTH)
            sheet.step("Toe to that plane", "x", "x_c + b_0", Q.LENGTH)
            sheet.step("Area of the block", "S", "(d * x_c + (d + d_0) * b_0) / 2", Q.AREA)
            return ""
        sheet.step("Toe to outcrop", "x", f"x_c + d / {closing}", Q.LENGTH)
        sheet.step("Area of the block", "S", "d * x / 2", Q.AREA)
        return ""
    by_depth = slope.crack is not None and slope.crack.depth is not None
    if slope.crack and slope.crack.critical:
        sheet.given("b", block.back - section.crest, Q.LENGTH)
        sheet.say(
            f"A search for the least F puts the critical crack at b = {sheet['b']:.{sheet.digits}g} behind the crest."
        )
    if block.back < section.crest:
        sheet.say("The crack stands in the face.")
        sheet.step("Toe to crack", "x", "(H - z) / tan(ψ_p)" if by_depth else "x_c + b", Q.LENGTH)
        sheet.step("Open height of the crack", "z_0", "d * x / x_c", Q.LENGTH)
        sheet.step("Area of the block", "S", "z_0 * x / 2", Q.AREA)
        return "z_0"
    if by_depth:
        sheet.step("Crest to crack", "b", f"(d - z) / {closing}", Q.LENGTH)
    else:
        sheet.step("Depth of the crack", "z", f"d - b * {closing}", Q.LENGTH)
    sheet.step("Toe to crack", "x", "x_c + b", Q.LENGTH)
    sheet.step("Area of the block", "S", "(d * x_c + (d + z) * b) / 2", Q.AREA)
    return "z"


def _water(sheet: Worksheet, slope: PlaneSlope, open_height: str) -> None:
    assert slope.water
    sheet.heading("Water")
    blocked = slope.water.drainage == "blocked"
    if not isinstance(slope.water, CrackWater):
        sheet.step("Water above the toe", "h_w", "h_wh * x * tan(ψ_p)", Q.LENGTH)
        sheet.step("Uplift", "U", f"γ_w * h_w ** 2 / ({2 if blocked else 4} * sin(ψ_p))", Q.LINE_FORCE)
        return
    if not open_height:
        sheet.say("With no crack, no water stands above the joint.")
        if blocked:
            sheet.step("Uplift, toe blocked", "U", "γ_w * x * tan(ψ_p) * A / 2", Q.LINE_FORCE)
        return
    if slope.water.depth is None:
        sheet.step("Water in the crack", "z_w", f"z_wz * {open_height}", Q.LENGTH)
    elif sheet["z_w"] > sheet[open_height]:
        sheet.step("Water that the crack holds", "z_w", open_height, Q.LENGTH)
    sheet.step("Thrust in the crack", "V", "γ_w * z_w ** 2 / 2", Q.LINE_FORCE)
    head = "(2 * z_w + x * tan(ψ_p))" if blocked else "z_w"
    sheet.step("Uplift, toe blocked" if blocked else "Uplift", "U", f"γ_w * {head} * A / 2", Q.LINE_FORCE)
