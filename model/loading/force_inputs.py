"""Loads and supports, as the project file holds them: in a section, or in space."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated, Literal, Protocol

from model.inputs.declaration import Input, Section, Value
from model.inputs.outline import Group, Listing, choice_of_value
from model.inputs.units import Quantity as Q

MOST_FORCES = 200

# fmt: off
LOAD = Input("Force", "Q", Q.LINE_FORCE, 0, 1e10, "Size of the load on the block.", "load")
SUPPORT = Input("Force", "T", Q.LINE_FORCE, 0, 1e10, "Total force of the anchors or bolts on the block.",
                "support")
SECTION_PLUNGE = Input("Plunge", "θ", Q.ANGLE, -180, 360,
                       "Angle below the horizontal that points into the slope: 90 is straight down, "
                       "180 is out of the face, and a negative angle points upward.", wraps=True)
PLUNGE = Input("Plunge", "θ", Q.ANGLE, -90, 90, "Angle of the force below the horizontal; negative is upward.",
               wraps=True)
TREND = Input("Trend", "α", Q.ANGLE, 0, 360,
              "Compass bearing towards which the force acts. An anchor pulls into the slope, opposite "
              "to the face's dip direction.", wraps=True)
# fmt: on


class Load(Section):
    duration: Literal["permanent", "variable"] = "permanent"


class Support(Section):
    action: Literal["active", "passive"]


class LoadInSection(Load):
    force: Annotated[Value, LOAD]
    plunge: Annotated[Value, SECTION_PLUNGE]


class SupportInSection(Support):
    force: Annotated[Value, SUPPORT]
    plunge: Annotated[Value, SECTION_PLUNGE]


class LoadInSpace(Load):
    force: Annotated[Value, replace(LOAD, quantity=Q.FORCE)]
    trend: Annotated[Value, TREND]
    plunge: Annotated[Value, PLUNGE]


class SupportInSpace(Support):
    force: Annotated[Value, replace(SUPPORT, quantity=Q.FORCE)]
    trend: Annotated[Value, TREND]
    plunge: Annotated[Value, PLUNGE]


class Loaded(Protocol):
    """Any slope."""

    @property
    def loads(self) -> Sequence[Load]: ...
    @property
    def supports(self) -> Sequence[Support]: ...


def force_groups(slope: Loaded, listing: Listing) -> Iterator[Group]:
    for index, load in enumerate(slope.loads):
        duration = choice_of_value(
            f"slope.loads.{index}.duration",
            "Duration",
            "The design checks try a variable load both factored and absent.",
            {"permanent": "Permanent", "variable": "Variable"},
            load.duration,
        )
        yield Group(f"Load {index + 1}", (*listing.under(f"loads.{index}"), duration), f"slope.loads.{index}")
    for index, support in enumerate(slope.supports):
        action = choice_of_value(
            f"slope.supports.{index}.action",
            "Action",
            "A tensioned anchor is active and lowers the driving force. A dowel is passive and adds resistance.",
            {"active": "Active", "passive": "Passive"},
            support.action,
        )
        yield Group(f"Support {index + 1}", (*listing.under(f"supports.{index}"), action), f"slope.supports.{index}")
