"""Is the strength averaged over one block, where the slope has many and the weakest would fail?"""

from model.core.findings import Level
from model.stability.cautions import ONE_AVERAGE, averages_one_of_many
from model.verdict.question import SIMPLIFICATION_HELPS, Question, Variant
from model.verdict.requirements import CaseFigures, GreatestPf, Requirement


def _weakest_of_many(case: CaseFigures, requirement: Requirement) -> Variant | None:
    if isinstance(requirement, GreatestPf) and averages_one_of_many(case.problem, case.solution):
        return Variant(ONE_AVERAGE.finding().at_level(Level.QUESTION), SIMPLIFICATION_HELPS)
    return None


QUESTION = Question(
    ONE_AVERAGE.code,
    "A plane whose strength is averaged, and which has a critical crack or several blocks",
    "Pf is too low, so no target on β or Pf can pass",
    _weakest_of_many,
)
