"""How high and steep a case's face is, which decides whether one case can stand for another."""

from dataclasses import dataclass

from model.project.case import Case
from model.stability.problem import SlopeProblem

_SAME_HEIGHT = 0.99  # as a ratio
_SAME_DIP = 0.5  # in degrees


@dataclass(frozen=True)
class FaceSize:
    height: float
    dip: float | None  # None for a ground profile, which has several

    def is_within(self, other: "FaceSize") -> bool:
        """Whether this face is no higher and no steeper than the other."""
        is_steeper = self.dip is not None and other.dip is not None and self.dip > other.dip + _SAME_DIP
        return self.height * _SAME_HEIGHT <= other.height and not is_steeper


def face_size(case: Case) -> FaceSize:
    """At the means."""
    problem = SlopeProblem(case)
    basics = problem.mechanism.basics_of(case.slope, problem.means)
    return FaceSize(basics.mean_height, None if getattr(case.slope, "profile", None) else basics.mean_face_dip)
