"""Patterns of bolts as the project file holds them, in a section or in space, and their groups in the form."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, StrictBool, model_validator

from model.core.errors import ProjectError
from model.inputs.declaration import Input, Section, Value, Whole, new_in_format_3
from model.inputs.outline import (
    Addition,
    Changes,
    Choice,
    Group,
    Listing,
    Row,
    Statement,
    choice_of_value,
    optional_input,
    six_figures,
)
from model.inputs.units import Quantity as Q
from model.loading.bolt_products import Bar, Hole
from model.loading.force_inputs import TREND

MOST_PATTERNS, MOST_ROWS = 20, 200
CLOSEST = 0.2  # m between heads
USUAL_PRESTRESS = 0.6  # of the tensile capacity
# An anchor is proved to this many times its lock-off load, but to no more than this share of its steel capacity.
PROOF_RATIO, MOST_PROOF_OF_STEEL = 1.5, 0.9
UNTESTED_BOND_FACTOR = 2.0  # the least partial factor
_ROWS_OFFERED = 40

# fmt: off
FIRST_HEIGHT = Input("First row", "h_b", Q.LENGTH, 0, 5000, "Height of the lowest heads above the toe.")
ROW_SPACING = Input("Row spacing", "s_v", Q.LENGTH, CLOSEST, 5000, "From one row to the next, measured vertically.")
SPACING = Input("Spacing", "s_h", Q.LENGTH, CLOSEST, 5000, "From one bolt to the next, along the face.")
PLUNGE = Input("Plunge", "θ", Q.ANGLE, -90, 90, "Angle of the hole below the horizontal; negative is upward.")
LENGTH = Input("Length", "L_b", Q.LENGTH, 0, 500, "From the head to the far end.")
FREE_LENGTH = Input("Free length", "L_f", Q.LENGTH, 0, 500, "The part, from the head, that is not bonded.")
TENSILE = Input("Steel capacity", "T_t", Q.FORCE, 0, 1e6, "The force at which one bar yields.", "steel")
PLATE = Input("Plate capacity", "T_p", Q.FORCE, 0, 1e6, "The force that one head and its plate can carry.", "steel")
BOND = Input("Bond", "t_b", Q.LINE_FORCE, 0, 1e5,
             "The force that each unit of bonded length can carry: π × the hole's diameter × the bond stress.", "bond")
PRESTRESS = Input("Prestress", "T_a", Q.FORCE, 0, 1e6, "The force that stays in one anchor, after its losses.",
                  "support")
OFFSET = Input("Offset", "y_b", Q.LENGTH, -5000, 5000,
               "From the wedge's toe to a column of bolts: positive to the left, as you face the slope.")
# fmt: on


class BoltPattern(Section):
    """Rows of equal bolts. One row with a wide spacing is a spot bolt."""

    DERIVED: ClassVar = {"bar": ("tensile_capacity",), "hole": ("bond",)}

    action: Literal["active", "passive"]
    first_height: Annotated[Value, FIRST_HEIGHT]
    row_spacing: Annotated[Value, ROW_SPACING]
    rows: Annotated[Whole, Field(ge=1, le=MOST_ROWS)] | None = None  # up to the crest
    spacing: Annotated[Value, SPACING]
    plunge: Annotated[Value, PLUNGE]
    length: Annotated[Value, LENGTH]
    free_length: Annotated[Value, FREE_LENGTH] = 0.0
    bar: Bar | None = None
    hole: Hole | None = None
    tensile_capacity: Annotated[Value | None, TENSILE] = None
    plate_capacity: Annotated[Value | None, PLATE] = None
    bond: Annotated[Value | None, BOND] = None
    prestress: Annotated[Value | None, PRESTRESS] = None
    efficiency: Literal["cosine", "full", "shear"] = "cosine"
    tested: StrictBool = new_in_format_3(True)  # its bond, by pull-out tests on the site

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.is_active and self.prestress is None:
            raise ProjectError("is required for an active bolt", "prestress")
        if self.bar and self.hole and self.hole.diameter <= self.bar.diameter:
            raise ProjectError("the hole must be wider than the bar", "hole.diameter")
        derived = {}
        for source, (key,) in self.DERIVED.items():
            given, part = getattr(self, key), getattr(self, source)
            if part is None and given is None:
                raise ProjectError(f'is required, unless a "{source}" gives it', key)
            if part is not None:
                derived[key] = value = getattr(part, key)
                if given is not None and (isinstance(given, str) or not math.isclose(given, value, rel_tol=1e-3)):
                    raise ProjectError(f'"{source}" gives {value:g}; leave this key out, or leave out "{source}"', key)
        return (
            self
            if all(getattr(self, key) == value for key, value in derived.items())
            else self.model_copy(update=derived)
        )

    @property
    def is_active(self) -> bool:
        return self.action == "active"

    @property
    def takes_shear(self) -> bool:
        return not self.is_active and self.efficiency == "shear"

    def uses_format_3(self) -> bool:
        return self.efficiency == "shear" or super().uses_format_3()

    @property
    def has_open_offset(self) -> bool:
        """Whether the block's place among the columns matters, and is not known."""
        return False

    def oldest_format(self) -> int:
        return 2


