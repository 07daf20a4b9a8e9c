"""Could there be more water?"""

from collections.abc import Iterator
from dataclasses import replace

from model.mechanisms.variants import HALF_FULL, Variants
from model.stability.problem import SlopeProblem
from model.stability.variants import offered_by_mechanism, water_share
from model.verdict.question import Question
from model.verdict.trials import among, only_to_stand


def _half_full(problem: SlopeProblem) -> Iterator[Variants]:
    around = problem.surroundings
    if not (around.is_situation or around.has_wet_situation or water_share(problem) >= HALF_FULL):
        yield from (replace(variants, reaches_the_past=False) for variants in offered_by_mechanism("water")(problem))


QUESTION = Question(
    code="water",
    asks="Could there be more water?",
    title="Half full",
    asked_of="A block that has no judged case at least half full of water",
    tries="The crack, or else the joints, half full, with a free toe. On a plane with no crack, also a half-full crack "
    "anywhere in the top, unless `crack` is ruled out",
    must_meet="F ≥ 1",
    trial=among(_half_full, only_to_stand),
)
