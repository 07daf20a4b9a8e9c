"""The project's choices for its report."""

from typing import Annotated, Literal

from pydantic import Field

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
    logo: Annotated[str, Field(max_length=3_000_000)] | None = None  # a PNG, in base 64

    def oldest_format(self) -> int:
        return 2 if "bolts" in self.left_out else 1
