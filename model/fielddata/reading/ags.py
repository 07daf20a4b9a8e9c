"""One group of an AGS file, the format in which ground investigations are exchanged. Versions 3 and 4 are read."""

import re
from dataclasses import dataclass, field

from model.core.errors import InputError
from model.core.monitor import Monitor
from model.fielddata.reading.cells import is_value
from model.fielddata.reading.header import Head
from model.fielddata.reading.source import MOST_CELLS, Ambiguous, Record, Sheet, quoted
from model.fielddata.reading.splitting import split_line

_START = re.compile(r'\s*(?:"?GROUP"?\s*([,;\t])\s*"?[A-Z]\w{2,4}\b|"\*\*[A-Z?]\w{2,5}")')
# Those that describe the file itself.
_NOT_MEASURED = {"PROJ", "TRAN", "UNIT", "TYPE", "ABBR", "DICT", "FILE", "CODE"}
_LIKELY = {"survey": ("DISC",), "shear": ("SHBT",), "": ("RUCS", "SHBT", "RPLT", "SHBG", "ROCK", "DISC")}


@dataclass
class _Group:
    names: Record | None = None
    units: Record | None = None
    rows: list[Record] = field(default_factory=list)

    def take(self, line: int, cells: list[str]) -> None:
        """Version 4 starts each row with its kind. Version 3 marks headings with a star, and may continue a row."""
        kind, rest = cells[0], cells[1:]
        if kind == "HEADING":
            self.names = Record(line, rest)
        elif kind.startswith("*") and not self.rows:
            earlier = self.names.cells if self.names else []
            self.names = Record(line, earlier + [cell.lstrip("*?") for cell in cells if cell])
        elif kind in ("UNIT", "<UNITS>"):
            self.units = Record(line, rest if kind == "UNIT" else ["", *rest])
        elif kind == "<CONT>" and self.rows:
            last = self.rows[-1].cells
            last += [""] * (len(cells) - len(last))
            last[1 : len(cells)] = [start + more for start, more in zip(last[1:], rest, strict=False)]
        elif kind != "TYPE" and any(row_cells := rest if kind == "DATA" else cells):
            self._take_row(Record(line, row_cells), is_marked=kind == "DATA")

    def _take_row(self, row: Record, is_marked: bool) -> None:
        # A long row of units goes on over the next line, after a comma.
        if self.names and self.units and not (is_marked or self.rows or self.units.cells[-1]):
            joined = self.units.cells[:-1] + row.cells
            if len(joined) <= len(self.names.cells):
                self.units = Record(row.line, joined)
                return
        self.rows.append(row)


def is_ags(text: str) -> bool:
    return bool(_START.match(text))


def ags_records(text: str, monitor: Monitor) -> list[Record]:
    start = _START.match(text)
    separator = (start and start[1]) or ","
    if text.count(separator) > MOST_CELLS:
        raise InputError(f"the file has more than the limit of {MOST_CELLS:,} cells")
    records = []
    for count, line in enumerate(re.split(r"\r\n|\r|\n", text), start=1):
        if count % 2000 == 0:
            monitor.check()
        if line.strip() and any(cells := split_line(line[:100_000], separator)):
            records.append(Record(count, cells))
    return records


def has_ags_rows(records: list[Record]) -> bool:
    """Whether these are AGS rows, as a workbook does that was made from an AGS file."""
    kinds = [record.cells[0] for record in records[:6]]
    return "HEADING" in kinds and "DATA" in kinds


def ags_group(records: list[Record], wanted: str, purpose: str) -> tuple[Sheet, Head]:
    """One group of an AGS file, as a sheet.

    `purpose` is "survey", "shear" or empty. By default the group is the likeliest for it that has numbers.
    """
    groups, group = {"": _Group()}, ""
    for line, cells, _ in records:
        if cells[0] == "GROUP" or cells[0].startswith("**"):
            group = "".join(cells[1:2]) if cells[0] == "GROUP" else cells[0].lstrip("*?")
            if group in groups:
                raise InputError(f"line {line} starts the group {quoted(group)} a second time")
            groups[group] = _Group()
        else:
            groups[group].take(line, cells)
    filled = [
        name
        for name, group in groups.items()
        if group.names and name not in _NOT_MEASURED and any(is_value(cell) for row in group.rows for cell in row.cells)
    ]
    if not filled:
        raise InputError("no group of this AGS file holds numbers")
    if wanted and wanted.upper() not in filled:
        raise Ambiguous(f"there is no group {quoted(wanted)} with numbers, only {', '.join(filled)}", "sheet")
    name = wanted.upper() or next((likely for likely in _LIKELY[purpose] if likely in filled), filled[0])
    chosen = groups[name]
    return Sheet(chosen.rows, name, tuple(filled)), Head(chosen.names, chosen.units, chosen.rows[0].line, ())
