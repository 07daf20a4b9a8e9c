"""Does a simplification of the mechanism's method favour the slope, as Goodman and Bray's rounded crest can?"""

import math

from model.core.findings import question
from model.verdict.question import SIMPLIFICATION_HELPS, Question, Variant, raised_as
from model.verdict.requirements import CaseFigures, CheckMet, GreatestPf, Requirement

_SIMPLIFIED = question("simplified-method", "The pass rests on a simplification. {why}", "Do without it.")


def _unsimplified(case: CaseFigures, requirement: Requirement) -> Variant | None:
    solution = case.solution
    if (simplification := solution.SIMPLIFICATION) is None:
        return None
    fs = solution.stricter_fs()
    if isinstance(requirement, GreatestPf):
        reserve = math.nan if solution.understates_pf() else math.inf
    else:
        reserve = case.check(requirement.factors).stricter_odf if isinstance(requirement, CheckMet) else fs
    finding = raised_as(_SIMPLIFIED, simplification, case)
    return Variant(finding, SIMPLIFICATION_HELPS, reserve, fs)


QUESTION = Question(
    _SIMPLIFIED.code,
    "Columns whose crest is rounded to a whole column",
    "With the crest at its true height, each check and any least F must be met. If rounding lowers the crest, no "
    "target on β or Pf can pass",
    _unsimplified,
)
