"""Random variables and their correlations, as the project file holds them."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, Strict, StrictBool, model_validator

from model.core.errors import ProjectError
from model.inputs.declaration import Number, Positive, Section, Whole, new_in_format_3
from model.inputs.listing import SlopeInput

MOST_TESTS = 1_000_000


def _require_order(low: float | None, high: float | None) -> None:
    if low is not None and high is not None and low >= high:
        raise ProjectError("must be greater than the minimum", "max")


class EnvelopeFit(Section):
    """Marks the cohesion or the friction of a line that was fitted to shear tests.

    Two such variables that are correlated share one unknown sd, which makes them a bivariate t.
    """

    # For a regression on single tests, whose sd already includes the standard error of the line: the share of the
    # variance that is scatter about the line. Absent where the sd is that between specimens.
    scatter_share: Annotated[float, Strict(), Field(ge=0, lt=1)] | None = None
    by_tangent: StrictBool = False  # it is an angle, and its tangent is the t


class MomentVariable(Section):
    """Given by its mean and sd before any truncation."""

    distribution: Literal["normal", "lognormal", "gamma", "gumbel", "weibull"]
    mean: Number
    sd: Positive
    min: Number | None = None
    max: Number | None = None
    characteristic: Number | None = None
    tests: Annotated[Whole, Field(ge=2, le=MOST_TESTS)] | None = new_in_format_3()  # behind the mean and sd
    sd_known: StrictBool = new_in_format_3(False)  # from experience, so that the tests give only the mean
    envelope: EnvelopeFit | None = new_in_format_3()

    @property
    def _scatter_share(self) -> float | None:
        return self.envelope.scatter_share if self.envelope else None

    @property
    def is_of_regression(self) -> bool:
        return self._scatter_share is not None

    @property
    def freedom(self) -> float:
        """The degrees of freedom of its t: n − 1, or n − 2 for a regression, or infinite where the sd is known."""
        if self.tests is None or self.sd_known:
            return math.inf
        return self.tests - (2 if self.is_of_regression else 1)

    @property
    def variance_shares(self) -> tuple[float, float]:
        """The scatter, which averages, and the uncertainty of the mean, which does not. Each is a multiple of sd²."""
        if self._scatter_share is not None:
            return self._scatter_share, 1 - self._scatter_share
        return 1.0, 1 / self.tests if self.tests else 0.0

    @model_validator(mode="after")
    def _tests_apply(self) -> Self:
        if self.tests is not None and self.distribution not in ("normal", "lognormal"):
            raise ProjectError("is only for a normal or a lognormal variable", "tests")
        if self.envelope and (self.tests is None or self.distribution != "normal"):
            raise ProjectError('is only for a normal variable that has "tests"', "envelope")
        if self.is_of_regression and self.tests == 2:
            raise ProjectError("must be at least 3 for a fitted line", "tests")
        if self.envelope and self.envelope.by_tangent and not abs(self.mean) < 90:
            raise ProjectError("must be less than 90 for a friction angle", "mean")
        return self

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


def tests_behind(variable: Variable | None) -> int | None:
    """The number of tests behind a variable's mean and sd, or None where they are taken as exact."""
    return variable.tests if isinstance(variable, MomentVariable) else None


def sample_limits(entry: SlopeInput, variable: Variable | None) -> tuple[float, float]:
    """The limits to which a sample of this input is moved.

    The cohesion and the friction of a fitted envelope may go below 0. Each is low when the other is high, so raising
    either one would make the joint stronger than the tests have shown.
    """
    low, high = entry.spec.limits
    is_fitted = isinstance(variable, MomentVariable) and variable.envelope is not None
    is_of_line = entry.section.endswith(".strength") and entry.spec.role in ("cohesion", "friction")
    return (-math.inf if is_fitted and is_of_line else low), high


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
