"""Does a simplification of the mechanism's method favour the slope, as Goodman and Bray's rounded crest can?"""

import math

from model.verdict.question import Question, Trial, cause_of
from model.verdict.requirements import CaseFigures, CheckMet, GreatestPf, Requirement


def _unsimplified(case: CaseFigures, requirement: Requirement) -> Trial | None:
    solution = case.solution
    if (simplification := solution.SIMPLIFICATION) is None or not case.has_block:
        return None
    fs = solution.stricter_fs()
    if isinstance(requirement, GreatestPf):
        reserve = math.nan if solution.understates_pf() else math.inf
    else:
        reserve = case.check(requirement.factors).stricter_odf if isinstance(requirement, CheckMet) else fs
    if reserve >= requirement.goal:
        return None if reserve == math.inf else Trial("The requirements are met without it too.", reserve, fs)
    cause = cause_of(simplification, case)
    return Trial(cause.statement, reserve, fs, cause=cause)


QUESTION = Question(
    code="simplified-method",
    asks="Does the pass rest on a simplification?",
    title="True crest",
    asked_of="Columns whose crest is rounded to a whole column",
    tries="The crest at its true height",
    must_meet="Each check and any least F. If rounding lowers the crest, no target on β or Pf can pass",
    trial=_unsimplified,
    doubts_the_figures=True,
)
