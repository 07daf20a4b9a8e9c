"""Every block of a face as it stands, ranked by its probability of failure, and the number that fail along the cut."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from model.core.errors import InputError, ProjectError
from model.core.formatting import percentage
from model.core.monitor import Monitor
from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.face.blocks import NEARLY_FREE, Block, Face, face_of
from model.face.sampling import LEAST_PF, FaceSamples, Outcome, sample_count
from model.fielddata.sets import set_findings
from model.mechanisms.kinematics import NO_SET
from model.mechanisms.solution import OPEN_ENDED
from model.probability.limit_state import NO_BLOCK
from model.project.schema import Project
from model.stability.problem import SlopeProblem

_SAMPLES_IN_ALL = 500_000
_NOTABLE_PF = 1e-3
# In m³, or in m³ for each metre run: 1, 1.5, 2, 3, 5, 7, 10 …
_VOLUMES = [step * 10.0**power for power in range(-2, 8) for step in (1, 1.5, 2, 3, 5, 7)]
_FEWEST_SHOWN = 1e-3  # of the number that fail


@dataclass(frozen=True)
class RankedBlock:
    name: str
    kind: str
    sets: tuple[int, ...]
    pf: float  # with one joint of each set
    factor_of_safety: float | None  # of the mean planes; None where they make no block that moves
    volume: float | None  # in m³, or in m³ for each metre run
    can_be_a_case: bool
    note: str
    # Along a cut that has a length: the number that fail, which columns do not have, and the chance that any does.
    expected: float | None = None
    pf_cut: float | None = None

    @property
    def chance(self) -> float:
        """The probability that is held against the face's target."""
        return self.pf if self.pf_cut is None else self.pf_cut


@dataclass(frozen=True)
class Exceedance:
    """How many of one mechanism's blocks are expected to fail along the cut, and to exceed each volume."""

    kind: str
    volumes: tuple[float, ...]  # in m³, or in m³ for each metre run
    expected: tuple[float, ...]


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
    length: float | None = None  # of the cut, in m
    pf: float  # that any block fails, with one joint of each set
    expected: float | None = None  # the planes and wedges that fail along the cut
    pf_toppling: float | None = None
    pf_cut: float | None = None  # that anything fails along it
    pf_at_most: float = field(metadata=NOT_IN_JSON)  # the one-sided 95% limit of `chance`
    blocks: tuple[RankedBlock, ...]
    exceedance: tuple[Exceedance, ...] = ()
    not_analysed: tuple[LeftOver, ...]

    @property
    def chance(self) -> float:
        """The probability that is held against the face's target."""
        return self.pf if self.pf_cut is None else self.pf_cut


def rank_blocks(project: Project, monitor: Monitor) -> FaceRanking:
    face = face_of(project)
    dip, direction, length = face.criteria.face_dip, face.criteria.face_direction, face.settings.length
    samples = FaceSamples(face, sample_count(face, _SAMPLES_IN_ALL), length is not None)
    outcome = samples.outcome(np.array([dip]), direction, monitor)
    chances, numbers = outcome.along(length), outcome.expected(length or 0.0)[0][:, 0]
    ranked, left = [], []
    for index, block in enumerate(face.blocks):
        monitor.report(index / len(face.blocks))
        pf = float(outcome.one_joint.by_block[index, 0])
        if block.missing and pf > LEAST_PF:
            reason = f"{_sentence(block.missing)} Its joints are free to move in {percentage(pf)} of the samples"
            left.append(LeftOver(block.name, f"{reason}, which count as failed."))
            continue
        ranked.append(_ranked(face, block, pf))
        if length is not None:
            expected = float(numbers[index]) if block.is_counted else None
            ranked[-1] = replace(ranked[-1], expected=expected, pf_cut=float(chances.by_block[index, 0]))
    ranked.sort(key=lambda block: (-block.chance, -(block.expected or 0), block.factor_of_safety or np.inf))
    ranking = FaceRanking(
        face_dip=dip,
        face_direction=direction,
        pf=float(outcome.one_joint.of_any[0]),
        pf_at_most=float(chances.at_most[0]),
        blocks=tuple(ranked),
        not_analysed=tuple(left),
        findings=(*face.findings, *face.cut_findings(), *set_findings(face.sets)),
    )
    if length is None:
        return ranking
    return replace(
        ranking,
        length=length,
        expected=float(numbers.sum()),
        pf_toppling=float(outcome.as_a_whole.of_any[0]),
        pf_cut=float(chances.of_any[0]),
        exceedance=tuple(_exceedances(face, outcome, length)) if np.isfinite(numbers).all() else (),
    )


def _exceedances(face: Face, outcome: Outcome, length: float) -> Iterator[Exceedance]:
    failing, smallest = outcome.failing_at(0), face.project.design.smallest_block
    for kind in dict.fromkeys(face.blocks[index].kind for index in failing):
        parts, numbers = [blocks for index, blocks in failing.items() if face.blocks[index].kind == kind], {}
        total = sum(blocks.larger_than(length, 0) for blocks in parts)
        for volume in sorted({smallest or _VOLUMES[0], *(volume for volume in _VOLUMES if volume > smallest)}):
            number = sum(blocks.larger_than(length, volume) for blocks in parts)
            if number < max(_FEWEST_SHOWN * min(total, 1), LEAST_PF):
                break
            numbers[volume] = number
        if numbers:
            yield Exceedance(kind, tuple(numbers), tuple(numbers.values()))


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
        return RankedBlock(*names, None, None, True, "There is no block at the mean values.")
    fs, volume = float(solution.fs), float(solution.weight / problem.means["unit_weight"])
    is_free = block.is_free(face.criteria)
    is_nearly_free = block.is_free(replace(face.criteria, lateral_limit=face.criteria.lateral_limit + NEARLY_FREE))
    if not is_free and pf < _NOTABLE_PF and not (is_nearly_free and fs < 1):
        return RankedBlock(*names, None, None, True, "The mean plane is not free to move.")
    note = "F is for the worst of the measured joints." if NO_SET in block.set_numbers else ""
    note = "It is held at the mean values." if fs == np.inf else note
    note = (
        "It is open-ended, so its size is arbitrary."
        if OPEN_ENDED in solution.raised_flags() or solution.set_aside()
        else note
    )
    note = "F is for a failure mode that Pf leaves out. Make it a case." if fs < 1 and pf < _NOTABLE_PF else note
    note = note if is_free else "The mean plane is not free to move. F is as if it were."
    return RankedBlock(*names, fs if fs < np.inf else None, volume, True, note)
