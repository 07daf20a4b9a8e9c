"""A wedge by hand, in vectors."""

from model.inputs.units import Quantity as Q
from model.inputs.worksheet import Worksheet
from model.loading.forces import AppliedForce, ForceKind, work_surcharge
from model.mechanisms.wedge.inputs import WedgeSlope
from model.mechanisms.wedge.solution import WedgeSolution
from model.mechanisms.wedge.worksheet_block import work_block
from model.mechanisms.wedge.worksheet_bolts import work_bolts, work_dowels
from model.mechanisms.wedge.worksheet_water import work_water


def work_wedge(sheet: Worksheet, slope: WedgeSlope, solution: WedgeSolution) -> None:
    work_block(sheet, slope, solution.geometry)
    sheet.heading("Forces")
    sheet.step("Weight", "W", "γ * V", Q.FORCE)
    sheet.step("Down the intersection", "i", "-C_3 / abs(C_3)" if "C_3" in sheet else "-P_3 / abs(P_3)")
    for joint, inside in (("1", "P_2"), ("2", "P_1")):
        sign = "" if sheet.value_of(f"dot(n_{joint}, {inside})") > 0 else "-"
        sheet.step(f"Joint {joint}, into the block", f"m_{joint}", f"{sign}n_{joint}")
    if sheet["k_h"] and "α_k" not in sheet:
        sheet.given("α_k", solution.loading.shaking.trend_and_plunge()[0], Q.ANGLE)
        along_line = abs(float(solution.loading.shaking.cross(solution.geometry.down_line).z)) < 1e-9
        way = "the intersection" if along_line else "the way in which the wedge would slide without it, which is worse"
        sheet.say(f"The earthquake acts along {way}: its trend is {sheet['α_k']:.{sheet.digits}g}°.")
    water = work_water(sheet, slope, solution)
    _surcharges(sheet, slope)
    if slope.bolts or slope.shotcrete:
        work_bolts(sheet, slope, solution)
        sheet.heading("The resultant")
    sheared = _resultants(sheet, solution, water)
    sheet.heading("Mode and factor of safety")
    if solution.overruled:
        _sliding(sheet, slope, _mobilise(sheet, solution), sheared, supported=False)
    else:
        _sliding(sheet, slope, solution.mode_name, sheared, supported="B" in sheet)


def _surcharges(sheet: Worksheet, slope: WedgeSlope) -> None:
    if slope.surcharges and "A_s" not in sheet:
        sheet.step("Area of the top", "A_s", "abs(cross(P_2 - P_1, P_3 - P_1)) / 2", Q.AREA)
    for number, surcharge in enumerate(slope.surcharges, start=1):
        work_surcharge(sheet, number, surcharge, "A_s * n_s.z", in_space=True)


def _resultants(sheet: Worksheet, solution: WedgeSolution, water: list[str]) -> list[str]:
    """R of the active forces, and B of any passive supports. Returns the names of the dowels' forces in shear."""
    outward = "k_h * sin(α_k), k_h * cos(α_k)" if sheet["k_h"] else "0, 0"
    sheet.step("Body force", "G", f"W * vec({outward}, {'-1 - k_v' if sheet['k_v'] else '-1'})", Q.FORCE)
    forces = [force for force, _ in solution.loading.applied]
    active = _vectors(sheet, [force for force in forces if force.kind is not ForceKind.PASSIVE])
    sheet.step("Resultant of active forces", "R", " + ".join(["G", *water, *active]), Q.FORCE)
    sheared = work_dowels(sheet, solution)
    if passive := _vectors(sheet, [force for force in forces if force.kind is ForceKind.PASSIVE]):
        sheet.step("Passive supports", "B", " + ".join(passive), Q.FORCE)
    return sheared


def _vectors(sheet: Worksheet, forces: list[AppliedForce]) -> list[str]:
    """Returns their names."""
    for force in forces:
        sheet.step(force.name, f"G_{force.subscript}", force.vector_by_hand(), Q.FORCE)
    return [f"G_{force.subscript}" for force in forces]


