"""Edits that make inputs of the data. Each gives the new project, and a sentence on what it did."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from scipy import special

from model.core.errors import InputError
from model.fielddata.bearings import measured
from model.fielddata.line_fitting import Spread
from model.fielddata.reading.measured_units import UNITS, display_unit
from model.fielddata.screening import criteria_of
from model.fielddata.shear import Envelope, fit_envelope, tested_range
from model.fielddata.statistics import with_gaps
from model.inputs.listing import SlopeInput, find_input, slope_inputs
from model.inputs.units import Quantity
from model.mechanisms.kinematics import JointInputs, JointSet
from model.mechanisms.registry import MECHANISMS
from model.probability.marginal import marginal_of
from model.probability.variables import Variable
from model.project.case import Case
from model.project.data import Applied, MeasuredColumn, ShearTests
from model.project.editing import edit, fresh_name, mean_value, set_correlation, set_distribution, set_value, users_of
from model.project.schema import Project
from model.stability.problem import SlopeProblem
from model.templates.projects import switched

# A fitted value that is typed in may be rounded by this share.
_AS_TYPED = 0.05


def record_of(case: Case, path: str) -> Applied:
    entry = find_input(case.slope, path)
    if entry.variable is None:
        return Applied(path=path, mean=mean_value(case, entry))
    variable = case.variables[entry.variable]
    marginal = marginal_of(variable)
    return Applied(path=path, mean=float(marginal.mean), sd=float(marginal.sd), distribution=variable.distribution)


def still_holds(case: Case, applied: Applied) -> bool:
    """Whether the input still has what the data gave it."""
    if applied.path not in slope_inputs(case.slope):
        return False
    now = record_of(case, applied.path)
    same = math.isclose(now.mean, applied.mean) and math.isclose(now.sd, applied.sd)
    return same and now.distribution == applied.distribution


def tested_stresses(project: Project, case: Case, joint: str) -> tuple[float, float] | None:
    """The least and the greatest normal stress tested, in kPa, if this joint's strength is from the shear tests.

    It is so while its cohesion or its friction is what Apply gave to any joint, or is the fitted value as typed.
    """
    tests, strength = project.data.shear_tests, case.slope.strengths().get(joint)
    if tests is None or strength is None or (keys := strength.linear_keys()) is None:
        return None
    own = [record_of(case, f"slope.{joint}.strength.{key}") for key in keys]
    is_applied = any(
        now.mean and applied.path.endswith(f".{key}") and math.isclose(now.mean, applied.mean)
        for key, now in zip(keys, own, strict=True)
        for applied in tests.applied
    )
    if not is_applied:
        envelope = fit_envelope(tests)
        fitted = (getattr(envelope, key) for key in keys)
        if not all(math.isclose(now.mean, fit, rel_tol=_AS_TYPED) for now, fit in zip(own, fitted, strict=True)):
            return None
    return tested_range(tests)


def inputs_for(project: Project, column: MeasuredColumn) -> dict[str, SlopeInput]:
    """The inputs that the column's unit suits: all if it has none, and none if it is not a known one."""
    unit = UNITS.get(column.unit)
    return {
        path: entry
        for path, entry in SlopeProblem(project).shown_inputs().items()
        if not column.unit or (unit and entry.quantity.coherent is unit.quantity)
    }


