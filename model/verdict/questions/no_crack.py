"""Could the rock behind the crack move too?"""

from model.stability.variants import offered_by_mechanism
from model.verdict.question import Question
from model.verdict.trials import among

QUESTION = Question(
    code="no-crack",
    asks="Could the rock behind the crack move too?",
    title="No crack",
    asked_of="A plane or a wedge with a crack",
    tries="No crack. Water in a plane's crack becomes the same share of the joint, or fills it if the crack misses",
    must_meet="Every requirement",
    trial=among(offered_by_mechanism("no-crack")),
)
