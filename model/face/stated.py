"""Gives a project the face and the friction angle that its survey was screened with."""

from typing import Any

from model.core.errors import InputError
from model.core.findings import Finding, caution
from model.core.formatting import number
from model.core.vectors import turn_between
from model.face.rock import slopes_own_rock
from model.fielddata.screening import criteria_of
from model.inputs.listing import slope_inputs
from model.mechanisms.kinematics import ScreeningCriteria
from model.probability.marginal import marginal_of
from model.project.data import MOST_FRICTION_SD
from model.project.editing import edit
from model.project.schema import Project

_SAME_ANGLE = 0.05  # degrees
_FACE_CHANGED = caution(
    "survey-changes-face",
    "The {subject} of the face in {case} was {before}°, and is now {after}°, as in the screening.",
    "Check that case's results again.",
)
_STRENGTH_GIVEN = caution(
    "survey-gives-strength",
    "Every set now has a friction angle of {angle}°{scatter} and no cohesion, as in the screening. The cases keep "
    "their own strength.",
    "Give a set its own strength where you know it.",
)


def with_screening_applied(project: Project, stated: ScreeningCriteria) -> tuple[Project, list[Finding]]:
    """The project, whose first case has the stated face and whose sets have the stated friction; and what changed.

    Raises InputError where the case's face differs and is not one fixed number, as on a profile.
    """
    angles = ("face_direction", "friction_angle", "lateral_limit")
    project = edit(project, {"data.screening": {key: getattr(stated, key) for key in angles}})
    own, slope, inputs = criteria_of(project), project.slope, slope_inputs(project.slope)
    assert own is not None
    case = f"“{project.resolution().tree.first}”" if project.cases else "the project"
    changes, findings = dict[str, Any](), []
    for name, path, before, after in (
        ("dip", slope.FACE_DIP_PATH, own.face_dip, stated.face_dip),
        ("dip direction", slope.FACE_DIRECTION_PATH, own.face_direction, stated.face_direction),
    ):
        if path is None or turn_between(before, after) <= _SAME_ANGLE:
            continue
        if path not in inputs or inputs[path].variable:
            raise InputError(
                f"its face has a {name} of {before:.1f}°, not {number(after)}°. That comes from a profile or a "
                "distribution, so change it in the project or give the same angle here"
            )
        changes[path] = after
        findings.append(_FACE_CHANGED.finding(name, case=case, before=number(before), after=number(after)))
    # The slope's scatter in friction is kept, since a fixed angle would hide every joint that is a little flatter.
    friction = slopes_own_rock(project).friction_angle
    sd = min(marginal_of(project.variables[friction]).sd, MOST_FRICTION_SD) if isinstance(friction, str) else 0.0
    strength = {"friction_angle": stated.friction_angle, "friction_sd": round(sd, 3)}
    changes |= {f"data.sets.{index}.strength": strength for index in range(len(project.data.sets))}
    scatter = f", with the slope's sd of {number(sd, 3)}°," if sd else ""
    findings.append(_STRENGTH_GIVEN.finding(angle=number(stated.friction_angle), scatter=scatter))
    return edit(project, changes), findings
