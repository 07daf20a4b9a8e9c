"""Is the lock-off load safe for the steel?"""

from model.inputs.units import Quantity
from model.stability.anchorage import MOST_LOCK_OFF
from model.verdict.anchors import anchor_rule

QUESTION = anchor_rule(
    code="lock-off",
    asks="Is the lock-off load safe for the steel?",
    rule=f"The prestress is at most {MOST_LOCK_OFF:g} of the steel capacity",
    remedy="Lower the prestress, use a stronger bar",
    quantity=Quantity.FORCE,
    outcome="The anchors of {row} are locked off at {needs}, and at most {has} is allowed.",
    figures=lambda anchor: (MOST_LOCK_OFF * float(anchor.strength.tensile), float(anchor.strength.prestress or 0)),
)
