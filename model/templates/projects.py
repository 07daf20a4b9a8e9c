"""Starting points: a new project, a new load or support, and another kind of slope."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from model.loading.earthquake import SITE_PATH, Seismic
from model.mechanisms.contract import SlopeBasics
from model.mechanisms.registry import MECHANISMS
from model.mechanisms.slopes import SLOPE_TYPES
from model.project.design import Design
from model.project.editing import edit
from model.project.schema import FORMAT_VERSION, Project
from model.stability.problem import SlopeProblem
from model.strength.registry import CRITERIA


def new_project(design: Design | None = None) -> Project:
    """DA1 is the default because its second combination is DA3's check too."""
    mechanism, criterion = next(iter(MECHANISMS.values())), CRITERIA[0]
    strength = criterion.start(next(iter(criterion.OPTIONS)), cohesion=30, friction_angle=35)
    basics = SlopeBasics(
        height=20, face_dip=60, mean_height=20, mean_face_dip=60, sliding_dip=35, strength=strength, friction_angle=35
    )
    slope_values, _ = mechanism.from_basics(basics)
    slope = {"kind": mechanism.kind, "height": basics.height, "unit_weight": 26} | slope_values
    design = design or Design(code="DA1")
    return Project.validated({"format": "footwall", "version": FORMAT_VERSION, "slope": slope, "design": design})


def with_new_force(project: Project, key: str) -> Project:
    """Adds to "loads" or "supports". It starts with no force, so nothing changes until it is given one."""
    force: dict[str, Any] = (
        {"force": 0, "plunge": 90} if key == "loads" else {"force": 0, "plunge": 10, "action": "active"}
    )
    if face_direction := project.slope.FACE_DIRECTION_PATH:
        force["trend"] = round(float(SlopeProblem(project).means.by_path[face_direction]) + 180, 1) % 360
    return edit(project, {f"slope.{key}.{len(getattr(project.slope, key))}": force})


@dataclass(frozen=True)
class Switch:
    """A slope as another kind, and what the user should hear of it."""

    project: Project
    joints_note: str
    strength_note: str
    losses_note: str
    lost: tuple[str, ...] = ()

    @property
    def note(self) -> str:
        return f"{self.joints_note} {self.strength_note} {self.losses_note}"


def switched(project: Project, kind: str, face_direction: float | None = None) -> Switch:
    """The project with another kind of slope. `face_direction` is for a slope that has none of its own."""
    slope, problem = project.slope, SlopeProblem(project)
    basics = problem.mechanism.basics_of(slope, problem.means)
    if face_direction is not None:
        basics = replace(basics, face_direction=face_direction)
    slope_values, joints_note = MECHANISMS[kind].from_basics(basics)
    common: dict[str, Any] = {
        "kind": kind,
        "height": basics.height,
        "unit_weight": slope.unit_weight,
        "water_unit_weight": slope.water_unit_weight,
        "model_factor": slope.model_factor,
        "seismic": {key: getattr(slope.seismic, key) for key in Seismic.model_fields},
    }
    lost = [*basics.lost, *(key for key in ("loads", "surcharges", "supports", "bolts") if getattr(slope, key))]
    if slope.pond and SLOPE_TYPES[kind].takes("pond"):
        common["pond"] = slope.pond
    elif slope.pond:
        lost.append("the pond")
    losses = []
    if lost:
        losses.append(f"Not carried over: {', '.join(lost)}.")
    if slope.water:
        losses.append("The water model differs: check it.")
    losses.append(f"Undo brings the {problem.mechanism.noun} back.")
    strength_note = f"The {MECHANISMS[kind].strength_taken} is that of {basics.strength_source}."
    changed = edit(project, {"slope": common | slope_values})
    if problem.has_random_friction and not SlopeProblem(changed).has_random_friction:
        strength_note += " It is no longer uncertain: give it a distribution."
    return Switch(changed, joints_note, strength_note, " ".join(losses), tuple(lost))


def with_site(project: Project, site: Mapping[str, float | None]) -> Project:
    """The earthquake that EN 1998-5 gives for this site, with the sign of kv that gives the lower F at the means."""
    both_ways = [edit(project, {SITE_PATH: {**site, "upward": upward}}) for upward in (False, True)]
    return min(both_ways, key=lambda shaken: float(SlopeProblem(shaken).solve().fs))
