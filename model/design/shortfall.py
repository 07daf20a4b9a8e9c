"""Says what keeps the strongest pattern from passing, and what would let it."""

from collections import Counter
from collections.abc import Callable

from model.design.screening import Obstacle
from model.job.settling import mesh_size_for
from model.loading.bolts import Limit
from model.project.editing import edit
from model.project.schema import Project
from model.stability.anchorage import bolts_on_block
from model.stability.heights import HEIGHTS
from model.stability.problem import SlopeProblem
from model.verdict.answers import answers_of
from model.verdict.findings import USUAL_MESH_LIMIT
from model.verdict.outcome import Verdict
from model.verdict.trials import volume_text

_BY_LIMIT = {
    Limit.BOND: "Its bond limits it, so list longer bolts, or give a wider hole.",
    Limit.PLATE: "Its plate limits it, so give a stronger plate, or list a closer spacing.",
    Limit.PRESTRESS: "Its lock-off load limits it, so list a stronger bar, longer anchors or a closer spacing.",
    Limit.COMPRESSED: "The block's motion compresses its bolts, so list a flatter plunge.",
}
_STRONGER = "List a stronger bar or a closer spacing."
_MOST_MESH_SIZES = 6


def mesh_that_would_do(trial: Project, obstacle_of: Callable[[Project], Obstacle | None]) -> float | None:
    """The size of block, in m³, to leave to mesh so that nothing stands in the way. None where no usual size would."""
    for _ in range(_MOST_MESH_SIZES):
        if (obstacle := obstacle_of(trial)) is None:
            return trial.design.smallest_block
        if not obstacle.judged.open:
            return None
        size = mesh_size_for(answers_of(obstacle.judged.open).values())
        if size is None or not trial.design.smallest_block < size <= USUAL_MESH_LIMIT:
            return None
        trial = edit(trial, {"design.smallest_block": size})
    return None


def _stronger(problem: SlopeProblem) -> str:
    limits = Counter(bolt.limit for bolt in bolts_on_block(problem))
    return _BY_LIMIT.get(limits.most_common(1)[0][0], _STRONGER) if limits else "List a closer spacing."


def shortfall_text(trial: Project, obstacle: Obstacle, mesh: float | None) -> str:
    """What the strongest and closest pattern misses, and the remedy."""
    judged, problem = obstacle.judged, SlopeProblem(trial.case(obstacle.case))
    where = f' in "{obstacle.case}"'
    if judged.as_described is Verdict.NO_BLOCK:
        return f"There is no block{where} at the mean values. If that is meant, rule out its question."
    if not judged.open:
        figure = judged.margin.shown and f", with {judged.margin.shown}"
        return (
            f"The strongest and closest pattern does not meet {judged.margin.name}{where}{figure}. {_stronger(problem)}"
        )
    answer = next(iter(answers_of(judged.open).values()))
    said = f"The strongest and closest pattern leaves a question open{where}. {answer.question.asks} {answer.text}"
    if mesh is not None:
        return f"{said} Mesh for blocks up to {volume_text(problem, mesh)} would let a pattern pass."
    if answer.question.doubts_the_figures:
        return f"{said} No bolts can settle that. {answer.finding.remedy}"
    remedy = "List a closer spacing." if answer.question.code == HEIGHTS else _stronger(problem)
    return f"{said} {remedy} Or rule the question out, if you have a reason to."
