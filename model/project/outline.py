"""A slope's inputs in groups, with the choices that decide which inputs there are.

The form and the report's table of inputs both follow this outline.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from model.inputs.listing import SlopeInput
from model.limit_state import NO_BLOCK
from model.mechanics.base import Values
from model.mechanics.plane import PlaneSolution
from model.mechanics.wedge_geometry import joint_dip_direction
from model.problem import SlopeProblem
from model.project.schema import Project
from model.project.slope import Coulomb, CrackWater, PlaneSlope, Strength, WedgeJoint, WedgeSlope

Changes = Mapping[str, Any]


@dataclass(frozen=True)
class Choice:
    key: str
    label: str
    help: str
    options: Mapping[str, str]  # option to label
    current: str
    changes: Callable[[str], Changes]  # the edit that takes an option


@dataclass(frozen=True)
class Group:
    title: str
    rows: tuple[SlopeInput | Choice, ...]
    removable: str | None = None  # the path of the load or support


def _plain(path: str, label: str, help_text: str, options: Mapping[str, str], current: str) -> Choice:
    return Choice(path, label, help_text, options, current, lambda option: {path: option})


def _short(value: float) -> float:
    return float(f"{value:.6g}")


class _Outline:
    def __init__(self, project: Project) -> None:
        self.problem = SlopeProblem(project)
        self.means = Values(self.problem.values()[0])

    def inputs(self, *keys: str) -> Iterator[SlopeInput]:
        """The inputs at or under each key."""
        for key in keys:
            yield from (entry for path, entry in self.problem.inputs.items() if f"{path}.".startswith(f"slope.{key}."))

    def strength(self, key: str, strength: Strength) -> Iterator[SlopeInput | Choice]:
        path, means = f"slope.{key}.strength", self.means.under(f"{key}.strength")
        if isinstance(strength, Coulomb):
            current = "coefficient" if strength.friction_angle is None else "angle"
            angle = (
                means["friction_angle"]
                if current == "angle"
                else math.degrees(math.atan(means["friction_coefficient"]))
            )
            cohesion = strength.cohesion
        else:
            current, angle, cohesion = "barton-bandis", means["residual_friction_angle"], 0.0
        criteria: dict[str, Changes] = {
            "angle": {"kind": "coulomb", "cohesion": cohesion, "friction_angle": _short(angle)},
            "coefficient": {
                "kind": "coulomb",
                "cohesion": cohesion,
                "friction_coefficient": _short(math.tan(math.radians(angle))),
            },
            "barton-bandis": {
                "kind": "barton-bandis",
                "jrc": 8,
                "jcs": 50_000,
                "residual_friction_angle": 28,
            },
        }
        yield Choice(
            path,
            "Strength",
            "Coulomb: cohesion and friction. Barton-Bandis: roughness and wall strength, for clean rock joints.",
            {
                "angle": "Coulomb, c and φ",
                "coefficient": "Coulomb, c and tan φ",
                "barton-bandis": "Barton-Bandis",
            },
            current,
            lambda option: {path: criteria[option]},
        )
        scale_keys = ("block_length", "sample_length")
        yield from (entry for entry in self.inputs(f"{key}.strength") if not entry.path.endswith(scale_keys))
        if not isinstance(strength, Coulomb):
            yield Choice(
                f"{path}.scale",
                "Scale effect",
                "Long blocks are smoother and weaker than the samples that were measured.",
                {"none": "None", "scaled": "Scale to block length"},
                "none" if strength.block_length is None else "scaled",
                lambda option: {f"{path}.block_length": 1.0 if option == "scaled" else None},
            )
            if strength.block_length is not None:
                yield from self.inputs(*(f"{key}.strength.{each}" for each in scale_keys))

    def plane(self, slope: PlaneSlope) -> Iterator[Group]:
        yield Group("Geometry", tuple(self.inputs("height", "face_dip", "top_dip", "unit_weight")))
        yield Group("Joint", (*self.inputs("joint.dip"), *self.strength("joint", slope.joint.strength)))
        crack, water = slope.crack, slope.water
        position = (
            "none"
            if crack is None
            else "critical"
            if crack.critical
            else "distance"
            if crack.depth is None
            else "depth"
        )
        crack_choice = Choice(
            "slope.crack",
            "Position",
            "A vertical crack that cuts off the back of the block. The critical one gives the least F.",
            {"none": "No crack", "depth": "By depth", "distance": "By distance", "critical": "Critical"},
            position,
            lambda option: self._plane_crack(slope, option),
        )
        yield Group("Tension crack", (crack_choice, *self.inputs("crack")))
        model = (
            "dry"
            if water is None
            else "joint"
            if not isinstance(water, CrackWater)
            else "fill"
            if water.depth is None
            else "depth"
        )
        rows: list[SlopeInput | Choice] = [
            Choice(
                "slope.water",
                "Model",
                "Water stands in the crack and drains along the joint, or stands in the joint alone.",
                {
                    "dry": "Dry",
                    "fill": "In crack, by share",
                    "depth": "In crack, by depth",
                    "joint": "In the joint only",
                },
                model,
                lambda option: self._plane_water(slope, option),
            )
        ]
        if water:
            drainage = _plain(
                "slope.water.drainage",
                "Toe",
                "Where ice or fill blocks the toe, the pressure rises all the way down to it.",
                {"free": "Drains freely", "blocked": "Blocked"},
                water.drainage,
            )
            rows += [*self.inputs("water"), drainage, *self.inputs("water_unit_weight")]
        yield Group("Water", tuple(rows))

    def _standing_crack(self) -> PlaneSolution | None:
        solution = self.problem.solve()
        stands = isinstance(solution, PlaneSolution) and solution.mode != NO_BLOCK and solution.block.crack_height > 0
        return solution if stands and isinstance(solution, PlaneSolution) else None

    def _plane_crack(self, slope: PlaneSlope, option: str) -> Changes:
        """A crack that is described another way stays where it is."""
        if option == "none":
            if not isinstance(slope.water, CrackWater):
                return {"slope.crack": None}
            return {"slope.crack": None, **self._plane_water(slope, "joint")}
        depth, distance = 0.25 * self.means["height"], 0.25 * self.means["height"]
        if solution := self._standing_crack():
            distance = solution.block.back - solution.section.crest
            depth = solution.block.crack_height if distance >= 0 else solution.section.height - solution.block.rise
        return {
            "slope.crack": {option: {"depth": _short(depth), "distance": _short(distance), "critical": True}[option]}
        }

    def _plane_water(self, slope: PlaneSlope, option: str) -> Changes:
        water = slope.water
        if option == "dry":
            return {"slope.water": None}
        solution = self._standing_crack()
        height = float(solution.block.crack_height if solution else 0.25 * self.means["height"])
        if water is None:
            fill: float | str = 0.5
        else:
            fill = _short(min(self.means["water.depth"] / height, 1)) if water.fill is None else water.fill
        share = self.means["water.fill"] if isinstance(fill, str) else fill
        level = {"depth": _short(share * height)} if option == "depth" else {"fill": fill}
        changes: dict[str, Any] = {
            "slope.water": {
                "kind": "joint" if option == "joint" else "crack",
                "drainage": water and water.drainage,
            }
            | level
        }
        if option != "joint" and slope.crack is None:
            changes["slope.crack"] = {"depth": _short(height)}
        return changes

    def wedge(self, slope: WedgeSlope) -> Iterator[Group]:
        height_to = _plain(
            "slope.height_to",
            "Height to",
            "These differ only where the top is not level. Straight up the face does not depend on the joints.",
            {"face": "Crest, up the face", "crest": "Joint 1 at the crest", "apex": "Apex of the wedge"},
            slope.height_to,
        )
        yield Group("Geometry", (*self.inputs("height"), height_to, *self.inputs("face", "top", "unit_weight")))
        yield self._wedge_joint(1, slope.joint1)
        yield self._wedge_joint(2, slope.joint2)
        crack = {
            "dip": 90,
            "dip_direction": _short(self.means["face.dip_direction"] % 360),
            "distance": _short(0.3 * self.means["height"]),
        }
        crack_choice = Choice(
            "slope.crack",
            "Crack",
            "A crack at any orientation that cuts off the back of the wedge.",
            {"none": "No crack", "crack": "Tension crack"},
            "none" if slope.crack is None else "crack",
            lambda option: {"slope.crack": crack if option == "crack" else None},
        )
        yield Group("Tension crack", (crack_choice, *self.inputs("crack")))
        starts: dict[str, Changes | None] = {
            "dry": None,
            "saturated": {"kind": "saturated"},
            "pressure": {"kind": "pressure", "joint1": 10, "joint2": 10},
            "normalized": {"kind": "normalized", "joint1": 0.5, "joint2": 0.5},
        }
        model = slope.water.kind if slope.water else "dry"
        water_choice = Choice(
            "slope.water",
            "Model",
            "Saturated follows Hoek and Bray; normalised follows Low and Einstein; or give the mean pressures.",
            {
                "dry": "Dry",
                "saturated": "Saturated",
                "pressure": "Mean pressures",
                "normalized": "Normalised (Gw)",
            },
            model,
            lambda option: {"slope.water": starts[option]},
        )
        weight = self.inputs("water_unit_weight") if model in ("saturated", "normalized") else ()
        yield Group("Water", (water_choice, *self.inputs("water"), *weight))

    def _wedge_joint(self, number: int, joint: WedgeJoint) -> Group:
        key = f"joint{number}"
        direction = float(joint_dip_direction(self.means, number))
        angle = (direction - self.means["face.dip_direction"]) * (-1 if number == 1 else 1)
        bearings = {
            "dip_direction": _short(direction % 360),
            "crest_angle": _short((angle + 180) % 360 - 180),
        }
        given = Choice(
            f"slope.{key}.bearing",
            "Given by",
            "A compass bearing, or Low and Einstein's angle between the joint's strike and the crest.",
            {"dip_direction": "Dip direction", "crest_angle": "Angle to the crest"},
            "crest_angle" if joint.dip_direction is None else "dip_direction",
            lambda option: {
                f"slope.{key}.{name}": value if name == option else None for name, value in bearings.items()
            },
        )
        scatter = Choice(
            f"slope.{key}.scatter",
            "Pole scatter",
            "Fisher's distribution scatters the pole evenly about its mean. Or make each angle random.",
            {"none": "None", "fisher": "Fisher"},
            "none" if joint.fisher_k is None else "fisher",
            lambda option: {f"slope.{key}.fisher_k": 100.0 if option == "fisher" else None},
        )
        angles = self.inputs(f"{key}.dip", f"{key}.dip_direction", f"{key}.crest_angle")
        rows = (given, *angles, scatter, *self.inputs(f"{key}.fisher_k"), *self.strength(key, joint.strength))
        return Group(f"Joint {number}", rows)

    def _shaking(self) -> Iterator[SlopeInput | Choice]:
        """The earthquake's direction, on a wedge that has one."""
        slope = self.problem.project.slope
        if not isinstance(slope, WedgeSlope) or (slope.seismic.horizontal == 0 and slope.seismic.trend is None):
            return
        out_of_face = _short(self.means["face.dip_direction"] % 360)
        yield Choice(
            "slope.seismic.direction",
            "Direction",
            "F and Pf take the worse of the intersection's trend and the way the wedge slides, and the seismic "
            "check tries every trend. A given trend holds for all of them.",
            {"found": "With the wedge", "given": "Given trend"},
            "found" if slope.seismic.trend is None else "given",
            lambda option: {"slope.seismic.trend": out_of_face if option == "given" else None},
        )
        yield from self.inputs("seismic.trend")

    def forces(self) -> Iterator[Group]:
        slope = self.problem.project.slope
        yield Group("Earthquake", (*self.inputs("seismic.horizontal", "seismic.vertical"), *self._shaking()))
        for index, load in enumerate(slope.loads):
            duration = _plain(
                f"slope.loads.{index}.duration",
                "Duration",
                "The design checks try a variable load both factored and absent.",
                {"permanent": "Permanent", "variable": "Variable"},
                load.duration,
            )
            yield Group(f"Load {index + 1}", (*self.inputs(f"loads.{index}"), duration), f"slope.loads.{index}")
        for index, support in enumerate(slope.supports):
            action = _plain(
                f"slope.supports.{index}.action",
                "Action",
                "A tensioned anchor is active and lowers the driving force. A dowel is passive and adds resistance.",
                {"active": "Active", "passive": "Passive"},
                support.action,
            )
            yield Group(f"Support {index + 1}", (*self.inputs(f"supports.{index}"), action), f"slope.supports.{index}")


def outline(project: Project) -> list[Group]:
    builder, slope = _Outline(project), project.slope
    return [
        *(builder.plane(slope) if isinstance(slope, PlaneSlope) else builder.wedge(slope)),
        *builder.forces(),
    ]


def shown_inputs(project: Project) -> dict[str, SlopeInput]:
    """The inputs that take part, in the outline's order; not, say, γw on a dry slope."""
    return {row.path: row for group in outline(project) for row in group.rows if isinstance(row, SlopeInput)}
