"""Kinematic screening: which joints, and which pairs of joints, are free to move, by each mechanism."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from model.core.monitor import Monitor
from model.mechanisms.kinematics import NO_SET, Joints, JointSet, Risk, ScreeningCriteria, Screenings
from model.mechanisms.registry import MECHANISMS
from model.project.schema import Project
from model.stability.problem import SlopeProblem


@dataclass(frozen=True)
class Kinematics:
    criteria: ScreeningCriteria
    by_kind: Screenings

    def risks(self) -> Iterator[tuple[str, Risk]]:
        """Each with the key of its screening."""
        return ((kind, risk) for kind, screened in self.by_kind.items() for risk in screened.risks)

    def name_of(self, key: str, risk: Risk) -> str:
        return f"{self.by_kind[key].failure.name}, {sets_text(risk.set_numbers)}"

    def output(self) -> dict[str, object]:
        """What the command line prints as `screening`."""
        totals = {key: total for screened in self.by_kind.values() for key, total in screened.totals.items()}
        return {
            "criteria": self.criteria,
            **totals,
            **{kind: screenings.risks for kind, screenings in self.by_kind.items()},
        }


def sets_text(numbers: Sequence[int]) -> str:
    numbered = [str(number) for number in numbers if number != NO_SET]
    parts = [f"{'sets' if len(numbered) > 1 else 'set'} {' and '.join(numbered)}"] if numbered else []
    return " and ".join(parts + ["joints in no set"] * (NO_SET in numbers))


def slope_friction(problem: SlopeProblem) -> float:
    """The least of the joints' basic friction angles at the means, in degrees."""
    slope, means = problem.case.slope, problem.means
    angles = [
        strength.basic_friction_angle(means.under(f"{joint}.strength")) for joint, strength in slope.strengths().items()
    ]
    return min([*angles, *(float(means[f"{joint}.friction_angle"]) for joint in slope.PLAIN_JOINTS)])


def criteria_of(project: Project) -> ScreeningCriteria | None:
    """The criteria for screening, from the slope's means.

    None for a cross-section whose face has not been given a dip direction.
    """
    slope, settings, problem = project.slope, project.data.screening, SlopeProblem(project)
    means = problem.means.by_path
    direction = settings.face_direction
    if slope.FACE_DIRECTION_PATH:
        direction = float(means[slope.FACE_DIRECTION_PATH]) % 360
    if direction is None:
        return None
    friction = slope_friction(problem) if settings.friction_angle is None else settings.friction_angle
    return ScreeningCriteria(slope.face_dip_at(problem.means), direction, friction, settings.lateral_limit)


def screen(joints: Joints, sets: Sequence[JointSet], criteria: ScreeningCriteria, monitor: Monitor) -> Kinematics:
    with_poles = [joint_set for joint_set in sets if joint_set.n]
    screenings = (mechanism.survey.screen(joints, with_poles, criteria, monitor) for mechanism in MECHANISMS.values())
    return Kinematics(criteria, {key: screened for screening in screenings for key, screened in screening.items()})
