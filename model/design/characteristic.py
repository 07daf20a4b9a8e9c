"""Characteristic values: each variable moved from its mean in the direction that lowers F."""

from dataclasses import dataclass

import numpy as np

from model.arrays import Array
from model.design.situation import Situation, safety_rank
from model.project.design import Rule

RULE_NAMES: dict[Rule, str] = {
    "cautious": "Cautious: the mean, half a standard deviation to the unfavourable side",
    "fractile": "Fractile: the 5% fractile on the unfavourable side",
    "mean": "Mean: each variable at its mean",
}
_BASIS = {"cautious": ("mean − ½ sd", "mean + ½ sd"), "fractile": ("5% fractile", "95% fractile")}


@dataclass(frozen=True)
class Characteristic:
    x: Array
    basis: tuple[str, ...]  # how each value was found
    warnings: tuple[str, ...] = ()


def characteristic_values(situation: Situation) -> Characteristic:
    """The direction comes from the mechanics of this situation, one variable at a time."""
    problem = situation.problem
    variables, rule = problem.variables, problem.project.design.characteristic
    typed = [getattr(problem.project.variables.get(name), "characteristic", None) for name in variables.names]
    base = np.array([mean if own is None else own for mean, own in zip(variables.means, typed, strict=True)])
    unmoved = Characteristic(base, tuple("mean" if own is None else "typed" for own in typed))
    free = [row for row, own in enumerate(typed) if own is None]
    if rule == "mean" or not free:
        return unmoved

    trials = np.repeat(base[:, None], 2 * len(free), axis=1)
    for column, row in enumerate(free):
        marginal = variables.marginals[row]
        if rule == "fractile":
            sides = marginal.quantile([0.05, 0.95])
        else:
            sides = np.clip(marginal.mean + np.array([-0.5, 0.5]) * marginal.sd, marginal.low, marginal.high)
        trials[row, 2 * column : 2 * column + 2] = sides
    loads = situation.worst_loads(base)
    # With all loads acting too, or the size of one that is absent at the means would seem not to matter.
    ranks, loaded = (
        np.broadcast_to(safety_rank(situation.solve(trials, present)), trials.shape[1]).reshape(-1, 2)
        for present in (loads, np.ones_like(loads))
    )
    x, basis = base.copy(), list(unmoved.basis)
    for column, row in enumerate(free):
        lower, higher = ranks[column] if ranks[column, 0] != ranks[column, 1] else loaded[column]
        if abs(lower - higher) > 1e-12:
            side = int(higher < lower)
            x[row], basis[row] = trials[row, 2 * column + side], _BASIS[rule][side]

    moved, unmoved_rank = (safety_rank(situation.solve(at, situation.worst_loads(at))) for at in (x, base))
    if moved > unmoved_rank + 1e-9:
        note = (
            f"{situation.factors.label}: moving the variables by the rule raises F or removes the block, so "
            "their means are used. Type characteristic values to override this."
        )
        return Characteristic(base, unmoved.basis, (note,))
    return Characteristic(x, tuple(basis))
