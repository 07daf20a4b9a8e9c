"""What a question is: a way in which the slope may differ from its description, and which can withhold a pass."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from model.core.findings import CATALOGUE, Finding, Flag, Level, question
from model.stability.variants import Member
from model.verdict.requirements import CaseFigures, Requirement

SETTLE_IT = "Change the design to cover it, or rule it out with a reason."


@dataclass(frozen=True)
class Trial:
    """How a question's worst variant stands against one requirement. Volumes are in m³, or m³/m in a section."""

    outcome: str  # a sentence with its figure
    reserve: float = math.nan  # on the scale of the requirement's goal. NaN where it cannot be found, which misses
    factor_of_safety: float | None = None  # the least at the means, among all of its variants
    volume: float | None = None  # of the largest block that misses
    mesh_volume: float | None = None  # every block of this size or more meets it
    variant: Member | None = None
    sizes: tuple[str, str] | None = None  # of that variant and of the largest that misses, as text
    surveyed_blocks: tuple[str, ...] = ()  # of a survey: those that miss, and can be made cases
    excused: tuple[str, str] | None = None  # a variant that misses, and another question's reason that rules it out
    cause: Finding | None = None  # a solver's finding, in whose place the question is said


@dataclass(frozen=True, kw_only=True)
class Question:
    code: str
    asks: str  # one short sentence
    title: str  # for a case that is made of it: "Tension crack"
    # For the manual.
    asked_of: str
    tries: str
    must_meet: str
    # It is called for each requirement. None where the question is not asked of this case, or of that requirement.
    trial: Callable[[CaseFigures, Requirement], Trial | None]
    remedy: str = SETTLE_IT
    reason_in_its_case: str = ""  # rules it out in a case that is made of it, where it would be asked without end
    # The figures as described cannot be relied on, so no requirement is said to be met and no reason rules it out.
    doubts_the_figures: bool = False

    def __post_init__(self) -> None:
        # A code that is a caution where no verdict is given keeps that entry in the catalogue.
        if self.code not in CATALOGUE:
            question(self.code, f"{self.asks} {{outcome}}", self.remedy)

    def finding(self, trial: Trial, outcome: str) -> Finding:
        remedy, topic = (trial.cause.remedy, trial.cause.topic) if trial.cause else (self.remedy, (self.code, ""))
        return Finding(self.code, Level.QUESTION, f"{self.asks} {outcome}", remedy, topic, trial.volume or 0.0)


def cause_of(flag: Flag, case: CaseFigures) -> Finding:
    return flag.at_means(case.solution.place_of(flag, case.problem.case.units))
