"""Keeping only some of a table's rows, and saying where rows of different kinds are pooled."""

import re
import shlex
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from model.core.errors import InputError
from model.fielddata.reading.cells import is_missing, is_text
from model.fielddata.reading.raw_table import Column, RawTable
from model.fielddata.reading.row_kinds import STAGES
from model.fielddata.reading.source import quoted
from model.fielddata.reading.vocabulary import words_in

MOST_KINDS = 40  # that a column is offered as a filter with
_KIND = re.compile(r"type|kind|structure|feature|stage|litho\w*|rock|unit|formation|domain|material|condition|class")
_NAMED = 5


def _key(cell: str) -> str | float:
    text = " ".join(cell.casefold().split())
    try:
        return float(cell.replace(",", ".")) if cell[-1:].isdigit() else text
    except ValueError:
        return text


def kinds_in(column: Column) -> list[str]:
    """A column's distinct values, the commonest first, whatever their case."""
    spellings = {_key(cell): cell for cell in dict.fromkeys(column.cells[::-1])}
    counts: Counter[str] = Counter()
    for cell, count in Counter(column.cells).items():
        counts[spellings[_key(cell)]] += count
    return [cell for cell, _ in counts.most_common()]


def _listed(kinds: Sequence[str]) -> str:
    more = f" and {len(kinds) - _NAMED:,} more" if len(kinds) > _NAMED else ""
    return ", ".join(map(quoted, kinds[:_NAMED])) + more


def filtered(table: RawTable, where: Sequence[tuple[str, str]]) -> RawTable:
    """A row is kept if, in each column that is named, it has one of the values given for that column."""
    offered = {
        column.name: tuple(kinds_in(column))
        for column in table.columns
        if 1 < len(set(column.cells)) <= min(MOST_KINDS, len(table.lines) - (not names_kinds(column)))
    }
    wanted: dict[int, list[str]] = {}
    for name, value in where:
        wanted.setdefault(table.place_of(name), []).append(value.strip())
    kept: Sequence[int] = range(len(table.lines))
    for place, values in wanted.items():
        column, keys = table.columns[place], set(map(_key, values))
        for value in (value for value in values if _key(value) not in set(map(_key, set(column.cells)))):
            raise InputError(f"no row has {quoted(value)} in {quoted(column.name)}, only {_listed(kinds_in(column))}")
        kept = [row for row in kept if _key(column.cells[row]) in keys]
    if not wanted:
        return replace(table, kinds=offered)
    rule = " and ".join(
        f"{quoted(table.columns[at].name)} is {' or '.join(map(quoted, v))}" for at, v in wanted.items()
    )
    if not kept:
        raise InputError(f"there is no row in which {rule}")
    notes = [f"Only the rows in which {rule} were read: {len(kept):,} of {len(table.lines):,}."]
    for place in (place for place, values in wanted.items() if "" not in values):
        if blank := table.columns[place].cells.count(""):
            notes.append(
                f"{quoted(table.columns[place].name)} is empty in {blank:,} of the rows, which were left out. If its "
                "cells are merged, or a name stands for the rows below it, fill it in on every row."
            )
    return replace(table.with_rows(kept), kinds=offered, warnings=(*table.warnings, *notes))


def names_kinds(column: Column) -> bool:
    return column.named and any(map(_KIND.fullmatch, words_in(column.name)))


def filter_advice(table: RawTable, column: Column, kind: str) -> str:
    """How to keep one kind of row, with an option that can be pasted into a shell."""
    name = table.columns.index(column) + 1 if "=" in column.name else column.name
    rule = f"{name}={' '.join(kind.split())}"
    pasted = shlex.quote(rule) if re.search(r'["$`!\\]', rule) else f'"{rule}"'
    return f"To keep them apart, filter the rows: on the command line, --where {pasted}."


def pooling_warnings(table: RawTable, rows: Sequence[int] | None = None) -> list[str]:
    """A warning for each column that tells kinds of row apart, where `rows`, or all, are of more than one."""
    warnings = []
    for column in table.columns:
        if len(set(column.cells)) > MOST_KINDS:
            continue
        kept_column = column if rows is None else replace(column, cells=[column.cells[row] for row in rows])
        kinds = [kind for kind in kinds_in(kept_column) if not is_missing(kind)]
        stages = {stage.lower() for kind in kinds for stage in STAGES.findall(kind)}
        is_told = len(stages) > 1 or (names_kinds(column) and (any(map(is_text, kinds)) or len(kinds) <= _NAMED))
        if is_told and len(kinds) > 1:
            warnings.append(
                f"{quoted(column.name)} holds {_listed(kinds)}, and their rows are pooled. "
                f"{filter_advice(table, column, kinds[0])}"
            )
    return warnings
