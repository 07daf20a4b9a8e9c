"""Takes out of a report what tells its reader nothing: empty tables, repeated ones, and headings over no result."""

from collections.abc import Hashable, Iterable, Iterator, Sequence

from app.report.lines import Line, Section, Subheading
from gui.widgets.board import Remark
from model.presentation.table import Table

# A smaller table is as quickly read again as looked up.
_WORTH_A_REFERENCE = 4  # rows


def _table_in(line: Line) -> Table | None:
    return line[0] if isinstance(line, Sequence) and isinstance(line[0], Table) else None


def _is_remark(line: Line) -> bool:
    return isinstance(line, Sequence) and isinstance(line[0], Remark)


def without_blanks(lines: Iterable[Line]) -> list[Line]:
    """A table with no rows becomes its note, or nothing."""
    found: list[Line] = []
    for line in (line for line in lines if line):
        if (table := _table_in(line)) is None or table.rows:
            found.append(line)
        elif table.note:
            found.append([Remark(table.note)])
    return found


def _with_results(lines: Sequence[Line]) -> Iterator[Line]:
    """Without any subheading that has only remarks under it."""
    starts = [at for at, line in enumerate(lines) if isinstance(line, Subheading)]
    yield from lines[: starts[0]] if starts else lines
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=False):
        if not all(map(_is_remark, lines[start + 1 : end])):
            yield from lines[start:end]


def _once(heading: str, lines: Iterable[Line], printed: dict[Hashable, str]) -> Iterator[Line]:
    """`printed` gains each table, with the heading under which it stands."""
    for line in lines:
        table = _table_in(line)
        if table is None or not table.title or len(table.rows) < _WORTH_A_REFERENCE:
            yield line
            continue
        key = table.title, tuple(table.headers), table.note, tuple(cell.text for row in table.cells for cell in row)
        yield [Remark(f"{table.title}: the same as under “{printed[key]}”.")] if key in printed else line
        printed.setdefault(key, heading)


def tidied(sections: Iterable[tuple[str, Iterable[Line]]]) -> list[Section]:
    """A section that could say only that it does not apply is left out, so it must not hold a warning alone."""
    found, printed = [], dict[Hashable, str]()
    for heading, written in sections:
        lines = list(_with_results(without_blanks(written)))
        if not all(map(_is_remark, lines)):
            found.append((heading, list(_once(heading, lines, printed))))
    return found
