"""Setting the methods' results side by side."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TypeVar

from model.probability.limit_state import LimitState
from model.reliability.estimate import Estimate, Options

Kind = TypeVar("Kind", bound=Estimate)

LABELS = {
    "auto": "Automatic",
    "form": "FORM",
    "sorm": "SORM",
    "monte-carlo": "Monte Carlo",
    "latin-hypercube": "Latin hypercube",
    "sobol": "Scrambled Sobol",
    "importance": "Importance sampling",
    "subset": "Subset simulation",
    "taylor": "Taylor series",
    "point-estimate": "Point estimates",
    "margin": "Margin of safety",
}
# Two results agree while their intervals, widened by this share, meet.
AGREEMENT = 0.1


def name_in_sentence(method: str) -> str:
    """A method's name within a sentence. Only a method that is named after someone or somewhere keeps its capital."""
    return LABELS[method].lower() if method in ("importance", "subset") else LABELS[method]


def timed(method: Callable[[LimitState, Options], Kind], limit_state: LimitState, options: Options) -> Kind:
    start = time.perf_counter()
    result = method(limit_state, options)
    return replace(result, seconds=time.perf_counter() - start)


def agrees(result: Estimate, reference: Estimate) -> bool:
    if result.pf is None or reference.pf is None:
        return True
    low, high = result.pf_interval or (result.pf, result.pf)
    least, most = reference.pf_interval or (reference.pf, reference.pf)
    return high * (1 + AGREEMENT) >= least and low <= most * (1 + AGREEMENT)


def most_precise(results: Iterable[Estimate]) -> Estimate | None:
    """The sampled result with the tightest interval: the one to judge the others by."""
    sampled = [result for result in results if result.pf_interval]
    return min(sampled, key=lambda result: (result.relative_error, result.pf_interval), default=None)
