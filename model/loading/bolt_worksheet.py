"""What the hand calculations of bolts share between mechanisms."""

import math
from collections import Counter
from collections.abc import Sequence

from model.inputs.units import Quantity as Q
from model.inputs.worksheet import Worksheet
from model.loading.bolt_inputs import BoltPattern
from model.loading.bolts import Limit, PlacedBolt
from model.loading.dowel_shear import FADES_FROM, FADES_TO, SHEAR_SHARE

_MOST_WORKED = 6  # different capacities among one pattern's dowels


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


def say_which_way(sheet: Worksheet, in_shear: bool, other_fs: float) -> None:
    """For a block with dowels that may be counted in tension or in shear."""
    taken, other = ("in shear", "In tension") if in_shear else ("in tension", "In shear")
    figure = f" {other} they would give F = {other_fs:.4g} at most." if 0 <= other_fs < math.inf else ""
    sheet.say(f"The dowels are counted {taken}, which is the better of the two ways.{figure}")


def work_in_shear(sheet: Worksheet, number: int, bolts: Sequence[PlacedBolt], cosine: str) -> str:
    """Returns the formula for the sum of what a pattern's dowels give in shear. Equal dowels are worked once."""
    sheet.say(f"The angle between bolts {number} and the reverse of the motion is α.")
    against_motion = sheet.step("Its cosine", "c_α", cosine)
    if any(bolt.limit is Limit.NO_SHEAR for bolt in bolts):
        sheet.say("A dowel that crosses the crack, or is not bonded at the joint, gives nothing in shear.")
    if against_motion < 0:
        sheet.given("α", math.degrees(math.acos(max(against_motion, -1))), Q.ANGLE)
        sheet.say(f"The motion compresses the dowels, since α = {sheet.stated('α')}.")
        sheet.step("Share that is left", "s_α", f"max(({FADES_TO:g} - α) / {FADES_TO - FADES_FROM:g}, 0)")
    counts, terms = Counter(bolt.capacity for bolt in bolts if bolt.force), []
    for kind, (capacity, count) in enumerate(counts.most_common(_MOST_WORKED), start=1):
        sheet.given("T_c", capacity, Q.FORCE)
        sheet.step("A dowel's capacity in shear", "Q_s", f"min(T_c, {SHEAR_SHARE:g} * T_t{number})", Q.FORCE)
        ellipse = "s_α * Q_s" if against_motion < 0 else "1 / sqrt(c_α ** 2 / T_c ** 2 + (1 - c_α ** 2) / Q_s ** 2)"
        sheet.step("Its force against the motion", name := f"S_d{kind}", ellipse, Q.FORCE)
        terms.append(name if count == 1 else f"{count} * {name}")
        del counts[capacity]
    if counts:
        sheet.given("S_dr", math.fsum(bolt.force for bolt in bolts if bolt.capacity in counts), Q.FORCE)
        sheet.say(f"In the same way, the other {counts.total()} dowels give {sheet.stated('S_dr')}.")
        terms.append("S_dr")
    return " + ".join(terms) or "0"
