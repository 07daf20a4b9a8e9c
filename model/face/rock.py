"""The strength, the spacing and the persistence of each set of a survey."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from model.core.findings import Finding, caution
from model.fielddata.screening import sets_text
from model.fielddata.spacing import measured_sets
from model.inputs.declaration import Value
from model.mechanisms.kinematics import NO_SET, JointSet, Rock
from model.probability.marginal import marginal_of
from model.project.data import WIDEST_SPACING, FaceSettings, SetStrength
from model.project.editing import edit
from model.project.schema import Project
from model.stability.problem import SlopeProblem
from model.strength.criterion import Criterion

_SAME_ANGLE = 0.05  # degrees
_WEAKEST_TAKEN = caution(
    "face-takes-weakest",
    "The case's joints differ in strength, and none was given for {sets}. The joint of least friction was taken, with "
    "the least cohesion.",
    "Give each set a strength.",
)
_OWN_UNUSED = caution(
    "face-ignores-case-strength",
    "This case has its own {inputs}, which the face does not use. It takes the strength that was given for each set.",
    "Change the set's strength, if the face is to have it.",
)
_SCREENED_WEAKER = caution(
    "face-ignores-screening-friction",
    "The survey is screened with a friction angle of {screened}°, but the face is analysed with more: {angles}.",
    "Give the sets the lower angle, or its probabilities are too low.",
)


def rocks_of(
    project: Project, sets: Sequence[JointSet], strays: JointSet | None
) -> tuple[dict[int, Rock], dict[str, Any]]:
    """Each set's rock by its number, and the variables that those need."""
    usual, spacings = slopes_own_rock(project), spacings_of(project)
    rocks, variables, cohesions = {}, dict[str, Any](), dict[float, Value]()
    for number in (joint_set.number for joint_set in sets):
        window = project.data.sets[number - 1]
        rock = usual if window.strength is None else _coulomb(window.strength, number, variables)
        rocks[number] = replace(rock, spacing=spacings[number - 1], persistence=window.persistence)
        cohesion = _cohesion(rock)
        cohesions[window.strength.cohesion if window.strength else _mean(project, cohesion)] = cohesion
    if strays:
        rock = _with_cohesion(least_friction(rocks), cohesions[min(cohesions)])
        lengths = [rock.persistence or math.inf for rock in rocks.values()]
        rocks[strays.number] = replace(
            rock,
            spacing=_stray_spacing(strays, sets, rocks),
            persistence=max(lengths) if max(lengths) < math.inf else None,
        )
    return rocks, variables


def spacings_of(project: Project) -> list[float | None]:
    """Each window's spacing in m: its own, or that given for the face, or else what the survey measured."""
    data = project.data
    usual = (data.face or FaceSettings()).spacing
    return [
        window.spacing or usual or measured.spacing
        for window, measured in zip(data.sets, measured_sets(data), strict=True)
    ]


def least_friction(rocks: Mapping[int, Rock]) -> Rock:
    return min(rocks.values(), key=lambda rock: rock.mean_friction_angle)


def _stray_spacing(strays: JointSet, sets: Sequence[JointSet], rocks: Mapping[int, Rock]) -> float | None:
    """The widest spacing of any set, times that set's count over theirs. Of equally wide sets, the smallest."""
    spaced = [(spacing, -joints.weights.sum()) for joints in sets if (spacing := rocks[joints.number].spacing)]
    if not spaced:
        return None
    widest, count = max(spaced)
    return min(float(widest * -count / strays.weights.sum()), WIDEST_SPACING)


def _cohesion(rock: Rock) -> Value:
    return rock.strength.basic_cohesion() if isinstance(rock.strength, Criterion) else rock.strength["cohesion"]


def _mean(project: Project, value: Value) -> float:
    return marginal_of(project.variables[value]).mean if isinstance(value, str) else value


def slopes_own_rock(project: Project) -> Rock:
    """The rock of its joint of least friction, with the least cohesion of any."""
    problem = SlopeProblem(project)
    means, candidates = problem.means, []
    for joint, strength in project.slope.strengths().items():
        own = means.under(f"{joint}.strength")
        candidates.append(Rock(strength, strength.basic_friction(own), None, strength.basic_friction_angle(own), True))
    for joint in project.slope.PLAIN_JOINTS:
        angle = problem.inputs[f"slope.{joint}.friction_angle"].value
        plain = {"kind": "coulomb", "cohesion": 0.0, "friction_angle": angle}
        candidates.append(Rock(plain, angle, None, float(means[f"{joint}.friction_angle"]), False))
    rock = min(candidates, key=lambda candidate: candidate.mean_friction_angle)
    cohesions = {
        float(means.get(f"{joint}.strength.cohesion", 0.0)): strength.basic_cohesion()
        for joint, strength in project.slope.strengths().items()
    }
    return _with_cohesion(rock, cohesions[min(cohesions)]) if cohesions else rock


def _with_cohesion(rock: Rock, cohesion: Value) -> Rock:
    """A curved envelope has no cohesion to replace."""
    if not isinstance(rock.strength, Criterion):
        return replace(rock, strength={**rock.strength, "cohesion": cohesion}, has_cohesion=cohesion != 0)
    if not rock.strength.linear_keys():
        return rock
    has_cohesion = cohesion != 0 or rock.strength.bridges is not None
    return replace(rock, strength=rock.strength.model_copy(update={"cohesion": cohesion}), has_cohesion=has_cohesion)


def rock_findings(project: Project, rocks: Mapping[int, Rock], variables: Mapping[str, Any]) -> Iterator[Finding]:
    """What is doubtful about the strengths that the sets are given.

    `variables` are those of the sets' own strengths.
    """
    strengths = list(project.slope.strengths().values())
    angles = {number: rock.mean_friction_angle for number, rock in rocks.items() if number != NO_SET}
    screened = project.data.screening.friction_angle
    if screened is not None and screened < min(angles.values()) - _SAME_ANGLE:
        listed = ", ".join(f"{angle:.3g}° for set {number}" for number, angle in angles.items())
        yield _SCREENED_WEAKER.finding(screened=f"{screened:g}", angles=listed)
    takers = [number for number in angles if project.data.sets[number - 1].strength is None]
    if takers and any(strength != strengths[0] for strength in strengths):
        yield _WEAKEST_TAKEN.finding(sets=sets_text(takers))
    used = SlopeProblem(project).uses()
    with_variables = edit(project, {"variables": {**project.variables, **variables}}).variables
    if changed := [
        used[name].label.lower()
        for name in variables
        if name in used and project.variables[name] != with_variables[name]
    ]:
        yield _OWN_UNUSED.finding(inputs=" and ".join(changed))


def _coulomb(given: SetStrength, number: int, variables: dict[str, Any]) -> Rock:
    """The rock of a set that has its own strength. Adds to `variables` those that it names."""
    strength: dict[str, Any] = {"kind": "coulomb"}
    for key, stem, shape, mean, sd in (
        ("cohesion", "c", "lognormal", given.cohesion, given.cohesion_sd),
        ("friction_angle", "phi", "normal", given.friction_angle, given.friction_sd),
    ):
        strength[key] = f"{stem}_set{number}" if sd else mean
        if sd:
            variables[strength[key]] = {"distribution": shape, "mean": mean, "sd": sd}
    return Rock(strength, strength["friction_angle"], None, given.friction_angle, given.cohesion > 0)
