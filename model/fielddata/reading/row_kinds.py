"""Telling the rows that are not data, or not data of one kind."""

import re
from collections import Counter
from collections.abc import Container, Sequence

from model.fielddata.reading.cells import is_value
from model.fielddata.reading.source import Record
from model.fielddata.reading.vocabulary import words_in

_STATISTIC = (
    r"(sub|grand )?totals?(?! stress)|sum|summe|mean|mean value|average|avg|mittelwert|promedio|moyenne|median"
    r"|min|max|minimum|maximum|count|sd|s\.d|std|st(d|andard)?\.? ?(dev(iation)?|err(or)?)|variance|cov|cv|c\.o\.v"
    r"|coef\w*\.? of var\w*|(no|nr|number)\.? of \w+|characteristic( value)?|(lower|upper) (bound|quartile)"
    r"|design value|m[eé]dia|mittel|standardabweichung|overall|mean ?± ?sd|max/min|min/max"
    r"|\d+(st|nd|rd|th|%) percentile"
)
_SUMMARY = re.compile(rf"({_STATISTIC}|ave|mode|range)(\.|:| ?=)?", re.IGNORECASE)
# With words after it or before it, as in "Average UCS (MPa)" and "BH1 mean". "SD 3" and "SD A" name samples.
_WORDY_SUMMARY = re.compile(
    rf"({_STATISTIC})[.:,]?\s+(?![\d#-]|(?-i:[A-Z])$).*|.*\s({_STATISTIC})[.:]?(\s*\(.*\))?|n( ?=)?", re.IGNORECASE
)
_ALSO_NAMES = ("max", "min", "sd", "cv", "n", "mode", "range", "ave")
_LINE = re.compile(
    r"lin(e|ear|eation|eations)|lineazione|slicken(line|fib)\w*|stria(e|tions?)?|axis|axes|hinge|rod|mullion|groove|l"
)
_PLANE = re.compile(
    r"(joint|fault|plane|surface|shear|crack|fracture|fissure|vein|seam|parting|contact|bed|zone)s?|bedding|foliation|cleavage"
)
_STRUCTURE = re.compile(r"type|kind|structure|feature|class")
STAGES = re.compile(r"(?i)\b(peak|residual|ultimate|post.peak)\b")
_LONGEST_LABEL = 60


def is_summary_label(cell: str) -> bool:
    return len(cell) < _LONGEST_LABEL and bool(_SUMMARY.fullmatch(cell) or _WORDY_SUMMARY.fullmatch(cell))


def _labels(row: Record) -> list[str]:
    """A row's cells before the first number, less any number that starts it."""
    labels: list[str] = []
    for place, cell in enumerate(row.cells):
        if cell and is_value(cell):
            if labels or place:
                break
        elif cell:
            labels.append(cell)
    else:
        return labels[:1] if not row.cells[0][:1].isdigit() else []
    return labels


def _holds_classes(rows: Sequence[Record], place: int, but: Container[int]) -> bool:
    """Whether this column's other cells are plain words, and not the numbers of samples."""
    cells = [row.cells[place] for row in rows[:300] if row.line not in but and place < len(row.cells)]
    return sum(bool(cell) and not re.search(r"\d|^.$", cell) for cell in cells) >= len(cells) / 2


def summary_rows(rows: Sequence[Record]) -> dict[int, str]:
    """The label that marks each summary row, by line. A word that may be a name or a class marks none if it recurs."""
    summaries, places = {}, {}
    for row in rows:
        starts_with_number = row.cells[0][:1].isdigit()
        for place, cell in enumerate(_labels(row) if not starts_with_number or row.cells[1:2] > ["9"] else ()):
            is_first = place == 0 and not starts_with_number
            if is_summary_label(cell) if is_first else _SUMMARY.fullmatch(cell):
                summaries[row.line], places[row.line] = cell, row.cells.index(cell)
    counts = Counter(summaries.values())
    wordy = sum(not _SUMMARY.fullmatch(cell) for cell in summaries.values())
    first_cells = {row.line: next(filter(None, row.cells)) for row in rows if row.line in summaries}
    classes = {place for place in set(places.values()) if _holds_classes(rows, place, summaries)}

    def marks(line: int, cell: str) -> bool:
        if cell.lower() in _ALSO_NAMES:
            if cell.lower() in ("min", "max") and {"min", "max"} <= set(map(str.lower, counts)):
                return True
            return counts[cell] == 1 and cell == first_cells[line] and (cell.lower() != "n" or len(counts) > 1)
        if cell != first_cells[line]:
            # "Average" can be a class of roughness, too.
            return cell.lower() not in ("average", "median") or places[line] not in classes
        return bool(_SUMMARY.fullmatch(cell)) or wordy < len(rows)

    return {line: cell for line, cell in summaries.items() if marks(line, cell)}


def names_structures(name: str) -> bool:
    """Whether this column says what each row is. A "Lineation type" describes a line that lies on the row's plane."""
    words = words_in(name)
    return any(map(_STRUCTURE.fullmatch, words)) and not any(map(_LINE.fullmatch, words))


def names_a_line(cell: str) -> bool:
    """Whether this kind of structure is a line, as "Fault striae" are and a "Fault with striae" is not."""
    subject = re.split(r"(?i)[+&(,;]|\b(?:with|w|and|on|in|along|of)\b", cell.replace("_", " "))[0]
    words = words_in(subject) if len(cell) < _LONGEST_LABEL else []
    nouns = [word for word in words if _PLANE.fullmatch(word) or _LINE.fullmatch(word)]
    # "Line 2" is a scanline, and "L2" a lineation.
    is_name = ("l" in nouns and not re.fullmatch(r"[Ll]\d?", cell)) or re.search(r"(?i)\bline \d", subject)
    return bool(nouns and _LINE.fullmatch(nouns[-1]) and not is_name)
