"""The statistics of columns of measurements, each in its own unit."""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from scipy import special

from model.core.arrays import Array
from model.core.findings import Finding, caution
from model.core.formatting import number
from model.core.monitor import Monitor
from model.core.strict_json import NOT_IN_JSON
from model.fielddata.bearings import full_turn, measured, resultant
from model.probability.fitting import Fit, ranked_fits, ranking_doubt
from model.project.data import MeasuredColumn

_LEAST_RESULTANT = 0.7
CHARACTERISTIC_NAMES = {
    "average_low": "Governing average, low",
    "local_low": "Local value, low",
    "average_high": "Governing average, high",
    "local_high": "Local value, high",
}
_RANKING_UNSURE = caution(
    "fit-unsure",
    "{subject}: the ranking of the fits is uncertain, since {doubt}.",
    "Look at the fit before you use it.",
)
_NO_DIRECTION = caution(
    "bearings-scattered",
    "{subject}: the bearings have no dominant direction, so their mean is not meaningful.",
    "Read them as a joint survey.",
)
_BELOW_ZERO = caution(
    "characteristic-below-zero",
    "{subject}: the low characteristic value is below zero, as the rule takes the values to be normal.",
    "Do not use that value.",
)
_LAST_IS_SUM = caution(
    "last-is-sum", "{subject}: the last value, {value}, is the sum of the others.", "Remove it if it is a total."
)
_LAST_IS_MEAN = caution(
    "last-is-mean", "{subject}: the last value, {value}, is the mean of the others.", "Remove it if it is a summary."
)
_OUTLIER = caution("outlier", "{subject}: {value} lies far from the other values, and is included.", "Check it.")
_NOT_PAIRS = caution(
    "rows-not-pairs",
    "{subject}: {doubt}, so the rows may not be pairs, and then r means nothing.",
    "Use r only if each row is one specimen.",
)


@dataclass(frozen=True, eq=False)
class Summary:
    name: str
    unit: str
    n: int
    mean: float
    sd: float | None
    cov: float | None
    min: float
    max: float  # of bearings, the farthest clockwise
    is_bearing: bool
    characteristic: dict[str, float]
    fits: list[Fit]
    values: Array = field(metadata=NOT_IN_JSON)
    findings: tuple[Finding, ...] = field(metadata=NOT_IN_JSON)


@dataclass(frozen=True)
class Pairing:
    between: tuple[str, str]
    n: int
    r: float
    interval: tuple[float, float] | None  # 95%
    doubt: str  # why the rows may not be pairs at all


def characteristic_values(count: int, mean: float, sd: float) -> dict[str, float]:
    """EN 1990 annex D, variance unknown: mean ∓ t(0.95, n − 1)·s·√(1/n), or √(1 + 1/n) for a local value."""
    reach = float(special.stdtrit(count - 1, 0.95)) * sd
    average, local = reach * math.sqrt(1 / count), reach * math.sqrt(1 + 1 / count)
    return dict(zip(CHARACTERISTIC_NAMES, (mean - average, mean - local, mean + average, mean + local), strict=True))


def _outlier(values: Array, mean: float, sd: float) -> float | None:
    """The farthest value, if Grubbs's two-sided test rejects it at 1% and it stands clear of the rest."""
    count = len(values)
    if count < 4 or not sd:
        return None
    distances = np.abs(values - mean)
    second, first = np.partition(distances, -2)[-2:]
    t = float(special.stdtrit(count - 2, 0.005 / count))
    limit = (count - 1) / math.sqrt(count) * math.sqrt(t * t / (count - 2 + t * t))
    return float(values[np.argmax(distances)]) if first > max(limit * sd, 1.5 * second) else None


