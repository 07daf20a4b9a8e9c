"""Gives each sample the average of its strength over its own joint."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from model.core.arrays import Array, Real
from model.inputs.listing import SlopeInput, is_within
from model.inputs.values import Values
from model.mechanisms.contract import Mechanism
from model.mechanisms.slope import SlopeSection
from model.mechanisms.solution import Solution
from model.probability.correlation import conflicting_pairs
from model.probability.families import normal_density
from model.probability.marginal import Marginal, PredictiveMarginal
from model.probability.variables import Correlation, sample_limits
from model.strength.variance_reduction import JointSpan, is_averaged, variance_share

_MOST_RHO = 0.999


def averaged_joints(slope: SlopeSection, inputs: Mapping[str, SlopeInput]) -> dict[str, str]:
    """The key of the joint of each input that is averaged, by the input's path."""
    return {
        path: joint
        for joint, strength in slope.strengths().items()
        if strength.correlation_length is not None
        for path, entry in inputs.items()
        if is_within(path, f"slope.{joint}.strength") and is_averaged(entry)
    }


class AveragedMarginal(Marginal):
    """A point value's distribution with its normal score multiplied by √γ, which keeps its skew and its bounds.

    That draws it towards the median, whereas an average tends to the mean. So where the median is the safer of the
    two, the score is also moved by (1 − γ) times the mean's own score. `safer` is 1 if a larger value is safer, or −1.
    """

    def __init__(self, point: Marginal, share: float, safer: int = 1) -> None:
        self.point, self.share = point, share
        self._centre = safer * min(safer * float(point.score_of(point.mean)), 0.0)
        self.low, self.high, self.truncated, self._linear = point.low, point.high, point.truncated, False
        self.mean, self.sd = self._moments()

    def _with_score(self, score: Real, share: Real) -> Array:
        return self.point.from_score(np.sqrt(share) * score + (1 - share) * self._centre)

    def at_share(self, value: Real, share: Real) -> Array:
        """The average that has the same score as this one where γ is `share`."""
        return self._with_score(self.score_of(value), share)

    def variance_left(self, share: float) -> float:
        return share

    def from_score(self, score: Real) -> Array:
        return self._with_score(score, self.share)

    def score_of(self, x: Real) -> Array:
        return np.asarray((self.point.score_of(x) - (1 - self.share) * self._centre) / np.sqrt(self.share))

    def cdf(self, x: Real) -> Array:
        return np.asarray(special.ndtr(self.score_of(x)))

    @np.errstate(all="ignore")
    def pdf(self, x: ArrayLike) -> Array:
        x = np.asarray(x, dtype=float)
        crowding = normal_density(self.score_of(x)) / normal_density(self.point.score_of(x)) / np.sqrt(self.share)
        return np.asarray(np.nan_to_num(self.point.pdf(x) * crowding))


class Averaging:
    """A variable is drawn as its average over the block at the means, so every method sees its true spread.

    Each input that takes it is then moved to the average over that sample's own joint.
    """

    def __init__(
        self,
        mechanism: Mechanism[Any, Any],
        inputs: Mapping[str, SlopeInput],
        joints: Mapping[str, str],
        points: Mapping[str, Marginal],
        means: Values,
        at_means: Solution,
    ) -> None:
        self._mechanism, self._inputs, self._joints = mechanism, inputs, joints
        spans = mechanism.joint_spans(means, at_means)
        self.is_over_areas = any(span.directions == 2 for span in spans.values())
        # γ by path.
        shares = self._shares(means.by_path, spans)
        self.at_means = {path: float(share) for path, share in shares.items()}
        self.marginals: dict[str, AveragedMarginal | PredictiveMarginal] = {}
        self._means = means
        for name, point in points.items():
            users = [entry for entry in inputs.values() if entry.variable == name]
            if any(user.path in joints for user in users):
                share = max(self.at_means.get(user.path, 1.0) for user in users)
                safer = -1 if users[0].spec.role == "damage" else 1
                self.marginals[name] = (
                    point.averaged(share, safer)
                    if isinstance(point, PredictiveMarginal)
                    else AveragedMarginal(point, share, safer)
                )

    def correlations(self, given: Sequence[Correlation]) -> Sequence[Correlation]:
        """The correlations of the averages.

        Two joints can share only the doubt about their means, which does not average out.

        So a positive covariance between their strengths is kept, as far as that doubt can hold it, while their
        variances shrink. Where such correlations cannot all hold at once, they move less far from those given.
        """
        wanted = list(map(self._between_averages, given))
        for share in np.linspace(1, 0, 20, endpoint=False).tolist():
            moved = [
                pair.model_copy(update={"rho": pair.rho + share * (rho - pair.rho)})
                for pair, rho in zip(given, wanted, strict=True)
            ]
            if not conflicting_pairs(moved):
                return moved
        return given

    def _between_averages(self, pair: Correlation) -> float:
        first, second = (
            {
                path.partition(".strength.")[0]
                for path, entry in self._inputs.items()
                if entry.variable == name and ".strength." in path
            }
            for name in pair.between
        )
        if regression := self._of_one_regression(pair):
            # Only the scatter about the line averages, and it adds nothing to the covariance.
            left = math.prod(marginal.variance_left(marginal.share) for marginal in regression)
            return min(max(pair.rho / math.sqrt(left), -_MOST_RHO), _MOST_RHO)
        if not (first and second) or first == second:
            return pair.rho
        lasting, left = 1.0, 1.0
        for name, joints in zip(pair.between, (first, second), strict=True):
            if marginal := self.marginals.get(name):
                varying = min(float(self._means.by_path.get(f"{joint}.strength.varying_share", 1)) for joint in joints)
                lasting *= marginal.variance_left(1 - varying)
                left *= marginal.variance_left(marginal.share)
        return max(pair.rho, min(min(pair.rho, math.sqrt(lasting)) / math.sqrt(left), _MOST_RHO))

    def _of_one_regression(self, pair: Correlation) -> list[PredictiveMarginal]:
        """The pair's two marginals, if they are the cohesion and the friction of a regression."""
        marginals = [self.marginals.get(name) for name in pair.between]
        fitted = [each for each in marginals if isinstance(each, PredictiveMarginal) and each.variable.is_of_regression]
        return fitted if len(fitted) == 2 else []

    def _shares(self, values: Mapping[str, Real], spans: Mapping[str, JointSpan]) -> dict[str, Real]:
        kinds = {path: (joint, self._inputs[path].spec.role != "cohesion") for path, joint in self._joints.items()}
        by_joint = {
            (joint, with_stress): variance_share(Values(values).under(f"{joint}.strength"), spans[joint], with_stress)
            for joint, with_stress in set(kinds.values())
        }
        return {path: by_joint[kind] for path, kind in kinds.items()}

    def solved(
        self, values: Mapping[str, Real], drawn: Mapping[str, Real], solve: Callable[[Mapping[str, Real]], Solution]
    ) -> Solution:
        """Solves each sample with its own averages.

        `drawn` has the variables by name. A first solution finds each sample's joint, and the stress on it.
        """
        solution, averages = solve(values), dict[str, Real]()
        for path, share in self._shares(values, self._mechanism.joint_spans(Values(values), solution)).items():
            entry = self._inputs[path]
            marginal, value = self.marginals[str(entry.variable)], drawn[str(entry.variable)]
            if np.any(share != marginal.share):
                variable = marginal.variable if isinstance(marginal, PredictiveMarginal) else None
                averages[path] = np.clip(marginal.at_share(value, share), *sample_limits(entry, variable))
        return solve({**values, **averages}) if averages else solution
