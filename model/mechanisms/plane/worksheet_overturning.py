"""The overturning of a plane's block by hand."""

import itertools

from model.inputs.units import Quantity as Q
from model.inputs.worksheet import Worksheet
from model.loading.forces import AppliedForce
from model.mechanisms.plane.overturning import (
    EARTHQUAKE,
    WATER,
    WEIGHT,
    Overturning,
    pond_moment,
    surcharge_arms,
    symbol_of,
    thrust_above_foot,
)
from model.mechanisms.plane.solution import PlaneSolution
from model.mechanisms.solution import NEAR_OVERTURNING

_MOST_CORNERS = 6  # of a block whose centroid is worked in full


def work_overturning(sheet: Worksheet, solution: PlaneSolution) -> None:
    """Writes nothing where the block is far from overturning, and ends with F where it has overturned."""
    if (moments := solution.moments) is None or not solution.overturning < NEAR_OVERTURNING:
        return
    sheet.heading("Overturning")
    if (moments.block.front_x, moments.block.run) != (solution.block.front_x, solution.block.run):
        _of_another_block(sheet, solution, moments)
        return
    sheet.say("Moments are about the block's toe, and x and z run from there. A stabilising moment is positive.")
    _centroid(sheet, solution)
    sheet.step("Of the weight", WEIGHT, f"{'(1 + k_v) * ' if sheet['k_v'] else ''}W * x_g", Q.LINE_MOMENT)
    if EARTHQUAKE in moments.moments:
        sheet.step("Of the earthquake", EARTHQUAKE, "-k_h * W * z_g", Q.LINE_MOMENT)
    if WATER in moments.moments:
        _water(sheet, solution)
    for force in solution.on_block.applied.forces:
        if not force.path.startswith("slope.bolts"):
            _applied(sheet, solution, force)
    for number in range(1, len(solution.bolt_rows) + 1):
        _bolts(sheet, solution, number)
    holding, tipping = (" + ".join(name for name in moments.moments if sign * sheet[name] > 0) for sign in (1, -1))
    sheet.step("Stabilising moments", "M_h", holding or "0", Q.LINE_MOMENT)
    sheet.step("Overturning moments", "M_o", f"-({tipping or 0})", Q.LINE_MOMENT)
    sheet.step("Overturning ratio", "F_o", "M_h / M_o")
    if solution.mode_name == "overturned":
        sheet.say("The block does not slide, but it overturns. F is therefore the overturning ratio.")
        sheet.factor_of_safety("F_o")


def _of_another_block(sheet: Worksheet, solution: PlaneSolution, moments: Overturning) -> None:
    sheet.given("b_o", moments.block.mouth[0] - solution.section.crest, Q.LENGTH)
    sheet.given("M_h", moments.holding, Q.LINE_MOMENT)
    sheet.given("M_o", moments.tipping, Q.LINE_MOMENT)
    sheet.say(
        f"Another block is nearer to overturning than this one. It ends {sheet.stated('b_o')} behind the crest. About "
        f"its toe, {sheet.stated('M_h')} holds it, and {sheet.stated('M_o')} overturns it."
    )
    sheet.step("Overturning ratio", "F_o", "M_h / M_o")


def _centroid(sheet: Worksheet, solution: PlaneSolution) -> None:
    """By a fan of triangles from the block's toe."""
    section, block = solution.section, solution.block
    (front_x, front_z), *others = section.outline(block)
    corners = [(x - front_x, z - front_z) for x, z in dict.fromkeys(others)]
    if len(corners) > _MOST_CORNERS:
        for name, moment in zip(("x_g", "z_g"), section.first_moments(block), strict=True):
            sheet.given(name, moment / block.area, Q.LENGTH)
        sheet.say(f"The block's centroid is at x = {sheet.stated('x_g')} and z = {sheet.stated('z_g')}.")
        return
    for number, (x, z) in enumerate(corners, start=1):
        sheet.given(f"x_c{number}", x, Q.LENGTH)
        sheet.given(f"z_c{number}", z, Q.LENGTH)
    numbers = range(1, len(corners) + 1)
    listed = ", ".join(f"({sheet.stated(f'x_c{number}')}, {sheet.stated(f'z_c{number}')})" for number in numbers)
    sheet.say(f"From the back of the joint to the face, the block's other corners are at {listed}.")
    sides = list(itertools.pairwise(numbers))
    for one, other in sides:
        area = f"(x_c{one} * z_c{other} - x_c{other} * z_c{one}) / 2"
        sheet.step(f"Triangle of the toe and corners {one} and {other}", f"S_t{one}", area, Q.AREA)
    for axis, meaning in (("x", "Centroid behind the toe"), ("z", "Centroid above the toe")):
        parts = " + ".join(f"S_t{one} * ({axis}_c{one} + {axis}_c{other})" for one, other in sides)
        sheet.step(meaning, f"{axis}_g", f"({parts}) / (3 * S)", Q.LENGTH)


