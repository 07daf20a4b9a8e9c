"""Edits that make inputs of the data. Each gives the new project, and a sentence on what it did."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import special

from model.errors import InputError
from model.fielddata.poles import turn_between
from model.fielddata.reading.measured_units import UNITS, display_unit
from model.fielddata.screening import criteria_of
from model.fielddata.sets import JointSet
from model.fielddata.shear import Envelope
from model.fielddata.statistics import with_gaps
from model.inputs.listing import SlopeInput, find_input, slope_inputs
from model.probability.marginal import marginal_of
from model.probability.variables import Variable
from model.problem import SlopeProblem
from model.project.data import Applied, MeasuredColumn
from model.project.editing import edit, mean_value, set_correlation, set_distribution, set_value, users_of
from model.project.outline import shown_inputs
from model.project.schema import Project
from model.project.slope import Coulomb, PlaneSlope
from model.project.templates import switched


def record_of(project: Project, path: str) -> Applied:
    entry = find_input(project.slope, path)
    if entry.variable is None:
        return Applied(path=path, mean=mean_value(project, entry))
    variable = project.variables[entry.variable]
    marginal = marginal_of(variable)
    return Applied(path=path, mean=float(marginal.mean), sd=float(marginal.sd), distribution=variable.distribution)


def still_holds(project: Project, applied: Applied) -> bool:
    """Whether the input still has what the data gave it."""
    if applied.path not in slope_inputs(project.slope):
        return False
    now = record_of(project, applied.path)
    same = math.isclose(now.mean, applied.mean) and math.isclose(now.sd, applied.sd)
    return same and now.distribution == applied.distribution


def inputs_for(project: Project, column: MeasuredColumn) -> dict[str, SlopeInput]:
    """The inputs that the column's unit suits: all if it has none, and none if it is not a known one."""
    unit = UNITS.get(column.unit)
    return {
        path: entry
        for path, entry in shown_inputs(project).items()
        if not column.unit or (unit and entry.quantity is unit.quantity)
    }


def apply_column(
    project: Project, place: tuple[int, int], path: str, variable: Variable, characteristic: float | None = None
) -> tuple[Project, str]:
    """`place` is the table's and the column's. The last two arguments are in the column's unit.

    A column with no unit is taken to be in the input's display unit, and keeps that from then on.
    """
    column = project.data.measurements[place[0]].columns[place[1]]
    entry = inputs_for(project, column).get(path)
    if entry is None:
        raise InputError(f"{column.name} is in {column.unit}, which does not suit that input")
    unit = column.unit or display_unit(project.units, entry.quantity)
    size = UNITS[unit].size if unit else 1.0
    numbers = variable.model_dump(exclude_none=True, exclude={"distribution"})
    if characteristic is not None:
        numbers["characteristic"] = characteristic
    measured = [value for value in column.values if value is not None]
    if entry.spec.high == 360 and (max(measured) - min(measured)) * size > 180:
        raise InputError(f"the bearings in {column.name} span over 180°, where a mean misleads; use Joint survey")
    stored = {"distribution": variable.distribution} | {key: value * size for key, value in numbers.items()}
    changed = set_distribution(project, path, stored)
    record, key = record_of(changed, path), f"data.measurements.{place[0]}.columns.{place[1]}"
    if fault := entry.spec.fault(record.mean, project.units):
        raise InputError(fault)
    kept = [each for each in column.applied if each.path != path and still_holds(changed, each)]
    changed = edit(changed, {f"{key}.applied": [*kept, record], f"{key}.unit": unit})
    users = " and ".join(user.label for user in users_of(changed, str(find_input(changed.slope, path).variable)))
    mean, sd = (project.units.text(entry.quantity, value) for value in (record.mean, record.sd))
    return changed, f"{users}: now {variable.distribution}, with mean {mean} and sd {sd}."


def fed_variable(project: Project, column: MeasuredColumn) -> str | None:
    """The variable that has this column's distribution now."""
    paths = (each.path for each in reversed(column.applied) if still_holds(project, each))
    return next((find_input(project.slope, path).variable for path in paths), None)


def apply_correlation(project: Project, columns: Sequence[MeasuredColumn]) -> tuple[Project, str]:
    """The correlation of two columns' normal scores, under the distributions that they gave their inputs."""
    first, second = (fed_variable(project, column) for column in columns)
    if first is None or second is None or first == second:
        raise InputError("first make each of the two columns an input's distribution")
    grid = with_gaps(columns)
    scores = []
    for name, column, values in zip((first, second), columns, grid[:, ~np.isnan(grid).any(axis=0)], strict=True):
        size = UNITS[column.unit].size if column.unit in UNITS else 1.0
        scores.append(special.ndtri(marginal_of(project.variables[name]).cdf(values * size).clip(1e-15, 1 - 1e-15)))
    rho = round(float(np.corrcoef(scores)[0, 1]), 4)
    return set_correlation(project, first, second, rho), f"The correlation of {first} and {second} is now {rho:g}."


def _made_fixed(project: Project, *prefixes: str) -> Project:
    """Before inputs are replaced: drops the variables that only they use, with their correlations."""
    for path, entry in slope_inputs(project.slope).items():
        if path.startswith(prefixes) and entry.variable:
            project = set_value(project, path, entry.spec.low if entry.spec.wraps else mean_value(project, entry))
    return project


