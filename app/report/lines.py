"""What a report is made of, before it is typeset."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from gui.figures.canvas import Drawing
from gui.widgets.board import Item
from model.assessment import Assessment
from model.presentation.by_hand import HandCalculation
from model.presentation.table import Cell


@dataclass(frozen=True)
class Sketches:
    """Side by side. On page one they shrink to leave room for the warnings."""

    drawings: Sequence[Drawing]


@dataclass(frozen=True)
class Headline:
    """F, β and Pf in large type."""

    assessment: Assessment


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
    warnings: Sequence[str]
    parts: list[Section]
    after_warnings: list[Line] = field(default_factory=list)  # the rest of page one, which must not displace them
    short_form: str = ""  # what the short form says of itself; empty for the full one
