"""Display units. Stored values are always in m, kN, kPa, kN/m³ and degrees."""

from dataclasses import dataclass
from enum import Enum
from typing import Literal, TypeVar

from model.core.arrays import Array
from model.core.formatting import number

System = Literal["si", "tonne", "us"]
SYSTEM_NAMES: dict[System, str] = {"si": "SI", "tonne": "Tonne-force", "us": "US customary"}

# Each system is coherent, so a hand calculation needs no conversion factor.
_FORCE_IN_KN = {"si": 1.0, "tonne": 9.80665, "us": 4.4482216152605e-3}
_LENGTH_IN_M = {"si": 1.0, "tonne": 1.0, "us": 0.3048}

Amount = TypeVar("Amount", float, Array)


class Quantity(Enum):
    """Powers of force and length, then the unit's name in each system."""

    RATIO = (0, 0, "", "", "")
    ANGLE = (0, 0, "°", "°", "°")
    LENGTH = (0, 1, "m", "m", "ft")
    AREA = (0, 2, "m²", "m²", "ft²")
    VOLUME = (0, 3, "m³", "m³", "ft³")
    FORCE = (1, 0, "kN", "tf", "lbf")
    LINE_FORCE = (1, -1, "kN/m", "tf/m", "lbf/ft")
    LINE_MOMENT = (1, 0, "kN·m/m", "tf·m/m", "lbf·ft/ft")
    STRESS = (1, -2, "kPa", "tf/m²", "psf")
    UNIT_WEIGHT = (1, -3, "kN/m³", "tf/m³", "pcf")
    STRENGTH = (1, -2, "MPa", "MPa", "psi")  # of rock, steel and grout
    DIAMETER = (0, 1, "mm", "mm", "in")

    @property
    def coherent(self) -> "Quantity":
        """The quantity of the same dimensions whose units need no conversion factor in a formula."""
        return _CUSTOMARY[self][0] if self in _CUSTOMARY else self


# Quantities that are shown as they are quoted: the coherent one, and the size in stored units in each system.
_CUSTOMARY = {
    Quantity.STRENGTH: (Quantity.STRESS, {"si": 1e3, "tonne": 1e3, "us": 6.894757293168}),
    Quantity.DIAMETER: (Quantity.LENGTH, {"si": 1e-3, "tonne": 1e-3, "us": 0.0254}),
}


@dataclass(frozen=True)
class Units:
    system: System = "si"

    def label(self, quantity: Quantity) -> str:
        return str(quantity.value[2 + list(SYSTEM_NAMES).index(self.system)])

    def size(self, quantity: Quantity) -> float:
        """One display unit in stored units."""
        if quantity in _CUSTOMARY:
            return _CUSTOMARY[quantity][1][self.system]
        force, length = quantity.value[:2]
        return float(_FORCE_IN_KN[self.system] ** force * _LENGTH_IN_M[self.system] ** length)

    def to_display(self, quantity: Quantity, stored: Amount) -> Amount:
        return stored / self.size(quantity)

    def to_stored(self, quantity: Quantity, shown: Amount) -> Amount:
        return shown * self.size(quantity)

    def number(self, quantity: Quantity, stored: float | None, digits: int = 4) -> str:
        return number(None if stored is None else self.to_display(quantity, stored), digits)

    def text(self, quantity: Quantity, stored: float | None, digits: int = 4) -> str:
        """The value with its unit: "12.5 m", "35°"."""
        gap = " " if quantity not in (Quantity.ANGLE, Quantity.RATIO) else ""
        unit = "" if stored is None else gap + self.label(quantity)
        return self.number(quantity, stored, digits) + unit

    def heading(self, name: str, quantity: Quantity) -> str:
        """A column or axis title: "Height (m)"."""
        return f"{name} ({self.label(quantity)})" if self.label(quantity) else name


SI = Units()
