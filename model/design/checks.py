"""The partial-factor checks."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from model.checks.characteristic import characteristic_ranges, characteristic_values
from model.checks.codes import applicable_sets, code_of
from model.checks.design_values import DesignValue, design_values, digits_needed
from model.checks.factor_sets import TESTED_BOND, FactorSet
from model.checks.factored_slope import FactoredSlope
from model.core.arrays import Array, Real
from model.core.findings import Finding, caution, note
from model.core.formatting import fixed
from model.core.results import Result, WithFindings
from model.core.strict_json import NOT_IN_JSON
from model.design.outcome import Outcome, outcome_of
from model.inputs.listing import SlopeInput
from model.loading.earthquake import TREND_PATH
from model.mechanisms.solution import Solution
from model.probability.limit_state import HELD, NO_BLOCK
from model.project.design import CodeKey, Rule
from model.project.editing import edit
from model.stability.cautions import failing_block_finding, is_small
from model.stability.deterministic import Deterministic, deterministic
from model.stability.heights import HeightScan, HigherBlock, larger_and_worse, other_heights_matter, scan_heights
from model.stability.problem import SlopeProblem

_UNTESTED_BOND = note(
    "bond-factor",
    f"A factor of {TESTED_BOND} on bond is for tested anchors. Bond that is not tested needs a larger one.",
)
_ALL_ONES = note(
    "factors-would-favour", "{subject}: the factors would favour a slope that fails without them, so all are 1."
)
_TYPED_VALUE_HELPS = caution(
    "typed-value-helps",
    "{check} passes only because a typed characteristic value is safer than its mean.",
    "Type a cautious value, or leave it to the rule.",
)
_TREND_HELPS = caution(
    "given-trend-helps",
    "{check} passes at the given trend of the earthquake, but fails at another.",
    "Remove the trend, so that every one is tried.",
)


@dataclass(frozen=True, kw_only=True)
class Check(WithFindings):
    factors: FactorSet
    counts: bool = True
    mode: str
    factor_of_safety: float | None  # with design values; None when held or with no block
    odf: float | None  # None with no block, or when held even under γE; both pass
    passes: bool | None  # None where the block that passes may not be the one that matters
    verdict: Outcome
    resisting: float | None  # the four forces are None too where F is not their ratio
    driving: float | None
    unfactored_help: float | None  # X: the part of the hold against the motion that γE does not act on
    design_driving: float | None  # γE·D0 − X, with D0 = D + X
    values: dict[str, DesignValue]
    searched: tuple[SlopeInput, ...] = field(metadata=NOT_IN_JSON)  # among the values, but not among the inputs
    digits: int = field(metadata=NOT_IN_JSON)  # with which the values must be printed to give this check again
    # All ones in place of `factors`, where the slope fails without them and they would favour it.
    applied: FactorSet = field(metadata=NOT_IN_JSON)
    # Where it passes, the largest block at another height that would not, with its ODF in place of F.
    higher_block: HigherBlock | None = field(default=None, metadata=NOT_IN_JSON)
    # A larger one than that at a toe that is only assumed, or the same one without a simplification of the method.
    worse_block_fails: bool = field(default=False, metadata=NOT_IN_JSON)
    stricter_odf: float = field(default=math.inf, metadata=NOT_IN_JSON)  # without that simplification, if it is lower


@dataclass(frozen=True, kw_only=True)
class DesignResult(Result):
    method: str = "design"
    code: CodeKey
    characteristic: Rule
    passes: bool | None  # every check that counts; None if none does, or one is undecided
    verdict: Outcome | None
    checks: dict[str, Check] = field(default_factory=dict)


def design_checks(problem: SlopeProblem, at_means: Deterministic | None = None) -> DesignResult:
    """`at_means` is `deterministic(problem)`, for a caller that has it already."""
    checker = Checker(problem)
    checks = {name: checker.check(factors) for name, factors in applicable_sets(problem.case).items()}
    counted = [each for each in checks.values() if each.counts]
    found, at_means = {each.passes for each in counted}, at_means or deterministic(problem)
    passes = False if False in found else None if None in found else True
    findings = [*at_means.findings, *(finding for check in checks.values() for finding in check.findings)]
    findings += code_of(problem.case.design).findings
    if failing := largest_failing_higher(counted):
        check, block = failing
        shortfall = f"fails {check.factors.label}, with ODF = {fixed(block.factor_of_safety, limit=1)}"
        if (smaller := at_means.largest_failing) and not is_small(problem, smaller):
            fs = fixed(smaller.factor_of_safety, limit=1)
            shortfall += f"; one that {smaller.text(problem)} fails at the mean values, with F = {fs}"
        findings.append(failing_block_finding(problem, block, shortfall))
    if "bond" in problem.roles and any(check.factors.bond <= TESTED_BOND for check in counted):
        findings.append(_UNTESTED_BOND.finding())
    return DesignResult(
        status=at_means.no_block_note,
        code=problem.case.design.code or "compare",
        characteristic=problem.case.design.characteristic,
        passes=passes if counted else None,
        verdict=outcome_of(passes, all(each.verdict != "no-block" for each in counted)) if counted else None,
        checks=checks,
        findings=tuple(findings),
    )


def largest_failing_higher(checks: Iterable[Check]) -> tuple[Check, HigherBlock] | None:
    """Of the blocks at other heights that fail one of these checks."""
    failing = [(each, each.higher_block) for each in checks if each.higher_block]
    return max(failing, key=lambda pair: (round(pair[1].weight, 6), -pair[1].factor_of_safety), default=None)


def _other_heights(factored: FactoredSlope, point: Array) -> HeightScan | None:
    """With the design values of the block that is analysed. Its weight is given with no factor."""
    factors = factored.factors

    def judge(heights: Mapping[str, Real]) -> tuple[Solution, Real]:
        found = factored.solve(point, heights)
        return replace(found, weight=found.weight / factors.permanent), found.design_rank(
            factors.effect
        ) / factors.resistance

    return scan_heights(factored.problem, judge) if other_heights_matter(factored.problem) else None


class Checker:
    """Checks one slope. Sets with the same factors share one search."""

    def __init__(self, problem: SlopeProblem) -> None:
        self._problem = problem = problem.for_checks()
        self._found: dict[tuple[FactorSet, bool], Check] = {}
        self._at_means = problem.solve()
        self._flags_at_means = self._at_means.raised_flags()

    def check(self, factors: FactorSet) -> Check:
        found, notes = self._worst(factors), []
        if factors.may_favour or (found.passes and self._at_means.WEAKER_MAY_HELP):
            unfactored = self._worst(FactorSet.of_ones(factors.earthquake))
            if not unfactored.passes and (found.passes or (found.odf or 0) > (unfactored.odf or 0) + 1e-4):
                found = unfactored
                notes.append(_ALL_ONES.finding(factors.label))
        if found.passes:
            notes += self._favourable_choices(factors)
        if found.verdict == "pass" and (found.worse_block_fails or self._at_means.is_not_as_described()):
            found = replace(found, passes=None, verdict="undecided")
        return replace(
            found,
            factors=factors,
            counts=factors.name not in self._problem.case.design.not_counted,
            findings=(*notes, *found.findings),
        )

    def _favourable_choices(self, factors: FactorSet) -> Iterator[Finding]:
        """A finding for each of the user's own choices without which this check would fail."""
        case = self._problem.case
        has_typed = any(variable.characteristic is not None for variable in case.variables.values())
        if has_typed and not self._worst(factors, with_typed=False).passes:
            yield _TYPED_VALUE_HELPS.finding(check=factors.label)
        if factors.earthquake and TREND_PATH in self._problem.inputs:
            any_trend = Checker(SlopeProblem(edit(case, {TREND_PATH: None})))
            if any_trend.check(factors).passes is False:
                yield _TREND_HELPS.finding(check=factors.label)

    def _worst(self, factors: FactorSet, with_typed: bool = True) -> Check:
        key = replace(factors, name="", origin="standard"), with_typed
        if key not in self._found:
            self._found[key] = self._searched(*key)
        return self._found[key]

    def _searched(self, factors: FactorSet, with_typed: bool) -> Check:
        """The over-design factor at the worst values and the worst way of taking each action."""
        problem = self._problem
        factored = FactoredSlope(problem, factors)
        characteristic = characteristic_values(factored, characteristic_ranges(problem, with_typed))
        solution = factored.solve(characteristic.point)
        found = solution.over_design(factors.effect, factors.resistance)
        passes = found.odf is None or found.odf >= 1
        digits = digits_needed(factored, characteristic.point, solution)
        moved = problem.values(factored.variables_at(characteristic.point))[1]
        flags = [flag for flag in solution.raised_flags() if flag not in self._flags_at_means]
        scan = _other_heights(factored, characteristic.point) if passes and with_typed else None
        return Check(
            factors=factors,
            applied=factors,
            mode=solution.mode_name,
            factor_of_safety=float(solution.fs) if solution.mode > HELD else None,
            odf=found.odf,
            passes=passes,
            verdict=outcome_of(passes, NO_BLOCK not in (self._at_means.mode, solution.mode)),
            resisting=found.resisting,
            driving=found.driving,
            unfactored_help=found.unfactored_help,
            design_driving=found.design_driving,
            searched=tuple(solution.searched_inputs()),
            values=design_values(factored, characteristic, solution, digits),
            digits=digits,
            higher_block=scan.largest_failing if scan else None,
            stricter_odf=(stricter := solution.stricter_fs() / factors.resistance),
            worse_block_fails=stricter < 1
            or bool(larger_and_worse(problem, scan, float(solution.weight) / factors.permanent, 1)),
            findings=(
                *(flag.elsewhere("At its characteristic value") for flag in moved),
                *(flag.elsewhere("At the design values") for flag in flags),
            ),
        )
