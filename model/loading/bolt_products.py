"""A bolt's bar and its grouted hole, from which its capacities follow. Diameters are in m, and stresses in kPa."""

import math
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from model.core.errors import InputError, ProjectError
from model.inputs.declaration import Input, Section, new_in_format_3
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


# For their ranges and their messages: none of these can be a variable.
_BAR_DIAMETER = Input("The bar's diameter", "d_s", Q.DIAMETER, 0.005, 0.2, "")
_YIELD_STRENGTH = Input("The yield strength", "f_y", Q.STRENGTH, 1e5, 2.5e6, "")
_CORROSION = Input("The loss to corrosion", "Δ_d", Q.DIAMETER, 0, 0.2, "")
_HOLE_DIAMETER = Input("The hole's diameter", "d_h", Q.DIAMETER, 0.01, 0.5, "")
_BOND_STRESS = Input("The bond stress", "τ_h", Q.STRENGTH, 10, 1e4, "")
_NONE_LEFT = "the loss to corrosion must be less than the bar's diameter"


def _within(spec: Input) -> Any:
    return Field(strict=True, ge=spec.low, le=spec.high)


def _require(spec: Input, value: float, units: Units) -> float:
    if not spec.low <= value <= spec.high:
        raise InputError(f"{spec.label} must be {spec.range_text(units, in_full=True)}")
    return float(value)


class Bar(Section):
    diameter: Annotated[float, _within(_BAR_DIAMETER)]
    yield_strength: Annotated[float, _within(_YIELD_STRENGTH)]
    corrosion: Annotated[float, _within(_CORROSION)] = new_in_format_3(0.0)  # lost from the diameter

    @model_validator(mode="after")
    def _some_is_left(self) -> Self:
        if self.corrosion >= self.diameter:
            raise ProjectError(_NONE_LEFT, "corrosion")
        return self

    @classmethod
    def checked(cls, diameter: float, yield_strength: float, units: Units, corrosion: float = 0.0) -> Self:
        """A bar of this size and steel. Raises an InputError whose message is in the display units."""
        if _require(_BAR_DIAMETER, diameter, units) <= corrosion:
            raise InputError(_NONE_LEFT)
        return cls(
            diameter=float(diameter),
            corrosion=_require(_CORROSION, corrosion, units),
            yield_strength=_require(_YIELD_STRENGTH, yield_strength, units),
        )

    @property
    def tensile_capacity(self) -> float:
        """π·d²/4 times the yield strength, in kN. d is what corrosion leaves; nothing is taken off for threads."""
        return round(math.pi * (self.diameter - self.corrosion) ** 2 / 4 * self.yield_strength, 6)

    def text(self, units: Units) -> str:
        lost = f" less {units.text(Q.DIAMETER, self.corrosion, 3)}" if self.corrosion else ""
        return f"{units.text(Q.DIAMETER, self.diameter, 3)}{lost}, {units.text(Q.STRENGTH, self.yield_strength, 3)}"


class Hole(Section):
    diameter: Annotated[float, _within(_HOLE_DIAMETER)]
    bond_stress: Annotated[float, _within(_BOND_STRESS)]

    @classmethod
    def checked(cls, diameter: float, bond_stress: float, units: Units) -> Self:
        return cls(
            diameter=_require(_HOLE_DIAMETER, diameter, units), bond_stress=_require(_BOND_STRESS, bond_stress, units)
        )

    @property
    def bond(self) -> float:
        """π·d times the bond stress, in kN for each metre of bolt."""
        return round(math.pi * self.diameter * self.bond_stress, 6)

    def text(self, units: Units) -> str:
        return f"{units.text(Q.DIAMETER, self.diameter, 3)}, bond {units.text(Q.STRENGTH, self.bond_stress, 3)}"
