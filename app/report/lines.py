"""What a report is made of, before it is typeset."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from gui.figures.canvas import Drawing
from gui.widgets.board import Item
from model.core.findings import Finding, above_notes
from model.presentation.by_hand import HandCalculation
from model.presentation.table import Cell
from model.verdict.judgement import Judgement


@dataclass(frozen=True)
class Sketches:
    """Side by side. On page one they shrink to leave room for the findings."""

    drawings: Sequence[Drawing]


@dataclass(frozen=True)
class Headline:
    """F, β and Pf in large type."""

    judgement: Judgement


@dataclass(frozen=True)
class Banner:
    verdict: Cell
    reason: str = ""  # none where the verdict is a whole sentence


@dataclass(frozen=True)
class Subheading:
    text: str


# A sequence is one table or remark, or figures side by side.
Line = Sequence[Item] | HandCalculation | Sketches | Headline | Banner | Subheading
Section = tuple[str, list[Line]]


@dataclass(frozen=True)
class Contents:
    subject: str
    first_page: list[Line]
    findings: Sequence[Finding]  # page one has all but the notes
    parts: list[Section]
    after_findings: list[Line] = field(default_factory=list)  # the rest of page one, which must not displace them
    short_form: str = ""  # what the short form says of itself; empty for the full one

    @property
    def warnings(self) -> list[str]:
        return [finding.text for finding in above_notes(self.findings)]
