"""The verdict on a project: F, the trusted Pf, the code checks and the acceptance criteria."""

import math
from dataclasses import dataclass

from model.design.checks import DesignResult, design_checks
from model.design.criteria import Verdict, conflict, verdicts
from model.deterministic import Deterministic, deterministic
from model.formatting import fixed, probability, sampled_probability
from model.mechanics.base import MODE_NAMES
from model.problem import SlopeProblem
from model.reliability.automatic import AutomaticResult
from model.reliability.estimate import beta_of
from model.reliability.sampling import NOTABLY_ABSENT
from model.results import Result


@dataclass(frozen=True, kw_only=True)
class Assessment(Result):
    method: str = "summary"
    deterministic: Deterministic
    reliability: AutomaticResult
    design: DesignResult
    criteria: tuple[Verdict, ...]
    conflict: str


def assess(problem: SlopeProblem, reliability: AutomaticResult) -> Assessment:
    at_means, design = deterministic(problem), design_checks(problem)
    criteria = verdicts(problem, reliability)
    disagreement = conflict(design.verdict, criteria)
    notes = [
        *at_means.warnings,
        mode_shift(at_means, reliability),
        *at_means.not_yet_said(reliability.warnings),
        *design.warnings,
        disagreement,
    ]
    return Assessment(
        deterministic=at_means,
        reliability=reliability,
        design=design,
        criteria=criteria,
        conflict=disagreement,
        warnings=tuple(dict.fromkeys(filter(None, notes))),
    )


def mode_shift(at_means: Deterministic, reliability: AutomaticResult) -> str:
    """A sentence where most of Pf comes from a mode other than the one at the means."""
    shares = reliability.pf_by_mode()
    if not shares or not max(shares.values()):
        return ""
    governing = max(shares, key=lambda mode: shares[mode])
    if governing == at_means.mode or at_means.no_block_note:
        return ""
    fs = "" if at_means.factor_of_safety is None else f" (F = {fixed(at_means.factor_of_safety, limit=1)})"
    return (
        f"The governing mode is not the one at the means. At the means: {MODE_NAMES[at_means.mode].lower()}{fs}. "
        f"Yet {shares[governing] / sum(shares.values()):.0%} of Pf comes from the mode "
        f"“{MODE_NAMES[governing].lower()}”."
    )


def given_block(estimate: AutomaticResult) -> str:
    """Pf where there is a block, for showing beside Pf. Empty unless many samples have no block."""
    if not estimate.no_block or estimate.no_block <= NOTABLY_ABSENT:
        return ""
    if estimate.pf_given_block is None or estimate.pf_interval is None:
        return "No sample has a block"
    at_most = min(estimate.pf_interval[1] / (1 - estimate.no_block), 1)
    pf = sampled_probability(estimate.pf_given_block, at_most)
    return f"Given a block, Pf {pf if pf[0] in '<>' else f'= {pf}'}; {probability(estimate.no_block)} have none"


def headline(estimate: AutomaticResult) -> tuple[str, str]:
    """β and Pf as text. Where every sample stood, or every one failed, they are bounds and not figures."""
    if estimate.pf_interval is None or estimate.beta is not None:
        return fixed(estimate.beta), probability(estimate.pf)
    if estimate.pf == 0:
        most = estimate.pf_interval[1]
        return f"> {math.floor(10 * (beta_of(most) or 0)) / 10:.1f}", f"< 1e{math.ceil(math.log10(most))}"
    return f"< {math.ceil(10 * (beta_of(estimate.pf_interval[0]) or 0)) / 10:.1f}", "> 99.9%"
