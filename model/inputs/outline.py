"""A slope's inputs in groups, with the choices that decide which inputs there are.

The form and the report's table of inputs both follow this outline.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from model.arrays import Real
from model.inputs.listing import SlopeInput, is_within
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


Row = SlopeInput | Choice


@dataclass(frozen=True)
class Group:
    title: str
    rows: tuple[Row, ...]
    removable: str | None = None  # the path of the load or support


@dataclass(frozen=True)
class Listing:
    """What an outline is made from: the slope's inputs by path, and their means."""

    inputs: Mapping[str, SlopeInput]
    means: Values

    def under(self, *keys: str) -> list[SlopeInput]:
        """The inputs at or under each key of the slope."""
        return [entry for key in keys for path, entry in self.inputs.items() if is_within(path, f"slope.{key}")]


def choice_of_value(path: str, label: str, help_text: str, options: Mapping[str, str], current: str) -> Choice:
    """A choice whose option is simply the value of the key at `path`."""
    return Choice(path, label, help_text, options, current, lambda option: {path: option})


def six_figures(value: Real) -> float:
    """For a value that an edit works out and the user then sees."""
    return float(f"{value:.6g}")
