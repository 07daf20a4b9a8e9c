"""The probability that any block fails, for each direction and dip of a face; and the steepest that will do."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy import special

from model.checks.criteria import target_pf
from model.core.arrays import Array, Flags, Integers
from model.core.findings import Finding, caution
from model.core.formatting import percentage
from model.core.monitor import Monitor
from model.core.results import Result
from model.face.blocks import Face, face_of
from model.face.sampling import Chances, FaceSamples
from model.fielddata.sets import set_findings
from model.project.data import FaceSettings
from model.project.schema import Project
from model.reliability.blocks import in_order
from model.reliability.estimate import Options
from model.verdict.requirements import is_within_target

DIRECTIONS, DIPS = np.arange(0.0, 360, 10), np.arange(15.0, 91, 5)
# For every face, for those that do not plainly fail, and for those beside the limit.
_SAMPLES = 250, 2000, 16_000
_CLEAR_AT_FIRST, _WELL_KNOWN, _FAR_OVER = 0.15, 1.6, 3.0
_USUAL_TARGET = 0.01
# The wide samples reach no farther.
_LEAST_TARGET = 1e-7
# A block is not tried again if, even 10° steeper, its Pf is less than this share of the target.
_NEGLIGIBLE = 1e-3
_USUAL_TARGET_TAKEN = caution(
    "face-usual-target",
    f"The criteria set no β or Pf, so the target is taken as {percentage(_USUAL_TARGET)}.",
    "Type a target for the face.",
)
_TARGET_TOO_RARE = caution(
    "face-target-too-rare",
    "The target Pf is too small for the samples to confirm, so these faces may be too steep to meet it.",
    "Check the chosen face as cases.",
)


@dataclass(frozen=True)
class Steepest:
    direction: float
    dip: float | None  # None where even the flattest face that was tried misses the target
    governed_by: str | None  # the block that fails most just beyond that dip; None where a vertical face will do
    kind: str | None


@dataclass(frozen=True, kw_only=True, eq=False)
class SteepestFace(Result):
    method: str = "steepest-face"
    face_dip: float
    face_direction: float
    length: float | None  # of the cut, in m; with none, `pf` is for one joint of each set
    target_pf: float
    directions: Array
    dips: Array
    pf: Array  # a row for each direction; NaN while it is still to come
    steepest: tuple[Steepest, ...] = ()


def steepest_face(project: Project, monitor: Monitor) -> SteepestFace:
    """Publishes the result so far after each direction."""
    face = face_of(project)
    target, findings = face_target(project)
    length = face.settings.length
    result = SteepestFace(
        face_dip=face.criteria.face_dip,
        face_direction=face.criteria.face_direction,
        length=length,
        target_pf=target,
        directions=DIRECTIONS,
        dips=DIPS,
        pf=np.full((len(DIRECTIONS), len(DIPS)), np.nan),
        findings=(*face.cut_findings(), *findings, *face.missing_findings(), *face.findings, *set_findings(face.sets)),
    )
    counts = _SAMPLES if target < _USUAL_TARGET else _SAMPLES[:-1]
    first, second, *last = (FaceSamples(face, count, length is not None) for count in counts)

    def towards(at: int) -> Chances:
        def tried(samples: FaceSamples, dips: Integers, among: Flags | None = None) -> Chances:
            return samples.outcome(DIPS[dips], DIRECTIONS[at], monitor, among).along(length)

        chances = tried(first, np.arange(len(DIPS)))
        if len(unclear := np.flatnonzero(~_clearly_misses(chances, max(_CLEAR_AT_FIRST, 2 * target)))):
            chances = chances.replaced(unclear, tried(second, unclear))
        return _refined(chances, target, partial(tried, last[0])) if last else chances

    for index, chances in enumerate(in_order(towards, range(len(DIRECTIONS)), Options(monitor=monitor))):
        (pf := result.pf.copy())[index] = chances.of_any
        steepest = _steepest(face, float(DIRECTIONS[index]), chances, target)
        monitor.publish(result := replace(result, pf=pf, steepest=(*result.steepest, steepest)))
    return result


def face_target(project: Project) -> tuple[float, list[Finding]]:
    """The most that the face's Pf may be, and what must be said of that choice."""
    target = (project.data.face or FaceSettings()).target_pf or target_pf(project.design.criteria)
    if target is None:
        return _USUAL_TARGET, [_USUAL_TARGET_TAKEN.finding()]
    if target < _LEAST_TARGET:
        return target, [_TARGET_TOO_RARE.finding()]
    return target, []


def _clearly_misses(chances: Chances, limit: float) -> Flags:
    """Where the chance is over the limit, and rests on enough failures to be known within about half."""
    return (chances.of_any > limit) & (chances.at_most < _WELL_KNOWN * chances.of_any)


def _refined(rough: Chances, target: float, try_again: Callable[[Integers, Flags], Chances]) -> Chances:
    """Few samples misjudge a rare Pf, so the dips on each side of the limit are tried again with many."""
    refined, done = rough, set(np.flatnonzero(_clearly_misses(rough, _FAR_OVER * target)).tolist())
    while True:
        first = int(np.append(~is_within_target(refined.at_most, target), True).argmax())
        if not (wanted := sorted({max(first - 1, 0), min(first, len(DIPS) - 1)} - done)):
            return refined
        at = np.array(wanted[:1])
        may_fail = rough.by_block[:, : wanted[0] + 3].max(axis=1) > target * _NEGLIGIBLE
        refined = refined.replaced(at, try_again(at, may_fail))
        done.add(wanted[0])


def _steepest(face: Face, direction: float, chances: Chances, target: float) -> Steepest:
    """Every flatter face must meet the target too. β is taken as linear between two dips, and the dip rounded down."""
    if not (misses := ~is_within_target(chances.at_most, target)).any():
        return Steepest(direction, float(DIPS[-1]), None, None)
    first = int(misses.argmax())
    block, dip = face.blocks[int(chances.by_block[:, first].argmax())], None
    if first:
        meeting, missing, goal = special.ndtri([*chances.at_most[first - 1 : first + 1], target])
        share = (goal - meeting) / (missing - meeting) if math.isfinite(meeting) else 0.0
        dip = float(math.floor(DIPS[first - 1] + share * (DIPS[first] - DIPS[first - 1])))
    return Steepest(direction, dip, block.name, block.kind)
