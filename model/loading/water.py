"""What every description of water has in common."""

from typing import ClassVar

from model.inputs.declaration import Input, Section
from model.inputs.units import Quantity as Q

# fmt: off
WATER_UNIT_WEIGHT = Input("Water unit weight", "γ_w", Q.UNIT_WEIGHT, 0, 30,
                          "Weight of the water per unit volume.", "water", above_low=True)
# fmt: on


class Water(Section):
    """Each mechanism has its own pressure diagrams."""

    # The partial factor acts on the pressure, and so on the inputs of this quantity: γw, unless pressures are typed.
    FACTORED: ClassVar[Q] = Q.UNIT_WEIGHT
