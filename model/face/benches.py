"""The width to which a bench must be cut, for each dip of its face. Lengths are in m and angles in degrees.

The chance that nothing along a bench exceeds a value is exp(−the expected number of blocks that do), after Miller and
others (2007). This sizes benches, and says nothing of the stability of the wall.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from model.core.arrays import Array
from model.core.errors import InputError
from model.core.findings import caution
from model.core.monitor import Monitor
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.core.vectors import RADIAN
from model.face.blocks import face_of
from model.face.counting import FailingBlocks
from model.face.sampling import FaceSamples, sample_count
from model.fielddata.screening import sets_text
from model.fielddata.sets import set_findings
from model.project.data import BenchSettings
from model.project.schema import Project
from model.reliability.blocks import in_order
from model.reliability.estimate import Options

_SAMPLES_IN_ALL = 160_000
_NEARLY_SURE = 0.99
_MOST_WIDTHS = 150
_FINE = 1e-3  # m
_ALL_TOPPLE = caution(
    "bench-every-dip-topples",
    "At every dip that was tried, columns topple more often than the reliability allows.",
    "Try flatter dips, or support the columns.",
)
_ENDLESS = caution(
    "bench-endless-joints",
    "The back-break is more than twice the bench's height, with joints that are assumed to be fully persistent.",
    "Give each set its persistence, or check the wall for blocks that span several benches.",
)


@dataclass(frozen=True)
class Bench:
    dip: float
    back_break: float
    spill: float
    width: float  # to cut
    inter_ramp: float
    pf_toppling: float
    topples: bool  # more often than the reliability allows
    kept: tuple[float, ...]  # the chance of a back-break within 0, 1, 2 … m


@dataclass(frozen=True, kw_only=True)
class BenchDesign(Result):
    method: str = "bench"
    face_direction: float
    height: float
    length: float
    reliability: float
    catch_width: float
    settings: BenchSettings = field(metadata=NOT_IN_JSON)
    benches: tuple[Bench, ...]
    best: float | None  # the dip with the steepest inter-ramp angle, among those that do not topple

    def at(self, dip: float | None) -> Bench | None:
        return next((bench for bench in self.benches if bench.dip == dip), None)

    def wall(self, bench: Bench) -> list[tuple[float, float]]:
        """The corners of a wall of such benches as they are cut, from the toe to the crest."""
        run = self.height / math.tan(bench.dip * RADIAN)
        toes = [(level * (run + bench.width), level * self.height) for level in range(self.settings.count)]
        corners = [corner for x, z in toes for corner in ((x, z), (x + run, z + self.height))]
        return list(dict.fromkeys((round(x, 3), round(z, 3)) for x, z in corners))


def ritchie_width(height: float) -> float:
    """The catch width in m by the modified Ritchie rule, as commonly quoted: 4.5 + 0.2·H."""
    return 4.5 + 0.2 * height


def spill_width(volume: Array, power: int, face_dip: Array, settings: BenchSettings) -> Array:
    """How far a block's debris runs out from the toe, in m. `power` is 2 for a section and 3 for a solid.

    It lies at its angle of repose φr against the face, swollen by K: as a triangle √(2·K·A·k) wide, or as a half cone
    (6·K·V·k/π)^(1/3) wide, with k = max(cot φr − cot ψf, 0).
    """
    spread = np.maximum(1 / math.tan(settings.repose * RADIAN) - 1 / np.tan(face_dip * RADIAN), 0)
    heaped = settings.swell * volume * spread
    return np.asarray(np.sqrt(2 * heaped) if power == 2 else np.cbrt(6 * heaped / math.pi))


def _unit_spill(blocks: FailingBlocks, length: float, settings: BenchSettings) -> Array:
    """The spill of blocks 1 m high.

    A single section mostly meets long, thin wedges. Each spills no farther than a prism of its largest section would.
    """
    unit, power = blocks.heights.unit, blocks.heights.power
    spill = spill_width(np.asarray(unit.volume), power, blocks.face_dip, settings)
    if length or power == 2:
        return spill
    return np.fmin(spill, spill_width(np.asarray(3 * unit.volume / unit.width), 2, blocks.face_dip, settings))


class _Reach:
    """One measure of the failing blocks that grows in proportion to their height."""

    def __init__(self, blocks: Sequence[FailingBlocks], length: float, of: Callable[[FailingBlocks], Array]) -> None:
        self._length, self._blocks = length, [(part, of(part)) for part in blocks]

    @np.errstate(all="ignore")
    def chance_within(self, limit: float) -> float:
        heights = ((part, np.where(rate > 0, limit / rate, np.inf)) for part, rate in self._blocks)
        return math.exp(-sum(part.counts(self._length, height).sum() for part, height in heights))

    def least_kept(self, reliability: float) -> float:
        """The least value that nothing exceeds, with that reliability."""
        from scipy import optimize

        if self.chance_within(0) >= reliability:
            return 0.0
        high = 1.0
        while self.chance_within(high) < reliability:
            high *= 2
        # Where the chance jumps, as it does with no scatter, the value must be on the side that is kept.
        found = optimize.brentq(lambda limit: self.chance_within(limit) - reliability, 0, high, xtol=_FINE / 2)
        return float(found if self.chance_within(found) >= reliability else found + _FINE)

    def chances_by_metre(self, at_least: float, at_most: float) -> Iterator[float]:
        """The chance within 0, 1, 2 … m, as far as `at_least`, and then until it is nearly sure or past `at_most`."""
        for limit in range(min(math.ceil(max(at_least, at_most)), _MOST_WIDTHS) + 1):
            yield (chance := self.chance_within(limit))
            if limit >= at_least and chance >= _NEARLY_SURE:
                return


def design_benches(project: Project, monitor: Monitor) -> BenchDesign:
    """Sizes a bench as high as the project's slope at each dip. Raises InputError where a set has no spacing."""
    face = face_of(project)
    if unspaced := face.unspaced_sets():
        raise InputError(f"benches need the spacing of the joints, which is not given for {sets_text(unspaced)}")
    settings, height, direction = face.settings.bench or BenchSettings(), face.height, face.criteria.face_direction
    length = height if settings.length is None else settings.length
    catch_width = ritchie_width(height) if settings.catch_width is None else settings.catch_width
    samples = FaceSamples(face, sample_count(face, _SAMPLES_IN_ALL), counts_blocks=True)

    def sized(index: int) -> Bench:
        dip = settings.dips[index]
        outcome = samples.outcome(np.array([dip]), direction, monitor)
        blocks, toppling = list(outcome.failing_at(0).values()), outcome.as_a_whole
        behind = _Reach(blocks, length, lambda part: np.asarray(part.heights.unit.back_break))
        in_front = _Reach(blocks, length, lambda part: _unit_spill(part, length, settings))
        back_break, spill = behind.least_kept(settings.reliability), in_front.least_kept(settings.reliability)
        width = back_break + max(catch_width, spill)
        return Bench(
            dip,
            back_break,
            spill,
            width,
            inter_ramp=math.degrees(math.atan2(height, width + height / math.tan(dip * RADIAN))),
            pf_toppling=float(toppling.of_any[0]),
            topples=bool(toppling.at_most[0] > 1 - settings.reliability),
            kept=tuple(behind.chances_by_metre(width, 2 * width)),
        )

    benches = list(in_order(sized, range(len(settings.dips)), Options(monitor=monitor)))
    best = max((bench for bench in benches if not bench.topples), key=lambda bench: bench.inter_ramp, default=None)
    findings = [] if best else [_ALL_TOPPLE.finding()]
    is_endless = any(rock.persistence is None for block in face.blocks for rock in block.rocks)
    if best and is_endless and best.back_break > 2 * height:
        findings.append(_ENDLESS.finding())
    return BenchDesign(
        face_direction=direction,
        height=height,
        length=length,
        reliability=settings.reliability,
        catch_width=catch_width,
        settings=settings,
        benches=tuple(benches),
        best=best.dip if best else None,
        findings=(*findings, *face.missing_findings(), *face.findings, *set_findings(face.sets)),
    )
