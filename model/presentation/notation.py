"""How numbers that stand together are written alike. `Table.cells` applies it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from model.core import formatting

_MOST_DECIMALS = 9
_LARGEST_PLAIN = 1e12
# Beside the largest in its column, a result this much smaller is only the arithmetic's noise.
_NEGLIGIBLE = 1e-7


@dataclass(frozen=True)
class Measure:
    """One number, or the ends of a range. Only those of one `unit` are written alike."""

    values: tuple[float, ...]
    decimals: int  # that it has when it stands alone
    digits: int | None = None  # its significant figures; None where it asks for its decimals instead
    is_exact: bool = False  # it was typed, or rounded to a safe side, so it may lose no figure
    unit: str = ""
    limit: float | None = None
    template: str = "{}"


@dataclass(frozen=True)
class Chance:
    """One probability, a bound that is already rounded outward, or the ends of an interval."""

    values: tuple[float, ...]
    limit: float | None = None
    template: str = "{}"


def significant(values: Sequence[float], digits: int, unit: str, template: str = "{}") -> Measure:
    rounded = [float(formatting.number(value, digits)) for value in values]
    is_exact = all(math.isclose(*pair, rel_tol=1e-12) for pair in zip(values, rounded, strict=True))
    written = (f"{value:.{_decimals_for(value, digits)}f}" for value in rounded)
    decimals = max(len(text.partition(".")[2].rstrip("0")) for text in written)
    return Measure(tuple(values), decimals, digits, is_exact, unit, template=template)


def _decimals_for(value: float, digits: int) -> int:
    return max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0


def _fewest_decimals(measure: Measure, largest: float) -> int:
    """A result that is rounded already may give way to larger ones, down to two figures."""
    if measure.digits is None:
        return measure.decimals
    size = min(filter(None, map(abs, measure.values)), default=0)
    if measure.is_exact:
        return measure.decimals
    if size < _NEGLIGIBLE * largest:
        return 0
    return min(measure.decimals, max(_decimals_for(size, 2), _decimals_for(largest, measure.digits)))


def measure_texts(measures: Sequence[Measure]) -> list[str]:
    """A column of numbers as text, with one number of decimals, or else all as powers of ten."""
    largest = max(abs(value) for measure in measures for value in measure.values)
    decimals = max(_fewest_decimals(measure, largest) for measure in measures)
    digits = max((measure.digits or 0 for measure in measures), default=0)
    if digits and (decimals > _MOST_DECIMALS or largest >= _LARGEST_PLAIN or 0 < largest < 1e-4):
        return [
            measure.template.format(
                *(formatting.scientific(value, digits) if value else "0" for value in measure.values)
            )
            for measure in measures
        ]
    limited = [(value, measure.limit) for measure in measures for value in measure.values]
    while decimals < _MOST_DECIMALS and any(formatting.crosses(value, decimals, limit) for value, limit in limited):
        decimals += 1
    return [
        measure.template.format(*(formatting.on_its_side(value, decimals, measure.limit) for value in measure.values))
        for measure in measures
    ]


def chance_texts(chances: Sequence[Chance]) -> list[str]:
    """All as percentages with one number of decimals, or all as powers of ten."""
    texts = iter(formatting.probabilities([(value, chance.limit) for chance in chances for value in chance.values]))
    return [chance.template.format(*(next(texts) for _ in chance.values)) for chance in chances]
