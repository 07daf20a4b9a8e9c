"""Findings that need a whole case, with its checks, its criteria and its Pf. None of them changes a verdict."""

from collections.abc import Collection, Iterator

from model.core.findings import Finding, caution, note
from model.core.formatting import fixed
from model.design.checks import Check
from model.mechanisms.registry import MODE_NAMES
from model.reliability.automatic import AutomaticResult
from model.stability.deterministic import Deterministic
from model.stability.problem import SlopeProblem

_FAILS_UNCOUNTED = caution(
    "fails-uncounted",
    "The slope fails {checks}, which you have set not to count.",
    "Count every check that the design must meet.",
    said_with="uncounted",
)
_NONE_COUNTS = note("no-check-counts", "None of the code's checks counts.", said_with="uncounted")
_EARTHQUAKE_UNCHECKED = caution(
    "earthquake-unchecked",
    "The criterion on F leaves the earthquake out, and no seismic check counts.",
    "Count a seismic check, or take F with the earthquake.",
)
CRITERION_SKIPPED = note("criterion-skipped", "No input is random, so {subject} is not checked.")
_ONLY_ITS_PLACE = note(
    "only-place-random",
    "No input is uncertain, so Pf is only the share of the block's places among the bolts at which it fails.",
)
MODE_SHIFT = note(
    "mode-shift",
    "The governing mode is not the one at the means. At the means: {at_means}. Yet {share} of Pf comes from the mode "
    "“{governing}”.",
)


def uncounted_findings(problem: SlopeProblem, checks: Collection[Check]) -> Iterator[Finding]:
    """What the user's choice of checks leaves out of the verdict."""
    counted, criteria = [check for check in checks if check.counts], problem.case.design.criteria
    if failed := [check.factors.label for check in checks if not check.counts and check.passes is False]:
        yield _FAILS_UNCOUNTED.finding(checks=", ".join(failed))
    if checks and not counted:
        yield _NONE_COUNTS.finding()
    is_static = criteria.fs and criteria.static
    if problem.case.slope.seismic.acts and is_static and not any(check.factors.earthquake for check in counted):
        yield _EARTHQUAKE_UNCHECKED.finding()


def pf_notes(problem: SlopeProblem, at_means: Deterministic, estimate: AutomaticResult) -> Iterator[Finding]:
    """Notes on what Pf is the probability of."""
    if problem.variables.dimension and not problem.is_random:
        yield _ONLY_ITS_PLACE.finding()
    shares = estimate.pf_by_mode()
    if not any(shares.values()) or at_means.no_block_note:
        return
    if (governing := max(shares, key=lambda mode: shares[mode])) != at_means.mode:
        fs = "" if at_means.factor_of_safety is None else f" (F = {fixed(at_means.factor_of_safety, limit=1)})"
        yield MODE_SHIFT.finding(
            at_means=f"{MODE_NAMES[at_means.mode].lower()}{fs}",
            share=f"{shares[governing] / sum(shares.values()):.0%}",
            governing=MODE_NAMES[governing].lower(),
        )
