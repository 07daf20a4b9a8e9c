"""What every reliability method takes and gives."""

import math
from dataclasses import dataclass, field, replace
from typing import Self

from scipy import special

from model.core.arrays import Array
from model.core.findings import Finding
from model.core.monitor import Monitor
from model.core.results import Result, WithFindings
from model.core.strict_json import NOT_IN_JSON

NOTHING_RANDOM = "No input is random, so there is no probability to find."
Z_95 = 1.959963984540054


@dataclass(frozen=True)
class Options:
    samples: int = 100_000
    seed: int = 1
    precision: float = 0.05
    threads: int | None = None  # every core by default; the answer is the same for any number
    monitor: Monitor = field(default_factory=Monitor)
    # The probabilities that Pf is held against. With them the automatic choice stops once it is clear of them all.
    # None where `precision` is asked for, whatever it costs.
    targets: tuple[float, ...] | None = None


@dataclass(frozen=True)
class Belief:
    """One variable's distribution, in its stored units."""

    mean: float
    sd: float
    fractile_5: float
    density: Array = field(metadata=NOT_IN_JSON, compare=False)


@dataclass(frozen=True)
class UpdatedVariable:
    """One variable before and after Bayesian updating."""

    prior: Belief
    updated: Belief
    values: Array = field(metadata=NOT_IN_JSON, compare=False)  # at which both densities are given


@dataclass(frozen=True, kw_only=True)
class Evidence(WithFindings):
    """What a record of survival has shown."""

    stood: tuple[str, ...] = ()  # the cases that the block has survived
    p_stood: float  # under the inputs alone
    method: str  # the sampler that found the updated Pf
    samples: int
    afresh: tuple[str, ...] = ()  # this case's variables that are a new draw since every one of those
    variables: dict[str, UpdatedVariable] = field(default_factory=dict)  # the others
    trusted: bool = True  # if not, a verdict takes the worse of the prior and the updated Pf


@dataclass(frozen=True, kw_only=True)
class Estimate(Result):
    pf: float | None = None
    beta: float | None = None
    pf_interval: tuple[float, float] | None = None  # 95%
    # Where sampling stopped at an upper bound. The interval is then 0 to this, and `pf` and `beta` are only rough.
    pf_bound: float | None = None
    # Given that the block has stood. `pf` stays the prior.
    pf_updated: float | None = None
    beta_updated: float | None = None
    pf_updated_interval: tuple[float, float] | None = None
    pf_updated_bound: float | None = None
    evidence: Evidence | None = None
    evaluations: int = 0
    seconds: float = field(default=0.0, metadata=NOT_IN_JSON, compare=False)

    def as_updated(self) -> Self:
        """The estimate with the updated figures in place of the prior ones."""
        return replace(
            self,
            pf=self.pf_updated,
            beta=self.beta_updated,
            pf_interval=self.pf_updated_interval,
            pf_bound=self.pf_updated_bound,
        )

    def at_bound(self) -> Self:
        """The estimate with any upper bound on Pf, and the β of that, in place of the rough figures."""
        return replace(self, pf=self.pf_bound, beta=beta_of(self.pf_bound)) if self.pf_bound else self

    def with_update_of(self, other: "Estimate") -> Self:
        keys = ("pf_updated", "beta_updated", "pf_updated_interval", "pf_updated_bound", "evidence")
        return replace(self, **{key: getattr(other, key) for key in keys})

    @property
    def all_findings(self) -> tuple[Finding, ...]:
        """The estimate's own findings, and those on the record of survival."""
        return (*self.findings, *(self.evidence.findings if self.evidence else ()))

    @property
    def relative_error(self) -> float:
        """The interval's longer arm as a share of Pf."""
        if not self.pf or self.pf_interval is None:
            return math.inf
        return max(self.pf_interval[1] - self.pf, self.pf - self.pf_interval[0]) / self.pf


def beta_of(pf: float) -> float | None:
    """The generalised reliability index, −Φ⁻¹(Pf); None where it is infinite."""
    return 0.0 - float(special.ndtri(pf)) if 0 < pf < 1 else None


def beta_or_infinity(pf: float) -> float:
    beta = beta_of(pf)
    return math.copysign(math.inf, 0.5 - pf) if beta is None else beta


def pf_of(beta: float) -> float:
    return float(special.ndtr(-beta))


def binomial_interval(failures: int, samples: int) -> tuple[float, float]:
    """Clopper and Pearson's exact 95% interval, which stays honest at no failures."""
    low = special.betaincinv(failures, samples - failures + 1, 0.025) if failures else 0.0
    high = special.betaincinv(failures + 1, samples - failures, 0.975) if failures < samples else 1.0
    return float(low), float(high)


def mean_interval(mean: float, standard_error: float, replicates: int) -> tuple[float, float]:
    """Student's 95% interval for a probability, taken on its logit so that it stays within 0 to 1."""
    if not 0 < mean < 1:
        return mean, mean
    arm = special.stdtrit(replicates - 1, 0.975) * standard_error / (mean * (1 - mean))
    return float(special.expit(special.logit(mean) - arm)), float(special.expit(special.logit(mean) + arm))
