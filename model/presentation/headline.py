"""β and Pf as the summary and the report's first page state them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from model.core import formatting
from model.presentation.table import Cell, fixed, probability, sampled_probability
from model.reliability.automatic import AutomaticResult
from model.reliability.estimate import Estimate, beta_of
from model.reliability.sampling import NOTABLY_ABSENT
from model.verdict.judgement import JudgedCriterion, Judgement
from model.verdict.requirements import Measured

_ALL_BUT_SURE = 0.9999  # reads "> 99.9%"


def stated(name: str, figure: str) -> str:
    """A bound brings its own sign: "Pf = 5%", but "Pf < 1e-6"."""
    return f"{name} {figure}" if figure.startswith(("<", ">")) else f"{name} = {figure}"


def given_block(estimate: AutomaticResult) -> str:
    """Pf where there is a block, for showing beside Pf. Empty unless many samples have no block."""
    if not estimate.no_block or estimate.no_block <= NOTABLY_ABSENT:
        return ""
    if estimate.pf_given_block is None or estimate.pf_interval is None:
        return "No sample has a block"
    at_most = min(estimate.pf_interval[1] / (1 - estimate.no_block), 1)
    pf = formatting.sampled_probability(0 if estimate.pf_bound else estimate.pf_given_block, at_most)
    return f"Given a block, {stated('Pf', pf)}; {formatting.probability(estimate.no_block)} have none"


def limit_on(quantity: Measured, criteria: Iterable[JudgedCriterion]) -> float | None:
    return next((criterion.required for criterion in criteria if criterion.quantity == quantity), None)


def safety_cell(judgement: Judgement, decimals: int = 2) -> Cell:
    """F at the means, which is rounded across neither 1 nor the F that is asked for."""
    fs, required = judgement.deterministic.factor_of_safety, limit_on("fs", judgement.criteria) or 1
    return fixed(fs, decimals, min(1, required, key=lambda limit: abs(limit - (fs or 0))))


def headline_cells(estimate: Estimate, criteria: Sequence[JudgedCriterion] = ()) -> tuple[Cell, Cell]:
    """β and Pf. Where sampling stopped at a bound, or every sample stood or every one failed, they are bounds."""
    if (estimate.pf_bound or estimate.pf == 0) and estimate.pf_interval:
        most = estimate.pf_interval[1]
        beta = math.floor(10 * (beta_of(most) or 0)) / 10
        return replace(fixed(beta, 1).within("> {}"), value=None), sampled_probability(0, most)
    if estimate.pf_interval is None or estimate.beta is not None:
        return fixed(estimate.beta, 2, limit_on("beta", criteria)), probability(estimate.pf, limit_on("pf", criteria))
    beta = math.ceil(10 * (beta_of(estimate.pf_interval[0]) or 0)) / 10
    return replace(fixed(beta, 1).within("< {}"), value=None), replace(probability(_ALL_BUT_SURE), value=estimate.pf)


def headline(estimate: Estimate, criteria: Sequence[JudgedCriterion] = ()) -> tuple[str, str]:
    """β and Pf as text. Neither is rounded across its limit among the `criteria`."""
    beta, pf = headline_cells(estimate, criteria)
    return beta.text, pf.text


def updated_figures(estimate: Estimate) -> str:
    """The updated β and Pf, for showing beside the prior β and Pf. Empty unless the block has stood."""
    if estimate.evidence is None:
        return ""
    if estimate.pf_updated is None:
        return "No updated Pf was found"
    beta, pf = headline(estimate.as_updated())
    return f"Updated: {stated('β', beta)} and {stated('Pf', pf)}"
