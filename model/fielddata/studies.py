"""The project's data worked up, as the window and the report want them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from model.core.monitor import Monitor
from model.fielddata.poles import PoleDensity, joints_of, pole_density
from model.fielddata.screening import Kinematics, criteria_of, screen
from model.fielddata.sets import joint_sets
from model.fielddata.statistics import Pairing, Summary, pairings, summarise
from model.inputs.listing import SlopeInput
from model.mechanisms.kinematics import Joints, JointSet
from model.project.data import MeasuredColumn, Measurements, Survey
from model.project.schema import Project

# What a column's name suggests, by the last key of an input's path.
_NAMED_LIKE = {
    "residual_friction_angle": r"resid|(phi|φ).?r\b",
    "friction_coefficient": r"tan|\bmu\b|μ",
    "friction_angle": r"fric|phi|φ|ϕ",
    "cohesion": r"cohes|^c\b",
    "unit_weight": r"weight|dens|gamma|γ",
    "jrc": r"jrc|rough",
    "jcs": r"jcs|ucs",
    "dip": r"^dip$",
}


@dataclass(frozen=True)
class TableStudy:
    summaries: list[Summary]
    pairings: list[Pairing]


def study_table(table: Measurements, monitor: Monitor) -> TableStudy:
    summaries = []
    for count, column in enumerate(table.columns):
        monitor.report(count / len(table.columns))
        summaries.append(summarise(column, monitor))
    return TableStudy(summaries, pairings(table.columns, monitor))


def likely_input(column: MeasuredColumn, inputs: Mapping[str, SlopeInput]) -> str | None:
    """The input that the column feeds already, or else the one that its name suggests."""
    fed = [applied.path for applied in reversed(column.applied) if applied.path in inputs]
    named = [
        path
        for key, pattern in _NAMED_LIKE.items()
        if re.search(pattern, column.name, re.IGNORECASE)
        for path in inputs
        if path.endswith(f".{key}")
    ]
    return next(iter(fed + named), None)


@dataclass(frozen=True, eq=False)
class Poles:
    joints: Joints
    density: PoleDensity


def poles_of(survey: Survey, monitor: Monitor) -> Poles:
    joints = joints_of(survey)
    return Poles(joints, pole_density(joints, monitor))


@dataclass(frozen=True, eq=False)
class SurveyStudy:
    poles: Poles
    sets: list[JointSet]
    kinematics: Kinematics | None  # None until the face has a dip direction


def study_survey(poles: Poles, project: Project, monitor: Monitor) -> SurveyStudy:
    sets, criteria = joint_sets(poles.joints, project.data.sets), criteria_of(project)
    return SurveyStudy(poles, sets, screen(poles.joints, sets, criteria, monitor) if criteria else None)
