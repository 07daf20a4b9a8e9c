"""Finds what separates a table's columns."""

import re

from model.fielddata.reading.cells import is_value
from model.fielddata.reading.measured_units import unit_named
from model.fielddata.reading.source import (
    SEPARATORS,
    Ambiguous,
    ReadOptions,
    quoted,
)
from model.fielddata.reading.splitting import WHOLE_LINE, split_line

# What one number looks like if the mark is a part of it: "1,5" and "1,234.5", or "1 234".
_ONE_NUMBER = {",": re.compile(r"[+-]?\d+(,\d+|(,\d{3})+\.\d+)?\s*°?"), " ": re.compile(r"\d{1,3}( \d{3})*([.,]\d+)?")}
_NEVER_IN_A_NUMBER = "\t;|"

Lines = dict[int, str]  # by line number


def find_separator(lines: Lines, comments: Lines, options: ReadOptions, angles: bool) -> tuple[str, list[str]]:
    """The separator that leaves most digits inside readable cells, and warnings.

    A tab or a semicolon is believed sooner than a comma or a space, which may also stand inside a number.
    """
    cells_by_mark = {mark: [split_line(line[:2000], mark) for line in lines.values()] for mark in SEPARATORS.values()}
    digits = {mark: _readable_digits(rows) for mark, rows in cells_by_mark.items() if _gives_columns(rows)}
    for mark in _NEVER_IN_A_NUMBER:
        if mark in digits and digits[mark] >= max(digits.values()) / 3:
            return mark, []

    rows = {count: line for count, line in lines.items() if _holds_a_value(line)}
    if "," in digits and " " in digits:
        with_several_values = sum(sum(map(is_value, cells)) > 1 for cells in cells_by_mark[" "])
        spaces_are_better = with_several_values > len(rows) / 2 and digits[" "] > digits[","]
        mark = " " if spaces_are_better else ","
    elif "," in digits or " " in digits:
        mark = "," if "," in digits else " "
    else:
        return _beside_empty_columns(rows), []
    if angles:
        return mark, []
    return _unless_inside_numbers(mark, rows, comments | lines, options)


def _gives_columns(rows: list[list[str]]) -> bool:
    """Whether some row has more than one cell, and a value among them."""
    return any(sum(map(bool, cells)) > 1 and any(map(is_value, cells)) for cells in rows)


def _readable_digits(rows: list[list[str]]) -> int:
    return sum(sum(map(str.isdigit, cell)) for cells in rows for cell in cells if is_value(cell))


def _holds_a_value(line: str) -> bool:
    return any(map(is_value, split_line(line, ",") + split_line(line, " ")))


def _holds_only_values(line: str) -> bool:
    return any(all(map(is_value, split_line(line, mark))) for mark in (WHOLE_LINE, ",", " "))


def _beside_empty_columns(rows: Lines) -> str:
    """The separator that the last row of a single column ends or starts with, if there is one."""
    last = rows[max(rows)].strip(" ") if rows else ""
    return next((mark for mark in (last[-1:], last[:1]) if mark and mark in "\t;|,"), WHOLE_LINE)


def _unless_inside_numbers(mark: str, rows: Lines, every_line: Lines, options: ReadOptions) -> tuple[str, list[str]]:
    """Settles whether "1,5" or "1 234" is two cells or one, by the header and by the user's choice of decimal mark."""
    only_values = [count for count, line in rows.items() if _holds_only_values(line)]
    first_row = min(only_values or rows, default=0)
    split = {
        count: line.strip() for count, line in rows.items() if count >= first_row and len(split_line(line, mark)) > 1
    }
    if not split:
        return WHOLE_LINE, []
    like_one_number = sum(bool(_ONE_NUMBER[mark].fullmatch(line)) for line in split.values())
    if like_one_number < 0.8 * len(split):
        return mark, []

    header = max((count for count in every_line if count < first_row), default=None)
    names = [] if header is None else [cell for cell in split_line(every_line[header], mark) if cell]
    is_decimal_comma = mark == "," and options.decimal == "comma"
    if len(names) > 1 and not unit_named(names[-1]) and not is_decimal_comma:
        return mark, []
    if mark == "," and options.decimal:
        return (WHOLE_LINE if is_decimal_comma or len(names) == 1 else mark), []
    count = min(split)
    example = quoted(split[count])
    if names:
        return WHOLE_LINE, [f"The header names one column, so {example} was read as one number."]
    if mark == " ":
        return mark, [f"{example} on line {count} was read as two numbers."]
    raise Ambiguous(f"line {count}: {example} may be one number with a decimal comma, or two columns", "decimal")
