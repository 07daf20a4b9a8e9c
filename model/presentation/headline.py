"""β and Pf as the summary and the report's first page state them."""

import math

from model.formatting import fixed, probability, sampled_probability
from model.reliability.automatic import AutomaticResult
from model.reliability.estimate import Estimate, beta_of
from model.reliability.sampling import NOTABLY_ABSENT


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
    pf = sampled_probability(estimate.pf_given_block, at_most)
    return f"Given a block, {stated('Pf', pf)}; {probability(estimate.no_block)} have none"


def headline(estimate: Estimate) -> tuple[str, str]:
    """β and Pf as text. Where every sample stood, or every one failed, they are bounds and not figures."""
    if estimate.pf_interval is None or estimate.beta is not None:
        return fixed(estimate.beta), probability(estimate.pf)
    if estimate.pf == 0:
        most = estimate.pf_interval[1]
        return f"> {math.floor(10 * (beta_of(most) or 0)) / 10:.1f}", f"< 1e{math.ceil(math.log10(most))}"
    return f"< {math.ceil(10 * (beta_of(estimate.pf_interval[0]) or 0)) / 10:.1f}", "> 99.9%"


def updated_figures(estimate: Estimate) -> str:
    """For showing beside the prior β and Pf. Empty unless the block has stood."""
    if estimate.evidence is None:
        return ""
    if estimate.pf_updated is None:
        return "Having stood gives no updated Pf"
    beta, pf = headline(estimate.as_updated())
    return f"Having stood, {stated('β', beta)} and {stated('Pf', pf)}"