def apply_column(
    project: Project, place: tuple[int, int], path: str, variable: Variable, characteristic: float | None = None
) -> tuple[Project, str]:
    """Makes a column of measurements an input's distribution.

    `place` is the table's and the column's. The last two arguments are in the column's unit.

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
    values = measured(column)
    if entry.spec.high == 360 and (np.nanmax(values) - np.nanmin(values)) * size > 180:
        raise InputError(f"the bearings in {column.name} span over 180°, where a mean misleads; use Joint survey")
    stored = {"distribution": variable.distribution} | {key: value * size for key, value in numbers.items()}
    count = int(np.count_nonzero(~np.isnan(values)))
    if has_tests := variable.distribution in ("normal", "lognormal") and count > 1:
        stored["tests"] = count
    changed = set_distribution(project, path, stored)
    record, key = record_of(changed, path), f"data.measurements.{place[0]}.columns.{place[1]}"
    if fault := entry.spec.fault(record.mean, project.units):
        raise InputError(fault)
    kept = [applied for applied in column.applied if applied.path != path and still_holds(changed, applied)]
    changed = edit(changed, {f"{key}.applied": [*kept, record], f"{key}.unit": unit})
    users = " and ".join(user.label for user in users_of(changed, str(find_input(changed.slope, path).variable)))
    mean, sd = (project.units.text(entry.quantity, value) for value in (record.mean, record.sd))
    note = f"{users}: now {variable.distribution}, with mean {mean} and sd {sd}"
    if has_tests:
        return changed, f"{note}, from {count:,} tests."
    return changed, f"{note}. These are taken as exact: only a normal or a lognormal allows for the number of tests."


def fed_variable(project: Project, column: MeasuredColumn) -> str | None:
    """The variable that has this column's distribution now."""
    paths = (applied.path for applied in reversed(column.applied) if still_holds(project, applied))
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
        scores.append(
            special.ndtri(marginal_of(project.variables[name]).as_tested.cdf(values * size).clip(1e-15, 1 - 1e-15))
        )
    rho = round(float(np.corrcoef(scores)[0, 1]), 4)
    return set_correlation(project, first, second, rho), f"The correlation of {first} and {second} is now {rho:g}."


def _made_fixed(project: Project, *prefixes: str) -> Project:
    """Drops the variables that only these inputs use, with their correlations, before the inputs are replaced."""
    for path, entry in slope_inputs(project.slope).items():
        if path.startswith(prefixes) and entry.variable:
            project = set_value(project, path, entry.spec.low if entry.spec.wraps else mean_value(project, entry))
    return project


def _scattered(project: Project, path: str, mean: float, sd: float | None, taken: Collection[str]) -> Project:
    """A new variable. Other cases may still use one that this case has just dropped, so its name is `taken`."""
    if not sd:
        return project
    name = fresh_name(project, find_input(project.slope, path), taken)
    return set_distribution(project, path, {"distribution": "normal", "mean": mean, "sd": sd}, name)


def _envelope_variable(envelope: Envelope, key: str) -> dict[str, Any] | None:
    """The variable of the envelope's cohesion or friction, by its key in a strength. None where it has no scatter."""
    scatter, is_cohesion = envelope.scatter, key == "cohesion"
    sd = scatter.spread.cohesion_sd if is_cohesion else scatter.spread.friction_coefficient_sd
    fit = {
        "scatter_share": scatter.residual_share and (scatter.residual_share if is_cohesion else 0.0),
        "by_tangent": key == "friction_angle",
    }
    variable = {"distribution": "normal", "mean": getattr(envelope, key), "tests": scatter.tests, "envelope": fit}
    return variable | {"sd": envelope.angle_sd(sd) if fit["by_tangent"] else sd} if sd else None


def _with_envelope_strength(project: Project, envelope: Envelope, joints: Sequence[str], friction: str) -> Project:
    """Replaces each joint's criterion by the mean line. Its averaging stays, since that describes the joint."""
    sections = {f"slope.{joint}.strength": project.slope.strengths()[joint] for joint in joints}
    line = {"kind": "coulomb", "cohesion": envelope.cohesion, friction: getattr(envelope, friction)}
    line["least_stress"] = envelope.least_stress if envelope.cohesion or envelope.scatter.spread.cohesion_sd else None
    replaced = [
        path
        for path, entry in slope_inputs(project.slope).items()
        if path.startswith(tuple(sections)) and entry.spec.role != "averaging"
    ]
    return edit(
        _made_fixed(project, *replaced),
        {
            section: line | {"correlation_length": old.correlation_length, "varying_share": old.varying_share}
            for section, old in sections.items()
        },
    )


