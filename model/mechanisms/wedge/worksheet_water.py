"""A wedge's water by hand: its own pressures, and those of a pond."""

import itertools

from model.inputs.units import Quantity as Q
from model.inputs.worksheet import Worksheet
from model.mechanisms.wedge.faces import wedge_faces
from model.mechanisms.wedge.inputs import NormalizedWater, SaturatedWater, WedgeSlope
from model.mechanisms.wedge.pond import GROUND, depth_integral
from model.mechanisms.wedge.solution import WedgeSolution

_NAMES = {"1": "joint 1", "2": "joint 2", "c": "the back", "f": "the face", "s": "the top"}


def work_water(sheet: Worksheet, slope: WedgeSlope, solution: WedgeSolution) -> list[str]:
    """Returns the water's terms in the resultant."""
    forces = {
        key: f"{pressure} * A_{key}"
        for key, pressure in _own_pressures(sheet, slope, bool(solution.geometry.cracked)).items()
    }
    if slope.pond and slope.pond.connected:
        forces = _with_pond(sheet, forces)
    if "c" in forces:
        sheet.step("Back, into the block", "m_c", "-n_c" if sheet["h_c"] > 0 else "n_c")
    for key, force in forces.items():
        sheet.step(f"Water on {_NAMES[key]}", f"U_{key}", force, Q.FORCE)
    return [f"U_{key} * m_{key}" for key in forces] + (_on_the_ground(sheet, solution) if slope.pond else [])


def _own_pressures(sheet: Worksheet, slope: WedgeSlope, cut: bool) -> dict[str, str]:
    """The names of the mean pressures on joint 1, joint 2 and the crack, by "1", "2" and "c"."""
    if slope.water is None:
        return {}
    pressures = {"1": "u_1", "2": "u_2", "c": "u_c"}
    if isinstance(slope.water, SaturatedWater):
        if cut:
            sheet.step("Crack's foot below the top", "H_w", "(h_s - dot(n_s, C_3)) / n_s.z", Q.LENGTH)
            head = "H_w / 3"
        elif "C_3" in sheet:
            sheet.step("Top over the end of the intersection", "H_t", "C_3.z + (h_s - dot(n_s, C_3)) / n_s.z", Q.LENGTH)
            head = "H_t / 6"
        else:
            head = "P_3.z / 6"
        head = head if sheet.value_of(head) > 0 else "0"
        sheet.step("Mean water pressure", "u", f"r * γ_w * {head}", Q.STRESS)
        pressures = dict.fromkeys(pressures, "u")
    elif isinstance(slope.water, NormalizedWater):
        del pressures["c"]
        height = "λ * H" if "λ" in sheet else "H"
        for key in pressures:
            sheet.step(f"Mean pressure on joint {key}", f"u_{key}", f"G_w{key} * γ_w * {height} / 3", Q.STRESS)
    if not cut:
        pressures.pop("c", None)
    return pressures


def _corners(sheet: Worksheet) -> dict[str, tuple[str, ...]]:
    """The corners of each face, in order. The toe has no name."""
    if "C_3" not in sheet:
        return {"1": ("", "P_1", "P_3"), "2": ("", "P_2", "P_3"), "f": ("", "P_1", "P_2"), "s": ("P_1", "P_2", "P_3")}
    corners: dict[str, tuple[str, ...]] = {"1": ("", "P_1", "C_1", "C_3")}
    if "C_4" in sheet:
        corners |= {"2": ("", "C_2", "C_3"), "c": ("C_3", "C_1", "C_4", "C_2")}
        return corners | {"f": ("", "P_1", "C_4", "C_2"), "s": ("P_1", "C_4", "C_1")}
    corners |= {"2": ("", "P_2", "C_2", "C_3"), "c": ("C_3", "C_1", "C_2")}
    return corners | {"f": ("", "P_1", "P_2"), "s": ("P_1", "P_2", "C_2", "C_1")}


