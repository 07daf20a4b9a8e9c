"""A project's cases as the file lists them, and the tree of blocks and situations that they form."""

import json
from collections.abc import Iterator, Sequence
from typing import Any, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from model.core.errors import ProjectError
from model.inputs.declaration import Section, nearest
from model.mechanisms.slopes import Slope
from model.project.survival import Stood, Survival

MOST_CASES = 100  # the first included
MOST_CHANGES = 1000
LONGEST_CASE_NAME = 60
FIRST_NAME = "Base"
CHANGEABLE = ("slope", "variables", "design", "random_field")


def as_in_a_file(value: Any) -> Any:
    """Plain JSON values. Raises TypeError or ValueError for anything that a file cannot hold."""

    def plain(part: object) -> Any:
        if isinstance(part, np.generic):
            return part.item()
        if isinstance(part, Section):
            return part.model_dump(mode="json", exclude_none=True)
        raise TypeError

    return json.loads(json.dumps(value, default=plain, allow_nan=False))


class CaseError(ProjectError):
    """A fault in one case, which the reason names."""

    def __init__(self, name: str, reason: str, field: str) -> None:
        super().__init__(f'in the case "{name[:LONGEST_CASE_NAME]}", {reason}', field)


class CaseEntry(Section):
    """A block with a slope of its own, or a situation that follows another case."""

    name: str
    based_on: str | None = None  # the first case, unless there is a slope
    slope: Slope | None = None
    stood: Stood = None
    changes: dict[str, Any] = Field(default_factory=dict, max_length=MOST_CHANGES)

    @field_validator("changes")
    @classmethod
    def _plain(cls, changes: dict[str, Any]) -> dict[str, Any]:
        for path in changes:
            if path.partition(".")[0] not in CHANGEABLE:
                raise ProjectError(f"a case can change only {', '.join(CHANGEABLE)}", path[:200])
        try:
            return dict(as_in_a_file(changes))
        except (TypeError, ValueError):
            raise ProjectError("must hold only finite numbers, text, lists and objects") from None

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if self.slope is not None and self.based_on is not None:
            raise ProjectError('a case with a "slope" of its own is not based on another', "based_on")
        return self


def name_fault(name: str) -> str | None:
    if not name.strip() or len(name) > LONGEST_CASE_NAME or not name.isprintable():
        return f"a case's name needs 1 to {LONGEST_CASE_NAME} printable characters"
    return None


class CaseTree:
    """The cases by their parents. Raises ProjectError for a bad or repeated name, an unknown parent or a cycle."""

    def __init__(self, first: str, entries: Sequence[CaseEntry], first_stood: Survival | None = None) -> None:
        if fault := name_fault(first):
            raise ProjectError(fault, "case_name")
        self.first = first
        self.entries: dict[str, CaseEntry] = {}
        self.parents: dict[str, str | None] = {first: None}
        for index, entry in enumerate(entries):
            if fault := name_fault(entry.name):
                raise ProjectError(fault, f"cases.{index}.name")
            if entry.name in self.parents:
                raise CaseError(entry.name, "the name is already that of another case", f"cases.{index}.name")
            self.entries[entry.name] = entry
            based_on = first if entry.based_on is None else entry.based_on
            self.parents[entry.name] = None if entry.slope else based_on
        marks = {first: first_stood} | {entry.name: entry.stood for entry in entries}
        self.stood = {name: mark for name, mark in marks.items() if mark}
        for name in (name for name in self.stood if self.is_record(name) and self.parents[name] is None):
            place = "stood.record_only" if name == first else self.field(name, "stood.record_only")
            raise CaseError(name, "only a situation can be left out of the verdict, and not a block", place)
        self._children: dict[str | None, list[str]] = {None: [], **{name: [] for name in self.parents}}
        for name, parent in self.parents.items():
            if parent is not None and parent not in self.parents:
                reason = f'there is no case "{parent[:100]}"; the nearest is "{nearest(parent, self.parents)}"'
                raise CaseError(name, reason, self.field(name, "based_on"))
            self._children[parent].append(name)
        # Each block, then its situations, with every case after its parent.
        self.names = [name for block in self.blocks for name in self.family(block)]
        for name in (name for name in self.parents if name not in self.names):
            raise CaseError(name, f"{self._cycle_from(name)} is a cycle", self.field(name, "based_on"))

    def _cycle_from(self, name: str | None) -> str:
        chain: list[str | None] = []
        while name not in chain:
            chain.append(name)
            name = self.parents[name or ""]
        return " → ".join(f'"{link}"' for link in [*chain[chain.index(name) :], name])

    def field(self, name: str, key: str) -> str:
        """The path in the file of one of this case's keys."""
        return f"cases.{list(self.entries).index(name)}.{key}"

    def require(self, name: str) -> None:
        if name not in self.parents:
            listed = ", ".join(f'"{member}"' for member in self.names)
            raise ProjectError(f'there is no case "{name[:100]}"; choose from {listed}')

    @property
    def blocks(self) -> list[str]:
        return self.children(None)

    def children(self, name: str | None) -> list[str]:
        return list(self._children[name])

    def family(self, name: str) -> Iterator[str]:
        """The case and all that follow it."""
        yield name
        for child in self._children[name]:
            yield from self.family(child)

    def outside(self, name: str) -> set[str]:
        """The cases that are not of its family."""
        return set(self.names) - set(self.family(name))

    def lineage(self, name: str) -> list[str]:
        """The names from the case's block down to the case."""
        parent = self.parents[name]
        return [name] if parent is None else [*self.lineage(parent), name]

    def block_of(self, name: str) -> str:
        return self.lineage(name)[0]

    def is_record(self, name: str) -> bool:
        """Whether the case is only evidence, and has no part in the job's verdict."""
        return name in self.stood and self.stood[name].record_only

    def changes(self, name: str) -> dict[str, Any]:
        return self.entries[name].changes if name in self.entries else {}
