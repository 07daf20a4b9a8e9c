"""Is the strength averaged over one block, where the slope has many and the weakest would fail?"""

from model.stability.cautions import ONE_AVERAGE, averages_one_of_many
from model.verdict.question import Question, Trial
from model.verdict.requirements import CaseFigures, GreatestPf, Requirement


def _weakest_of_many(case: CaseFigures, requirement: Requirement) -> Trial | None:
    if isinstance(requirement, GreatestPf) and averages_one_of_many(case.problem, case.solution):
        return Trial(ONE_AVERAGE.statement, cause=ONE_AVERAGE.finding())
    return None


QUESTION = Question(
    code=ONE_AVERAGE.code,
    asks="Could a weaker block fail first?",
    title="One average",
    asked_of="A plane whose strength is averaged, and which has a critical crack or several blocks",
    tries="Nothing",
    must_meet="Pf is too low, so no target on β or Pf can pass",
    trial=_weakest_of_many,
    doubts_the_figures=True,
)
