"""The one reader of tables: text or a workbook in, named columns of cells out."""

from pathlib import Path

from model.core.errors import InputError
from model.core.monitor import Monitor
from model.fielddata.reading.ags import ags_group, ags_records, ags_text, has_ags_rows
from model.fielddata.reading.cells import is_missing, is_text, is_value
from model.fielddata.reading.delimited import records_of
from model.fielddata.reading.filtering import filtered
from model.fielddata.reading.header import Head, filled, find_head
from model.fielddata.reading.measured_units import split_heading, unit_named
from model.fielddata.reading.raw_table import Column, RawTable
from model.fielddata.reading.reshaping import ON_ITS_SIDE, turned_upright, with_both_header_rows
from model.fielddata.reading.row_kinds import summary_rows
from model.fielddata.reading.source import (
    MOST_CELLS,
    ReadOptions,
    Record,
    Sheet,
    Skipped,
    content_of,
    decode,
    label,
    quoted,
    too_many_rows,
)
from model.fielddata.reading.table_units import with_units
from model.fielddata.reading.vocabulary import LABEL_ROLES, is_heading, role_of, stated_unit
from model.fielddata.reading.workbook import is_workbook, sheet_records
from model.project.data import MOST_COLUMNS, MOST_ROWS


def read_table(
    source: Path | str, options: ReadOptions | None = None, monitor: Monitor | None = None, purpose: str = ""
) -> RawTable:
    """Reads a file, or pasted text. `purpose` is "survey", "shear" or "profile" where that is known."""
    options, monitor = options or ReadOptions(), monitor or Monitor()
    sheet, head, separator, warnings = _sheet(source, options, purpose, monitor.part(0, 0.7))
    records = sheet.records
    try:
        if not records:
            raise InputError("the table is empty")
        if head is None:
            if upright := turned_upright(records):
                records, warnings = upright, [*warnings, ON_ITS_SIDE]
                sheet = sheet._replace(hidden_columns=frozenset())
            head = find_head(records, spaced=separator == " ")
            head = head if separator == " " else with_both_header_rows(head, records)
    except InputError as error:
        if not sheet.skipped:
            raise
        raise InputError(f"{error} (line {sheet.skipped[0].line}: {sheet.skipped[0].reason})") from None
    names = _header_cells(head, records, separator)
    if separator in (",", " "):
        records = _with_whole_notes(records, names, separator)
    rows, skipped = _body(records, head, len(names) if separator in (",", " ") else 0, monitor.part(0.7, 1))
    header_line = head.names.line if head.names else None
    above = [record for record in records if record.line < head.start and record.line != header_line]
    skipped += [
        Skipped(record.line, "it is above the header")
        for record in above
        if not record.comment and any(map(is_value, record.cells)) and separator != " "
    ]
    table = RawTable(
        source=label(source.name) if isinstance(source, Path) else "Pasted table",
        columns=_columns(rows, names, head, sheet.hidden_columns, monitor),
        lines=[row.line for row in rows],
        header_line=header_line,
        preamble="\n".join(" ".join(record.cells) for record in above),
        separator=separator,
        decimal=options.decimal,
        sheet=sheet.name,
        sheets=sheet.names,
        skipped=(*sheet.skipped, *skipped),
        warnings=tuple(warnings),
    )
    return filtered(with_units(table, options.unit, purpose), options.where)


def _sheet(
    source: Path | str, options: ReadOptions, purpose: str, monitor: Monitor
) -> tuple[Sheet, Head | None, str, list[str]]:
    """The table's sheet, with its header if the format marks one, its separator and any warnings."""
    content, head, kind, warnings = content_of(source), None, "Sheet", list[str]()
    encoding = options.encoding if isinstance(source, Path) else ""
    if is_workbook(content):
        sheet = sheet_records(content, options.sheet, monitor)
        if has_ags_rows(sheet.records):
            group, head = ags_group(sheet.records, "", purpose)
            sheet = sheet._replace(
                records=group.records, skipped=sheet.skipped + group.skipped, hidden_columns=frozenset()
            )
    elif text := ags_text(content, encoding):
        (sheet, head), kind = ags_group(ags_records(text, monitor), options.sheet, purpose), "Group"
    else:
        text, warnings = decode(content, encoding)
        records, separator, more = records_of(text, options, purpose == "survey", monitor)
        return Sheet(records), None, separator, warnings + more
    if not options.sheet and (others := [quoted(name) for name in sheet.names if name != sheet.name]):
        warnings.append(f"{kind} {quoted(sheet.name)} was read, and not {', '.join(others)}.")
    return sheet, head, "", warnings


