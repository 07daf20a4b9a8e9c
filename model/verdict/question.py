"""What a question is: a doubt about the slope's description, which withholds a pass until it is settled."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from model.core.findings import Finding, Flag, Kind
from model.verdict.requirements import CaseFigures, Requirement

SIMPLIFICATION_HELPS = "a simplification of the method favours the slope"


@dataclass(frozen=True)
class Variant:
    """Another way in which the slope may be, tried against one requirement."""

    finding: Finding  # what is said if it misses the requirement
    reason: str  # the same, as a clause
    reserve: float = math.nan  # on the scale of the requirement's goal. NaN where it cannot be found, which misses
    factor_of_safety: float | None = None  # at the means
    volume: float | None = None  # of its block, in m³


@dataclass(frozen=True)
class Question:
    code: str
    asked_of: str  # for the manual, as is the next
    must_meet: str
    # It is called for each requirement that a block meets as described. None where it has nothing to try.
    variant: Callable[[CaseFigures, Requirement], Variant | None]


def raised_as(kind: Kind, flag: Flag, case: CaseFigures) -> Finding:
    """A question's finding that quotes a solver's flag, and is said in its place."""
    cause = flag.at_means(case.solution.place_of(flag, case.problem.case.units))
    return replace(kind.finding(why=cause.statement), remedy=cause.remedy, topic=cause.topic)
