"""Failing now, having stood before, as one limit state that any sampler can measure."""

import copy
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from model.core.arrays import Array
from model.core.findings import Finding
from model.probability.joint import JointDistribution
from model.probability.limit_state import HELD, NO_BLOCK, Conditions, LimitState, Response
from model.probability.marginal import STANDARD_NORMAL

# A limit state, and a key for each of its variables. Variables with equal keys are the same draw.
Trial = tuple[LimitState, Sequence[Hashable]]

# With more points than a search asks for at once, they are a sampler's.
_SAMPLED = 8000
_AMPLE_F = 10.0


class Survivors:
    """The limit state of failing now, having stood before.

    Its variables are independent standard normals, of which each trial's scores are a linear map.

    A block that fell in an earlier trial is not there now, so such a sample has the mode "no block". Pf given a
    block is then P(fails now and stood)/P(stood). A block that is absent now counts as held.
    """

    def __init__(self, now: Trial, earlier: Sequence[Trial]) -> None:
        trials = [now, *earlier]
        self._states = [state for state, _ in trials]
        self._maps = _score_maps(trials)
        self.variables = JointDistribution({str(row): STANDARD_NORMAL for row in range(self._maps[0].shape[1])})
        self.modes, self.jump_findings = self._states[0].modes, tuple[Finding, ...]()
        self.has_jumps = any(state.has_jumps for state in self._states)
        self.cost = sum(state.cost for state in self._states)

    def scores_now(self, u: Array) -> Array:
        return self._scores(0, u)

    def _scores(self, trial: int, u: Array) -> Array:
        # Not a matrix product, whose own threads would fight the samplers'.
        return np.asarray(np.einsum("vd,dn->vn", self._maps[trial], u))

    def _values(self, trial: int, u: Array) -> Array:
        return self._states[trial].variables.from_scores(self._scores(trial, u), tabulated=u.shape[1] > _SAMPLED)

    def _earlier_fs(self, u: Array, roughly: bool) -> list[Array]:
        return [
            self._states[trial].respond(self._values(trial, u), roughly).fs for trial in range(1, len(self._states))
        ]

    def respond(self, x: Array, roughly: bool = False) -> Response:
        """Solves each point now and in every earlier trial. Only the side of 1 on which F lies has a meaning here."""
        now = self._states[0].respond(self._values(0, x), roughly=True)
        stood = np.all([fs >= 1 for fs in self._earlier_fs(x, roughly=True)], axis=0)
        mode = np.where(stood, np.maximum(now.mode, np.int8(HELD)), np.int8(NO_BLOCK))
        return Response(np.where(stood, now.fs, np.inf), mode, None, None)

    def conditions(self, x: Array) -> Conditions:
        """Each mode has one more condition for each earlier trial: that its F was at least 1."""
        now = self._states[0].conditions(self._values(0, x))
        stood = [1 - np.minimum(fs, _AMPLE_F) for fs in self._earlier_fs(x, roughly=False)]
        return replace(
            now, modes={name: replace(mode, region=(*mode.region, *stood)) for name, mode in now.modes.items()}
        )

    def smoothed(self) -> "Survivors":
        smooth = copy.copy(self)
        smooth._states = [state.smoothed() for state in self._states]
        return smooth


def _score_maps(trials: Sequence[Trial]) -> list[Array]:
    """A trial's new draws follow those already made as its own correlations say, and are otherwise independent."""
    size = len({key for _, keys in trials for key in keys})
    rows: dict[Hashable, Array] = {}
    for state, keys in trials:
        order = sorted(range(len(keys)), key=lambda index: keys[index] not in rows)
        correlation = state.variables.correlation[np.ix_(order, order)]
        for count, index in enumerate(order):
            if keys[index] in rows:
                continue
            known = np.array([rows[keys[index]] for index in order[:count]]).reshape(count, size)
            weights = np.linalg.solve(correlation[:count, :count], correlation[:count, count])
            row = weights @ known
            row[len(rows)] = np.sqrt(1 - weights @ correlation[:count, count])
            rows[keys[index]] = row / np.linalg.norm(row)
    return [np.array([rows[key] for key in keys]).reshape(len(keys), size) for _, keys in trials]
