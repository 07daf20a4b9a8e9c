"""Is the joint weaker below the stresses that were tested? A straight envelope overstates its cohesion there."""

from collections.abc import Iterator

from model.inputs.units import Quantity
from model.mechanisms.variants import Variants
from model.stability.problem import SlopeProblem
from model.verdict.question import Question
from model.verdict.trials import among


def _curved_to_the_origin(problem: SlopeProblem) -> Iterator[Variants]:
    paths = {f"slope.{joint}.strength.least_stress": least for joint, least, _ in problem.surroundings.tested_stresses}
    if changes := {path: least for path, least in paths.items() if path not in problem.inputs}:
        least = problem.case.units.text(Quantity.STRESS, min(changes.values()), 3)
        yield Variants(f"With the envelope running to the origin below {least}", changes)


QUESTION = Question(
    code="tested-stress",
    asks="Is the joint weaker below the stresses that were tested?",
    title="Below the tested stress",
    asked_of="An envelope from the project's shear tests that has no least stress",
    tries="The least normal stress that was tested, as the envelope's least stress",
    must_meet="Every requirement",
    trial=among(_curved_to_the_origin),
    remedy="Apply the shear tests again, or rule it out with a reason.",
)
