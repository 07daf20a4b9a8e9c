"""Turns away the patterns that miss a requirement, at a small part of the judge's cost. It never passes one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from model.checks.criteria import target_pfs
from model.core.monitor import Monitor
from model.job.view import problem_of
from model.project.editing import edit
from model.project.schema import Project
from model.reliability.automatic import AutomaticResult
from model.reliability.estimate import beta_of
from model.stability.problem import SlopeProblem
from model.verdict.judge import judge_margin
from model.verdict.judgement import JudgedMargin
from model.verdict.outcome import Verdict
from model.verdict.questions import QUESTION_CODES
from model.verdict.requirements import STANDS, CaseFigures, CheckMet, GreatestPf, Requirement, requirements_of

_SAMPLES = 12_000
_WIDEST, _RARE_BETA = 0.7, 3.8


def wide_estimate(problem: SlopeProblem, monitor: Monitor) -> AutomaticResult:
    """A rough Pf with no interval, from samples that are spread more widely than the variables and weighted back.

    The weight of a point u of standard normal space, drawn with a standard deviation s, is sⁿ·exp(−u²·(1 − 1/s²)/2).
    A block that has stood is given 0, since its record may yet save what the prior Pf fails.
    """
    pf, dimension = 0.0, problem.variables.dimension
    if not problem.survived:
        monitor.check()
        rarity = max(beta_of(min(target_pfs(problem.case.design.criteria), default=0.5)) or 0, 0) / _RARE_BETA
        spread = 1 + min(_WIDEST, 6 / dimension) * min(rarity, 1) ** 2
        points = spread * np.random.default_rng(problem.case.analysis.seed).standard_normal((dimension, _SAMPLES))
        failing = problem.respond(problem.variables.to_physical(points), roughly=True).fs < 1
        weights = spread**dimension * np.exp(-0.5 * (1 - spread**-2) * (points[:, failing] ** 2).sum(axis=0))
        pf = min(float(weights.sum()) / _SAMPLES, 1.0)
    return AutomaticResult(pf=pf, beta=beta_of(pf), pf_interval=(pf, pf))


def _at_worst_offset(problem: SlopeProblem) -> SlopeProblem:
    """The problem with its block at the worst place among the bolts, where that place is not known."""
    searched = problem.solve().searched_inputs() if problem.positions else ()
    offsets = {entry.path: entry.value for entry in searched if entry.section in problem.positions}
    return SlopeProblem(edit(problem.case, offsets), problem.survived) if offsets else problem


@dataclass(frozen=True)
class _Hurdle:
    case: str
    requirement: Requirement
    with_questions: bool

    @property
    def cost(self) -> tuple[int, bool]:
        """Sorts the cheapest first."""
        kind = 2 if isinstance(self.requirement, GreatestPf) else isinstance(self.requirement, CheckMet)
        return (2 if kind == 2 else 0) + self.with_questions, bool(kind)


@dataclass(frozen=True)
class Obstacle:
    """What keeps one case from passing."""

    case: str
    judged: JudgedMargin


class Screen:
    def __init__(self, project: Project, names: Sequence[str], monitor: Monitor) -> None:
        self._monitor = monitor
        hurdles = (
            _Hurdle(name, requirement, with_questions)
            for name in names
            for requirement in dict.fromkeys([STANDS, *requirements_of(SlopeProblem(project.case(name)))])
            for with_questions in (False, True)
        )
        self._hurdles = sorted(hurdles, key=lambda hurdle: hurdle.cost)

    def obstacle(self, project: Project, in_order: bool = False) -> Obstacle | None:
        """The first requirement that is missed. It is tried first next time, unless they are to be `in_order` of cost.

        A Pf must hold at the block's worst place among the bolts, and not only over all places.
        """
        figures: dict[str, CaseFigures] = {}
        for hurdle in sorted(self._hurdles, key=lambda hurdle: hurdle.cost) if in_order else list(self._hurdles):
            self._monitor.check()
            if hurdle.case not in figures:
                figures[hurdle.case] = CaseFigures(problem_of(project, hurdle.case), wide_estimate, self._monitor)
            case = figures[hurdle.case]
            if isinstance(hurdle.requirement, GreatestPf) and not hurdle.with_questions:
                case = CaseFigures(case.once(_at_worst_offset), wide_estimate, self._monitor)
            judged = judge_margin(case, hurdle.requirement, QUESTION_CODES if hurdle.with_questions else ())
            if judged.verdict is not Verdict.PASS:
                self._hurdles.sort(key=lambda other: other is not hurdle)
                return Obstacle(hurdle.case, judged)
        return None
