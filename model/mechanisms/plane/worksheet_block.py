"""A plane's block by hand. Each way finds x, the level run of its joint, and S, its area."""

import itertools
from dataclasses import dataclass

from model.inputs.units import Quantity as Q
from model.inputs.worksheet import Worksheet
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.solution import PlaneSolution
from model.mechanisms.slope import FAR_BACK

_MOST_CORNERS = 12  # of a profile, that are worked one by one
_LEAN = "cos(ψ_c) / sin(ψ_c)"


@dataclass(frozen=True)
class BlockTerms:
    """Formulas for what the water and the loads need to know of the block."""

    back_height: str  # empty where the joint comes out at its back
    front_height: str  # above the toe; empty at the toe
    front_distance: str  # behind the crest
    mouth_distance: str


def _closing(sheet: Worksheet) -> str:
    return "(tan(ψ_p) - tan(ψ_s))" if sheet["ψ_s"] else "tan(ψ_p)"


def work_straight(sheet: Worksheet, slope: PlaneSlope, solution: PlaneSolution) -> BlockTerms:
    block, height, front = solution.block, "H", ""
    if "h_d" in sheet:
        sheet.say("The joint daylights above the toe, and from here on that point is called the toe.")
        sheet.step("Height of the face above it", "H_d", "H - h_d", Q.LENGTH)
        height, front = "H_d", "h_d"
    sheet.step("Toe to crest", "x_c", f"{height} * cos(ψ_f) / sin(ψ_f)", Q.LENGTH)
    sheet.step("Joint below the crest", "d", f"{height} - x_c * tan(ψ_p)", Q.LENGTH)
    if block.crack_height > 0:
        back_height = _cracked(sheet, slope, solution, height)
        return BlockTerms(back_height, front, "-x_c", "x_m - x_c" if block.lean else "x - x_c")
    if slope.crack:
        sheet.say("No crack cuts the block.")
    if block.open_ended:
        sheet.say("The joint never meets the top, so a vertical plane far back closes the block.")
        sheet.step("Crest to that plane", "b_0", f"{FAR_BACK} * H", Q.LENGTH)
        sheet.step("Rock above the joint there", "d_0", f"d - b_0 * {_closing(sheet)}", Q.LENGTH)
        sheet.step("Toe to that plane", "x", "x_c + b_0", Q.LENGTH)
        sheet.step("Area of the block", "S", "(d * x_c + (d + d_0) * b_0) / 2", Q.AREA)
        return BlockTerms("d_0", front, "-x_c", "b_0")
    sheet.step("Toe to outcrop", "x", f"x_c + d / {_closing(sheet)}", Q.LENGTH)
    sheet.step("Area of the block", "S", "d * x / 2", Q.AREA)
    return BlockTerms("", front, "-x_c", "x - x_c")


def _cracked(sheet: Worksheet, slope: PlaneSlope, solution: PlaneSolution, height: str) -> str:
    """Returns the name of the crack's open height."""
    assert slope.crack
    by_depth, is_inclined = slope.crack.depth is not None, bool(solution.block.lean)
    if slope.crack.critical:
        sheet.given("b", solution.crack_distance, Q.LENGTH)
        sheet.say(f"A search for the least F puts the critical crack at b = {sheet.stated('b')} behind the crest.")
    x, area, of_area = ("x_m", "S_m", "Area up to the crack's top") if is_inclined else ("x", "S", "Area of the block")
    if is_inclined:
        _steepness(sheet)
    if solution.crack_distance < 0:
        sheet.say("The crack stands in the face.")
        gap, to_crack = "d_m" if is_inclined else "z_0", f"({height} - z) / tan(ψ_p)" if by_depth else "x_c + b"
        if by_depth and is_inclined:
            to_crack += f" / (1 - d / (x_c * k_c) * {_LEAN})"
        sheet.step("Toe to crack", x, to_crack, Q.LENGTH)
        sheet.step(
            "Rock above the joint there" if is_inclined else "Open height of the crack", gap, f"d * {x} / x_c", Q.LENGTH
        )
        sheet.step(of_area, area, f"{gap} * {x} / 2", Q.AREA)
    else:
        gap = "d_m" if is_inclined else "z"
        if by_depth and is_inclined:
            sheet.step("Rock above the joint at the crack's top", gap, "z * k_c", Q.LENGTH)
        if by_depth:
            sheet.step("Crest to crack", "b", f"(d - {gap}) / {_closing(sheet)}", Q.LENGTH)
        else:
            meaning = "Rock above the joint at the crack's top" if is_inclined else "Depth of the crack"
            sheet.step(meaning, gap, f"d - b * {_closing(sheet)}", Q.LENGTH)
        sheet.step("Toe to crack", x, "x_c + b", Q.LENGTH)
        sheet.step(of_area, area, f"(d * x_c + (d + {gap}) * b) / 2", Q.AREA)
    return _to_the_foot(sheet, "x_m") if is_inclined else gap


