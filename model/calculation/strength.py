"""A joint's resistance, by hand."""

from model.calculation.worksheet import Worksheet
from model.inputs.units import Quantity
from model.project.slope import Coulomb, Strength


def resistance(sheet: Worksheet, strength: Strength, joint: str, normal: str) -> str:
    """Returns the formula for the resistance. `joint` is its number, or empty for a plane."""
    mark, where = (f"_{joint}", f" of joint {joint}") if joint else ("", "")
    if isinstance(strength, Coulomb):
        friction = f"tanφ{mark}" if strength.friction_angle is None else f"tan(φ{mark})"
        return f"c{mark} * A{mark} + {normal} * {friction}"
    if sheet[normal] <= 0:
        return "0"
    jrc, jcs = f"JRC{mark}", f"JCS{mark}"
    if strength.block_length is not None:
        ratio = f"(L_n{joint} / L_0{joint})"
        sheet.step(f"Scaled JRC{where}", f"JRC_n{joint}", f"{jrc} * {ratio} ** (-0.02 * {jrc})")
        sheet.step(f"Scaled JCS{where}", f"JCS_n{joint}", f"{jcs} * {ratio} ** (-0.03 * {jrc})", Quantity.STRESS)
        jrc, jcs = f"JRC_n{joint}", f"JCS_n{joint}"
    stress = sheet.step(f"Normal stress{where}", f"σ_n{joint}", f"{normal} / A{mark}", Quantity.STRESS)
    angle = f"φ_r{joint} + {jrc} * log10({jcs} / σ_n{joint})"
    if stress > sheet[jcs]:
        sheet.say("The normal stress exceeds JCS, so roughness adds nothing.")
        angle = f"φ_r{joint}"
    sheet.step(f"Barton-Bandis angle{where}", f"φ_b{joint}", f"min({angle}, φ_max{joint})", Quantity.ANGLE)
    return f"{normal} * tan(φ_b{joint})"
