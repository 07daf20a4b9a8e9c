"""Splitting text into records: finding the separator, and minding quotes and comments."""

import csv
import itertools
import re
from collections.abc import Iterator

from model.errors import InputError
from model.fielddata.reading.cells import is_text, is_value
from model.fielddata.reading.measured_units import unit_named
from model.fielddata.reading.source import (
    MOST_CELLS,
    MOST_LINES,
    SEPARATORS,
    Ambiguous,
    ReadOptions,
    Record,
    quoted,
    too_many_rows,
)
from model.fielddata.reading.vocabulary import TWO_WORDS
from model.monitor import Monitor

_SAMPLE = 300
_LONGEST_LINE = 20_000
_COMMENT = re.compile(r"\s*(?:#(?!N/A|DIV/0|VALUE|REF|NUM|NAME|NULL)#*|//|%(?![,;\t])|!)")
_RULE = re.compile(r"\s*(?:```.*|[-=+|:_ ]*[-=_]{3}[-=+|:_ ]*)")
_WORD = re.compile(r'"[^"]*"|[NS] ?\d+°? ?[EW]\b(?: ?/ ?\S+)?|\S+ / \S+|\S+')
_ONE_NUMBER = {",": re.compile(r"[+-]?\d+(,\d+|(,\d{3})+\.\d+)?\s*°?"), " ": re.compile(r"\d{1,3}( \d{3})*([.,]\d+)?")}
_WHOLE_LINE = "\0"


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
        separator, warnings = _find_separator(dict(itertools.islice(lines.items(), _SAMPLE)), comments, options, angles)
    if text.count(separator) > MOST_CELLS and separator != " ":
        raise InputError(f"the table has more than the limit of {MOST_CELLS:,} cells")
    if separator == " ":
        records = _aligned_records(lines, warnings, monitor)
    else:
        records = list(_separated_records(lines, separator, monitor))
    for count, line in itertools.islice(comments.items(), _SAMPLE):
        records.append(Record(count, _split(line, separator), comment=True))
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


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return [word for word, _, _ in _words(line)]
    if '"' in line and separator != _WHOLE_LINE:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = [line.strip().strip('"')] if separator == _WHOLE_LINE else line.split(separator)
    if "#" in line and is_value(before := cells[-1].partition("#")[0].strip()):
        cells[-1] = before
    return [cell.strip() for cell in cells]


def _words(line: str) -> list[tuple[str, int, int]]:
    """Cells separated by spaces, each with its start and end. A unit stays with its number or its name."""
    words: list[tuple[str, int, int]] = []
    for match in _WORD.finditer(line):
        word = match[0]
        if word[0] == "#" and words and is_value(words[-1][0]):
            break
        if words and not word[0].isdigit():
            last, start, end = words[-1]
            joined = f"{last} {word}"
            unit = (word[0] in "([" or unit_named(word)) and not (last[0] in "([" or unit_named(last))
            if match.start() == end + 1 and (unit or TWO_WORDS.fullmatch(joined)):
                words[-1] = (joined, start, match.end())
                continue
        words.append((word.strip('"') or " ", match.start(), match.end()))
    return [(word.strip(), start, end) for word, start, end in words]


