"""One group of an AGS file, the format in which ground investigations are exchanged. Versions 3 and 4 are read.

Nothing is checked in the other groups, so a fault there stops nothing.
"""

import re
from collections import Counter
from dataclasses import dataclass, field

from model.core.errors import InputError
from model.core.monitor import Monitor
from model.disk.files import unicode_encoding
from model.fielddata.reading.cells import is_value
from model.fielddata.reading.header import Head, filled
from model.fielddata.reading.source import MOST_CELLS, Ambiguous, Record, Sheet, Skipped, decode, quoted
from model.fielddata.reading.splitting import split_line
from model.fielddata.reading.vocabulary import ags_meaning

_START = re.compile(
    r'(?m)^ *(?:"?GROUP"? *([,;\t]) *"?[A-Z]\w{2,4}\b[^\n]*\s+"?HEADING|"?\*\*[A-Z?]\w{2,5}"?([,;\t])?[^\n]*\s+"?\*)'
)
_ROW_START = re.compile(r'\s*"(?![,;\t]"|\s*$)')
# Those that describe the file itself.
_NOT_MEASURED = {"PROJ", "TRAN", "UNIT", "TYPE", "ABBR", "DICT", "FILE", "CODE"}
_LIKELY = {"survey": ("DISC",), "shear": ("SHBT",)}
_LIKELY_MEASUREMENTS = ("RUCS", "SHBT", "RPLT", "SHBG", "ROCK", "DISC")
_LONGEST_ROW = 100_000


@dataclass
class _Part:
    """A group as far as the next. A file may give one group in several parts."""

    names: Record = field(default_factory=lambda: Record(0, []))
    units: list[str] = field(default_factory=list)
    rows: list[Record] = field(default_factory=list)

    def take_version_4(self, line: int, cells: list[str]) -> None:
        """Each row starts with its kind."""
        if cells[0] == "HEADING":
            self.names = Record(line, cells[1:])
        elif cells[0] == "UNIT":
            self.units = cells[1:]
        elif cells[0] != "TYPE" and any(cells[1:]):
            self.rows.append(Record(line, cells[1:]))

    def take_version_3(self, line: int, cells: list[str]) -> None:
        """A star marks a heading, and any kind of row may go on over the next line."""
        if cells[0].startswith("*") and not self.rows:
            self.names = Record(line, self.names.cells + [cell.lstrip("*?") for cell in cells if cell])
        elif cells[0] == "<UNITS>":
            self.units = ["", *cells[1:]]
        elif cells[0] == "<CONT>" and self.rows:
            last = self.rows[-1].cells
            last += [""] * (len(cells) - len(last))
            last[1 : len(cells)] = [start + more for start, more in zip(last[1:], cells[1:], strict=False)]
        elif self.units[-1:] == [""] and not self.rows and len(self.units + cells) - 1 <= len(self.names.cells):
            self.units = self.units[:-1] + cells
        else:
            self.rows.append(Record(line, cells))


def ags_text(content: bytes, encoding: str) -> str:
    """The text of an AGS file, or nothing for any other. The format is ASCII, so stray bytes are only in remarks."""
    try:
        text = decode(content, encoding)[0] if encoding else content.decode(unicode_encoding(content))
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\0", "").rstrip("\x1a") if _START.search(text[:5000]) else ""


def ags_records(text: str, monitor: Monitor) -> list[Record]:
    start = _START.search(text)
    separator = (start and (start[1] or start[2])) or ","
    if text.count(separator) > MOST_CELLS:
        raise InputError(f"the file has more than the limit of {MOST_CELLS:,} cells")
    lines, first = dict[int, str](), 0
    for count, line in enumerate(text.split("\n"), start=1):
        # A remark may hold a line break, and then its quotes are still open.
        if first and not _ROW_START.match(line) and lines[first].count('"') % 2 and len(lines[first]) < 5000:
            lines[first] += f" {line}"
        elif line.strip():
            lines[first := count] = line
    records = []
    for order, (count, line) in enumerate(lines.items()):
        if order % 2000 == 0:
            monitor.report(order / len(lines))
        if any(cells := split_line(line[:_LONGEST_ROW], separator)):
            records.append(Record(count, cells))
    return records


