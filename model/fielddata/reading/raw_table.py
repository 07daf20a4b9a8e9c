"""A table as named columns of cells, before anything is made of them."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from model.core.errors import InputError
from model.fielddata.reading.measured_units import UNITS, split_heading
from model.fielddata.reading.source import Skipped, quoted
from model.fielddata.reading.vocabulary import Meaning, meaning_of


@dataclass(frozen=True)
class Column:
    name: str
    unit: str  # as written, where it is not a known one
    cells: Sequence[str]
    named: bool
    defined_as: Meaning | None = None  # by the format's dictionary
    is_hidden: bool = False  # in its workbook

    @property
    def meaning(self) -> Meaning:
        return self.defined_as or (meaning_of(self.name) if self.named else Meaning())

    @property
    def role(self) -> str:
        return self.meaning.role

    @property
    def counts_rows(self) -> bool:
        """Whether it runs 1, 2, 3…, from any start."""
        cells = self.cells[:1000]
        if len(cells) < 2 or not all(cell.isdecimal() and len(cell) < 10 for cell in cells):
            return False
        return [int(cell) for cell in cells] == list(range(int(cells[0]), int(cells[0]) + len(cells)))

    @property
    def rises(self) -> bool:
        """Whether it could number the rows, had some not been taken out."""
        numbers = [int(cell) for cell in self.cells[:1000] if cell.isdecimal() and len(cell) < 10]
        return len(numbers) > 1 and numbers == sorted(set(numbers))


@dataclass(frozen=True)
class ColumnUse:
    """What was made of a column, or why nothing was."""

    name: str
    used: bool
    detail: str


@dataclass(frozen=True)
class RawTable:
    source: str
    columns: tuple[Column, ...]
    lines: Sequence[int]  # of each row
    header_line: int | None
    preamble: str  # titles and comments above the rows
    separator: str  # empty for a workbook
    decimal: str  # as the user gave it
    sheet: str
    sheets: tuple[str, ...]
    skipped: tuple[Skipped, ...]
    warnings: tuple[str, ...]
    # By name, the values of each column that has only a few, before any filter.
    kinds: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    def notes_on(self, places: Iterable[int]) -> list[str]:
        """Warnings of the columns in use: that one cannot be seen in its workbook, or that its unit is not known."""
        used = [self.columns[place] for place in places]
        notes = {
            "The workbook hides a column that was read: {}.": [column for column in used if column.is_hidden],
            "The unit of {} is not known. Choose a unit before you apply the values to an input.": [
                column for column in used if column.unit not in ("", *UNITS) and not column.defined_as
            ],
        }
        return [
            note.format(", ".join(quoted(column.name) for column in named)) for note, named in notes.items() if named
        ]

    def with_rows(self, rows: Sequence[int]) -> "RawTable":
        columns = (replace(column, cells=[column.cells[row] for row in rows]) for column in self.columns)
        return replace(self, columns=tuple(columns), lines=[self.lines[row] for row in rows])

    def with_unit(self, unit: str, places: Container[int]) -> "RawTable":
        columns = (replace(column, unit=unit) if at in places else column for at, column in enumerate(self.columns))
        return replace(self, columns=tuple(columns))

    def place_of(self, wanted: str) -> int:
        """The column with this name, or with this number counted from 1."""
        for name in (wanted.strip(), split_heading(wanted.strip())[0]):
            for place, column in enumerate(self.columns):
                if column.name.casefold() == name.casefold():
                    return place
        if wanted.strip() in map(str, range(1, len(self.columns) + 1)):
            return int(wanted) - 1
        names = ", ".join(quoted(column.name) for column in self.columns)
        raise InputError(f"there is no column {quoted(wanted)}, only {names}")
