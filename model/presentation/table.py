"""A table of text whose numeric cells remember their numbers, so that each column can have one format."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from model.core import formatting
from model.core.findings import Level
from model.inputs.units import Quantity, Units
from model.presentation.notation import Chance, Measure, chance_texts, measure_texts, significant
from model.verdict.outcome import Verdict

Tone = Literal["plain", "good", "bad", "doubt"]


@dataclass(frozen=True)
class Cell:
    text: str  # as it would stand alone
    value: float | None = None  # unrounded, in display units: what a spreadsheet gets
    tone: Tone = "plain"
    numeric: bool = False
    symbol: bool = False  # what follows "_" is a subscript
    figure: Measure | Chance | None = field(default=None, repr=False)  # None where the text must stay as it is

    @property
    def plain(self) -> str:
        return self.text.replace("_", "") if self.symbol else self.text

    def within(self, template: str, tone: Tone = "plain") -> "Cell":
        """The cell with a mark or a unit around its number: "({})"."""
        figure = self.figure and replace(self.figure, template=template.format(self.figure.template))
        return replace(self, text=template.format(self.text), tone=tone, figure=figure)


Row = Sequence[Cell | str]
_Place = tuple[int, int]


@dataclass(frozen=True)
class Table:
    title: str
    headers: Sequence[str]  # empty for a list of names and values
    rows: Sequence[Row]
    note: str = ""  # where there are no rows it is printed alone, so it must then make sense alone

    @property
    def cells(self) -> list[list[Cell]]:
        """The cells as they are shown.

        Every probability has one notation, so that a Pf can be read against its interval. Other numbers have the same
        decimals under one heading, unless they are of different quantities.
        """
        cells = [[cell if isinstance(cell, Cell) else Cell(cell) for cell in row] for row in self.rows]
        chances: dict[_Place, Chance] = {}
        columns: dict[str | int, dict[_Place, Measure]] = {}
        for line, row in enumerate(cells):
            for place, cell in enumerate(row):
                if isinstance(cell.figure, Chance):
                    chances[line, place] = cell.figure
                elif cell.figure and place < len(self.headers):
                    columns.setdefault(self.headers[place] or place, {})[line, place] = cell.figure
        texts = dict(zip(chances, chance_texts(list(chances.values())), strict=True))
        for column in columns.values():
            if len({cell.unit for cell in column.values()}) == 1:
                texts |= zip(column, measure_texts(list(column.values())), strict=True)
        for (line, place), text in texts.items():
            if text != cells[line][place].text:
                cells[line][place] = replace(cells[line][place], text=text)
        return cells


def _is_finite(value: float | None) -> bool:
    return value is not None and math.isfinite(value)


def number(value: float | None, digits: int = 4, unit: str = "") -> Cell:
    """A cell with a number to that many figures.

    `unit` is not shown. It tells apart the quantities of a column that has several.
    """
    figure = significant([value], digits, unit) if value is not None and _is_finite(value) else None
    return Cell(formatting.number(value, digits), value, numeric=True, figure=figure)


def fixed(value: float | None, decimals: int = 3, limit: float | None = None) -> Cell:
    figure = Measure((value,), decimals, limit=limit) if value is not None and abs(value) < 1e6 else None
    return Cell(formatting.fixed(value, decimals, limit), value, numeric=True, figure=figure)


def span(least: float, most: float, digits: int = 4, unit: str = "") -> Cell:
    ends = formatting.number(least, digits), formatting.number(most, digits)
    if ends[0] == ends[1]:
        return number(least, digits, unit)
    return Cell(" to ".join(ends), numeric=True, figure=significant([least, most], digits, unit, "{} to {}"))


def probability(value: float | None, limit: float | None = None) -> Cell:
    figure = Chance((value,), limit) if value is not None and _is_finite(value) else None
    return Cell(formatting.probability(value, limit), value, numeric=True, figure=figure)


def below(bound: float, text: str) -> Cell:
    """A probability that is known only to be under a bound. A spreadsheet gets the text, and not a 0."""
    return Cell(text, numeric=True, figure=Chance((bound,), template="< {}"))


def sampled_probability(value: float | None, at_most: float | None, limit: float | None = None) -> Cell:
    if value != 0 or not at_most:
        return replace(probability(value, limit), value=value or None)
    return below(formatting.rounded_up(at_most), formatting.sampled_probability(value, at_most))


def interval(bounds: tuple[float, float] | None) -> Cell:
    """A cell with the interval of a probability."""
    figure = Chance(bounds, template="{} to {}") if bounds and all(map(_is_finite, bounds)) else None
    return Cell(formatting.interval(bounds), numeric=True, figure=figure)


def share(value: float | None, decimals: int = 1, at_most: float | None = None) -> Cell:
    """A part of a whole, always as a percentage. One among thousands must read as neither none nor all.

    `at_most` bounds a share that was counted as none.
    """
    if value is None:
        return number(None)
    percent, step = 100 * value, 10.0**-decimals
    if value == 0 and at_most:
        return Cell(f"< {math.ceil(100 * at_most / step) * step:.{decimals}f}%", numeric=True)
    if 0 < percent < step:
        return Cell(f"< {step:.{decimals}f}%", value, numeric=True)
    if 100 - step < percent < 100:
        return Cell(f"> {100 - step:.{decimals}f}%", value, numeric=True)
    return Cell(f"{percent:.{decimals}f}%", value, numeric=True)


def count(value: int) -> Cell:
    return Cell(f"{value:,}", value, numeric=True)


def amount(units: Units, quantity: Quantity, stored: float | None, digits: int = 4) -> Cell:
    """A value in display units, without the unit."""
    return number(None if stored is None else units.to_display(quantity, stored), digits, units.label(quantity))


def in_full(cell: Cell) -> Cell:
    """The cell, keeping every figure that it has whatever stands above it."""
    return replace(cell, figure=replace(cell.figure, is_exact=True)) if isinstance(cell.figure, Measure) else cell


def symbol(text: str) -> Cell:
    return Cell(text, symbol=True)


LEVEL_MARKS = {Level.QUESTION: "?", Level.CAUTION: "⚠", Level.NOTE: "Note:"}
# A mark and a word, so that colour is never the only signal.
VERDICTS: dict[Verdict, Cell] = {
    Verdict.PASS: Cell("✓ Pass", tone="good"),
    Verdict.FAIL: Cell("✗ Fail", tone="bad"),
    Verdict.UNDECIDED: Cell("? Undecided", tone="doubt"),
    Verdict.NO_BLOCK: Cell("∅ No block", tone="doubt"),
}
