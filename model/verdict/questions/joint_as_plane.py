"""Could one joint slide as a plane?"""

from model.stability.variants import offered_by_mechanism
from model.verdict.question import Question
from model.verdict.trials import among

QUESTION = Question(
    code="joint-as-plane",
    asks="Could one joint slide as a plane?",
    title="One joint as a plane",
    asked_of="A wedge with a joint that daylights within the lateral limit",
    tries="That joint as a plane of the same height, with its strength, the same share of water, and the "
    "earthquake, pond, surcharges and bolts. It is also tried with the downward part of the loads as a surcharge",
    must_meet="Every requirement",
    trial=among(offered_by_mechanism("joint-as-plane")),
)
