"""A table of text whose numeric cells remember their numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from model import formatting
from model.design.outcome import Outcome
from model.inputs.units import Quantity, Units

Tone = Literal["plain", "good", "bad", "doubt"]


@dataclass(frozen=True)
class Cell:
    text: str
    value: float | None = None  # unrounded, in display units: what a spreadsheet gets
    tone: Tone = "plain"
    numeric: bool = False
    symbol: bool = False  # what follows "_" is a subscript

    @property
    def plain(self) -> str:
        return self.text.replace("_", "") if self.symbol else self.text


Row = Sequence[Cell | str]


@dataclass(frozen=True)
class Table:
    title: str
    headers: Sequence[str]  # empty for a list of names and values
    rows: Sequence[Row]
    note: str = ""

    @property
    def cells(self) -> list[list[Cell]]:
        return [[cell if isinstance(cell, Cell) else Cell(cell) for cell in row] for row in self.rows]


def number(value: float | None, digits: int = 4) -> Cell:
    return Cell(formatting.number(value, digits), value, numeric=True)


def fixed(value: float | None, decimals: int = 3, limit: float | None = None) -> Cell:
    return Cell(formatting.fixed(value, decimals, limit), value, numeric=True)


def probability(value: float | None) -> Cell:
    return Cell(formatting.probability(value), value, numeric=True)


def sampled_probability(value: float | None, at_most: float | None) -> Cell:
    """Where it is only a bound, a spreadsheet gets the text too, and not a 0."""
    return Cell(formatting.sampled_probability(value, at_most), value or None, numeric=True)


def count(value: int) -> Cell:
    return Cell(f"{value:,}", value, numeric=True)


def amount(units: Units, quantity: Quantity, stored: float | None, digits: int = 4) -> Cell:
    """A value in display units, without the unit."""
    return number(None if stored is None else units.to_display(quantity, stored), digits)


def symbol(text: str) -> Cell:
    return Cell(text, symbol=True)


# A mark and a word, so that colour is never the only signal.
VERDICTS: dict[Outcome, Cell] = {
    "pass": Cell("✓ Pass", tone="good"),
    "fail": Cell("✗ Fail", tone="bad"),
    "undecided": Cell("? Undecided", tone="doubt"),
    "no-block": Cell("∅ No block", tone="doubt"),
}