def _mean_depth(sheet: Worksheet, triangle: tuple[str, ...], level: str) -> str:
    """The formula of the mean depth of water over the whole of a triangle, with what is dry counted as 0.

    Empty if all of it is.
    """
    heights = sorted((f"{name}.z" if name else "0" for name in triangle), key=sheet.value_of)
    low, middle, high = heights

    def above(upper: str, lower: str) -> str:
        return upper if lower == "0" else f"({upper} - {lower})"

    wet = sum(sheet.value_of(height) < sheet[level] for height in heights)
    if wet < 2:
        return f"{above(level, low)} ** 3 / (3 * {above(middle, low)} * {above(high, low)})" if wet else ""
    all_under = f"{level} - ({' + '.join(height for height in heights if height != '0')}) / 3"
    if wet == 3:
        return all_under
    return f"{all_under} + {above(high, level)} ** 3 / (3 * {above(high, low)} * {above(high, middle)})"


def _prism(sheet: Worksheet, key: str, level: str, name: str) -> str:
    """Adds ∫y dA over a face, y being the depth under `level`. Returns its name, or nothing if the face is dry."""
    first, *others = _corners(sheet)[key]
    parts = []
    for second, third in itertools.pairwise(others):
        if depth := _mean_depth(sheet, (first, second, third), level):
            sides = ", ".join(f"{corner} - {first}" if first else corner for corner in (second, third))
            parts.append(f"abs(cross({sides})) / 2 * ({depth})")
    if not parts:
        return ""
    meaning = f"Area times depth, on {_NAMES[key]}"
    if len(parts) > 1:
        for count, part in enumerate(parts):
            sheet.step(f"{meaning}, part {count + 1}", f"{name}{'ab'[count]}", part, Q.VOLUME)
        parts = [f"{name}a + {name}b"]
    sheet.step(meaning, name, parts[0], Q.VOLUME)
    return name


def _over_own_toe(sheet: Worksheet, level: str) -> str:
    return f"{level} - z_a" if "z_a" in sheet else level


def _with_pond(sheet: Worksheet, rock_pressures: dict[str, str]) -> dict[str, str]:
    """The formulas for the water's forces on the joints and the back."""
    sheet.step("Pond's level in the rock", "h_0", _over_own_toe(sheet, "h_j" if "h_j" in sheet else "h_p"), Q.LENGTH)
    corners = _corners(sheet)
    if rock_pressures:
        heights = dict.fromkeys(f"{name}.z" for face in corners.values() for name in face if name)
        sheet.say("The two pressures add, up to hydrostatic from the pond's level or the wedge's highest corner.")
        sheet.step("The higher of those", "h_t", f"max(h_0, {', '.join(heights)})", Q.LENGTH)
    forces = dict(rock_pressures)
    for key in (key for key in "12c" if key in corners):
        if not (prism := _prism(sheet, key, "h_0", f"Y_{key}")):
            continue
        forces[key] = f"γ_w * {prism}"
        if key in rock_pressures:
            most = _prism(sheet, key, "h_t", f"Y_t{key}")
            forces[key] = f"max({rock_pressures[key]}, min({rock_pressures[key]} + γ_w * {prism}, γ_w * {most}))"
    return forces


def _on_the_ground(sheet: Worksheet, solution: WedgeSolution) -> list[str]:
    sheet.step("Pond's level", "y", _over_own_toe(sheet, "h_p"), Q.LENGTH)
    normals = {"f": "-n_f", "s": "-n_s" if solution.geometry.top_offset > 0 else "n_s"}
    terms = []
    for key, normal in normals.items():
        if prism := _prism(sheet, key, "y", f"Y_{key}"):
            sheet.step(f"Pond on {_NAMES[key]}", f"G_{key}", f"γ_w * {prism} * {normal}", Q.FORCE)
            terms.append(f"G_{key}")
    if not (terms and sheet["k_h"]):
        return terms
    geometry, level = solution.geometry, sheet.stored("y", Q.LENGTH)
    faces, depth = wedge_faces(geometry), sheet.stored("h_p", Q.LENGTH)
    projected = sum(
        max(-float(faces[key].inward.dot(geometry.face.level())), 0) * depth_integral(faces[key], level, root=True)
        for key in GROUND
    )
    sheet.given("Y_e", depth**0.5 * projected, Q.VOLUME)
    sheet.say(
        "Over the upright projection of the wet ground, √(the pond's depth × the depth at each point) integrates to "
        f"{sheet.stated('Y_e')}."
    )
    sheet.step("Westergaard's suction", "G_e", "7 / 8 * k_h * γ_w * Y_e * vec(sin(α_f), cos(α_f), 0)", Q.FORCE)
    return [*terms, "G_e"]
