"""What the schema is built from: sections, and inputs that describe themselves."""

import difflib
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal, TypeAlias, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, FailFast, Field, Strict, model_validator
from pydantic_core import core_schema

from model.core.errors import ProjectError
from model.inputs.units import SI, Quantity, Units

# A number, or the name of a variable.
Value: TypeAlias = float | str
# Strict, so that true and "12" are refused where a number belongs.
Number = Annotated[float, Strict(), Field(ge=-1e15, le=1e15)]
Positive = Annotated[float, Strict(), Field(gt=0, le=1e15)]


def _whole(value: object) -> object:
    """Takes a float that is whole as an integer. Some programs write 11 as 11.0."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


Whole = Annotated[int, Strict(), BeforeValidator(_whole)]

# Which partial factor acts on an input. The checks leave the last two out altogether.
Role = Literal[
    "geometry", "weight", "cohesion", "friction", "roughness", "damage", "water", "seismic", "load", "support",
    "steel", "bond", "shotcrete", "model", "averaging",
]  # fmt: skip

_PRACTICALLY_UNLIMITED = 1e4


def nearest(word: str, known: Iterable[str]) -> str | None:
    return next(iter(difflib.get_close_matches(word[:100], list(known), n=1, cutoff=0)), None)


def new_in_format_3(default: Any = None, **rules: Any) -> Any:
    """A key that older releases do not know. At its default it is left out of the file, which keeps its format."""
    return Field(default=default, exclude_if=lambda value: bool(value == default), **rules)


class Section(BaseModel):
    """An immutable part of the project. A null key takes its default; an unknown key is an error.

    A validator raises ProjectError with a field relative to its own section.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    # A key from which others are worked out. An edit to it drops them, and an edit to one of them drops it.
    DERIVED: ClassVar[Mapping[str, tuple[str, ...]]] = {}

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        """Makes each list stop at its first error.

        Only the first error is shown, and one for each entry of a long list would take gigabytes.
        """
        for field in cls.model_fields.values():
            if get_origin(field.annotation) is tuple:
                field.metadata.append(FailFast())

    @model_validator(mode="before")
    @classmethod
    def _known_keys_only(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        for key, value in data.items():
            if key not in cls.model_fields:
                suggestion = nearest(str(key), cls.model_fields)
                raise ProjectError(f'unknown key; the nearest known one is "{suggestion}"', str(key)[:100])
            if isinstance(value, list | tuple | dict):
                cls._check_length(key, len(value))
        return {key: value for key, value in data.items() if value is not None}

    @classmethod
    def _check_length(cls, key: str, length: int) -> None:
        """Refuses a list that is too long, before pydantic checks its entries, however many there are."""
        if get_origin((field := cls.model_fields[key]).annotation) in (tuple, dict):
            for rule in field.metadata:
                if length > (most := getattr(rule, "max_length", length)):
                    raise ProjectError(f"has more than the limit of {most} entries", key)

    def superseded_by(self, key: str) -> list[str]:
        return [*self.DERIVED.get(key, ()), *(source for source, keys in self.DERIVED.items() if key in keys)]

    def oldest_format(self) -> int:
        """The first format of the file that has every key in use here. A section with newer keys extends this."""
        lists = (value if isinstance(value, tuple) else (value,) for value in vars(self).values())
        parts = [part for entries in lists if entries and isinstance(entries[0], Section) for part in entries]
        return max((part.oldest_format() for part in parts), default=1)

    def uses_format_3(self) -> bool:
        """Whether a key that is `new_in_format_3` is in use, here or in any part. A new value extends this."""
        for key, field in type(self).model_fields.items():
            value = getattr(self, key)
            if field.exclude_if is not None and not field.exclude_if(value):
                return True
            parts = (
                tuple(value.values()) if isinstance(value, dict) else value if isinstance(value, tuple) else (value,)
            )
            if parts and isinstance(parts[0], Section) and any(part.uses_format_3() for part in parts):
                return True
        return False

    def _require_one_of(self, *keys: str) -> None:
        if sum(getattr(self, key) is not None and getattr(self, key) is not False for key in keys) != 1:
            raise ProjectError("give exactly one of " + ", ".join(f'"{key}"' for key in keys))


@dataclass(frozen=True)
class Input:
    """One numeric input. Forms, messages, sweep lists and the report all read this declaration."""

    label: str
    symbol: str  # what follows "_" is a subscript
    quantity: Quantity
    low: float
    high: float
    help: str
    role: Role = "geometry"
    above_low: bool = False  # the limit itself is not allowed
    below_high: bool = False
    wraps: bool = False  # an orientation: a sample past either end is still a direction
    scatter: tuple[str, ...] = ()  # standard normal variables that come with this input
    variable_name: str = ""  # for a new variable on this input; by default, its key

    @property
    def limits(self) -> tuple[float, float]:
        """The limits to which a sample outside the physical range is moved."""
        if self.wraps:
            return -math.inf, math.inf
        return self.inside(1e-6)

    def inside(self, gap: float) -> tuple[float, float]:
        """The ends of the range, each moved in by `gap` if it is not itself allowed."""
        low = self.low + gap if self.above_low else self.low
        high = self.high - gap if self.below_high else self.high
        return float(low), float(high)

    def range_text(self, units: Units = SI, in_full: bool = False) -> str:
        lower = "more than" if self.above_low else "at least"
        upper = "less than" if self.below_high else "at most"
        low, high = (units.text(self.quantity, limit) for limit in (self.low, self.high))
        if self.high < _PRACTICALLY_UNLIMITED or in_full:
            return f"{lower} {low} and {upper} {high}"
        return f"{lower} {low}"

    def fault(self, value: float, units: Units = SI) -> str | None:
        """Why `value`, in stored units, is not allowed; None if it is."""
        too_low = value <= self.low if self.above_low else value < self.low
        too_high = value >= self.high if self.below_high else value > self.high
        if too_low or too_high:
            return f"{self.label} must be {self.range_text(units, too_high)}, not {units.text(self.quantity, value, 9)}"
        return None

    def _validate(self, value: object) -> Value:
        if isinstance(value, str):
            return value
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise ProjectError("must be a number or the name of a variable")
        if not abs(value) < 1e300:
            raise ProjectError("must be a finite number")
        if fault := self.fault(value):
            raise ProjectError(fault)
        return float(value)

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self._validate)
