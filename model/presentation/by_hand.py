"""The hand calculation of any slope, held against the solver's F."""

import math
from dataclasses import dataclass

from model.core.findings import caution
from model.core.results import WithFindings
from model.evidence.averaging import averaged_joints
from model.inputs.force_share import work_force_share
from model.inputs.worksheet import Passage, Step, Tabulation, Worksheet
from model.presentation.table import Table, count, in_full, number
from model.stability.deterministic import deterministic
from model.stability.problem import SlopeProblem
from model.strength.variance_reduction import work_averaging

_AGREEMENT = 2e-4
_DISAGREES = caution(
    "hand-calculation-differs",
    "The hand calculation does not reproduce the program's F.",
    "Do not rely on either until you know why.",
)


@dataclass(frozen=True)
class HandCalculation(WithFindings):
    lines: list[Step | Passage | Tabulation]
    digits: int
    factor_of_safety: float | None = None


def tabulated(line: Tabulation, digits: int) -> Table:
    rows = [
        (count(int(first)), *(in_full(number(float(value), digits)) for value in rest)) for first, *rest in line.rows
    ]
    return Table("", line.headers, rows, line.note)


def by_hand(problem: SlopeProblem) -> HandCalculation:
    """Six figures, or more where a thin block makes the differences cancel."""
    slope, result = problem.case.slope, deterministic(problem)
    if result.mode == "no-block":
        return HandCalculation([Passage(f"There is no block, so there is nothing to calculate. {result.status}")], 6)
    for digits in (6, 8, 11):
        sheet = Worksheet(problem.inputs.values(), problem.means, problem.case.units, digits)
        if slope.seismic.site:
            slope.seismic.site.work(sheet)
        work_force_share(sheet, len(slope.loads), len(slope.supports), problem.mechanism.force)
        problem.mechanism.work(sheet, slope, result.solution)
        spans = problem.mechanism.joint_spans(problem.means, result.solution)
        for joint in dict.fromkeys(averaged_joints(slope, problem.inputs).values()):
            work_averaging(sheet, problem.means.under(f"{joint}.strength"), spans[joint], joint.removeprefix("joint"))
        fs = float(sheet["F"]) if "F" in sheet else None
        if fs is None or math.isclose(fs, result.factor_of_safety or 0, rel_tol=_AGREEMENT, abs_tol=1e-6):
            return HandCalculation(sheet.lines, digits, fs)
    return HandCalculation(sheet.lines, digits, fs, findings=(_DISAGREES.finding(),))