def _with_whole_notes(records: list[Record], names: list[str], separator: str) -> list[Record]:
    """A note in the last column may hold separators, and numbers after them."""
    last = len(names) - 1
    if last < 1 or role_of(names[last]) != "note":
        return records
    return [
        row._replace(cells=[*row.cells[:last], f"{separator} ".join(row.cells[last:])])
        if len(row.cells) > len(names) and is_text(row.cells[last])
        else row
        for row in records
    ]


def _header_cells(head: Head, records: list[Record], separator: str) -> list[str]:
    if head.names is None:
        return []
    names = head.names.cells
    body = [record for record in records[:300] if record.line >= head.start and not record.comment]
    # R names no column for its row numbers, and writes no empty cell for it either.
    numbered = len(body) > 1 and all(row.cells[0] == str(count) for count, row in enumerate(body, start=1))
    shifted = separator and numbered and all(len(row.cells) == len(names) + 1 == filled(row) for row in body)
    return ["", *names] if shifted and role_of(names[0]) not in LABEL_ROLES else names


def _body(records: list[Record], head: Head, width: int, monitor: Monitor) -> tuple[list[Record], list[Skipped]]:
    """The rows of data. Past `width` cells, if that is given, a number means that the row has slipped."""
    body = [record for record in records if record.line >= head.start and not record.comment]
    # A format with a dictionary has only data in its rows.
    summaries = {} if head.meanings else summary_rows(body)
    rows, skipped, slipped = [], [], []
    for at, row in enumerate(body):
        if at % 2000 == 0:
            monitor.report(at / len(body))
        first = row.cells[0] or next(cell for cell in row.cells if cell)
        if width and len(row.cells) > width and any(map(is_value, row.cells[width:])):
            slipped.append(Skipped(row.line, f"it has {filled(row)} cells, and the header names {width}"))
        elif row.line in summaries:
            skipped.append(Skipped(row.line, f"{quoted(summaries[row.line])} marks a summary, not a measurement"))
        elif first[0].isdigit():
            rows.append(row)
        elif any(heading and row.cells == heading.cells for heading in (head.names, head.units)):
            skipped.append(Skipped(row.line, "it repeats the header"))
        elif rows and at + 1 < len(body) and _starts_a_table(row, body[at - 1], body[at + 1], head):
            raise InputError(f"line {row.line} starts a second table; read one table at a time")
        else:
            rows.append(row)
    if slipped and len(slipped) >= len(rows) / 2:
        reason = f"line {slipped[0].line}: {slipped[0].reason}"
        raise InputError(f"{reason}. Name every column; put a number that holds a comma in quotes")
    if not rows:
        raise InputError("no row holds a measurement")
    if len(rows) > MOST_ROWS:
        raise too_many_rows()
    return rows, skipped + slipped


def _starts_a_table(row: Record, before: Record, after: Record, head: Head) -> bool:
    cells = [row.cells[at] if at < len(row.cells) else "" for at in head.valued]
    if not cells or not all(map(is_text, cells)) or not any(map(is_value, after.cells)):
        return False
    return row.line > before.line + 1 or any(map(is_heading, cells))


def _columns(
    rows: list[Record], names: list[str], head: Head, hidden: frozenset[int], monitor: Monitor
) -> tuple[Column, ...]:
    units, meanings = head.units.cells if head.units else [], dict(enumerate(head.meanings))
    width = max(len(row.cells) for row in rows)
    if width * len(rows) > MOST_CELLS:
        raise InputError(f"the table has more than the limit of {MOST_CELLS:,} cells")
    columns: list[Column] = []
    for place in range(width):
        monitor.check()
        cells = [row.cells[place] if place < len(row.cells) else "" for row in rows]
        heading, under = (label(row[place]) if place < len(row) else "" for row in (names, units))
        if not heading and not any(cells):
            continue
        name, unit = split_heading(heading)
        under = "" if is_missing(under := under.strip("()[] ")) else under
        under = known.name if (known := unit_named(under)) else under
        if unit and known and under != unit:
            raise InputError(f"column {quoted(name)} has two units, {unit} and {under}; remove one")
        name = name or f"Column {len(columns) + 1}"
        if any(column.name == name for column in columns):
            name = f"{name[:85]} (column {len(columns) + 1})"
        columns.append(
            Column(
                name,
                unit or under or stated_unit(heading),
                cells,
                bool(heading),
                meanings.get(place),
                place + 1 in hidden,
            )
        )
        if len(columns) > MOST_COLUMNS:
            raise InputError(f"the table has more than the limit of {MOST_COLUMNS} columns")
    return tuple(columns)
