"""Could the block start at another height?"""

from model.stability.heights import other_heights
from model.verdict.question import Question
from model.verdict.trials import among

QUESTION = Question(
    code="heights",
    asks="Could the block start at another height?",
    title="Other height",
    asked_of="Every block",
    tries="The same joints at every other height, with the bolts that stand on that block. A lighter block takes "
    "the loads and supports in proportion to its weight. Columns above the toe have no support",
    must_meet="Every requirement",
    trial=among(other_heights),
    remedy="Support those blocks too, leave them to mesh, or rule it out with a reason.",
)
