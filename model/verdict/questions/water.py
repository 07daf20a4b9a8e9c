"""Could there be more water?"""

from collections.abc import Iterator
from dataclasses import replace

from model.mechanisms.variants import HALF_FULL, Variants
from model.stability.problem import SlopeProblem
from model.stability.variants import offered_by_mechanism, water_share
from model.verdict.question import Question, Trial
from model.verdict.requirements import CaseFigures, Requirement
from model.verdict.trials import among, only_to_stand

_CRACK = "crack"


def _half_full(problem: SlopeProblem) -> Iterator[Variants]:
    if not (problem.surroundings.water_is_covered or water_share(problem) >= HALF_FULL):
        yield from (replace(variants, reaches_the_past=False) for variants in offered_by_mechanism("water")(problem))


def _in_a_crack(problem: SlopeProblem) -> Iterator[Variants]:
    return (replace(variants, unless="") for variants in _half_full(problem) if variants.unless == _CRACK)


def _trial(case: CaseFigures, requirement: Requirement) -> Trial | None:
    """A dry crack may meet its own question, and yet the pass rests on the reason for ruling a crack out."""
    trial, ruling = among(_half_full, only_to_stand)(case, requirement), case.problem.case.slope.ruled_out.get(_CRACK)
    if trial and ruling and (cracked := among(_in_a_crack)(case, requirement)) and not cracked.reserve >= 1:
        return replace(trial, excused=(cracked.outcome, ruling.reason))
    return trial


QUESTION = Question(
    code="water",
    asks="Could there be more water?",
    title="Half full",
    asked_of="A block, or a situation with a higher or steeper face, that no judged case has at least half full of "
    "water. That case must have as high and steep a face, and no other support",
    tries="The crack, or else the joints, half full, with a free toe. On a plane with no crack, also a half-full crack "
    "anywhere in the top, unless `crack` is ruled out",
    must_meet="F ≥ 1",
    trial=_trial,
)
