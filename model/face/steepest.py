"""The probability that any block fails, for each direction and dip of a face; and the steepest that will do."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from model.checks.criteria import target_pf
from model.core.arrays import Array
from model.core.findings import Finding, caution
from model.core.formatting import probability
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
_SAMPLES, _MORE_SAMPLES = 2000, 16_000
_USUAL_TARGET = 0.01
# The wide samples reach no farther.
_LEAST_TARGET = 1e-7
# A block is not tried again if, even 10° steeper, its Pf is less than this share of the target.
_NEGLIGIBLE = 1e-3
_COUNTED_AS_FAILED = caution(
    "face-block-has-no-f",
    "A block that has no F counts as failed wherever it is free to move. {causes}.",
    "Give what is missing.",
)
_USUAL_TARGET_TAKEN = caution(
    "face-usual-target",
    f"The criteria set no β or Pf, so the target is taken as {probability(_USUAL_TARGET)}.",
    "Give the face a target of its own.",
)
_TARGET_TOO_RARE = caution(
    "face-target-too-rare",
    "The target is rarer than the samples can show, so these faces may be too steep to meet it.",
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
    target_pf: float
    directions: Array
    dips: Array
    pf: Array  # a row for each direction; NaN while it is still to come
    steepest: tuple[Steepest, ...] = ()


def steepest_face(project: Project, monitor: Monitor) -> SteepestFace:
    """Publishes the result so far after each direction."""
    face = face_of(project)
    target, findings = face_target(project)
    if missing := [block for block in face.blocks if block.missing]:
        causes = "; ".join(f"{block.name}: {block.missing}" for block in missing)
        findings.append(_COUNTED_AS_FAILED.finding(causes=causes))
    result = SteepestFace(
        face_dip=face.criteria.face_dip,
        face_direction=face.criteria.face_direction,
        target_pf=target,
        directions=DIRECTIONS,
        dips=DIPS,
        pf=np.full((len(DIRECTIONS), len(DIPS)), np.nan),
        findings=(*findings, *face.findings, *set_findings(face.sets)),
    )
    samples, options = FaceSamples(face, _SAMPLES), Options(monitor=monitor)
    more_samples = FaceSamples(face, _MORE_SAMPLES) if target < _USUAL_TARGET else None

    def towards(at: int) -> Chances:
        chances = samples.chances(DIPS, DIRECTIONS[at], monitor)
        return _refined(chances, more_samples, DIRECTIONS[at], target, monitor) if more_samples else chances

    for index, chances in enumerate(in_order(towards, range(len(DIRECTIONS)), options)):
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


def _refined(rough: Chances, samples: FaceSamples, direction: float, target: float, monitor: Monitor) -> Chances:
    """Few samples misjudge a rare Pf, so the dips on each side of the limit are tried again with many."""
    refined, done = Chances(rough.by_block.copy(), rough.of_any.copy(), rough.at_most.copy()), set[int]()
    while True:
        first = int(np.append(~is_within_target(refined.at_most, target), True).argmax())
        if not (wanted := sorted({max(first - 1, 0), min(first, len(DIPS) - 1)} - done)):
            return refined
        at = wanted[0]
        may_fail = rough.by_block[:, : at + 3].max(axis=1) > target * _NEGLIGIBLE
        again = samples.chances(DIPS[at : at + 1], direction, monitor, among=may_fail)
        refined.by_block[:, at], refined.of_any[at], refined.at_most[at] = (
            again.by_block[:, 0],
            *again.of_any,
            *again.at_most,
        )
        done.add(at)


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
