"""Could the earthquake act in a worse direction?"""

from collections.abc import Iterator

import numpy as np

from model.loading.earthquake import SITE_PATH, TREND_PATH
from model.mechanisms.variants import Variants, places_of
from model.stability.problem import SlopeProblem
from model.verdict.question import Question
from model.verdict.requirements import CaseFigures, CheckMet, LeastF, Requirement
from model.verdict.trials import among

_TRENDS = np.arange(0.0, 360.0, 5.0)


def _directions(problem: SlopeProblem) -> Iterator[Variants]:
    """What the block has survived keeps its own earthquake, or the record would prove more than it does."""
    site = problem.case.slope.seismic.site
    signs: dict[str, dict[str, object]] = {"": {}}
    if site:
        signs[f"kv {'downward' if site.upward else 'upward'}"] = {f"{SITE_PATH}.upward": not site.upward}
    for sign, changes in signs.items():
        if problem.earthquake_has_trend and TREND_PATH not in problem.inputs:
            wording = "Towards {angle}" + (sign and f", with {sign}")
            yield Variants(wording, changes | {TREND_PATH: 0.0}, places_of(TREND_PATH, _TRENDS), reaches_the_past=False)
        elif sign:
            yield Variants(f"With {sign}", changes, reaches_the_past=False)


def _feels_it(case: CaseFigures, requirement: Requirement) -> bool:
    """A check either has no earthquake, or tries every direction itself."""
    return not (isinstance(requirement, CheckMet) or (isinstance(requirement, LeastF) and requirement.static))


QUESTION = Question(
    code="earthquake",
    asks="Could the earthquake act in a worse direction?",
    title="Worst earthquake",
    asked_of="A wedge whose earthquake has no given trend, and any kv that comes from a site",
    tries="Every trend, and both signs of kv",
    must_meet="Every requirement",
    trial=among(_directions, _feels_it),
)
