"""Does each anchor's free length pass the joint?"""

from model.inputs.units import Quantity
from model.stability.anchorage import LEAST_OVERLAP
from model.verdict.anchors import anchor_rule

QUESTION = anchor_rule(
    code="free-length",
    asks="Does each anchor's free length pass the joint?",
    rule=f"The free length passes the joint by at least {LEAST_OVERLAP:g} m",
    remedy="Lengthen the free length",
    quantity=Quantity.LENGTH,
    outcome="In {row} the free length is {has}, and at least {needs} is required.",
    figures=lambda anchor: (float(anchor.strength.free_length), anchor.to_joint + LEAST_OVERLAP),
)
