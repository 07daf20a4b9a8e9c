"""Starting points: a new project, a new load or support, and the other kind of slope."""

import math
from typing import Any

from model.limit_state import NO_BLOCK
from model.mechanics.wedge import WedgeSolution
from model.problem import SlopeProblem
from model.project.editing import edit
from model.project.schema import FORMAT_VERSION, Project, validated
from model.project.slope import PlaneSlope, SaturatedWater, WedgeSlope

_FACE_DIRECTION = 180.0
_JOINT_SPREAD = 50.0


def new_project() -> Project:
    strength = {"kind": "coulomb", "cohesion": 30, "friction_angle": 35}
    slope = {
        "kind": "plane",
        "height": 20,
        "face_dip": 60,
        "unit_weight": 26,
        "joint": {"dip": 35, "strength": strength},
    }
    return validated({"format": "footwall", "version": FORMAT_VERSION, "slope": slope})


def with_new_force(project: Project, key: str) -> Project:
    """Adds to "loads" or "supports". It starts with no force, so nothing changes until it is given one."""
    force: dict[str, Any] = (
        {"force": 0, "plunge": 90} if key == "loads" else {"force": 0, "plunge": 10, "action": "active"}
    )
    if isinstance(project.slope, WedgeSlope):
        force["trend"] = round(float(SlopeProblem(project).values()[0]["slope.face.dip_direction"]) + 180, 1) % 360
    return edit(project, {f"slope.{key}.{len(getattr(project.slope, key))}": force})


def switched(project: Project) -> tuple[Project, str]:
    """The plane as a wedge, or the wedge as a plane, and a note of what could not be carried over."""
    slope, problem = project.slope, SlopeProblem(project)
    means = problem.values()[0]
    other: dict[str, Any] = {key: getattr(slope, key) for key in ("height", "unit_weight", "water_unit_weight")}
    other["seismic"] = {"horizontal": slope.seismic.horizontal, "vertical": slope.seismic.vertical}
    lost = [
        name for name, part in (("crack", slope.crack), ("loads", slope.loads), ("supports", slope.supports)) if part
    ]
    if isinstance(slope, PlaneSlope):
        # Two joints whose intersection has the plane's dip.
        gradient = math.tan(math.radians(means["slope.joint.dip"])) / math.cos(math.radians(_JOINT_SPREAD))
        for key, way in (("joint1", -1), ("joint2", 1)):
            other[key] = {
                "dip": round(math.degrees(math.atan(gradient)), 1),
                "dip_direction": _FACE_DIRECTION + way * _JOINT_SPREAD,
                "strength": slope.joint.strength,
            }
        top = float(means["slope.top_dip"])
        other |= {
            "kind": "wedge",
            "height_to": "face",
            "face": {"dip": slope.face_dip, "dip_direction": _FACE_DIRECTION},
            "top": {"dip": abs(top), "dip_direction": _FACE_DIRECTION if top >= 0 else 0.0},
            "water": slope.water and {"kind": "saturated", "ratio": slope.water.fill},
        }
        note = "The two joints meet along the plane's dip and have its strength."
    else:
        if slope.seismic.trend is not None:
            lost.append("the earthquake's trend")
        solution = problem.solve()
        dip = 0.6 * float(means["slope.face.dip"])
        if isinstance(solution, WedgeSolution) and solution.mode != NO_BLOCK:
            dip = float(solution.geometry.down_line.trend_and_plunge()[1])
        turn = math.radians(means["slope.top.dip_direction"] - means["slope.face.dip_direction"])
        top = math.degrees(math.atan(math.tan(math.radians(means["slope.top.dip"])) * math.cos(turn)))
        fill = slope.water.ratio if isinstance(slope.water, SaturatedWater) else 1.0
        other |= {
            "kind": "plane",
            "face_dip": slope.face.dip,
            "top_dip": min(max(round(top, 1), -89), 89),
            "joint": {"dip": max(round(dip, 1), 1.0), "strength": slope.joint1.strength},
            "water": slope.water and {"kind": "joint", "fill": fill},
        }
        note = "The joint has the plunge of the intersection and the strength of joint 1."
    if lost:
        note += f" Not carried over: {', '.join(lost)}."
    if slope.water:
        note += " The water model differs: check it."
    return edit(project, {"slope": other}), f"{note} Undo brings the {slope.kind} back."
