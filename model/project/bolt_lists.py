"""The bars, lengths, spacings and plunges from which a pattern of bolts is designed. Lengths are in m."""

from typing import Annotated

from pydantic import Field, Strict

from model.inputs.declaration import Section, Whole
from model.loading.bolt_inputs import CLOSEST, LENGTH, MOST_PATTERNS
from model.loading.bolt_products import Bar

MOST_LISTED = 12

_USUAL_BARS = tuple(Bar.model_construct(diameter=diameter, yield_strength=5e5) for diameter in (0.025, 0.032, 0.04))
_SOME = Field(min_length=1, max_length=MOST_LISTED)


class BoltLists(Section):
    pattern: Annotated[Whole, Field(ge=0, lt=MOST_PATTERNS)] = 0  # the index of the one to design
    bars: Annotated[tuple[Bar, ...], _SOME] = _USUAL_BARS
    lengths: Annotated[tuple[Annotated[float, Strict(), Field(gt=0, le=LENGTH.high)], ...], _SOME] = (
        3.0,
        4.0,
        6.0,
        8.0,
        10.0,
        12.0,
    )
    spacings: Annotated[tuple[Annotated[float, Strict(), Field(ge=CLOSEST, le=100)], ...], _SOME] = (1.5, 2.0, 2.5, 3.0)
    plunges: Annotated[tuple[Annotated[float, Strict(), Field(ge=-90, le=90)], ...], _SOME] = (10.0, 20.0)

    def oldest_format(self) -> int:
        return 1 if self == BoltLists() else 2
