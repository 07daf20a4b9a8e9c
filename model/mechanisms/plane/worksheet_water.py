"""A plane's water by hand: U on the joint, V on the crack, and a pond's forces on the ground."""

from model.inputs.units import Quantity as Q
from model.inputs.worksheet import Worksheet
from model.mechanisms.plane.inputs import CrackWater, PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution
from model.mechanisms.plane.worksheet_block import BlockTerms

_RISE = "x * tan(ψ_p)"


def work_water(sheet: Worksheet, slope: PlaneSlope, solution: PlaneSolution, block: BlockTerms) -> None:
    if not (slope.water or slope.pond):
        return
    sheet.heading("Water")
    if slope.pond and block.front_height:
        sheet.step("Front of the block above the toe", "z_a", block.front_height, Q.LENGTH)
    across_crack = " / sin(ψ_c)" if solution.block.lean else ""
    has_crack = bool(solution.block.crack_height > 0)
    _own_level(sheet, slope, block.back_height if has_crack else "")
    if slope.pond and slope.pond.connected:
        _with_pond(sheet, slope, block, across_crack, has_crack)
    elif slope.water:
        _own_forces(sheet, slope, across_crack, has_crack)
    if slope.pond:
        _on_the_ground(sheet, slope, solution, block)


def _own_level(sheet: Worksheet, slope: PlaneSlope, open_height: str) -> None:
    if not isinstance(slope.water, CrackWater):
        if slope.water:
            sheet.step("Water above the toe", "h_w", f"h_wh * {_RISE}", Q.LENGTH)
    elif not open_height:
        sheet.say("With no crack, none of its water stands above the joint.")
    elif slope.water.depth is None:
        sheet.step("Water in the crack", "z_w", f"z_wz * {open_height}", Q.LENGTH)
    elif sheet["z_w"] > sheet[open_height]:
        sheet.step("Water that the crack holds", "z_w", open_height, Q.LENGTH)


def _own_forces(sheet: Worksheet, slope: PlaneSlope, across_crack: str, has_crack: bool) -> None:
    assert slope.water
    blocked = slope.water.drainage == "blocked"
    if not isinstance(slope.water, CrackWater):
        sheet.step("Uplift", "U", f"γ_w * h_w ** 2 / ({2 if blocked else 4} * sin(ψ_p))", Q.LINE_FORCE)
    elif has_crack:
        sheet.step("Thrust in the crack", "V", f"γ_w * z_w ** 2 / 2{across_crack}", Q.LINE_FORCE)
        head = f"(2 * z_w + {_RISE})" if blocked else "z_w"
        sheet.step("Uplift, toe blocked" if blocked else "Uplift", "U", f"γ_w * {head} * A / 2", Q.LINE_FORCE)
    elif blocked:
        sheet.step("Uplift, toe blocked", "U", f"γ_w * {_RISE} * A / 2", Q.LINE_FORCE)


def _above_front(sheet: Worksheet, level: str) -> str:
    return f"max({level} - z_a, 0)" if "z_a" in sheet else level


def _wet_part(sheet: Worksheet, head: str, height: str, power: str = "2") -> str:
    """The formula of `head` to a power, less the same of the head at that height, if the water reaches it."""
    if sheet.value_of(f"{head} - ({height})") <= 0:
        return f"{head} ** {power}"
    return f"({head} ** {power} - ({head} - ({height})) ** {power})"


def _with_pond(sheet: Worksheet, slope: PlaneSlope, block: BlockTerms, across_crack: str, has_crack: bool) -> None:
    level = _above_front(sheet, "h_j" if "h_j" in sheet else "h_p")
    pond = sheet.step("Pond's head in the joint, at the front", "h_0", level, Q.LENGTH)
    in_crack, is_free = isinstance(slope.water, CrackWater), slope.water is not None and slope.water.drainage == "free"
    rock_depth = "z_w" if in_crack and has_crack else "0"
    at_foot = sheet.step("Head at the back of the joint", "h_b", f"max(h_0 - {_RISE}, {rock_depth})", Q.LENGTH)
    if at_foot and block.back_height:
        thrust = f"γ_w * {_wet_part(sheet, 'h_b', block.back_height)} / 2{across_crack}"
        sheet.step("Thrust on the back", "V", thrust, Q.LINE_FORCE)
    if in_crack:
        head = "h_0 + h_b" if is_free else f"2 * h_b + {_RISE}"
        sheet.step("Uplift", "U", f"γ_w * ({head}) * A / 2", Q.LINE_FORCE)
    elif slope.water and sheet["h_w"] > pond and is_free:
        sheet.say("The two pressures add, up to hydrostatic from the water table.")
        diagram = "h_w ** 2 / 2 + h_0 ** 2" if 2 * pond < sheet["h_w"] else "h_w ** 2 - (h_w - h_0) ** 2"
        sheet.step("Uplift", "U", f"γ_w * ({diagram}) / (2 * sin(ψ_p))", Q.LINE_FORCE)
    else:
        table = "h_w" if slope.water and sheet["h_w"] > pond else "h_0"
        sheet.step("Uplift, hydrostatic", "U", f"γ_w * {_wet_part(sheet, table, _RISE)} / (2 * sin(ψ_p))", Q.LINE_FORCE)


def _on_the_ground(sheet: Worksheet, slope: PlaneSlope, solution: PlaneSolution, block: BlockTerms) -> None:
    section, mouth = solution.section, " + ".join(filter(None, (_RISE, block.back_height)))
    depth = sheet.step("Pond's depth at the front", "y", _above_front(sheet, "h_p"), Q.LENGTH)
    if not depth and not solution.on_block.pond.weight:
        return
    if not depth:
        sheet.step("Pond's horizontal force", "P_h", f"-γ_w * max(h_p - z_a - ({mouth}), 0) ** 2 / 2", Q.LINE_FORCE)
    else:
        sheet.step("Pond's horizontal force", "P_h", f"γ_w * {_wet_part(sheet, 'y', mouth)} / 2", Q.LINE_FORCE)
    if not slope.profile and sheet["h_p"] <= sheet["H"] and depth <= sheet.value_of(mouth):
        sheet.step("Water on the face", "S_w", "y ** 2 * cos(ψ_f) / (2 * sin(ψ_f))", Q.AREA)
        sheet.step("Its weight", "P_v", "γ_w * S_w", Q.LINE_FORCE)
    else:
        sheet.given("S_w", section.water_on(solution.block, sheet.stored("h_p", Q.LENGTH)), Q.AREA)
        sheet.say(f"In the section, the water over the block's ground has an area of {sheet.stated('S_w')}.")
        sheet.step("Its weight", "P_v", "γ_w * S_w", Q.LINE_FORCE)
    if sheet["k_h"] and depth:
        sheet.given("H_g", section.summit(solution.block) - solution.block.front_z, Q.LENGTH)
        suction = f"7 / 12 * k_h * γ_w * sqrt(h_p) * {_wet_part(sheet, 'y', 'H_g', '1.5')}"
        sheet.step("Westergaard's suction", "P_e", suction, Q.LINE_FORCE)