def _water(sheet: Worksheet, solution: PlaneSolution) -> None:
    block, water, equilibrium = solution.block, solution.on_block.water, solution.equilibrium
    terms = []
    if "U" in sheet and water.uplift:
        sheet.given("a_U", -water.uplift_moment(block) / water.uplift, Q.LENGTH)
        sheet.say(f"U acts at the centroid of its pressure diagram, {sheet.stated('a_U')} along the joint.")
        terms.append("-U * a_U")
    if "V" in sheet and water.thrust:
        sheet.given("h_V", thrust_above_foot(block, water.crack_head), Q.LENGTH)
        sheet.say(f"V acts at the centroid of its pressure diagram, {sheet.stated('h_V')} above the back of the joint.")
        arm = "A * cos(ψ_c - ψ_p) + h_V / sin(ψ_c)" if block.lean else "A * sin(ψ_p) + h_V"
        sheet.step("Lever arm of V", "a_V", arm, Q.LENGTH)
        terms.append("-V * a_V")
    if "P_v" in sheet:
        pond = equilibrium.water_weight * pond_moment(equilibrium.values, solution.section, block)
        sheet.given("M_p", pond, Q.LINE_MOMENT)
        sheet.say(f"Summed along the block's ground, the pond has a moment of {sheet.stated('M_p')}.")
        terms.append("M_p")
    sheet.step("Of all the water", WATER, " + ".join(terms).replace("+ -", "- ") or "0", Q.LINE_MOMENT)


def _applied(sheet: Worksheet, solution: PlaneSolution, force: AppliedForce) -> None:
    x, z, plunge = "x_g", "z_g", f"θ_{force.subscript}"
    if force.path.startswith("slope.surcharges"):
        arms = surcharge_arms(solution.equilibrium.values, solution.section, solution.block, force)
        for name, arm in zip((x := "x_q", z := "z_q"), arms, strict=True):
            sheet.given(name, arm, Q.LENGTH)
        sheet.say(f"{force.name} acts at x = {sheet.stated(x)} and z = {sheet.stated(z)}.")
    moment = f"{force.symbol} * ({x} * sin({plunge}) + {z} * cos({plunge}))"
    sheet.step(force.name, symbol_of(force), moment, Q.LINE_MOMENT)


def _bolts(sheet: Worksheet, solution: PlaneSolution, number: int) -> None:
    block, plunge, terms = solution.block, f"θ_B{number}", []
    for bolt in (bolt for bolt in solution.bolts() if bolt.pattern == number and bolt.capacity):
        sheet.given("x_h", bolt.head[0] - block.front_x, Q.LENGTH)
        sheet.given("z_h", bolt.head[1] - block.front_z, Q.LENGTH)
        sheet.given("T_r", bolt.capacity, Q.FORCE)
        moment = f"T_r * (x_h * sin({plunge}) + z_h * cos({plunge})) / s_h{number}"
        sheet.step(f"Row {bolt.row} of bolts {number}", name := f"M_r{bolt.row}", moment, Q.LINE_MOMENT)
        terms.append(name)
    sheet.step(f"Bolts {number}", f"M_B{number}", " + ".join(terms) or "0", Q.LINE_MOMENT)
