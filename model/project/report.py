"""The project's choices for its report."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field, Strict

from model.inputs.declaration import Input, Section, new_in_format_3
from model.inputs.units import Quantity

# For its range and its messages: it cannot be a variable.
FACE_LENGTH = Input("The length of face", "L", Quantity.LENGTH, 0, 1e5, "", above_low=True)

Paper = Literal["a4", "letter"]
Part = Literal[
    "inputs", "calculation", "reliability", "sensitivity", "spatial", "design", "bolts", "data", "assumptions"
]

PART_NAMES: dict[Part, str] = {
    "inputs": "Inputs",
    "calculation": "Hand calculation",
    "reliability": "Reliability",
    "sensitivity": "Sensitivity",
    "spatial": "Spatial variability",
    "design": "Design checks",
    "bolts": "Bolts",
    "data": "Field and laboratory data",
    "assumptions": "Assumptions and limits",
}


class ReportSettings(Section):
    paper: Paper = "a4"
    left_out: tuple[Part, ...] = ()
    # False is kept as None, which is not written, so that the full form needs no newer format.
    short: Annotated[bool, Strict(), AfterValidator(lambda short: short or None)] | None = None
    logo: Annotated[str, Field(max_length=3_000_000)] | None = None  # a PNG, in base 64
    # In m. The bolt schedule gives its quantities for this length.
    face_length: Annotated[float, Strict(), Field(gt=0, le=FACE_LENGTH.high)] | None = new_in_format_3()

    def oldest_format(self) -> int:
        return 2 if self.short or "bolts" in self.left_out else 1
