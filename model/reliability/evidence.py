"""What a record of survival has shown, as an estimate carries it."""

from dataclasses import dataclass, field

from model.core.arrays import Array
from model.core.results import NOT_IN_JSON


@dataclass(frozen=True)
class Belief:
    """One variable's distribution, in its stored units."""

    mean: float
    sd: float
    fractile_5: float
    density: Array = field(metadata=NOT_IN_JSON, compare=False)


@dataclass(frozen=True)
class Learnt:
    prior: Belief
    updated: Belief
    values: Array = field(metadata=NOT_IN_JSON, compare=False)  # at which both densities are given


@dataclass(frozen=True, kw_only=True)
class Evidence:
    stood: tuple[str, ...] = ()  # the cases that the block has survived
    p_stood: float  # under the inputs alone
    method: str  # the sampler that found the updated Pf
    samples: int
    afresh: tuple[str, ...] = ()  # this case's variables that are a new draw since every one of those
    variables: dict[str, Learnt] = field(default_factory=dict)  # the others
    trusted: bool = True  # if not, a verdict takes the worse of the prior and the updated Pf
    warnings: tuple[str, ...] = ()
