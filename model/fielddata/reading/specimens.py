"""Which specimen each row of a laboratory's table belongs to."""

from model.fielddata.reading.raw_table import Column, RawTable


def specimen_columns(table: RawTable) -> list[Column]:
    """The columns that together name a specimen: its hole, its depth, its sample and its own number."""
    return [column for column in table.columns if column.role in ("specimen", "depth") and any(column.cells)]


def specimen_names(table: RawTable) -> list[str]:
    """A name for each row, or none at all. A blank cell stands for the one above it, until another cell changes."""
    names, last = [], list[str]()
    for cells in zip(*(column.cells for column in specimen_columns(table)), strict=True):
        if not last or any(cell and cell != above for cell, above in zip(cells, last, strict=True)):
            start = next((place for place, cell in enumerate(cells) if cell), 0)
            last = [*last[:start], *cells[start:]] if last else list(cells)
        names.append(", ".join(filter(None, last)))
    return names
