"""What the hand calculations of bolts share between mechanisms."""

import math

from model.inputs.units import Quantity as Q
from model.inputs.worksheet import Worksheet
from model.loading.bolt_inputs import BoltPattern
from model.loading.bolts import Limit, PlacedBolt


def work_capacities(sheet: Worksheet, number: int, pattern: BoltPattern) -> None:
    """Opens the part for the pattern of this number."""
    sheet.heading(f"Bolts {number}")
    if pattern.bar:
        sheet.given("d_s", pattern.bar.diameter, Q.LENGTH)
        sheet.given("f_y", pattern.bar.yield_strength, Q.STRESS)
        sheet.given("π", math.pi, Q.RATIO)
        if pattern.bar.corrosion:
            sheet.given("d_c", pattern.bar.corrosion, Q.LENGTH)
            sheet.step("Diameter that corrosion leaves", "d_r", "d_s - d_c", Q.LENGTH)
        diameter = "d_r" if pattern.bar.corrosion else "d_s"
        sheet.step("Steel capacity", f"T_t{number}", f"π * {diameter} ** 2 / 4 * f_y", Q.FORCE)
    if pattern.hole:
        sheet.given("d_h", pattern.hole.diameter, Q.LENGTH)
        sheet.given("τ_h", pattern.hole.bond_stress, Q.STRESS)
        sheet.given("π", math.pi, Q.RATIO)
        sheet.step("Bond", f"t_b{number}", "π * d_h * τ_h", Q.LINE_FORCE)


def work_bolt(sheet: Worksheet, meaning: str, name: str, bolt: PlacedBolt) -> None:
    """Writes a bolt's capacity, once L_j is on the sheet."""
    number, in_block, length = bolt.pattern, "L_j", f"L_b{bolt.pattern}"
    if bolt.in_block < bolt.to_joint:
        sheet.given(in_block := "L_i", bolt.in_block, Q.LENGTH)
        sheet.say(f"It leaves the block through the crack, after {sheet.stated('L_i')}.")
    if bolt.in_rock < bolt.length:
        sheet.given(length := "L_g", bolt.in_rock, Q.LENGTH)
        sheet.say(f"It comes out of the ground after {sheet.stated('L_g')}.")
    has_free_length = bool(sheet[f"L_f{number}"])
    unbonded = f"max(L_j, L_f{number})" if has_free_length else "L_j"
    limits = [f"T_t{number}", f"t_b{number} * ({length} - {unbonded})"]
    if f"T_p{number}" in sheet:
        bonded = f"max({in_block} - L_f{number}, 0)" if has_free_length else in_block
        limits.append(f"T_p{number} + t_b{number} * {bonded}")
    if bolt.strength.prestress is not None:
        limits.insert(0, f"T_a{number}")
    least = f"min({', '.join(limits)})"
    sheet.step(meaning, name, f"max({least}, 0)" if bolt.limit is Limit.TOO_SHORT else least, Q.FORCE)


def efficiency_by_hand(pattern: BoltPattern, cosine: str, against_motion: float) -> str:
    """The factor that follows the sum of the capacities, if any."""
    if pattern.is_active or (pattern.efficiency == "full" and against_motion > 0):
        return ""
    return f" * {cosine}" if against_motion > 0 else " * 0"
