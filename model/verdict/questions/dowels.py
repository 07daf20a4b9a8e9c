"""Could the cohesion be lost before the dowels take load?"""

from collections.abc import Iterator

from model.mechanisms.variants import Variants
from model.stability.problem import SlopeProblem
from model.stability.varying import varied
from model.verdict.question import Question
from model.verdict.trials import among, only_to_stand

# The keys that give a strength at no normal stress: Coulomb's cohesion, and the power curve's intercept and shift.
_COHESIVE = ("cohesion", "c", "d")


def _without_cohesion(problem: SlopeProblem) -> dict[str, object]:
    changes: dict[str, object] = {}
    for joint in problem.case.slope.JOINTS:
        means = problem.means.under(f"{joint}.strength")
        changes |= {f"{means.prefix}.{key}": 0.0 for key in _COHESIVE if means.get(key, 0.0) > 0}
        changes |= {f"{means.prefix}.bridges": None} if means.get("bridges.share", 0.0) > 0 else {}
    return changes


def _without_passive_support(problem: SlopeProblem) -> dict[str, object]:
    slope, changes = problem.case.slope, dict[str, object]()
    for key, parts in (("bolts", slope.bolts), ("supports", slope.supports)):
        if len(active := [part for part in parts if part.action == "active"]) < len(parts):
            changes[f"slope.{key}"] = active
    return changes | ({"slope.shotcrete": None} if getattr(slope, "shotcrete", None) else {})


def _one_or_the_other(problem: SlopeProblem) -> Iterator[Variants]:
    """Cohesion breaks at a smaller movement than a dowel needs, so the two may never act together."""
    if (unsupported := _without_passive_support(problem)) and (broken := _without_cohesion(problem)):
        either = (
            Variants("With the passive support and no cohesion", broken),
            Variants("With the cohesion and no passive support", unsupported),
        )
        yield max(either, key=lambda one: float(SlopeProblem(varied(problem.case, one.changes)).solve().fs))


QUESTION = Question(
    code="dowels",
    asks="Could the cohesion be lost before the dowels take load?",
    title="No cohesion with dowels",
    asked_of="Passive bolts, supports or shotcrete on a joint with cohesion or rock bridges",
    tries="The better of the block with no cohesion and no bridges, and the block with no passive support",
    must_meet="F ≥ 1",
    trial=among(_one_or_the_other, only_to_stand),
)
