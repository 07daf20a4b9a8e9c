"""When more samples cannot change a verdict, and the upper bound on Pf that may then be given."""

from dataclasses import dataclass

from model.reliability.estimate import Estimate
from model.reliability.sampling import SamplingResult

# An interval is clear of a target that lies beyond its ends by more than this factor.
CLEARANCE = 2
# A Pf below both of these is not worth measuring: a probability, and a share of the least target.
NEGLIGIBLE_PF, NEGLIGIBLE_SHARE = 2e-6, 0.04
# A bound that rests on weighted samples is never less than this share of the least target.
_LEAST_WEIGHTED_BOUND = 0.1


def doubled_interval(result: Estimate) -> tuple[float, float] | None:
    """The 95% interval with both arms doubled on a logarithmic scale.

    On a linear one a wide interval would reach 0, and agree with a result that is smaller by any factor.
    """
    if result.pf is None or result.pf_interval is None:
        return None
    low, high = (end * (end / result.pf if result.pf else 2) for end in result.pf_interval)
    return low, high


@dataclass(frozen=True)
class StoppingRule:
    """Holds sampled results against the target probabilities of a case.

    A result must be clear both as it stands and given a block, since Bayesian updating judges the second.
    """

    targets: tuple[float, ...]
    count: SamplingResult  # plain Monte Carlo, whose interval assumes nothing about where the slope fails

    @property
    def _with_block(self) -> float:
        return 1 - (self.count.no_block or 0)

    def _range(self, result: Estimate) -> tuple[float, float] | None:
        ends = result.pf_interval if isinstance(result, SamplingResult) else doubled_interval(result)
        return (ends[0] / CLEARANCE, CLEARANCE * ends[1] / self._with_block) if ends and self._with_block else None

    def is_clear(self, result: Estimate) -> bool:
        """Whether a more precise result would lie on the same side of every target."""
        ends = self._range(result)
        return ends is not None and not any(ends[0] <= target <= ends[1] for target in self.targets)

    def is_below(self, result: Estimate) -> bool:
        """Whether the result is clearly below every target."""
        ends = self._range(result)
        return ends is not None and all(ends[1] < target for target in self.targets)

    def is_negligible(self, result: Estimate) -> bool:
        ends = self._range(result)
        return ends is not None and ends[1] < min([NEGLIGIBLE_PF, *(NEGLIGIBLE_SHARE * pf for pf in self.targets)])

    def bound(self, result: Estimate) -> float | None:
        """An upper bound on Pf that is below every target, or None if `result` supports none.

        It is the count's own where that will do, since weighted samples can miss a way of failing.
        """
        if not (result.pf and result.pf_interval and self.is_below(result)):
            return None
        if self.count.pf_interval and self.is_below(self.count):
            return max(self.count.pf_interval[1], result.pf_interval[1])
        least = _LEAST_WEIGHTED_BOUND * min(self.targets) * self._with_block
        _, most = doubled_interval(result) or result.pf_interval
        return max(least, most)
