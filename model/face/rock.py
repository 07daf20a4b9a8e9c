"""The strength and the spacing of each set of a survey."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from model.core.findings import Finding, caution
from model.fielddata.screening import sets_text
from model.mechanisms.kinematics import JointSet, Rock
from model.project.data import FaceSettings, SetStrength
from model.project.editing import edit
from model.project.schema import Project
from model.stability.problem import SlopeProblem
from model.strength.criterion import Criterion

_WEAKEST_TAKEN = caution(
    "face-takes-weakest",
    "The case's joints differ in strength, and none was given for {sets}. The joint of least friction was taken, with "
    "the least cohesion.",
    "Give each set its own.",
)
_OWN_UNUSED = caution(
    "face-ignores-case-strength",
    "This case has its own {inputs}, which the face does not use. It takes the strength that was given for each set.",
    "Change the set's strength, if the face is to have it.",
)


def rocks_of(project: Project, sets: Sequence[JointSet]) -> tuple[dict[int, Rock], dict[str, Any], Rock]:
    """Each set's rock by its number, the variables that those need, and the rock of least friction."""
    usual, usual_angle = _slopes_own(project)
    rocks, angles, variables = {}, {}, dict[str, Any]()
    for number in (joint_set.number for joint_set in sets):
        window = project.data.sets[number - 1]
        spacing = window.spacing or (project.data.face or FaceSettings()).spacing
        if window.strength is None:
            rocks[number], angles[number] = Rock(usual.strength, usual.friction_angle, spacing), usual_angle
            continue
        strength = _coulomb(window.strength, number, variables)
        rocks[number], angles[number] = (
            Rock(strength, strength["friction_angle"], spacing),
            window.strength.friction_angle,
        )
    return rocks, variables, rocks[min(angles, key=angles.__getitem__)]


def _slopes_own(project: Project) -> tuple[Rock, float]:
    """That of its joint of least friction, with the least cohesion of any; and that angle."""
    problem = SlopeProblem(project)
    means, candidates = problem.means, []
    for joint, strength in project.slope.strengths().items():
        strength_means = means.under(f"{joint}.strength")
        candidates.append(
            (
                Rock(strength, strength.basic_friction(strength_means), None),
                strength.basic_friction_angle(strength_means),
            )
        )
    for joint in project.slope.PLAIN_JOINTS:
        angle = problem.inputs[f"slope.{joint}.friction_angle"].value
        plain = {"kind": "coulomb", "cohesion": 0.0, "friction_angle": angle}
        candidates.append((Rock(plain, angle, None), float(means[f"{joint}.friction_angle"])))
    rock, angle = min(candidates, key=lambda candidate: candidate[1])
    cohesions = {
        float(means.get(f"{joint}.strength.cohesion", 0.0)): strength.basic_cohesion()
        for joint, strength in project.slope.strengths().items()
    }
    if isinstance(rock.strength, Criterion) and rock.strength.linear_keys():
        rock = replace(rock, strength=rock.strength.model_copy(update={"cohesion": cohesions[min(cohesions)]}))
    return rock, angle


def rock_findings(project: Project, sets: Sequence[JointSet], variables: Mapping[str, Any]) -> Iterator[Finding]:
    """What is doubtful about the strengths that the sets are given.

    `variables` are those of the sets' own strengths.
    """
    strengths = list(project.slope.strengths().values())
    takers = [joint_set.number for joint_set in sets if project.data.sets[joint_set.number - 1].strength is None]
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


def _coulomb(given: SetStrength, number: int, variables: dict[str, Any]) -> Mapping[str, Any]:
    """Adds to `variables` those that it names."""
    strength: dict[str, Any] = {"kind": "coulomb"}
    for key, stem, shape, mean, sd in (
        ("cohesion", "c", "lognormal", given.cohesion, given.cohesion_sd),
        ("friction_angle", "phi", "normal", given.friction_angle, given.friction_sd),
    ):
        strength[key] = f"{stem}_set{number}" if sd else mean
        if sd:
            variables[strength[key]] = {"distribution": shape, "mean": mean, "sd": sd}
    return strength