def summarise(column: MeasuredColumn, monitor: Monitor) -> Summary:
    values, turn = measured(column), full_turn(column)
    values = values[~np.isnan(values)]
    count, mean = len(values), float(values.mean())
    sd = None if count < 2 else float(values.std(ddof=1)) if np.ptp(values) else 0.0
    # A bearing has no zero, so a shape that starts at one means nothing.
    fits = [fit for fit in ranked_fits(values, monitor) if not turn or fit.family in ("normal", "uniform")]
    name, findings = column.name, []
    if doubt := ranking_doubt(fits, count) if fits else "there is no scatter to fit a distribution to":
        findings.append(_RANKING_UNSURE.finding(name, doubt=doubt))
    characteristic = {} if sd is None else characteristic_values(count, mean, sd)
    if turn and abs(resultant(values, turn)) < _LEAST_RESULTANT:
        findings.append(_NO_DIRECTION.finding(name))
    if not turn and sd and values.min() >= 0 > characteristic["local_low"]:
        findings.append(_BELOW_ZERO.finding(name))
    if count > 3 and mean and math.isclose(values[-1], values[:-1].sum(), rel_tol=1e-6):
        findings.append(_LAST_IS_SUM.finding(name, value=number(values[-1], 6)))
    elif count > 4 and sd and math.isclose(values[-1], values[:-1].mean(), abs_tol=1e-4 * sd) and values[-1] % 1:
        findings.append(_LAST_IS_MEAN.finding(name, value=number(values[-1], 6)))
    elif (outlier := _outlier(values, mean, sd or 0.0)) is not None:
        findings.append(_OUTLIER.finding(name, value=number(outlier, 6)))
    return Summary(
        name=name,
        unit=column.unit,
        n=count,
        mean=mean,
        sd=sd,
        cov=sd / abs(mean) if not turn and sd is not None and abs(mean) > 1e-12 * sd else None,
        min=float(values.min() % turn if turn else values.min()),
        max=float(values.max() % turn if turn else values.max()),
        is_bearing=bool(turn),
        characteristic=characteristic,
        fits=fits,
        values=values,
        findings=tuple(findings),
    )


def with_gaps(columns: Sequence[MeasuredColumn]) -> Array:
    """A row for each column, with NaN in the gaps."""
    grid = np.full((len(columns), max(len(column.values) for column in columns)), np.nan)
    for row, column in zip(grid, columns, strict=True):
        row[: len(column.values)] = measured(column)
    return grid


def pairings(columns: Sequence[MeasuredColumn], monitor: Monitor) -> list[Pairing]:
    """Pearson's r over the rows that have both values, with Fisher's interval tanh(atanh r ± 1.96/√(n − 3))."""
    grid, pairs = with_gaps(columns), []
    for first, second in itertools.combinations(range(len(columns)), 2):
        monitor.check()
        present = ~np.isnan(grid[[first, second]])
        both = present.all(axis=0)
        x, y, count = grid[first, both], grid[second, both], int(both.sum())
        if count < 3 or not (x.std() > 1e-12 * abs(x[0]) and y.std() > 1e-12 * abs(y[0])):
            continue
        r, interval = float(np.corrcoef(x, y)[0, 1]), None
        if count > 3 and abs(r) < 1:
            reach = float(special.ndtri(0.975)) / math.sqrt(count - 3)
            interval = (math.tanh(math.atanh(r) - reach), math.tanh(math.atanh(r) + reach))
        doubt = ""
        if count > 3 and all((np.diff(series) >= 0).all() or (np.diff(series) <= 0).all() for series in (x, y)):
            doubt = "both are sorted"
        elif present[:, np.flatnonzero(both)[-1] + 1 :].sum() > 1:
            doubt = "their lengths differ"
        pairs.append(Pairing((columns[first].name, columns[second].name), count, r, interval, doubt))
    return pairs


def merged_by_kind(findings: Iterable[Finding]) -> list[Finding]:
    """One finding of each kind for all the columns. Those of which it says the same thing are named together."""
    kinds: dict[str, tuple[Finding, dict[str, list[str]]]] = {}
    for finding in findings:
        subject = finding.topic[-1]
        subjects = kinds.setdefault(finding.code, (finding, {}))[1]
        subjects.setdefault(finding.statement.removeprefix(subject), []).append(subject)
    return [
        replace(first, statement=" ".join(", ".join(names) + rest for rest, names in subjects.items()))
        for first, subjects in kinds.values()
    ]


def pairing_findings(pairs: Sequence[Pairing]) -> list[Finding]:
    return [_NOT_PAIRS.finding(" and ".join(pair.between), doubt=pair.doubt) for pair in pairs if pair.doubt][:5]
