"""Could the columns stand on a flatter base?"""

from model.stability.variants import offered_by_mechanism
from model.verdict.question import Question
from model.verdict.trials import among

QUESTION = Question(
    code="toppling-base",
    asks="Could the columns stand on a flatter base?",
    title="Flatter base",
    asked_of="Columns on a base that is more than 10° steeper than their cross joints",
    tries="A base that is 10° steeper than the cross joints",
    must_meet="Every requirement",
    trial=among(offered_by_mechanism("toppling-base")),
)
