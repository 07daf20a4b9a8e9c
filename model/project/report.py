"""The project's choices for its report."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field, Strict

from model.inputs.declaration import Section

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

    def oldest_format(self) -> int:
        return 2 if self.short or "bolts" in self.left_out else 1
