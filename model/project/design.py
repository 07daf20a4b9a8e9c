"""The project's choices for the design-code checks."""

from typing import Annotated, Literal

from pydantic import Field, Strict, StrictBool

from model.inputs.declaration import Section

Rule = Literal["cautious", "fractile", "mean"]
Factor = Annotated[float, Strict(), Field(ge=0.01, le=100)]
SetName = Annotated[str, Field(min_length=1, max_length=40)]


class FactorEdits(Section):
    """What differs from the standard set of the same name, or from all ones in a set of the user's."""

    permanent: Factor | None = None
    water: Factor | None = None
    variable: Factor | None = None
    support: Factor | None = None
    cohesion: Factor | None = None
    friction: Factor | None = None
    effect: Factor | None = None
    resistance: Factor | None = None
    earthquake: StrictBool | None = None
    strength_multiplied: StrictBool | None = None


class Criteria(Section):
    """The least F and β and the greatest Pf. One that is left out is not checked."""

    fs: Annotated[float, Strict(), Field(gt=0, le=100)] | None = None
    beta: Annotated[float, Strict(), Field(gt=0, le=10)] | None = None
    pf: Annotated[float, Strict(), Field(ge=1e-20, lt=1)] | None = None
    static: StrictBool = False  # F is taken without the earthquake


class Design(Section):
    characteristic: Rule = "cautious"
    factor_sets: dict[SetName, FactorEdits] = Field(default_factory=dict, max_length=30)
    not_counted: tuple[SetName, ...] = Field(default=(), max_length=40)
    criteria: Criteria = Field(default_factory=lambda: Criteria(beta=3.8))
