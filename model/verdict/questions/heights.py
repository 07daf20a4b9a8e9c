"""Could the joint come out higher up, behind a step, and cut off a larger block that is worse?"""

import math

from model.core.findings import question
from model.core.formatting import fixed
from model.stability.cautions import HEIGHTS
from model.verdict.question import Question, Variant
from model.verdict.requirements import CaseFigures, CheckMet, GreatestPf, Requirement

_LARGER = question(
    "heights",
    "A larger block is worse than the one at the toe. It {block}, with {figure}.",
    "Support that block too, or give the height at which the joint daylights.",
    said_with=HEIGHTS,
)


def _larger_block(case: CaseFigures, requirement: Requirement) -> Variant | None:
    at_means = case.at_means.larger_block
    block = case.check(requirement.factors).larger_block if isinstance(requirement, CheckMet) else at_means
    if block is None:
        return None
    figure = fixed(block.factor_of_safety, limit=1)
    figure = f"ODF = {figure} in {requirement.factors.label}" if isinstance(requirement, CheckMet) else f"F = {figure}"
    volume = block.volume(case.problem)
    return Variant(
        _LARGER.finding(volume=volume, block=block.text(case.problem), figure=figure),
        "a larger block at another height is worse",
        math.nan if isinstance(requirement, GreatestPf) else block.factor_of_safety,
        at_means.factor_of_safety if at_means else None,
        volume,
    )


QUESTION = Question(
    _LARGER.code,
    "A block at the toe, where no height is given for the joint and a heavier block at another height is worse",
    "That block must meet each check and any least F. Its Pf is not found, so no target on β or Pf can pass",
    _larger_block,
)
