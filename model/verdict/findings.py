"""Findings that need a whole case, with its checks, its criteria and its Pf. None of them changes a verdict."""

from collections.abc import Collection, Iterator, Sequence

from model.checks.checker import Check
from model.checks.codes import code_of
from model.checks.criteria import target_pfs
from model.core.findings import Finding, Level, caution, note
from model.core.formatting import fixed
from model.mechanisms.registry import MODE_NAMES
from model.reliability.automatic import AutomaticResult
from model.reliability.importance import FEW_CARRY_IT
from model.stability.deterministic import Deterministic
from model.stability.problem import SlopeProblem
from model.stability.tested_range import shear_test_findings
from model.studies.averaging_sweeps import averaging_findings
from model.verdict.estimates import judged_interval
from model.verdict.judgement import DesignResult, JudgedCriterion, JudgedMargin
from model.verdict.outcome import Verdict
from model.verdict.questions import QUESTION_CODES
from model.verdict.requirements import CaseFigures
from model.verdict.trials import volume_text

# A factor on Pf, which no error of sampling makes up.
_FAR_UNDER_TARGET = 1e6
_FAILS_AT_MEANS = caution(
    "fails-at-means",
    "The checks are met, but the slope fails at its mean values, with {figure}.",
    "Look for an action or a value that the checks leave out.",
)
# In m³. Above this a block is more than mesh or scaling usually deals with.
USUAL_MESH_LIMIT = 10.0
_TOO_LARGE_FOR_MESH = caution(
    "large-blocks-left-to-mesh",
    "No question is asked of blocks under {size}, which is more than mesh usually holds.",
    "Check the mesh for that size, or lower it.",
)
_UNKNOWN_RULING = caution(
    "unknown-ruling", 'The file rules out "{subject}", but no question has that code.', "Correct it, or remove it."
)
_CONFLICT = note("code-and-target-differ", "The code and the target disagree. {sentence}")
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
_CRITERION_SKIPPED = note("criterion-skipped", "No input is random, so {subject} is not checked.")
_ONLY_ITS_PLACE = note(
    "only-place-random",
    "No input is uncertain, so Pf is only the share of the block's places among the bolts at which it fails.",
)
_MODE_SHIFT = note(
    "mode-shift",
    "The governing mode differs from the mode at the mean values, which is {at_means}: {share} of Pf comes from the "
    "mode “{governing}”.",
)


def check_findings(case: CaseFigures, checks: Collection[Check], stands: JudgedMargin) -> Iterator[Finding]:
    """All that bears on the code's checks, bar the questions."""
    problem, at_means, counted = case.problem, case.at_means, [check for check in checks if check.counts]
    if stands.verdict is Verdict.FAIL and counted and all(check.is_met for check in counted):
        yield _FAILS_AT_MEANS.finding(figure=stands.margin.shown)
    yield from at_means.findings
    yield from (finding for check in checks for finding in check.findings)
    yield from code_of(problem.case.design).findings
    yield from _uncounted(problem, checks)


def case_findings(
    case: CaseFigures, design: DesignResult, criteria: Sequence[JudgedCriterion], conflict: str
) -> Iterator[Finding]:
    """All that bears on a case, bar what withholds its pass."""
    yield from design.findings
    yield from case.at_means.findings
    if (smallest := case.problem.case.design.smallest_block) > USUAL_MESH_LIMIT:
        yield _TOO_LARGE_FOR_MESH.finding(volume=smallest, size=volume_text(case.problem, smallest))
    yield from map(_UNKNOWN_RULING.finding, case.problem.case.slope.ruled_out.keys() - QUESTION_CODES)
    greatest_tested = {joint: greatest for joint, _, greatest in case.problem.surroundings.tested_stresses}
    yield from shear_test_findings(case.problem, greatest_tested)
    yield from _estimate_findings(case)
    yield from averaging_findings(case.problem)
    yield from pf_notes(case.problem, case.at_means, case.estimate)
    yield from (_CRITERION_SKIPPED.finding(criterion.requirement) for criterion in criteria if not criterion.applies)
    if conflict:
        yield _CONFLICT.finding(sentence=conflict)


def _estimate_findings(case: CaseFigures) -> Iterator[Finding]:
    """The findings on Pf. That its interval may be too narrow is only a note where Pf is far under every target."""
    interval, targets = judged_interval(case.estimate), target_pfs(case.problem.case.design.criteria)
    is_far = interval is not None and interval[1] * _FAR_UNDER_TARGET < min(targets, default=0)
    for finding in case.estimate.all_findings:
        yield finding.at_level(Level.NOTE) if is_far and finding.code == FEW_CARRY_IT.code else finding


def conflict_between(checks_pass: bool | None, criteria: Sequence[JudgedCriterion]) -> str:
    """A sentence where the code and the reliability target disagree, and otherwise nothing."""
    reliability = {criterion.verdict for criterion in criteria if criterion.quantity != "fs"}
    if checks_pass and Verdict.FAIL in reliability:
        return (
            "The code checks pass, but the reliability target is not met: the partial factors do not "
            "cover the uncertainty that you have described."
        )
    if checks_pass is False and reliability == {Verdict.PASS}:
        return (
            "The reliability target is met, but a code check fails: the partial factors allow for more "
            "uncertainty than you have described."
        )
    return ""


def _uncounted(problem: SlopeProblem, checks: Collection[Check]) -> Iterator[Finding]:
    """What the user's choice of checks leaves out of the verdict."""
    counted, criteria = [check for check in checks if check.counts], problem.case.design.criteria
    if failed := [check.factors.label for check in checks if not check.counts and not check.is_met]:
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
        yield _MODE_SHIFT.finding(
            at_means=f"{MODE_NAMES[at_means.mode].lower()}{fs}",
            share=f"{shares[governing] / sum(shares.values()):.0%}",
            governing=MODE_NAMES[governing].lower(),
        )
