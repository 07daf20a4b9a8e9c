"""A joint's strength in numbers. Forces in kN, areas in m², stresses in kPa; compression is positive."""

from abc import ABC, abstractmethod

import numpy as np

from model.core.arrays import Mask, Real
from model.core.findings import Flag

# In kPa. A curved envelope may start vertically.
_LEAST_STRESS = 10.0


class Envelope(ABC):
    """A criterion with numbers for its inputs and the partial factors applied. Each is a frozen dataclass."""

    @abstractmethod
    def resistance(self, normal: Real, area: Real) -> Real:
        """The shear force that a joint of this area resists under this effective normal force."""

    def friction_angle(self, normal: Real, area: Real) -> Real:
        """The friction angle in degrees, for the friction cone on a stereonet.

        By default it is the slope of the envelope.
        """
        stress = np.maximum(normal / area, _LEAST_STRESS)
        rise = self.resistance(1.001 * stress, 1.0) - self.resistance(stress, 1.0)
        return np.degrees(np.arctan(rise / (0.001 * stress)))

    def flags(self, normal: Real, area: Real) -> dict[Flag, Mask]:
        """The states that deserve a finding, each with where it holds."""
        return {}
