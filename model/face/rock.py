"""The strength, the spacing and the persistence of each set of a survey."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from model.core.findings import Finding, caution
from model.fielddata.screening import sets_text
from model.inputs.declaration import Value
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
    usual, settings = _slopes_own(project), project.data.face or FaceSettings()
    rocks, variables = {}, dict[str, Any]()
    for number in (joint_set.number for joint_set in sets):
        window = project.data.sets[number - 1]
        rock = usual if window.strength is None else _coulomb(window.strength, number, variables)
        rocks[number] = replace(rock, spacing=window.spacing or settings.spacing)
    return rocks, variables, min(rocks.values(), key=lambda rock: rock.mean_friction_angle)


def _slopes_own(project: Project) -> Rock:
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