def _scattered(project: Project, path: str, mean: float, sd: float | None) -> Project:
    return set_distribution(project, path, {"distribution": "normal", "mean": mean, "sd": sd}) if sd else project


def apply_envelope(project: Project, envelope: Envelope, joints: Sequence[str]) -> tuple[Project, str]:
    """`joints` are keys of the slope, such as "joint1". Two joints share one pair of variables."""
    if envelope.friction_coefficient <= 0:
        raise InputError("the tests give no positive friction angle")
    before = [getattr(project.slope, joint).strength for joint in joints]
    by_tangent = isinstance(before[0], Coulomb) and before[0].friction_angle is None
    friction = "friction_coefficient" if by_tangent else "friction_angle"
    means = {"cohesion": envelope.cohesion, friction: getattr(envelope, friction)}
    strengths = [f"slope.{joint}.strength" for joint in joints]
    project = edit(_made_fixed(project, *strengths), dict.fromkeys(strengths, {"kind": "coulomb"} | means))
    names = []
    for key, mean in means.items():
        project = _scattered(project, f"{strengths[0]}.{key}", mean, getattr(envelope, f"{key}_sd"))
        names.append(value := find_input(project.slope, f"{strengths[0]}.{key}").value)
        project = edit(project, {f"{strength}.{key}": value for strength in strengths[1:]})
    note = "The strength now has the envelope's c and φ"
    if envelope.rho is not None:
        project = set_correlation(project, str(names[0]), str(names[1]), envelope.rho)
        note += f", with a correlation of {envelope.rho:.2f}"
    if not all(isinstance(strength, Coulomb) for strength in before):
        note += ", in place of Barton-Bandis"
    tests, paths = project.data.shear_tests, [f"{strength}.{key}" for strength in strengths for key in means]
    kept = [each for each in (tests.applied if tests else ()) if each.path not in paths and still_holds(project, each)]
    return edit(project, {"data.shear_tests.applied": kept + [record_of(project, path) for path in paths]}), f"{note}."


def _switched(project: Project, strength_note: str) -> tuple[Project, str]:
    """The other kind of slope. The first sentence of the usual note is about joints that are being replaced."""
    other, note = switched(project)
    return other, f" {strength_note} {note.partition('. ')[2]}"


def _with_records(project: Project, paths: dict[int, list[str]]) -> Project:
    """Notes which inputs each set, by its number, now feeds."""
    return edit(
        project,
        {
            f"data.sets.{at}.applied": [record_of(project, path) for path in paths.get(at + 1, ())]
            for at in range(len(project.data.sets))
        },
    )


def apply_set(project: Project, joints: JointSet) -> tuple[Project, str]:
    """Plane sliding on this set: the joint's dip is normal, with the set's mean and its scatter in dip."""
    criteria, note = criteria_of(SlopeProblem(project)), ""
    if not joints.n:
        raise InputError(f"{joints.name} holds no poles")
    if criteria is None:
        raise InputError("give the face's dip direction first, to show that the set dips out of the face")
    turn = turn_between(joints.dip_direction, criteria.face_direction)
    if turn >= 90:
        raise InputError(f"{joints.name} does not dip out of the face: its direction is {turn:.0f}° from the face's")
    if not isinstance(project.slope, PlaneSlope):
        project, note = _switched(project, "The joint has the strength of joint 1.")
        project = edit(project, {"data.screening.face_direction": criteria.face_direction})
    path, dip = "slope.joint.dip", round(joints.dip, 2)
    project = _scattered(set_value(project, path, dip), path, dip, joints.dip_sd and round(joints.dip_sd, 3))
    if turn > criteria.lateral_limit:
        note = f" It dips {turn:.0f}° off the face's direction, but a plane slides straight out.{note}"
    return _with_records(project, {joints.number: [path]}), f"The joint now has the dip of {joints.name}.{note}"


def apply_pair(project: Project, first: JointSet, second: JointSet) -> tuple[Project, str]:
    """Wedge sliding on these two sets, each with its mean plane and Fisher scatter."""
    criteria, note = criteria_of(SlopeProblem(project)), ""
    if not first.n or not second.n:
        raise InputError("each of the two sets must hold poles")
    if criteria is None:
        raise InputError("give the face's dip direction first: a wedge needs it")
    if isinstance(project.slope, PlaneSlope):
        project, note = _switched(project, "Both joints have the plane's strength.")
        face, top = (float(find_input(project.slope, f"slope.{key}.dip_direction").value) for key in ("face", "top"))
        turned = {"face": criteria.face_direction, "top": (criteria.face_direction + top - face) % 360}
        project = edit(project, {f"slope.{key}.dip_direction": value for key, value in turned.items()})
    paths = {}
    for key, joints in (("joint1", first), ("joint2", second)):
        numbers = {"dip": round(joints.dip, 2), "dip_direction": round(joints.dip_direction, 2)}
        if joints.fisher_k:
            numbers["fisher_k"] = max(round(joints.fisher_k, 2), 1.0)
        project = _made_fixed(project, *(f"slope.{key}.{name}" for name in ("dip", "crest_angle", "fisher_k")))
        project = edit(project, {f"slope.{key}": numbers | {"strength": getattr(project.slope, key).strength}})
        paths[joints.number] = [f"slope.{key}.{name}" for name in numbers]
    return _with_records(project, paths), f"Joint 1 is now {first.name}, and joint 2 is {second.name}.{note}"
