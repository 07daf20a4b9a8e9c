"""Could there be a tension crack?"""

from model.stability.variants import offered_by_mechanism
from model.verdict.question import Question
from model.verdict.requirements import CaseFigures, Requirement
from model.verdict.trials import among, only_to_stand


def _is_held_to(case: CaseFigures, requirement: Requirement) -> bool:
    """A crack can double the mean water pressure on a wedge's joints, so a wedge need only stand."""
    return case.problem.case.slope.FACE_DIRECTION_PATH is None or only_to_stand(case, requirement)


QUESTION = Question(
    code="crack",
    asks="Could there be a tension crack?",
    title="Tension crack",
    asked_of="A plane or a wedge with no crack, or with one that misses the block",
    tries="A vertical crack along the crest, anywhere. Water in a plane's joint becomes the same share of the crack",
    must_meet="Every requirement; on a wedge, F ≥ 1",
    trial=among(offered_by_mechanism("crack"), _is_held_to),
)
