"""What a report is made of, before it is typeset."""

from collections.abc import Sequence
from dataclasses import dataclass

from gui.figures.canvas import Drawing
from gui.widgets.board import Item
from model.assessment import Assessment
from model.presentation.by_hand import HandCalculation
from model.presentation.table import Cell


@dataclass(frozen=True)
class Sketches:
    """Side by side, and no taller than leaves room on page one."""

    drawings: Sequence[Drawing]


@dataclass(frozen=True)
class Headline:
    """F, β and Pf in large type."""

    assessment: Assessment


@dataclass(frozen=True)
class Banner:
    verdict: Cell
    reason: str


@dataclass(frozen=True)
class Subheading:
    text: str


# A sequence is one table or remark, or figures side by side.
Line = Sequence[Item] | HandCalculation | Sketches | Headline | Banner | Subheading


@dataclass(frozen=True)
class Contents:
    subject: str
    first_page: list[Line]
    warnings: Sequence[str]
    parts: list[tuple[str, list[Line]]]
    # A first page that may run over is not followed by a break, which could leave a page all but empty.
    first_page_alone: bool = True
