"""An earthquake as a static force, in shares of the block's weight."""

import math
from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import Field, Strict, StrictBool, model_validator

from model.core.errors import ProjectError
from model.core.formatting import number
from model.inputs.declaration import Input, Section, Value
from model.inputs.units import Quantity as Q
from model.inputs.worksheet import Worksheet

HORIZONTAL_PATH, VERTICAL_PATH, TREND_PATH = "slope.seismic.horizontal", "slope.seismic.vertical", "slope.seismic.trend"
SITE_PATH = "slope.seismic.site"
NO_EARTHQUAKE = {HORIZONTAL_PATH: np.float64(0), VERTICAL_PATH: np.float64(0)}

SITE_NAMES = {
    "acceleration": ("Ground acceleration", "a_g/g"),
    "soil_factor": ("Soil factor", "S"),
    "topography_factor": ("Topography factor", "S_T"),
    "vertical_ratio": ("Vertical over horizontal", "a_vg/a_g"),
}


def horizontal_coefficient(acceleration: float, soil_factor: float, topography_factor: float) -> float:
    """kh = 0.5·(ag/g)·S·ST, from EN 1998-5, 4.1.3.3. It is a share of the weight, and acts out of the slope."""
    return 0.5 * acceleration * soil_factor * topography_factor


def kv_over_kh(vertical_ratio: float) -> float:
    """The size of kv as a share of kh, from the ratio avg/ag, after EN 1998-5, 4.1.3.3."""
    return 0.5 if vertical_ratio > 0.6 else 0.33


# fmt: off
HORIZONTAL = Input("Horizontal coefficient", "k_h", Q.RATIO, 0, 5,
                   "Horizontal acceleration as a fraction of g; the force acts out of the slope.", "seismic",
                   variable_name="kh")
VERTICAL = Input("Vertical coefficient", "k_v", Q.RATIO, -5, 5,
                 "Vertical acceleration as a fraction of g; positive acts downward.", "seismic",
                 variable_name="kv")
SEISMIC_TREND = Input("Earthquake trend", "α_k", Q.ANGLE, 0, 360,
                      "Compass bearing towards which the earthquake's horizontal force acts.", wraps=True)
# fmt: on


class Site(Section):
    """The ground motion from which EN 1998-5:2004, as commonly quoted, gives the seismic coefficients."""

    acceleration: Annotated[float, Strict(), Field(gt=0, le=2)]  # ag/g, on rock
    soil_factor: Annotated[float, Strict(), Field(ge=1, le=2)] = 1.0  # S
    topography_factor: Annotated[float, Strict(), Field(ge=1, le=2)] = 1.0  # ST
    vertical_ratio: Annotated[float, Strict(), Field(ge=0, le=2)] = 0.9  # avg/ag
    upward: StrictBool = False  # which sign of kv stands for F and Pf

    @property
    def vertical_share(self) -> float:
        """kv/kh, which is positive downward."""
        share = kv_over_kh(self.vertical_ratio)
        return -share if self.upward else share

    def coefficients(self) -> dict[str, float]:
        """kh out of the slope, and kv, both as shares of g."""
        horizontal = horizontal_coefficient(self.acceleration, self.soil_factor, self.topography_factor)
        return {"horizontal": round(horizontal, 12), "vertical": round(self.vertical_share * horizontal, 12)}

    def terms(self) -> list[tuple[str, str, float]]:
        """The label, symbol and value of each number."""
        return [(label, symbol, getattr(self, key)) for key, (label, symbol) in SITE_NAMES.items()]

    def __str__(self) -> str:
        return ", ".join(f"{symbol.replace('_', '')} = {number(value)}" for _, symbol, value in self.terms())

    def work(self, sheet: Worksheet) -> None:
        sheet.heading("The earthquake")
        for _, symbol, value in self.terms():
            sheet.given(symbol, value, Q.RATIO)
        sheet.step("Horizontal coefficient, after EN 1998-5", "k_h", "0.5 * a_gg * S * S_T")
        sheet.step("Vertical coefficient", "k_v", f"{self.vertical_share} * k_h")

    def oldest_format(self) -> int:
        return 2


class Seismic(Section):
    DERIVED: ClassVar = {"site": ("horizontal", "vertical")}

    horizontal: Annotated[Value, HORIZONTAL] = 0.0
    vertical: Annotated[Value, VERTICAL] = 0.0
    site: Site | None = None

    @model_validator(mode="after")
    def _from_the_site(self) -> Self:
        if self.site is None:
            return self
        derived = self.site.coefficients()
        for key, value in derived.items():
            given = getattr(self, key)
            if key in self.model_fields_set and (
                isinstance(given, str) or not math.isclose(given, value, rel_tol=1e-3)
            ):
                raise ProjectError(f'"site" gives {value:g}; leave this key out, or leave out "site"', key)
        return self.model_copy(update=derived)

    @property
    def acts(self) -> bool:
        return self.horizontal != 0 or self.vertical != 0


class SeismicInSpace(Seismic):
    """The earthquake for a block that can be shaken in any level direction."""

    trend: Annotated[Value | None, SEISMIC_TREND] = None

    def oldest_format(self) -> int:
        return super().oldest_format() if self.trend is None else 2