def apply_envelope(
    project: Project, envelope: Envelope, joints: Sequence[str], taken: Collection[str] = ()
) -> tuple[Project, str]:
    """Gives joints the strength of the shear tests, with the spread that they predict for one more joint.

    `joints` are keys of the slope, such as "joint1". Two joints share one pair of variables.
    """
    if envelope.friction_coefficient <= 0:
        raise InputError("the tests give no positive friction angle")
    tests = project.data.shear_tests
    before = [strength for joint, strength in project.slope.strengths().items() if joint in joints]
    by_tangent = bool(before) and "friction_coefficient" in (before[0].linear_keys() or ())
    friction = "friction_coefficient" if by_tangent else "friction_angle"
    sections = [f"slope.{joint}.strength" if before else f"slope.{joint}" for joint in joints]
    if before:
        project = _with_envelope_strength(project, envelope, joints, friction)
    elif tests:
        envelope = _for_plain_joints(envelope, tests)
    names, paths = [], list[str]()
    for key in ("cohesion", friction):
        own = [f"{section}.{key}" for section in sections if f"{section}.{key}" in slope_inputs(project.slope)]
        if not own:
            continue
        project = edit(_made_fixed(project, *own), {own[0]: getattr(envelope, key)})
        if variable := _envelope_variable(envelope, key):
            name = fresh_name(project, find_input(project.slope, own[0]), taken)
            project = set_distribution(project, own[0], variable, name)
        names.append(value := find_input(project.slope, own[0]).value)
        project, paths = edit(project, dict.fromkeys(own[1:], value)), paths + own
    has_both, rho = bool(before), envelope.scatter.spread.rho
    note = f"The strength now has the envelope's {'c and φ' if has_both else 'φ, and takes no cohesion'}"
    note += f", with the scatter of {envelope.scatter.tests:,} {'specimens' if envelope.specimens else 'tests'}"
    if has_both and rho is not None:
        project = set_correlation(project, str(names[0]), str(names[1]), rho)
    if replaced := dict.fromkeys(strength.NAME for strength in before if not strength.LINEAR):
        note += f", in place of {' and '.join(replaced)}"
    if any(strength.is_interlocked for strength in before):
        note += ". Waviness and rock bridges have been removed"
    if has_both and envelope.cohesion:
        least = project.units.text(Quantity.STRESS, envelope.least_stress)
        note += f". Below {least} it runs to the origin"
    kept = [
        applied
        for applied in (tests.applied if tests else ())
        if applied.path not in paths and still_holds(project, applied)
    ]
    return edit(project, {"data.shear_tests.applied": kept + [record_of(project, path) for path in paths]}), f"{note}."


def _for_plain_joints(envelope: Envelope, tests: ShearTests) -> Envelope:
    """Friction alone, since these joints have no least stress below which the cohesion would fade.

    Where the cohesion may be negative, leaving it out would not be safe, so the line is fitted through the origin.
    """
    spread = envelope.scatter.spread
    if envelope.cohesion <= 2 * spread.cohesion_sd:
        return fit_envelope(tests.model_copy(update={"through_origin": True}))
    return replace(
        envelope, cohesion=0.0, scatter=replace(envelope.scatter, spread=Spread(0.0, spread.friction_coefficient_sd))
    )


def _with_records(project: Project, paths: Mapping[int, Sequence[str]]) -> Project:
    """Notes which inputs each set, by its number, now feeds."""
    return edit(
        project,
        {
            f"data.sets.{at}.applied": [record_of(project, path) for path in paths.get(at + 1, ())]
            for at in range(len(project.data.sets))
        },
    )


def apply_sets(
    project: Project, kind: str, sets: Sequence[JointSet], taken: Collection[str] = ()
) -> tuple[Project, str]:
    """Analyse these sets by the mechanism of this kind."""
    for joint_set in sets:
        if not joint_set.n:
            raise InputError(f"{joint_set.name} holds no poles")
    criteria = criteria_of(project)
    if criteria is None:
        raise InputError("give the face's dip direction first, to show how the joints lie to the face")
    joints = MECHANISMS[kind].survey.joint_inputs(sets, criteria)
    notes = [joints.note, joints.doubt]
    if project.slope.kind != kind:
        switch = switched(project, kind, criteria.face_direction)
        project = switch.project
        notes += [switch.strength_note, switch.losses_note]
        if project.slope.FACE_DIRECTION_PATH is None:
            project = edit(project, {"data.screening.face_direction": criteria.face_direction})
    return _with_records(with_joints(project, joints, taken), joints.paths_by_set), " ".join(filter(None, notes))


def with_joints(project: Project, joints: JointInputs, taken: Collection[str] = ()) -> Project:
    project = _made_fixed(project, *joints.values)
    present = slope_inputs(project.slope)
    project = edit(
        project, {path: value for path, value in joints.values.items() if value is not None or path in present}
    )
    for path, sd in joints.sds.items():
        project = _scattered(project, path, mean_value(project, find_input(project.slope, path)), sd, taken)
    return project
