"""A slope's inputs in groups, with the choices that decide which inputs there are.

The form and the report's table of inputs both follow this outline.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from model.core.arrays import Real
from model.inputs.listing import SlopeInput, is_within
from model.inputs.units import Units
from model.inputs.values import Values

# By path, as `model.edit` takes them.
Changes = Mapping[str, Any]


@dataclass(frozen=True)
class Choice:
    key: str
    label: str
    help: str
    options: Mapping[str, str]  # option to label
    current: str
    changes: Callable[[str], Changes]  # the edit that takes an option

    @property
    def text(self) -> str:
        return self.options[self.current]


@dataclass(frozen=True)
class Statement:
    """A part of the slope that is not a single number, in words. It is changed in a dialog."""

    key: str
    label: str
    text: str


Row = SlopeInput | Choice | Statement


@dataclass(frozen=True)
class Group:
    title: str
    rows: tuple[Row, ...]
    removable: str | None = None  # the path of a part that was added
    on_removal: Changes = field(default_factory=dict)  # what else changes when it goes


@dataclass(frozen=True)
class Addition:
    """A part that the slope can gain, and that takes no room in the form until it does."""

    key: str  # its path
    name: str  # "a pond"
    # What is put at that path. It leaves F as it is. None where a dialog must ask first.
    start: Any = None


@dataclass(frozen=True)
class Listing:
    """What an outline is made from: the slope's inputs by path, and their means."""

    inputs: Mapping[str, SlopeInput]
    means: Values
    units: Units

    def under(self, *keys: str) -> list[SlopeInput]:
        """The inputs at or under each key of the slope."""
        return [entry for key in keys for path, entry in self.inputs.items() if is_within(path, f"slope.{key}")]


def choice_of_value(path: str, label: str, help_text: str, options: Mapping[str, str], current: str) -> Choice:
    """A choice whose option is simply the value of the key at `path`."""
    return Choice(path, label, help_text, options, current, lambda option: {path: option})


def six_figures(value: Real) -> float:
    """Rounds to six figures, for a value that an edit works out and the user then sees."""
    return float(f"{value:.6g}")


def optional_input(listing: Listing, key: str, label: str, help_text: str, absent: str, start: float) -> list[Row]:
    """A choice between an input's default, which `absent` names, and a typed value; then that value's row."""
    path = f"slope.{key}"
    choice = Choice(
        f"{path}.given",
        label,
        help_text,
        {"absent": absent, "given": "As typed"},
        "given" if path in listing.inputs else "absent",
        lambda option: {path: six_figures(start) if option == "given" else None},
    )
    return [choice, *listing.under(key)]
