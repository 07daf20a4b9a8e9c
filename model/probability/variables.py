"""Random variables and their correlations, as the project file holds them."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, Strict, model_validator

from model.core.errors import ProjectError
from model.inputs.declaration import Number, Positive, Section


def _require_order(low: float | None, high: float | None) -> None:
    if low is not None and high is not None and low >= high:
        raise ProjectError("must be greater than the minimum", "max")


class MomentVariable(Section):
    """Given by its mean and sd before any truncation."""

    distribution: Literal["normal", "lognormal", "gamma", "gumbel", "weibull"]
    mean: Number
    sd: Positive
    min: Number | None = None
    max: Number | None = None
    characteristic: Number | None = None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        _require_order(self.min, self.max)
        if self.distribution in ("lognormal", "gamma", "weibull"):
            if self.mean <= 0:
                raise ProjectError(f"must be greater than 0 for a {self.distribution} variable", "mean")
            if not 1e-5 <= self.sd / self.mean <= 10:
                raise ProjectError(
                    f"must be between 0.00001 and 10 times the mean for a {self.distribution} variable", "sd"
                )
        return self


class ExponentialVariable(Section):
    distribution: Literal["exponential"]
    scale: Positive
    min: Number = 0.0
    max: Number | None = None
    characteristic: Number | None = None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        _require_order(self.min, self.max)
        return self


class UniformVariable(Section):
    distribution: Literal["uniform"]
    min: Number
    max: Number
    characteristic: Number | None = None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        _require_order(self.min, self.max)
        return self


class TriangularVariable(Section):
    distribution: Literal["triangular"]
    min: Number
    mode: Number
    max: Number
    characteristic: Number | None = None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        _require_order(self.min, self.max)
        if not self.min <= self.mode <= self.max:
            raise ProjectError("must lie between the minimum and the maximum", "mode")
        return self


class BetaVariable(Section):
    distribution: Literal["beta"]
    mean: Number
    sd: Positive
    min: Number
    max: Number
    characteristic: Number | None = None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        _require_order(self.min, self.max)
        if not self.min < self.mean < self.max:
            raise ProjectError("must lie between the minimum and the maximum", "mean")
        widest = math.sqrt((self.mean - self.min) * (self.max - self.mean))
        if not 1e-4 * widest < self.sd < widest:
            raise ProjectError("must be less than √((mean − min)·(max − mean)), and more than 0.0001 of that", "sd")
        return self


Variable = MomentVariable | ExponentialVariable | UniformVariable | TriangularVariable | BetaVariable
TaggedVariable = Annotated[Variable, Field(discriminator="distribution")]


class Correlation(Section):
    between: tuple[str, str]
    rho: Annotated[float, Strict()]

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.between[0] == self.between[1]:
            raise ProjectError("must name two different variables", "between")
        if not -1 < self.rho < 1:
            raise ProjectError(
                "must be more than -1 and less than 1; inputs that always agree can share one variable", "rho"
            )
        return self
