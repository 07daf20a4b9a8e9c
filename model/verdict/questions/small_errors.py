"""Could a small error in the geometry matter?"""

from model.stability.variants import offered_by_mechanism
from model.verdict.question import Question
from model.verdict.trials import among, only_to_stand

_errors = offered_by_mechanism("small-errors")

QUESTION = Question(
    code="small-errors",
    asks="Could a small error in the geometry matter?",
    title="Small error",
    asked_of="A joint's dip, or a spacing of columns, that has no scatter",
    tries="Each dip 2° either way, and the spacing a fifth less",
    must_meet="F ≥ 1",
    trial=among(_errors, only_to_stand),
    reason_in_its_case="This case already includes the error.",
)
