"""The list of a slope's inputs, found by walking its schema."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from model.core.errors import ProjectError
from model.inputs.declaration import Input, Section, Value, nearest
from model.inputs.units import Quantity

_NUMBERED = re.compile(r"slope\.(?:(joint)(\d)|(load|support|surcharge|bolt)s\.(\d+))\.")


@dataclass(frozen=True)
class SlopeInput:
    """One input of a particular slope."""

    path: str  # "slope.joint.strength.cohesion"
    spec: Input
    value: Value

    @property
    def owner(self) -> tuple[str, int] | None:
        """The numbered part that it belongs to, counted from 1: ("joint", 2), ("load", 1)."""
        match = _NUMBERED.match(self.path)
        if not match:
            return None
        return (match[1], int(match[2])) if match[1] else (match[3], int(match[4]) + 1)

    @property
    def section(self) -> str:
        """The path of the section that holds it."""
        return self.path.rpartition(".")[0]

    @property
    def label(self) -> str:
        """A name that is unique within the slope: "Joint 2 cohesion"."""
        if not self.owner:
            return self.spec.label
        label = self.spec.label if self.spec.scatter else self.spec.label.lower()
        return f"{'Bolts' if self.owner[0] == 'bolt' else self.owner[0].capitalize()} {self.owner[1]} {label}"

    @property
    def symbol(self) -> str:
        if not self.owner:
            return self.spec.symbol
        part, index = self.owner
        mark = {"load": "Q", "support": "T", "bolt": "B"}.get(part, "") if self.quantity is Quantity.ANGLE else ""
        return f"{self.spec.symbol}{'' if '_' in self.spec.symbol else '_'}{mark}{index}"

    @property
    def quantity(self) -> Quantity:
        return self.spec.quantity

    @property
    def variable(self) -> str | None:
        return self.value if isinstance(self.value, str) else None

    @property
    def scatter_names(self) -> tuple[str, ...]:
        """Names of the standard normal variables that it brings: "joint1 scatter in dip"."""
        return tuple(f"{self.path.split('.')[-2]} scatter {way}" for way in self.spec.scatter)


@cache
def _declared(kind: type[Section]) -> dict[str, Input | None]:
    return {
        key: next((item for item in field.metadata if isinstance(item, Input)), None)
        for key, field in kind.model_fields.items()
    }


def _walk(section: Section, prefix: str) -> Iterator[SlopeInput]:
    for key, spec in _declared(type(section)).items():
        value, path = getattr(section, key), f"{prefix}.{key}"
        if spec and value is not None:
            yield SlopeInput(path, spec, value)
        elif isinstance(value, Section):
            yield from _walk(value, path)
        elif isinstance(value, tuple) and value and isinstance(value[0], Section):
            for index, item in enumerate(value):
                yield from _walk(item, f"{path}.{index}")


def slope_inputs(slope: Section) -> dict[str, SlopeInput]:
    """Every input that the slope has, by path, in the order of the schema."""
    return dict(_listed(slope))


# Every case of a job is checked again on each edit, and most of their slopes are unchanged.
@lru_cache(maxsize=256)
def _listed(slope: Section) -> dict[str, SlopeInput]:
    return {entry.path: entry for entry in _walk(slope, "slope")}


def is_within(path: str, section: str) -> bool:
    """Whether the path is that of the section, or of something under it."""
    return path == section or path.startswith(f"{section}.")


def find_input(slope: Section, path: str) -> SlopeInput:
    inputs = slope_inputs(slope)
    if path not in inputs:
        raise ProjectError(f'this slope has no such input; the nearest is "{nearest(path, inputs)}"', path)
    return inputs[path]
