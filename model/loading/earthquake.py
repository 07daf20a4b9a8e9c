"""An earthquake as a static force, in shares of the block's weight."""

from typing import Annotated

import numpy as np

from model.inputs.declaration import Input, Section, Value
from model.inputs.units import Quantity as Q

HORIZONTAL_PATH, VERTICAL_PATH, TREND_PATH = "slope.seismic.horizontal", "slope.seismic.vertical", "slope.seismic.trend"
NO_EARTHQUAKE = {HORIZONTAL_PATH: np.float64(0), VERTICAL_PATH: np.float64(0)}

# fmt: off
HORIZONTAL = Input("Horizontal coefficient", "k_h", Q.RATIO, 0, 5,
                   "Horizontal acceleration as a share of g; the force acts out of the slope.", "seismic",
                   variable_name="kh")
VERTICAL = Input("Vertical coefficient", "k_v", Q.RATIO, -5, 5,
                 "Vertical acceleration as a share of g; positive acts downward.", "seismic",
                 variable_name="kv")
SEISMIC_TREND = Input("Earthquake trend", "α_k", Q.ANGLE, 0, 360,
                      "Compass bearing towards which the earthquake's horizontal force acts.", wraps=True)
# fmt: on


class Seismic(Section):
    horizontal: Annotated[Value, HORIZONTAL] = 0.0
    vertical: Annotated[Value, VERTICAL] = 0.0

    @property
    def acts(self) -> bool:
        return self.horizontal != 0 or self.vertical != 0


class SeismicInSpace(Seismic):
    """For a block that can be shaken in any level direction."""

    trend: Annotated[Value | None, SEISMIC_TREND] = None

    def oldest_format(self) -> int:
        return 1 if self.trend is None else 2
