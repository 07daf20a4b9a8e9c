"""The figures of a partial-factor check. The judge makes its verdict."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from model.checks.characteristic import characteristic_ranges, characteristic_values
from model.checks.design_values import DesignValue, design_values, digits_needed
from model.checks.factor_sets import FactorSet
from model.checks.factored_slope import FactoredSlope
from model.core.arrays import Array, Real
from model.core.findings import Finding, caution, note
from model.core.results import WithFindings
from model.core.strict_json import NOT_IN_JSON
from model.inputs.listing import SlopeInput
from model.loading.earthquake import TREND_PATH
from model.mechanisms.solution import NEAR_OVERTURNING
from model.probability.limit_state import HELD, NO_BLOCK
from model.project.editing import edit
from model.stability.problem import SlopeProblem

LEAST_ODF = 1.0

_ALL_ONES = note(
    "factors-would-favour",
    "{subject}: the factors would favour a slope that fails without them, so all are taken as 1.",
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
    """One set of factors, applied to one slope."""

    factors: FactorSet
    counts: bool = True
    mode: str
    factor_of_safety: float | None  # with design values; None when held or with no block
    odf: float | None  # None with no block, or when held even under γE; both meet it
    resisting: float | None  # the four forces are None too where F is not their ratio
    driving: float | None
    unfactored_help: float | None  # X: the part of the hold against the motion that γE does not act on
    design_driving: float | None  # γE·D0 − X, with D0 = D + X
    values: dict[str, DesignValue]
    searched: tuple[SlopeInput, ...] = field(metadata=NOT_IN_JSON)  # among the values, but not among the inputs
    digits: int = field(metadata=NOT_IN_JSON)  # with which the values must be printed to give this check again
    # All ones in place of `factors`, where the slope fails without them and they would favour it.
    applied: FactorSet = field(metadata=NOT_IN_JSON)
    has_block: bool = field(metadata=NOT_IN_JSON)  # both at the means and at the design values
    # What orders as the ODF does, at this check's design point with these inputs replaced by path, for arrays.
    odf_with: Callable[[Mapping[str, Real]], Real] = field(metadata=NOT_IN_JSON, compare=False)
    stricter_odf: float = field(metadata=NOT_IN_JSON)  # without a simplification of the method, or infinity

    @property
    def is_met(self) -> bool:
        return _is_enough(self.odf)

    @property
    def is_listed(self) -> bool:
        """A check on overturning takes no room where it is far off."""
        return not self.factors.overturning or (self.odf is not None and self.odf < NEAR_OVERTURNING)


def _is_enough(odf: float | None) -> bool:
    return odf is None or odf >= LEAST_ODF


def _odf_with(factored: FactoredSlope, point: Array, fixed: Mapping[str, Real]) -> Real:
    factors = factored.factors
    return factored.solve(point, fixed).design_rank(factors.effect) / factors.resistance


class Checker:
    """Checks one slope. Sets with the same factors share one search."""

    def __init__(self, problem: SlopeProblem) -> None:
        self._problem = problem = problem.for_checks()
        self._found: dict[tuple[FactorSet, bool], Check] = {}
        self._at_means = problem.solve()
        self._flags_at_means = self._at_means.raised_flags()

    def check(self, factors: FactorSet) -> Check:
        check, findings = self._worst(factors), []
        if factors.may_favour or (check.is_met and self._at_means.WEAKER_MAY_HELP):
            unfactored = self._worst(FactorSet.of_ones(factors.earthquake))
            if not unfactored.is_met and (check.is_met or (check.odf or 0) > (unfactored.odf or 0) + 1e-4):
                check = unfactored
                findings.append(_ALL_ONES.finding(factors.label))
        if check.is_met:
            findings += self._favourable_choices(factors)
        return replace(
            check,
            factors=factors,
            counts=factors.name not in self._problem.case.design.not_counted,
            findings=(*findings, *check.findings),
        )

    def _favourable_choices(self, factors: FactorSet) -> Iterator[Finding]:
        """A finding for each of the user's own choices without which this check would fail."""
        case = self._problem.case
        has_typed = any(variable.characteristic is not None for variable in case.variables.values())
        if has_typed and not self._worst(factors, with_typed=False).is_met:
            yield _TYPED_VALUE_HELPS.finding(check=factors.label)
        if factors.earthquake and TREND_PATH in self._problem.inputs:
            any_trend = Checker(SlopeProblem(edit(case, {TREND_PATH: None})))
            if not any_trend.check(factors).is_met:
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
        odf = solution.over_design(factors.effect, factors.resistance)
        digits = digits_needed(factored, characteristic.point, solution)
        moved = problem.values(factored.variables_at(characteristic.point))[1]
        flags = [flag for flag in solution.raised_flags() if flag not in self._flags_at_means]
        return Check(
            factors=factors,
            applied=factors,
            mode=solution.mode_name,
            factor_of_safety=float(solution.fs) if solution.mode > HELD else None,
            odf=odf.odf,
            has_block=NO_BLOCK not in (self._at_means.mode, solution.mode),
            resisting=odf.resisting,
            driving=odf.driving,
            unfactored_help=odf.unfactored_help,
            design_driving=odf.design_driving,
            searched=tuple(solution.searched_inputs()),
            values=design_values(factored, characteristic, solution, digits),
            digits=digits,
            odf_with=partial(_odf_with, factored, characteristic.point),
            stricter_odf=solution.stricter_fs() / factors.resistance,
            findings=(
                *(flag.elsewhere("At its characteristic value") for flag in moved),
                *(flag.elsewhere("At the design values") for flag in flags),
            ),
        )
