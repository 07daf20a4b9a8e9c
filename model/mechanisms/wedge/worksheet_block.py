"""A wedge's shape by hand. It comes from the corners, and not the solver's way."""

from model.core.vectors import Vector
from model.inputs.units import Quantity as Q
from model.inputs.worksheet import Worksheet
from model.mechanisms.slope import FAR_BACK
from model.mechanisms.wedge.geometry import POINTS, WedgeGeometry
from model.mechanisms.wedge.inputs import WedgeSlope


def work_block(sheet: Worksheet, slope: WedgeSlope, geometry: WedgeGeometry) -> None:
    """Finds the joints' areas and the volume."""
    cut = bool(geometry.cracked)
    _planes(sheet, geometry)
    _corners(sheet, geometry)
    if geometry.scale < 1:
        _shrunk(sheet, bool(geometry.has_apex))
    if slope.crack and not cut:
        sheet.say("The crack misses the wedge, and is ignored.")
    if geometry.back and (cut or geometry.open_ended):
        _cut_block(sheet, geometry, bool(geometry.back.reaches_face))
    else:
        sheet.step("Area of joint 1", "A_1", "abs(cross(P_1, P_3)) / 2", Q.AREA)
        sheet.step("Area of joint 2", "A_2", "abs(cross(P_2, P_3)) / 2", Q.AREA)
        sheet.step("Volume", "V", "abs(dot(P_1, cross(P_2, P_3))) / 6", Q.VOLUME)


def _planes(sheet: Worksheet, geometry: WedgeGeometry) -> None:
    sheet.heading("The planes")
    sheet.say("Vectors are in bold, with components east, north and up. The toe is the origin.")
    if "β_1" in sheet:
        sheet.step("Dip direction of joint 1", "α_1", "α_f - β_1", Q.ANGLE)
    if "β_2" in sheet:
        sheet.step("Dip direction of joint 2", "α_2", "α_f + β_2", Q.ANGLE)
    planes = {"1": "joint 1", "2": "joint 2", "f": "the face", "s": "the top"}
    for key, normal, turned in (
        ("1", geometry.normal1, geometry.joints_turned[0]),
        ("2", geometry.normal2, geometry.joints_turned[1]),
        ("s", geometry.top, geometry.top_turned),
    ):
        if turned:
            _orient(sheet, key, normal, f"To meet the crest, {planes[key]} is turned slightly, to")
    if geometry.cracked:
        planes["c"] = "the crack"
    elif geometry.back and geometry.open_ended:
        planes["c"] = "the back"
        _orient(sheet, "c", geometry.back.plane.inward, "Nothing closes the wedge, so a dry plane far back does, at")
    for key, name in planes.items():
        formula = f"vec(sin(ψ_{key}) * sin(α_{key}), sin(ψ_{key}) * cos(α_{key}), cos(ψ_{key}))"
        sheet.step(f"Normal to {name}", f"n_{key}", formula)


def _orient(sheet: Worksheet, key: str, normal: Vector, reason: str) -> None:
    dip, direction = normal.dip_and_direction()
    sheet.given(f"ψ_{key}", dip, Q.ANGLE)
    sheet.given(f"α_{key}", direction, Q.ANGLE)
    dip_text, direction_text = (f"{sheet[f'{angle}_{key}']:.{sheet.digits}g}°" for angle in "ψα")
    sheet.say(f"{reason} a dip of {dip_text} towards {direction_text}.")


def _corners(sheet: Worksheet, geometry: WedgeGeometry) -> None:
    sheet.heading("The block")
    corners = {"1": "Joint 1 at the crest", "2": "Joint 2 at the crest"} | ({"3": "Apex"} if geometry.has_apex else {})
    sheet.step("Joint 1's trace on the face", "t_1", "cross(n_1, n_f)")
    sheet.step("Joint 2's trace on the face", "t_2", "cross(n_2, n_f)")
    sheet.step("Line of intersection", "t_3", "cross(n_1, n_2)")
    first = {"face": "f", "apex": "3", "joint1": "1", "joint2": "2"}[POINTS[int(geometry.height_point)]]
    if first == "f":
        _up_the_face(sheet)
    name = corners.pop(first, "Crest above the toe")
    sheet.step(name, f"P_{first}", f"H / t_{first}.z * t_{first}", Q.LENGTH)
    sheet.step("Toe to the plane of the top", "h_s", f"dot(n_s, P_{first})", Q.LENGTH)
    for key, name in corners.items():
        sheet.step(name, f"P_{key}", f"h_s / dot(n_s, t_{key}) * t_{key}", Q.LENGTH)


