"""Is each anchor's bond long enough?"""

from model.inputs.units import Quantity
from model.stability.anchorage import LEAST_BOND_LENGTH, bonded_beyond_joint
from model.verdict.anchors import anchor_rule

QUESTION = anchor_rule(
    code="bond-length",
    asks="Is each anchor's bond long enough?",
    rule=f"At least {LEAST_BOND_LENGTH:g} m is bonded beyond the joint",
    remedy="Lengthen the anchors",
    quantity=Quantity.LENGTH,
    outcome="In {row}, {has} is bonded beyond the joint, and at least {needs} is required.",
    figures=lambda anchor: (bonded_beyond_joint(anchor), LEAST_BOND_LENGTH),
)