def _steepness(sheet: Worksheet) -> None:
    sheet.step("Rate at which the crack nears the joint", "k_c", f"1 - tan(ψ_p) * {_LEAN}")


def _to_the_foot(sheet: Worksheet, run_to_mouth: str) -> str:
    sheet.step("Open height of the crack", "z_0", "d_m / k_c", Q.LENGTH)
    sheet.step("Level run of the joint", "x", f"{run_to_mouth} - z_0 * {_LEAN}", Q.LENGTH)
    sheet.step("Area of the block", "S", f"S_m - d_m * z_0 / 2 * {_LEAN}", Q.AREA)
    return "z_0"


class _ProfileSheet:
    """The profile's points go on the sheet as they are needed. They are numbered from 1, at the toe."""

    def __init__(self, sheet: Worksheet, slope: PlaneSlope) -> None:
        assert slope.profile
        self.sheet, self.points = sheet, slope.profile

    def point(self, index: int) -> tuple[str, str]:
        names = f"x_{index + 1}", f"z_{index + 1}"
        for name, value in zip(names, self.points[index], strict=True):
            self.sheet.given(name, value, Q.LENGTH)
        return names

    def cover(self, index: int) -> tuple[str, str]:
        """The names of the point's x, and of its height above the joint."""
        (x, z), name = self.point(index), f"d_{index + 1}"
        if name not in self.sheet:
            self.sheet.step(f"Point {index + 1} above the joint", name, f"{z} - h_d - ({x} - x_d) * tan(ψ_p)", Q.LENGTH)
        return x, name

    def meets_joint(self, meaning: str, name: str, place: float) -> None:
        index = min(int(place), len(self.points) - 1)
        x, cover = self.cover(index)
        if index == len(self.points) - 1:
            self.sheet.step(meaning, name, f"{x} + {cover} / {_closing(self.sheet)}", Q.LENGTH)
            return
        next_x, next_cover = self.cover(index + 1)
        self.sheet.step(meaning, name, f"{x} + ({next_x} - {x}) * {cover} / ({cover} - {next_cover})", Q.LENGTH)

    def cover_at_back(self, place: float) -> None:
        index, meaning = min(int(place), len(self.points) - 1), "Rock above the joint there"
        x, cover = self.cover(index)
        if index == len(self.points) - 1:
            self.sheet.step(meaning, "d_m", f"{cover} - (x_m - {x}) * {_closing(self.sheet)}", Q.LENGTH)
            return
        next_x, next_cover = self.cover(index + 1)
        self.sheet.step(
            meaning, "d_m", f"{cover} + ({next_cover} - {cover}) * (x_m - {x}) / ({next_x} - {x})", Q.LENGTH
        )


