"""Was the roughness measured on a small sample?"""

from collections.abc import Iterator

from model.inputs.units import Quantity
from model.mechanisms.variants import Variants
from model.stability.problem import SlopeProblem
from model.verdict.question import Question
from model.verdict.trials import among

_BLOCK_LENGTH = 1.0  # m


def _scaled(problem: SlopeProblem) -> Iterator[Variants]:
    strengths = problem.case.slope.strengths().items()
    if unscaled := [joint for joint, strength in strengths if getattr(strength, "block_length", 0) is None]:
        changes = {f"slope.{joint}.strength.block_length": _BLOCK_LENGTH for joint in unscaled}
        yield Variants(f"Scaled to a length of {problem.case.units.text(Quantity.LENGTH, _BLOCK_LENGTH, 2)}", changes)


QUESTION = Question(
    code="joint-scale",
    asks="Was the roughness measured on a small sample?",
    title="Scaled roughness",
    asked_of="Barton-Bandis strength with no block length",
    tries=f"A block length of {_BLOCK_LENGTH:g} m",
    must_meet="Every requirement",
    trial=among(_scaled),
    remedy="Give the block length, or rule it out with a reason.",
)
