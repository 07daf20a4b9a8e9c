"""Water that stands against the face, and the level that it leaves in the rock."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import StrictBool, model_validator

from model.core.arrays import Real
from model.core.errors import ProjectError
from model.inputs.declaration import Input, Section, Value
from model.inputs.outline import Addition, Changes, Choice, Group, Listing, six_figures
from model.inputs.units import Quantity as Q
from model.inputs.values import Values

# Westergaard's suction at a depth y in a pond h deep is this times kh·γw·√(h·y).
WESTERGAARD = 7 / 8
NEW_POND = Addition("slope.pond", "a pond", {"depth": 0})

# fmt: off
DEPTH = Input("Pond depth", "h_p", Q.LENGTH, 0, 5000, "Height of the standing water above the toe.", "water")
JOINT_LEVEL = Input("Level in the rock", "h_j", Q.LENGTH, 0, 5000,
                    "Height above the toe at which water still stands in the joints: the pond's level before it fell.",
                    "water")
# fmt: on


class Pond(Section):
    depth: Annotated[Value, DEPTH]
    connected: StrictBool = True
    joint_level: Annotated[Value | None, JOINT_LEVEL] = None

    @model_validator(mode="after")
    def _level_needs_a_connection(self) -> Self:
        if self.joint_level is not None and not self.connected:
            raise ProjectError("a pond that is not connected leaves no level in the rock", "joint_level")
        return self

    def level_in_rock(self, values: Values) -> Real | None:
        """The pond's level in the rock, in m above the toe; None behind a sealed face. `values` are the slope's."""
        if not self.connected:
            return None
        return values["pond.depth" if self.joint_level is None else "pond.joint_level"]

    def oldest_format(self) -> int:
        return 2


def pond_groups(pond: Pond | None, listing: Listing, with_unit_weight: bool) -> Iterator[Group]:
    """The pond's group in the form. `with_unit_weight` is for a slope whose other water does not show it."""
    if pond is None:
        return

    def changes(option: str) -> Changes:
        level = six_figures(listing.means["pond.depth"]) if option == "drawdown" else None
        return {"slope.pond.connected": option != "sealed", "slope.pond.joint_level": level}

    connection = Choice(
        "slope.pond.connected",
        "In the rock",
        "Connected joints fill to the pond's level. After a rapid drawdown they still hold the level that it had.",
        {"connected": "Connected", "drawdown": "Rapid drawdown", "sealed": "Sealed face"},
        "sealed" if not pond.connected else "connected" if pond.joint_level is None else "drawdown",
        changes,
    )
    later = listing.under("pond.joint_level", *(["water_unit_weight"] if with_unit_weight else []))
    yield Group("Pond", (*listing.under("pond.depth"), connection, *later), "slope.pond")