def _mobilise(sheet: Worksheet, solution: WedgeSolution) -> str:
    """Adds the best share of the passive supports to R, and returns the mode that the block then has."""
    active, passive = solution.equilibrium.active, solution.equilibrium.passive
    assert passive
    sheet.given("s", solution.passive_share, Q.RATIO)
    sheet.say(
        "Counted by their pull against the motion, the passive supports would give F ≥ 1. But no share of their "
        f"capacity, applied as an active force, holds the block. A search finds the best share, s = "
        f"{sheet['s']:.{sheet.digits}g}."
    )
    sheet.step("Resultant with that share", "R", "R + s * B", Q.FORCE)
    on1, on2 = active.plus(passive, solution.passive_share).contacts()
    if on1 and on2:
        return "both-joints"
    return "joint1" if on1 else "joint2" if on2 else "lifted"


def _sliding(sheet: Worksheet, slope: WedgeSlope, mode: str, sheared: list[str], supported: bool) -> None:
    sheet.step("Cosine between the normals", "k", "dot(m_1, m_2)")
    for digit in "12":
        sheet.step(f"Pressing on joint {digit}", f"q_{digit}", f"-dot(R, m_{digit})", Q.FORCE)
    for digit, other in ("12", "21"):
        sheet.step(
            f"On joint {digit}, if both touch", f"N_{digit}", f"(q_{digit} - k * q_{other}) / (1 - k ** 2)", Q.FORCE
        )
    if mode == "lifted" and (supported or sheared):
        sheet.say("The resultant presses on neither joint, so the block is lifted, and hangs on the passive supports.")
        sheet.step("Driving force", "D", "abs(R)", Q.FORCE)
        pull = " + ".join(["-dot(B, R) / D", *sheared] if supported else sheared)
        sheet.step("Their pull against it", "S", f"max({pull}, 0)" if supported else pull, Q.FORCE)
        sheet.factor_of_safety("S / D")
        return
    if mode == "lifted":
        sheet.say("The resultant presses on neither joint, so the block is lifted: F = 0.")
        return
    if mode.startswith("joint"):
        digit = mode[-1]
        sheet.say(f"The other joint's N is not positive, so it opens, and the block slides on joint {digit} alone.")
        sheet.step(f"Resultant in joint {digit}", "S", f"R + q_{digit} * m_{digit}", Q.FORCE)
        sheet.step("Driving force", "D", "abs(S)", Q.FORCE)
        contacts, support = {digit: (f"q_{digit}", f"dot(B, m_{digit})")}, " - dot(B, S) / D"
    else:
        if mode == "both-joints":
            sheet.say("Both normal forces are positive, so the block slides down the intersection, on both joints.")
        sheet.step("Driving force", "D", "dot(R, i)", Q.FORCE)
        added = "(dot(B, m_{}) - k * dot(B, m_{})) / (1 - k ** 2)"
        contacts, support = {pair[0]: (f"N_{pair[0]}", added.format(*pair)) for pair in ("12", "21")}, " - dot(B, i)"
    if mode == "held":
        sheet.say("D is not positive, so the block is held. It cannot slide, and has no factor of safety.")
        return
    for digit, (normal, relief) in contacts.items():
        if supported:
            sheet.step(f"On joint {digit}, with supports", f"N_B{digit}", f"max({normal} - {relief}, 0)", Q.FORCE)
        strength = slope.strengths()[f"joint{digit}"]
        formula = strength.work(sheet, digit, f"N_B{digit}" if supported else normal)
        sheet.step(f"Resistance of joint {digit}", f"S_{digit}", formula, Q.FORCE)
    total = " + ".join([*(f"S_{contact}" for contact in contacts), *sheared])
    if supported:
        total += support
    sheet.factor_of_safety(f"({total}) / D" if sheet.value_of(total) >= 0 else f"max({total}, 0) / D")