def work_profile(sheet: Worksheet, slope: PlaneSlope, solution: PlaneSolution) -> BlockTerms:
    """Writes the block's area, by trapezia between the ground and the joint."""
    block, section, ground = solution.block, solution.section, _ProfileSheet(sheet, slope)
    start, end = map(float, block.places)
    sheet.given("x_c", section.crest, Q.LENGTH)
    sheet.given("x_d", section.daylight[0], Q.LENGTH)
    sheet.given("h_d", section.daylight[1], Q.LENGTH)
    crest_x, x_d, h_d = (f"{sheet[name]:.{sheet.digits}g}" for name in ("x_c", "x_d", "h_d"))
    sheet.say(
        f"The profile's points are numbered from 1. The crest is at x = {crest_x}, and the joint daylights at "
        f"({x_d}, {h_d})."
    )
    if solution.block_count > 1:
        sheet.say(f"The joint cuts off {solution.block_count} blocks. This one has the least F.")
    if block.front_x > section.daylight[0]:
        ground.meets_joint("Front of the block", "x_a", start)
    else:
        sheet.step("Front of the block", "x_a", "x_d", Q.LENGTH)
    if block.crack_height > 0:
        sheet.step("Top of the crack", "x_m", "x_c + b", Q.LENGTH)
    elif block.open_ended:
        sheet.given("x_m", block.mouth[0], Q.LENGTH)
        sheet.say(f"The joint never meets the top, so the block is cut off at x = {sheet.stated('x_m')}.")
    else:
        ground.meets_joint("Where the joint comes out again", "x_m", end)
    if block.back_height > 0:
        ground.cover_at_back(end)
    area = _trapezia(ground, range(int(start) + 1, int(start) + 1 + len(section.corners_on(block))), solution)
    back_height = "d_m" if block.back_height > 0 else ""
    if block.lean:
        sheet.step("Area up to the crack's top", "S_m", area, Q.AREA)
        _steepness(sheet)
        back_height = _to_the_foot(sheet, "x_m - x_a")
    else:
        sheet.step("Area of the block", "S", area, Q.AREA)
        sheet.step("Level run of the joint", "x", "x_m - x_a", Q.LENGTH)
    front = "h_d + (x_a - x_d) * tan(ψ_p)" if block.front_z else ""
    return BlockTerms(back_height, front, "x_a - x_c", "x_m - x_c")


def _trapezia(ground: _ProfileSheet, corners: range, solution: PlaneSolution) -> str:
    """The formula for the area between the ground and the joint, from the front to the mouth."""
    sheet, back = ground.sheet, ("x_m", "d_m" if solution.block.back_height > 0 else "")

    def between(*sides: tuple[str, str]) -> list[str]:
        return [
            f"({' + '.join(filter(None, (first, second)))}) * ({end} - {start}) / 2"
            for (start, first), (end, second) in itertools.pairwise(sides)
        ]

    if len(corners) <= _MOST_CORNERS:
        parts = between(("x_a", ""), *map(ground.cover, corners), back)
        if len(parts) <= 2:
            return " + ".join(parts)
        for count, part in enumerate(parts, start=1):
            sheet.step(f"Slice {count}", f"S_{count}", part, Q.AREA)
        return " + ".join(f"S_{count}" for count in range(1, len(parts) + 1))
    (x_d, z_d), gradient = solution.section.daylight, solution.section.joint_gradient
    covers = [(x, z - z_d - (x - x_d) * gradient) for x, z in ground.points[corners.start : corners.stop]]
    inner = sum((first + second) * (end - start) / 2 for (start, first), (end, second) in itertools.pairwise(covers))
    sheet.given("S_0", inner, Q.AREA)
    sheet.say(
        f"From point {corners[0] + 1} to point {corners[-1] + 1}, the trapezia between the ground and the joint add up "
        f"to S₀ = {sheet.stated('S_0')}."
    )
    ends = between(("x_a", ""), ground.cover(corners[0])) + between(ground.cover(corners[-1]), back)
    return " + ".join(["S_0", *ends])
