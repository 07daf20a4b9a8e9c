"""What all results share."""

from dataclasses import dataclass, replace
from typing import ClassVar, Self

from model.core.findings import Finding, above_notes, said_once


@dataclass(frozen=True, kw_only=True)
class WithFindings:
    """Figures, and what must be said beside them. Each topic is kept once, with the worst first."""

    DERIVED_KEYS: ClassVar[tuple[str, ...]] = ("warnings",)

    findings: tuple[Finding, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "findings", said_once(self.findings))

    @property
    def warnings(self) -> tuple[str, ...]:
        """The texts of all but the notes."""
        return tuple(finding.text for finding in above_notes(self.findings))

    def with_findings(self, *more: Finding) -> Self:
        return replace(self, findings=(*self.findings, *more))


@dataclass(frozen=True, kw_only=True)
class Result(WithFindings):
    method: str
    status: str = ""  # why there is no number, where there is none
