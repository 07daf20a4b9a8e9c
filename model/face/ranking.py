"""Every block of a face as it stands, ranked by its probability of failure."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from model.core.errors import InputError, ProjectError
from model.core.formatting import probability
from model.core.monitor import Monitor
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.face.blocks import Block, Face, face_of
from model.face.sampling import FaceSamples
from model.fielddata.screening import screen
from model.fielddata.sets import owners, set_findings
from model.mechanisms.kinematics import Joints
from model.mechanisms.solution import OPEN_ENDED
from model.probability.limit_state import NO_BLOCK
from model.project.schema import Project
from model.stability.problem import SlopeProblem

_SAMPLES = 20_000
# Below this the wide samples are too few to tell.
LEAST_PF = 1e-8
_NOTABLE_PF = 1e-3
# A block that fails is shown if its mean plane is within this many degrees of the lateral limit.
_NEARLY = 10.0


@dataclass(frozen=True)
class RankedBlock:
    name: str
    kind: str
    sets: tuple[int, ...]
    pf: float
    factor_of_safety: float | None  # of the mean planes; None where they make no block that moves
    volume: float | None  # in m³, or in m³ for each metre run
    can_be_a_case: bool
    note: str


@dataclass(frozen=True)
class LeftOver:
    """What could move, and has no F."""

    name: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class FaceRanking(Result):
    method: str = "face"
    face_dip: float
    face_direction: float
    pf: float  # that any block fails
    pf_at_most: float = field(metadata=NOT_IN_JSON)  # its one-sided 95% limit, which is held against a target
    blocks: tuple[RankedBlock, ...]
    not_analysed: tuple[LeftOver, ...]


def rank_blocks(project: Project, monitor: Monitor) -> FaceRanking:
    face = face_of(project)
    dip, direction = face.criteria.face_dip, face.criteria.face_direction
    chances = FaceSamples(face, _SAMPLES).chances(np.array([dip]), direction, monitor)
    ranked, left = [], []
    for count, (block, pf) in enumerate(zip(face.blocks, chances.by_block[:, 0].tolist(), strict=True)):
        monitor.report(count / len(face.blocks))
        if block.missing and pf > LEAST_PF:
            reason = f"{_sentence(block.missing)} Its joints are free to move in {probability(pf)} of the samples"
            left.append(LeftOver(block.name, f"{reason}, which count as failed."))
        else:
            ranked.append(_ranked(face, block, pf))
    ranked.sort(key=lambda block: (-block.pf, block.factor_of_safety or np.inf))
    return FaceRanking(
        face_dip=dip,
        face_direction=direction,
        pf=float(chances.of_any[0]),
        pf_at_most=float(chances.at_most[0]),
        blocks=tuple(ranked),
        not_analysed=(*left, *_beyond_the_mechanisms(face, monitor)),
        findings=(*face.findings, *set_findings(face.sets)),
    )


def _sentence(clause: str) -> str:
    return f"{clause[0].upper()}{clause[1:].rstrip('.')}."


def _ranked(face: Face, block: Block, pf: float) -> RankedBlock:
    names = block.name, block.kind, block.set_numbers, pf
    try:
        case = block.placed(face.criteria)[0]
    except InputError as error:
        reason = error.reason if isinstance(error, ProjectError) else str(error)
        return RankedBlock(*names, None, None, False, _sentence(reason))
    problem = SlopeProblem(case)
    solution = problem.solve()
    if solution.mode == NO_BLOCK:
        return RankedBlock(*names, None, None, True, "There is no block at the means.")
    fs, volume = float(solution.fs), float(solution.weight / problem.means["unit_weight"])
    is_free = block.is_free(face.criteria)
    is_nearly_free = block.is_free(replace(face.criteria, lateral_limit=face.criteria.lateral_limit + _NEARLY))
    if not is_free and pf < _NOTABLE_PF and not (is_nearly_free and fs < 1):
        return RankedBlock(*names, None, None, True, "The mean plane is not free to move.")
    note = "It is held at the means." if fs == np.inf else ""
    note = (
        "It is open-ended, so its size is arbitrary."
        if OPEN_ENDED in solution.raised_flags() or solution.set_aside()
        else note
    )
    note = "F is for a way of moving that Pf leaves out. Make it a case." if fs < 1 and pf < _NOTABLE_PF else note
    note = note if is_free else "The mean plane is not free to move. F is as if it were."
    return RankedBlock(*names, fs if fs < np.inf else None, volume, True, note)


def _beyond_the_mechanisms(face: Face, monitor: Monitor) -> Iterator[LeftOver]:
    kinematics = screen(face.joints, face.sets, face.criteria, monitor)
    for key, risk in kinematics.risks():
        if not kinematics.by_kind[key].failure.is_solved and risk.share:
            counted = "its joints" if len(risk.set_numbers) == 1 else "their intersections"
            reason = f"{probability(risk.share)} of {counted} are free to move. Footwall has no F for this."
            yield LeftOver(kinematics.name_of(key, risk), reason)
    loose = owners(face.joints.normals, face.project.data.sets) < 0
    if loose.any():
        joints = Joints(normals=face.joints.normals[loose], weights=face.joints.weights[loose])
        alone = screen(joints, (), face.criteria, monitor).by_kind.values()
        free = sum(int(count) for block in alone for key, count in block.totals.items() if key.endswith("critical"))
        reason = f"There are {loose.sum():,}, of which {free:,} could slide or topple alone. Any could bound a wedge."
        yield LeftOver("Joints in no set", reason)
