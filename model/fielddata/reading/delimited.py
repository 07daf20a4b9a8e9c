"""Splits text into records, minding quotes and comments."""

import itertools
import re
from collections.abc import Iterable, Iterator

from model.core.errors import InputError
from model.core.monitor import Monitor
from model.fielddata.reading.cells import is_text, is_value
from model.fielddata.reading.separator import find_separator
from model.fielddata.reading.source import (
    MOST_CELLS,
    MOST_LINES,
    SEPARATORS,
    ReadOptions,
    Record,
    too_many_rows,
)
from model.fielddata.reading.splitting import Word, split_line, words_of

_SAMPLE = 300
_LONGEST_LINE = 20_000
_COMMENT = re.compile(r"\s*(?:#(?!N/A|DIV/0|VALUE|REF|NUM|NAME|NULL)#*|//|%(?![,;\t])|!)")
_RULE = re.compile(r"\s*(?:```.*|[-=+|:_ ]*[-=_]{3}[-=+|:_ ]*)")


def records_of(text: str, options: ReadOptions, angles: bool, monitor: Monitor) -> tuple[list[Record], str, list[str]]:
    """The records that are not blank, the separator, and warnings. With `angles`, "72,301" is two cells."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\n\x1a")
    if text.count("\n") > 2 * MOST_LINES:
        raise too_many_rows()
    lines = {count: line for count, line in enumerate(text.split("\n"), start=1) if line.strip()}
    if len(lines) > MOST_LINES:
        raise too_many_rows()
    if max(map(len, lines.values()), default=0) > _LONGEST_LINE:
        raise InputError(f"line {max(lines, key=lambda count: len(lines[count]))} is too long to be a table's row")
    separator, warnings = SEPARATORS.get(options.separator, ""), list[str]()
    if declared := re.fullmatch(r'"?sep=(.)"? *', lines.get(1, ""), re.IGNORECASE):
        separator = separator or declared[1]
        del lines[1]
    comments = _take_comments(lines)
    if not separator:
        sample = dict(itertools.islice(lines.items(), _SAMPLE))
        separator, warnings = find_separator(sample, comments, options, angles)
    if text.count(separator) > MOST_CELLS and separator != " ":
        raise InputError(f"the table has more than the limit of {MOST_CELLS:,} cells")
    if separator == " ":
        records = _aligned_records(lines, warnings, monitor)
    else:
        records = list(_separated_records(lines, separator, monitor))
    for count, line in itertools.islice(comments.items(), _SAMPLE):
        records.append(Record(count, split_line(line, separator), comment=True))
    return sorted(record for record in records if any(record.cells)), separator, warnings


def _take_comments(lines: dict[int, str]) -> dict[int, str]:
    """Moves the comments out of `lines`. Where most rows start like "#12", that is a sample's number."""
    numbered = sum(line[0] == "#" and line[1:2].isdigit() for line in lines.values()) > len(lines) / 2
    comments = {}
    for count, line in list(lines.items()):
        if line[0].isdigit() or (numbered and line[1:2].isdigit()):
            continue
        if mark := _COMMENT.match(line):
            comments[count] = lines.pop(count)[mark.end() :]
        elif len(line) < 1000 and _RULE.fullmatch(line):
            del lines[count]
    return comments


def _separated_records(lines: dict[int, str], separator: str, monitor: Monitor) -> Iterator[Record]:
    taken = 0
    for order, (count, line) in enumerate(lines.items()):
        if order % 2000 == 0:
            monitor.report(order / len(lines))
        if count <= taken:
            continue
        if line.count('"') % 2 and re.search(rf'(^|{re.escape(separator)}) *"[^"]', line):
            line, taken = _with_quoted_lines(lines, count, separator)
        yield Record(count, split_line(line, separator))


def _with_quoted_lines(lines: dict[int, str], first: int, separator: str) -> tuple[str, int]:
    """A quoted cell may run over several lines, but a stray quote must not swallow rows of numbers."""
    for last in range(first + 1, first + 20):
        inside, closed, _ = lines.get(last, "").partition('"')
        if separator in inside and any(map(is_value, split_line(inside, separator))):
            break
        if closed:
            return " ".join(lines.get(count, "") for count in range(first, last + 1))[:_LONGEST_LINE], last
    return lines[first].replace('"', ""), first


def _aligned_records(lines: dict[int, str], warnings: list[str], monitor: Monitor) -> list[Record]:
    """Spaces do not mark an empty cell, so the cells of a short row go under those of a full one."""
    rows = {}
    for order, (count, line) in enumerate(lines.items()):
        if order % 1000 == 0:
            monitor.report(order / len(lines))
        rows[count] = words_of(line)
    full = _fullest_row(itertools.islice(rows.values(), _SAMPLE))
    records, short = [], []
    for count, row in rows.items():
        if count % 1000 == 0:
            monitor.check()
        cells = [word.text for word in row]
        if len(row) > len(full) and all(map(is_text, cells)):
            # A header whose names hold single spaces.
            names = re.split(r"\s{2,}", lines[count].strip())
            if len(names) == len(full):
                cells = names
        elif len(row) < len(full) and any(map(is_value, cells)):
            short.append(count)
            cells = _placed_under(full, row)
        records.append(Record(count, cells))
    if short:
        warnings.append(
            f"Only spaces separate the columns, and some rows are short (the first is line {short[0]}). "
            "Their cells were placed by their position in the line: check them."
        )
    return records


def _fullest_row(rows: Iterable[list[Word]]) -> list[Word]:
    """The one with most values and, among those, the fewest other words."""

    def fullness(row: list[Word]) -> tuple[int, int]:
        return sum(is_value(word.text) for word in row), -len(row)

    not_headers = [row for row in rows if not all(is_text(word.text) for word in row)]
    return max(not_headers, key=fullness, default=[])


def _placed_under(full: list[Word], row: list[Word]) -> list[str]:
    """The cells of a short row, with gaps; or as they stand, unless each lies under just one column of its own."""
    by_column: dict[int, str] = {}
    for word in row:
        columns = [at for at, above in enumerate(full) if word.start < above.end and above.start < word.end]
        if len(columns) != 1 or columns[0] in by_column:
            return [word.text for word in row]
        by_column[columns[0]] = word.text
    return [by_column.get(at, "") for at in range(len(full))]
