"""What the pages share that work out a design for a block, and offer to apply it."""

from dataclasses import replace

from gui.session import Session
from model.presentation.table import Cell, Table
from model.project.case import design_basis

_APPLY = "Click a row, or press Enter on it, to apply it. Undo takes it back."


def block_basis(session: Session) -> object:
    family = session.tree.family(session.tree.block_of(session.case_name))
    resolution = session.whole.resolution()
    return [
        (
            name,
            design_basis(resolution.cases[name]),
            session.tree.changes(name),
            resolution.survived(name),
            session.tree.is_record(name),
        )
        for name in family
    ]


def with_offers(table: Table, offered: list[bool], after: int) -> Table:
    """Puts "Apply" after that many columns, in the rows that have a value."""
    offers = [Cell("▸ Apply" if is_offered else "") for is_offered in offered]
    rows = [[*cells[:after], offer, *cells[after:]] for cells, offer in zip(table.rows, offers, strict=True)]
    return replace(
        table,
        headers=(*table.headers[:after], "", *table.headers[after:]),
        rows=rows,
        note=f"{_APPLY} {table.note}".rstrip(),
    )
