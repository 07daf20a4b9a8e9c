"""What a result says beside its figures, and the catalogue of all that can be said.

Each kind of finding is declared once, in the module that finds it. Logic reads its code, and never its text.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import ClassVar, Self, TypeVar

from model.core.strict_json import NOT_IN_JSON


class Level(StrEnum):
    """How much a finding weighs, from the worst."""

    QUESTION = "question"  # a pass is withheld until it is settled
    CAUTION = "caution"  # it could change what the engineer decides
    NOTE = "note"  # how a figure was found


_WORST_FIRST = tuple(Level)


@dataclass(frozen=True)
class Finding:
    """One thing that was found, with its figures."""

    DERIVED_KEYS: ClassVar = ("text",)

    code: str
    level: Level
    statement: str = field(metadata=NOT_IN_JSON)
    remedy: str = field(metadata=NOT_IN_JSON)
    topic: tuple[str, ...] = field(metadata=NOT_IN_JSON)  # findings on one topic are said once
    volume: float = field(default=0.0, metadata=NOT_IN_JSON)  # of a block that it concerns, in m³; a larger is worse

    @property
    def is_note(self) -> bool:
        return self.level is Level.NOTE

    @property
    def text(self) -> str:
        """The statement, and what to do about anything that is more than a note."""
        return self.statement if self.is_note else f"{self.statement} {self.remedy}".rstrip()

    @property
    def rank(self) -> tuple[int, float]:
        """Sorts the worst first."""
        return _WORST_FIRST.index(self.level), -round(self.volume, 6)

    def at_level(self, level: Level) -> "Finding":
        return replace(self, level=level)

    def at_most(self, level: Level) -> "Finding":
        return self.at_level(max(self.level, level, key=_WORST_FIRST.index))

    def headed(self, heading: str) -> "Finding":
        """The same finding, after the name of the case or the method that it belongs to."""
        return replace(self, statement=f"{heading}: {self.statement}")


@dataclass(frozen=True)
class Kind:
    """An entry of the catalogue. Its statement has a `{field}` for each figure or name."""

    code: str
    level: Level
    statement: str
    remedy: str = ""
    said_with: str = ""  # a topic that it shares with other kinds, of which only the worst is said

    def finding(self, subject: str = "", volume: float = 0.0, **fields: object) -> Finding:
        """A finding of this kind. Those of different `subject`s, such as two inputs, are each said."""
        statement = self.statement.format(subject=subject, **fields)
        return Finding(self.code, self.level, statement, self.remedy, (self.said_with or self.code, subject), volume)


@dataclass(frozen=True)
class Flag(Kind):
    """A state that a solver can meet at any values of the inputs. Its statement is a clause."""

    may_hide_failure: bool = False  # the figures do not allow for it, so it matters away from the means too
    subject: str = ""

    def about(self, subject: str) -> Self:
        return replace(self, subject=subject)

    def at_means(self, place: str = "") -> Finding:
        """The finding where it holds at the mean values. `place` is a sentence on where in the slope."""
        return self._sentence("At the mean values", place)

    def elsewhere(self, where: str) -> Finding:
        """The finding where it holds at other values. `where` starts the sentence: "At the design values"."""
        finding = self._sentence(where, "")
        return finding if self.may_hide_failure else finding.at_level(Level.NOTE)

    def _sentence(self, where: str, place: str) -> Finding:
        finding = self.finding(self.subject)
        return replace(finding, statement=f"{where} {finding.statement}. {place}".rstrip())


CATALOGUE: dict[str, Kind] = {}
Entry = TypeVar("Entry", bound=Kind)


def _catalogued(kind: Entry) -> Entry:
    if CATALOGUE.setdefault(kind.code, kind) != kind:
        raise ValueError(f"two kinds of finding have the code {kind.code}")
    return kind


def question(code: str, statement: str, remedy: str, said_with: str = "") -> Kind:
    return _catalogued(Kind(code, Level.QUESTION, statement, remedy, said_with))


def caution(code: str, statement: str, remedy: str, said_with: str = "") -> Kind:
    return _catalogued(Kind(code, Level.CAUTION, statement, remedy, said_with))


def note(code: str, statement: str, said_with: str = "") -> Kind:
    return _catalogued(Kind(code, Level.NOTE, statement, "", said_with))


def flag(code: str, clause: str, remedy: str = "", may_hide_failure: bool = False) -> Flag:
    """Declares a flag. One with a remedy is a caution at the means, and one with none is always a note."""
    return _catalogued(Flag(code, Level.CAUTION if remedy else Level.NOTE, clause, remedy, "", may_hide_failure))


def said_once(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """The worst finding on each topic, worst first. Of equals, the earlier comes first."""
    worst: dict[tuple[str, ...], Finding] = {}
    for finding in sorted(findings, key=lambda finding: finding.rank):
        worst.setdefault(finding.topic, finding)
    return tuple(worst.values())


def above_notes(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if not finding.is_note]


def notes_among(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.is_note]