def has_ags_rows(records: list[Record]) -> bool:
    """Whether these are AGS rows, as a workbook does that was made from an AGS file."""
    kinds = [record.cells[0] for record in records[:6]]
    return "HEADING" in kinds and "DATA" in kinds


def _parts_by_group(records: list[Record]) -> dict[str, list[_Part]]:
    is_version_3 = next(
        (cells[0][0] == "*" for _, cells, _ in records if re.match(r"\*\*[A-Z?]|GROUP$", cells[0])), False
    )
    groups = {"": [part := _Part()]}
    for line, cells, _ in records:
        if cells[0].startswith("**") if is_version_3 else cells[0] == "GROUP":
            name = cells[0].lstrip("*?") if is_version_3 else "".join(cells[1:2])
            groups.setdefault(name, []).append(part := _Part())
        else:
            (part.take_version_3 if is_version_3 else part.take_version_4)(line, cells)
    return {name: [part for part in parts if part.names.cells and part.rows] for name, parts in groups.items()}


def _joined(parts: list[_Part]) -> tuple[_Part, list[Skipped]]:
    """One table of all the parts, and the rows whose cells do not match their headings.

    A part with further headings goes on with the earlier rows that it agrees with. Any other adds rows.
    """
    units, rows, skipped = dict[str, str](), dict[int, dict[str, str]](), []
    for part in parts:
        names = part.names.cells[: filled(part.names)]
        if len(set(names)) < len(names):
            raise InputError(f"line {part.names.line} has the same heading twice")
        shared = [name for name in names if name in units]
        earlier: dict[tuple[str, ...], list[int]] = {}
        for line in reversed(rows) if len(shared) < len(names) else ():
            if not rows[line].keys() & set(names).difference(shared):
                earlier.setdefault(tuple(rows[line].get(name, "") for name in shared), []).append(line)
        for name, unit in zip(names, part.units + [""] * len(names), strict=False):
            if units.setdefault(name, unit) != unit and unit:
                raise InputError(f"line {part.names.line} gives {name} another unit than it had before")
        usual = Counter(len(row.cells) for row in part.rows).most_common(1)[0][0]
        for row in part.rows:
            if filled(row) > len(names) or len(row.cells) < min(usual, len(names)):
                skipped.append(Skipped(row.line, f"it has {len(row.cells)} cells, and the group has {len(names)}"))
                continue
            cells = dict(zip(names, row.cells, strict=False))
            same = earlier.get(tuple(cells.get(name, "") for name in shared))
            rows.setdefault(same.pop() if same else row.line, {}).update(cells)
    if len(rows) * len(units) > MOST_CELLS:
        raise InputError(f"the group has more than the limit of {MOST_CELLS:,} cells")
    records = [Record(line, [cells.get(name, "") for name in units]) for line, cells in rows.items()]
    return _Part(Record(parts[0].names.line, list(units)), list(units.values()), records), skipped


def ags_group(records: list[Record], wanted: str, purpose: str) -> tuple[Sheet, Head]:
    """One group of an AGS file, as a sheet. By default it is the likeliest for the `purpose` that has numbers."""
    groups = _parts_by_group(records)
    measured = [
        name
        for name, parts in groups.items()
        if name not in _NOT_MEASURED and any(any(map(is_value, row.cells)) for part in parts for row in part.rows)
    ]
    if not measured:
        raise InputError("no group of this AGS file holds numbers")
    likely = _LIKELY.get(purpose, (*_LIKELY_MEASUREMENTS, measured[0]))
    name = wanted.upper() or next((name for name in (*likely, "") if name in measured), likely[0])
    if name not in measured:
        raise Ambiguous(f"there is no group {quoted(name)} with numbers, only {', '.join(measured)}", "sheet")
    group, skipped = _joined(groups[name])
    # The file's own dictionary describes the headings that the standard one lacks.
    entries = (
        dict(zip(part.names.cells, row.cells, strict=False)) for part in groups.get("DICT", ()) for row in part.rows
    )
    described = {entry.get("DICT_HDNG", "").lstrip("?"): entry.get("DICT_DESC", "") for entry in entries}
    meanings = tuple(ags_meaning(heading, described.get(heading, "")) for heading in group.names.cells)
    head = Head(group.names, Record(group.names.line, group.units), group.names.line + 1, (), meanings)
    return Sheet(group.rows, name, tuple(measured), tuple(skipped)), head
