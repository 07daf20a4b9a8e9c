"""Could the toe be blocked, as it is in the parent case?"""

from collections.abc import Iterator

from model.mechanisms.variants import Variants
from model.stability.problem import SlopeProblem
from model.verdict.question import Question
from model.verdict.trials import among


def _blocked(problem: SlopeProblem) -> Iterator[Variants]:
    own, parents = (
        getattr(water, "drainage", None) for water in (problem.case.slope.water, problem.surroundings.parents_water)
    )
    if (own, parents) == ("free", "blocked"):
        yield Variants("With a blocked toe", {"slope.water.drainage": "blocked"}, reaches_the_past=False)


QUESTION = Question(
    code="blocked-toe",
    asks="Could the toe be blocked, as it is in the parent case?",
    title="Blocked toe",
    asked_of="A wet situation whose toe drains freely while its parent's does not",
    tries="A blocked toe",
    must_meet="Every requirement",
    trial=among(_blocked),
)
