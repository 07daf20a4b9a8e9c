"""Would each anchor's bond hold its proof load?"""

from model.inputs.units import Quantity
from model.stability.anchorage import BOND_OVER_LOCK_OFF, bonded_beyond_joint
from model.verdict.anchors import anchor_rule

QUESTION = anchor_rule(
    code="proof-load",
    asks="Would each anchor's bond hold its proof load?",
    rule=f"The bond beyond the joint holds at least {BOND_OVER_LOCK_OFF:g} times the prestress",
    remedy="Lengthen the bond, lower the prestress",
    quantity=Quantity.FORCE,
    outcome="In {row} the bond beyond the joint holds {has}, and at least {needs} is required.",
    figures=lambda anchor: (
        float(anchor.strength.bond) * bonded_beyond_joint(anchor),
        BOND_OVER_LOCK_OFF * float(anchor.strength.prestress or 0),
    ),
)