def _find_separator(
    lines: dict[int, str], comments: dict[int, str], options: ReadOptions, angles: bool
) -> tuple[str, list[str]]:
    """The separator that leaves most digits inside readable cells; a tab or a semicolon is believed sooner."""
    splits = {mark: [_split(line[:2000], mark) for line in lines.values()] for mark in SEPARATORS.values()}
    digits = {
        mark: sum(sum(map(str.isdigit, cell)) for cells in rows for cell in cells if is_value(cell))
        for mark, rows in splits.items()
        if any(sum(map(bool, cells)) > 1 and any(map(is_value, cells)) for cells in rows)
    }
    for mark in "\t;|":
        if mark in digits and digits[mark] >= max(digits.values()) / 3:
            return mark, []
    rows = [count for count, line in lines.items() if any(map(is_value, _split(line, ",") + _split(line, " ")))]
    numeric = [
        count
        for count in rows
        if any(all(map(is_value, _split(lines[count], mark))) for mark in (_WHOLE_LINE, ",", " "))
    ] or rows
    above = [line for count, line in sorted((comments | lines).items()) if numeric and count < numeric[0]]
    if "," in digits and " " in digits:
        several = sum(sum(map(is_value, cells)) > 1 for cells in splits[" "]) > len(rows) / 2
        del digits["," if several and digits[" "] > digits[","] else " "]
    mark = next((mark for mark in ", " if mark in digits), "")
    if not mark:
        # One column, perhaps beside empty ones.
        return next((mark for mark in "\t;|," if rows and mark in lines[rows[-1]].strip(" ")[-1:]), _WHOLE_LINE), []
    if angles:
        return mark, []
    split = {count: lines[count].strip() for count in rows if len(_split(lines[count], mark)) > 1}
    data = [line for count, line in split.items() if count >= numeric[0]]
    if sum(bool(_ONE_NUMBER[mark].fullmatch(line)) for line in data) < 0.8 * len(data):
        return mark, []
    if not data:
        return _WHOLE_LINE, []
    names = [cell for cell in _split(above[-1], mark) if cell] if above else []
    if len(names) > 1 and not unit_named(names[-1]) and not (mark == "," and options.decimal == "comma"):
        return mark, []
    example = next(count for count in split if count >= numeric[0])
    if mark == "," and options.decimal:
        return (_WHOLE_LINE if options.decimal == "comma" or len(names) == 1 else mark), []
    if names:
        return _WHOLE_LINE, [f"The header names one column, so {quoted(split[example])} was read as one number."]
    if mark == " ":
        return mark, [f"{quoted(split[example])} on line {example} was read as two numbers."]
    raise Ambiguous(
        f"line {example}: {quoted(split[example])} may be one number with a decimal comma, or two columns", "decimal"
    )


def _separated_records(lines: dict[int, str], separator: str, monitor: Monitor) -> Iterator[Record]:
    taken = 0
    for order, (count, line) in enumerate(lines.items()):
        if order % 2000 == 0:
            monitor.report(order / len(lines))
        if count <= taken:
            continue
        if line.count('"') % 2 and re.search(rf'(^|{re.escape(separator)}) *"[^"]', line):
            line, taken = _with_quoted_lines(lines, count, separator)
        yield Record(count, _split(line, separator))


def _with_quoted_lines(lines: dict[int, str], first: int, separator: str) -> tuple[str, int]:
    """A quoted cell may run over several lines, but a stray quote must not swallow rows of numbers."""
    for last in range(first + 1, first + 20):
        inside, closed, _ = lines.get(last, "").partition('"')
        if separator in inside and any(map(is_value, _split(inside, separator))):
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
        rows[count] = _words(line)
    sample = [row for row in itertools.islice(rows.values(), _SAMPLE) if not all(is_text(word) for word, _, _ in row)]
    full = max(sample, key=lambda row: (sum(is_value(word) for word, _, _ in row), -len(row)), default=[])
    records, short = [], []
    for count, row in rows.items():
        if count % 1000 == 0:
            monitor.check()
        cells = [word for word, _, _ in row]
        if len(row) > len(full) and all(map(is_text, cells)):
            spaced = re.split(r"\s{2,}", lines[count].strip())
            cells = spaced if len(spaced) == len(full) else cells
        elif len(row) < len(full) and any(map(is_value, cells)):
            short.append(count)
            places = [
                [at for at, (_, left, right) in enumerate(full) if start < right and left < end]
                for _, start, end in row
            ]
            if all(len(found) == 1 for found in places) and len({found[0] for found in places}) == len(row):
                under = {found[0]: cell for found, cell in zip(places, cells, strict=True)}
                cells = [under.get(at, "") for at in range(len(full))]
        records.append(Record(count, cells))
    if short:
        warnings.append(
            f"Only spaces separate the columns, and some rows are short (the first is line {short[0]}). "
            "Their cells were placed by their position in the line: check them."
        )
    return records
