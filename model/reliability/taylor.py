"""Duncan's Taylor series method."""

from dataclasses import dataclass, field

import numpy as np

from model.probability.limit_state import LimitState
from model.reliability.estimate import Options
from model.reliability.moments import (
    NO_F,
    MomentEstimate,
    point_findings,
    tipping_at,
    unless_overturning_governs,
    with_moments,
)


@dataclass(frozen=True)
class TaylorRow:
    plus: float  # F with this variable one sd above its mean
    minus: float
    change: float


@dataclass(frozen=True, kw_only=True)
class TaylorResult(MomentEstimate):
    method: str = "taylor"
    table: dict[str, TaylorRow] = field(default_factory=dict)


def taylor(limit_state: LimitState, options: Options) -> TaylorResult:
    """ΔFi = F(mean + sd) − F(mean − sd), and σF² = ΣΣ ρij·ΔFi·ΔFj/4."""
    variables = limit_state.variables
    steps = np.diag(variables.sds)
    response = limit_state.respond(variables.means[:, None] + np.hstack([steps[:, :1] * 0, steps, -steps]))
    if not np.isfinite(response.fs).all():
        return TaylorResult(status=NO_F, evaluations=len(response.fs))
    plus, minus = response.fs[1:].reshape(2, -1)
    changes = plus - minus
    result = TaylorResult(
        table={
            name: TaylorRow(*map(float, row)) for name, *row in zip(variables.names, plus, minus, changes, strict=True)
        },
        evaluations=len(response.fs),
        findings=tuple(point_findings(limit_state, response)),
    )
    result = with_moments(result, float(response.fs[0]), float(changes @ variables.correlation @ changes / 4))
    tipping = tipping_at(response)
    changes = np.subtract(*tipping[1:].reshape(2, -1))
    return unless_overturning_governs(result, float(tipping[0]), float(changes @ variables.correlation @ changes / 4))
