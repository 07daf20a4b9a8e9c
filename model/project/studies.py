"""The project's settings for the random field and the sensitivity studies."""

from typing import Annotated, Literal, Self

from pydantic import Field, Strict, model_validator

from model.core.errors import ProjectError
from model.inputs.declaration import Number, Positive, Section, Whole

Output = Literal["fs", "beta", "pf"]
MOST_SWEEPS = 20
MOST_STEPS = 101
MOST_FAMILY_VALUES = 6
MOST_CURVES = 12


class RandomField(Section):
    """A correlation length that is left out is the strength's own, or else infinite."""

    friction_length: Positive | None = None
    cohesion_length: Positive | None = None
    cross_length: Positive | None = None
    weight: Positive | None = None
    length: Positive | None = None
    eccentricity: Number | None = None
    target_pf: Annotated[float, Strict(), Field(ge=1e-20, lt=0.5)] = 0.01

    @property
    def varies(self) -> bool:
        return self.friction_length is not None or self.cohesion_length is not None


class Span(Section):
    """A range of one input, in stored units."""

    path: str
    start: Number
    stop: Number

    @model_validator(mode="after")
    def _ascending(self) -> Self:
        if self.stop <= self.start:
            raise ProjectError("must be greater than the start", "stop")
        return self


class Family(Section):
    """A curve for each of these values of another input."""

    path: str
    values: tuple[Number, ...] = Field(min_length=1, max_length=MOST_FAMILY_VALUES)


class Sweep(Section):
    """Curves along one input or, with `across`, a contour map over two."""

    output: Output = "fs"
    method: Literal["form", "sampling"] = "form"
    along: Span
    steps: Annotated[Whole, Field(ge=2, le=MOST_STEPS)] = 11
    families: tuple[Family, ...] = Field(default=(), max_length=2)
    across: Span | None = None

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if self.across and self.families:
            raise ProjectError("a map has no family of curves", "families")
        if len(self.families) == 2 and len(self.families[0].values) * len(self.families[1].values) > MOST_CURVES:
            raise ProjectError(f"gives more than the limit of {MOST_CURVES} curves", "families")
        return self


class Sensitivity(Section):
    ranges: tuple[Span, ...] = Field(default=(), max_length=200)  # the tornado's, where the user set them
    sweeps: tuple[Sweep, ...] = Field(default=(), max_length=MOST_SWEEPS)
