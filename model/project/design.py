"""The project's choices for the design-code checks."""

from typing import Annotated, Literal

from pydantic import Field, Strict, StrictBool

from model.inputs.declaration import Section, Whole, new_in_format_3

Rule = Literal["cautious", "fractile", "mean"]
CodeKey = Literal["DA1", "DA2", "DA3", "compare", "VC3", "NTC2018", "none"]
Factor = Annotated[float, Strict(), Field(ge=0.01, le=100)]
SetName = Annotated[str, Field(min_length=1, max_length=40)]
MOST_MESH_HOLDS = 1000.0  # m³


class FactorEdits(Section):
    """What differs from the standard set of the same name, or from a plain one in a set of the user's."""

    permanent: Factor | None = None
    water: Factor | None = None
    variable: Factor | None = None
    support: Factor | None = None
    cohesion: Factor | None = None
    friction: Factor | None = None
    effect: Factor | None = None
    resistance: Factor | None = None
    steel: Factor | None = None
    bond: Factor | None = None
    shotcrete: Factor | None = None
    earthquake: StrictBool | None = None
    strength_multiplied: StrictBool | None = None

    def oldest_format(self) -> int:
        return 2 if self.steel or self.bond or self.shotcrete else 1


class Criteria(Section):
    """The least F and β and the greatest Pf. One that is left out is not checked."""

    fs: Annotated[float, Strict(), Field(gt=0, le=100)] | None = None
    beta: Annotated[float, Strict(), Field(gt=0, le=10)] | None = None
    pf: Annotated[float, Strict(), Field(ge=1e-20, lt=1)] | None = None
    static: StrictBool = False  # F is taken without the earthquake


class Design(Section):
    code: CodeKey | None = None  # "compare", which is what a file from before this key was held to
    consequence_class: Annotated[Whole, Field(ge=1, le=3)] | None = None  # for VC3; 2 unless it is given
    characteristic: Rule = "cautious"
    factor_sets: dict[SetName, FactorEdits] = Field(default_factory=dict, max_length=30)
    not_counted: tuple[SetName, ...] = Field(default=(), max_length=40)
    criteria: Criteria = Field(default_factory=lambda: Criteria(beta=3.8))
    # In m³, and for each metre run in a section. A smaller block is left to mesh or scaling.
    smallest_block: Annotated[float, Strict(), Field(ge=0, le=MOST_MESH_HOLDS)] = new_in_format_3(1.0)

    def oldest_format(self) -> int:
        for_code = 1 if self.code is None and self.consequence_class is None else 2
        return max([for_code, *(edits.oldest_format() for edits in self.factor_sets.values())])
