"""Loads and supports, as the project file holds them: in a section, or in space."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated, ClassVar, Literal, Protocol, Self

from pydantic import model_validator

from model.core.errors import ProjectError
from model.inputs.declaration import Input, Section, Value
from model.inputs.outline import Addition, Choice, Group, Listing, Row, choice_of_value, optional_input
from model.inputs.units import Quantity as Q

MOST_FORCES, MOST_SURCHARGES = 200, 20
_USUAL_STRIP = 10.0  # m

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
PRESSURE = Input("Pressure", "p", Q.STRESS, 0, 1e6,
                 "Vertical pressure on the plan area of the ground. If permanent, an earthquake shakes it.", "load")
STRIP_START = Input("Start", "b_s", Q.LENGTH, -5000, 50000,
                    "Distance behind the crest at which the pressure starts; negative reaches the face and berms.")
STRIP_END = Input("End", "b_e", Q.LENGTH, -5000, 50000, "Distance behind the crest at which the pressure ends.")
# fmt: on


Duration = Literal["permanent", "variable"]


class Load(Section):
    duration: Duration = "permanent"


class Surcharge(Section):
    """A pressure on the whole top of a block."""

    pressure: Annotated[Value, PRESSURE]
    duration: Duration = "variable"

    def oldest_format(self) -> int:
        return 2


class SurchargeStrip(Surcharge):
    start: Annotated[Value, STRIP_START] = 0.0
    end: Annotated[Value | None, STRIP_END] = None

    @model_validator(mode="after")
    def _has_width(self) -> Self:
        if isinstance(self.start, float) and isinstance(self.end, float) and self.end <= self.start:
            raise ProjectError("the surcharge must end farther back than it starts", "end")
        return self


class Support(Section):
    MAY_BE_PASSIVE: ClassVar[bool] = True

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
    """Any slope, as far as its loads and surcharges go."""

    @property
    def loads(self) -> Sequence[Load]: ...
    @property
    def supports(self) -> Sequence[Support]: ...
    @property
    def surcharges(self) -> Sequence[Surcharge]: ...


def durations(slope: Loaded) -> dict[str, Duration]:
    """The duration of each load and each surcharge, by its path."""
    loads = {f"slope.loads.{index}": load.duration for index, load in enumerate(slope.loads)}
    return loads | {f"slope.surcharges.{index}": surcharge.duration for index, surcharge in enumerate(slope.surcharges)}


def new_surcharge(slope: Loaded) -> Addition:
    return Addition(f"slope.surcharges.{len(slope.surcharges)}", "a surcharge", {"pressure": 0})


def _duration_choice(path: str, duration: Duration) -> Choice:
    return choice_of_value(
        f"{path}.duration",
        "Duration",
        "The design checks try a variable load both factored and absent.",
        {"permanent": "Permanent", "variable": "Variable"},
        duration,
    )


def _surcharge_group(index: int, surcharge: Surcharge, listing: Listing) -> Group:
    key = f"surcharges.{index}"
    rows: list[Row] = [*listing.under(f"{key}.pressure", f"{key}.start")]
    if isinstance(surcharge, SurchargeStrip):
        end = float(listing.means[f"{key}.start"]) + _USUAL_STRIP
        rows += optional_input(listing, f"{key}.end", "Reaches", STRIP_END.help, "All the way back", end)
    return Group(
        f"Surcharge {index + 1}", (*rows, _duration_choice(f"slope.{key}", surcharge.duration)), f"slope.{key}"
    )


def force_groups(slope: Loaded, listing: Listing) -> Iterator[Group]:
    for index, load in enumerate(slope.loads):
        duration = _duration_choice(f"slope.loads.{index}", load.duration)
        yield Group(f"Load {index + 1}", (*listing.under(f"loads.{index}"), duration), f"slope.loads.{index}")
    for index, surcharge in enumerate(slope.surcharges):
        yield _surcharge_group(index, surcharge, listing)
    for index, support in enumerate(slope.supports):
        action = choice_of_value(
            f"slope.supports.{index}.action",
            "Action",
            "A tensioned anchor is active and lowers the driving force. A dowel is passive and adds resistance.",
            {"active": "Active", "passive": "Passive"},
            support.action,
        )
        choices = (action,) if support.MAY_BE_PASSIVE else ()
        rows = (*listing.under(f"supports.{index}"), *choices)
        yield Group(f"Support {index + 1}", rows, f"slope.supports.{index}")