def _shrunk(sheet: Worksheet, has_apex: bool) -> None:
    """The corners of the wedge that fits its limits and the height of its toe, from that toe."""
    if "t_f" not in sheet:
        _up_the_face(sheet)
    shares = ["1 - h_t * dot(n_s, t_f) / (h_s * t_f.z)"] if "h_t" in sheet else []
    if has_apex and "B_w" in sheet:
        crest = "vec(P_2.x - P_1.x, P_2.y - P_1.y, 0)"
        sheet.step("Crest in plan", "e_c", crest, Q.LENGTH)
        sheet.step(
            "Apex behind the crest", "B_0", "abs(cross(vec(P_3.x - P_1.x, P_3.y - P_1.y, 0), e_c)) / abs(e_c)", Q.LENGTH
        )
        shares.append("B_w / B_0")
    if has_apex and "L_p" in sheet:
        sheet.step(
            "Longest edge of a joint",
            "L_e",
            "max(abs(P_1), abs(P_2), abs(P_3), abs(P_3 - P_1), abs(P_3 - P_2))",
            Q.LENGTH,
        )
        shares.append("L_p / L_e")
    if has_apex and "V_max" in sheet:
        sheet.step("Volume of the full wedge", "V_0", "abs(dot(P_1, cross(P_2, P_3))) / 6", Q.VOLUME)
        shares.append("(V_max / V_0) ** (1 / 3)")
    sheet.step("Scale of the wedge that fits", "λ", f"min({', '.join(shares)})" if len(shares) > 1 else shares[0])
    sheet.step("Its toe above the slope's", "z_a", "(1 - λ) * h_s * t_f.z / dot(n_s, t_f)", Q.LENGTH)
    sheet.say("From here on, the toe of that smaller wedge is the origin.")
    for name, meaning in (("P_1", "Joint 1 at the crest"), ("P_2", "Joint 2 at the crest"), ("P_3", "Apex")):
        if name in sheet:
            sheet.step(meaning, name, f"λ * {name}", Q.LENGTH)
    sheet.step("Toe to the plane of the top", "h_s", "λ * h_s", Q.LENGTH)


def _up_the_face(sheet: Worksheet) -> None:
    sheet.step("Straight up the face", "t_f", "vec(-cos(ψ_f) * sin(α_f), -cos(ψ_f) * cos(α_f), sin(ψ_f))")


def _cut_block(sheet: Worksheet, geometry: WedgeGeometry, reaches_face: bool) -> None:
    """Seen from the toe, the block is one pyramid on the top and one on the crack or the back."""
    back = "crack" if geometry.cracked else "back"
    trace = geometry.edges.top_trace(geometry.edges.first)
    sign = "" if geometry.normal1.cross(geometry.top).dot(trace) > 0 else "-"
    sheet.step("Joint 1's trace on the top", "e_1", f"{sign}cross(n_1, n_s)")
    if geometry.cracked:
        sheet.step("Crack on that trace", "C_1", "P_1 + L / abs(e_1) * e_1", Q.LENGTH)
        sheet.step("Toe to the plane of the crack", "h_c", "dot(n_c, C_1)", Q.LENGTH)
    else:
        sign = "+" if sheet.value_of("dot(n_c, e_1)") > 0 else "-"
        sheet.step("Toe to the plane of the back", "h_c", f"dot(n_c, P_1) {sign} {FAR_BACK} * H", Q.LENGTH)
        _crossing(sheet, "Back on that trace", "C_1", "P_1", "e_1")
    name = back.capitalize()
    sheet.step(f"{name} on the intersection", "C_3", "h_c / dot(n_c, t_3) * t_3", Q.LENGTH)
    sheet.step("Area of joint 1", "A_1", "abs(cross(C_1, P_1 - C_3)) / 2", Q.AREA)
    if reaches_face:
        sheet.step(f"{name} on joint 2 in the face", "C_2", "h_c / dot(n_c, P_2) * P_2", Q.LENGTH)
        sheet.step("Along the crest", "e_2", "P_2 - P_1", Q.LENGTH)
        _crossing(sheet, f"{name} on the crest", "C_4", "P_1", "e_2")
        areas = ("C_2, C_3", "C_4 - C_3, C_2 - C_1", "C_1 - P_1, C_4 - P_1")
    else:
        sheet.step("Joint 2's trace on the top", "e_2", "cross(n_2, n_s)")
        _crossing(sheet, f"{name} on that trace", "C_2", "P_2", "e_2")
        areas = ("C_2, P_2 - C_3", "C_1 - C_3, C_2 - C_3", "C_2 - P_1, C_1 - P_2")
    for (key, part), spans in zip({"2": "joint 2", "c": f"the {back}", "s": "the top"}.items(), areas, strict=True):
        sheet.step(f"Area of {part}", f"A_{key}", f"abs(cross({spans})) / 2", Q.AREA)
    sheet.step("Volume", "V", "(A_s * h_s + A_c * abs(h_c)) / 3", Q.VOLUME)


def _crossing(sheet: Worksheet, meaning: str, name: str, start: str, along: str) -> None:
    sheet.step(meaning, name, f"{start} + (h_c - dot(n_c, {start})) / dot(n_c, {along}) * {along}", Q.LENGTH)