class BoltPatternInSpace(BoltPattern):
    trend: Annotated[Value, replace(TREND, help="Compass bearing of the hole, into the slope.")]
    offset: Annotated[Value | None, OFFSET] = None

    @property
    def has_open_offset(self) -> bool:
        return self.offset is None


def position_name(index: int) -> str:
    """The name of the variable that places a block among the columns of a pattern, as a share of the spacing."""
    return f"bolts{index + 1} offset over spacing"


def position_names(patterns: Sequence[BoltPattern]) -> dict[str, str]:
    """The name of the variable of position, by the path of each pattern with no offset.

    Those of one spacing share a name: their columns are likely to be in line, and a block that misses one then misses
    them all.
    """
    first: dict[Value, int] = {}
    return {
        f"slope.bolts.{index}": position_name(first.setdefault(pattern.spacing, index))
        for index, pattern in enumerate(patterns)
        if pattern.has_open_offset
    }


def new_bolts(patterns: Sequence[BoltPattern]) -> Addition:
    return Addition(f"slope.bolts.{len(patterns)}", "bolts")


def bolt_groups(patterns: Sequence[BoltPattern], listing: Listing) -> Iterator[Group]:
    for index, pattern in enumerate(patterns):
        yield Group(f"Bolts {index + 1}", tuple(_rows(pattern, f"bolts.{index}", listing)), f"slope.bolts.{index}")


def _rows(pattern: BoltPattern, key: str, listing: Listing) -> Iterator[Row]:
    def inputs(*names: str) -> list[Row]:
        return [*listing.under(*(f"{key}.{name}" for name in names))]

    parts = [
        f"{name} {part.text(listing.units)}" for name, part in (("Bar", pattern.bar), ("Hole", pattern.hole)) if part
    ]
    yield Statement(f"slope.{key}.bar", "Bar and hole", ". ".join(parts) or "The capacities are typed below")
    yield _action_choice(pattern, key, listing)
    yield from inputs("prestress") if pattern.is_active else [_efficiency_choice(pattern, key)]
    yield from inputs("length", "free_length", "plunge", "trend", "spacing", "first_height")
    yield _rows_choice(pattern, key)
    yield from inputs("row_spacing") if pattern.rows != 1 else []
    if isinstance(pattern, BoltPatternInSpace):
        unknown = "With no offset, F and the checks take the wedge's worst place among the columns, and Pf any place."
        yield from optional_input(listing, f"{key}.offset", "Wedge's place", unknown, "Not known", 0)
    yield from inputs("tensile_capacity", "bond")
    yield _tested_choice(pattern, key)
    steel = float(listing.means[f"{key}.tensile_capacity"])
    yield from optional_input(listing, f"{key}.plate_capacity", "Plate", PLATE.help, "As strong as the bar", steel)


def _action_choice(pattern: BoltPattern, key: str, listing: Listing) -> Choice:
    def changes(option: str) -> Changes:
        usual = six_figures(USUAL_PRESTRESS * listing.means[f"{key}.tensile_capacity"])
        own: Changes = {"prestress": usual, "efficiency": None}
        if option == "passive":
            own = {"prestress": None, "efficiency": "shear"}
        return {f"slope.{key}.{name}": value for name, value in {"action": option, **own}.items()}

    return Choice(
        f"slope.{key}.action",
        "Kind",
        "A tensioned anchor gives its prestress at once. A dowel gives its capacity only as the block starts to move.",
        {"passive": "Dowel", "active": "Tensioned anchor"},
        pattern.action,
        changes,
    )


def _efficiency_choice(pattern: BoltPattern, key: str) -> Choice:
    return choice_of_value(
        f"slope.{key}.efficiency",
        "Efficiency",
        "By the cosine, a dowel gives its capacity times the cosine between it and the reverse of the motion. "
        "Tension or shear takes the better of that and the bar in shear. Full gives the whole capacity in tension.",
        {"shear": "Tension or shear", "cosine": "By the cosine", "full": "Full"},
        pattern.efficiency,
    )


def _tested_choice(pattern: BoltPattern, key: str) -> Choice:
    return Choice(
        f"slope.{key}.tested",
        "Pull-out tests",
        f"The design checks divide a bond that no test on the site confirms by at least {UNTESTED_BOND_FACTOR:g}.",
        {"untested": "Bond not tested", "tested": "Bond tested"},
        "tested" if pattern.tested else "untested",
        lambda option: {f"slope.{key}.tested": option == "tested"},
    )


def _rows_choice(pattern: BoltPattern, key: str) -> Choice:
    counts = sorted({*range(1, _ROWS_OFFERED + 1), pattern.rows or 1})
    return Choice(
        f"slope.{key}.rows",
        "Rows",
        "One row with a wide spacing is a spot bolt.",
        {"crest": "Up to the crest"} | {str(count): str(count) for count in counts},
        str(pattern.rows or "crest"),
        lambda option: {f"slope.{key}.rows": None if option == "crest" else int(option)},
    )
