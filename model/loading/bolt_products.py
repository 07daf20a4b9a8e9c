"""A bolt's bar and its grouted hole, from which its capacities follow. Diameters are in m, and stresses in kPa."""

import math
from typing import Annotated

from pydantic import Field, Strict

from model.inputs.declaration import Section
from model.inputs.units import Quantity as Q
from model.inputs.units import Units

# Ultimate bond stress between grout and rock in MPa, after PTI 1996 as quoted in FHWA-IF-99-015.
BOND_STRESSES = {
    "Granite or basalt": (1.7, 3.1),
    "Dolomitic limestone": (1.4, 2.1),
    "Soft limestone": (1.0, 1.4),
    "Slate or hard shale": (0.8, 1.4),
    "Sandstone": (0.8, 1.7),
    "Weathered sandstone": (0.7, 0.8),
    "Soft shale": (0.2, 0.8),
    "Chalk": (0.2, 1.1),
    "Weathered marl": (0.15, 0.25),
}
# The yield strength in MPa that each grade's name states.
STEEL_GRADES = {
    "B500 reinforcing bar": 500,
    "Grade 60 (420)": 420,
    "Grade 75 (520)": 520,
    "670/800 threaded bar": 670,
    "950/1050 prestressing bar": 950,
}


class Bar(Section):
    diameter: Annotated[float, Strict(), Field(ge=0.005, le=0.2)]
    yield_strength: Annotated[float, Strict(), Field(ge=1e5, le=2.5e6)]

    @property
    def tensile_capacity(self) -> float:
        """π·d²/4 times the yield strength, in kN, with nothing taken off for threads or rust."""
        return round(math.pi * self.diameter**2 / 4 * self.yield_strength, 6)

    def text(self, units: Units) -> str:
        return f"{units.text(Q.DIAMETER, self.diameter, 3)}, {units.text(Q.STRENGTH, self.yield_strength, 3)}"


class Hole(Section):
    diameter: Annotated[float, Strict(), Field(ge=0.01, le=0.5)]
    bond_stress: Annotated[float, Strict(), Field(ge=10, le=1e4)]

    @property
    def bond(self) -> float:
        """π·d times the bond stress, in kN for each metre of bolt."""
        return round(math.pi * self.diameter * self.bond_stress, 6)

    def text(self, units: Units) -> str:
        return f"{units.text(Q.DIAMETER, self.diameter, 3)}, bond {units.text(Q.STRENGTH, self.bond_stress, 3)}"
