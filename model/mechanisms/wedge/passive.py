"""Whether a wedge's passive supports can really hold it.

The usual formula counts their component against the motion, and ignores that the rest may pull the
block off a joint or across it. So each share of their capacity, from none to all, is tried as an
active force.
"""

from dataclasses import dataclass, replace

import numpy as np

from model.core.arrays import Array, Mask, Real
from model.core.samples import anywhere, everywhere, samples_of
from model.mechanisms.wedge.equilibrium import Balance, WedgeEquilibrium
from model.probability.limit_state import HELD

# Places between two shares at which a joint opens or closes. The ends stand clear of the jump in F.
_PLACES = np.linspace(1e-7, 1 - 1e-7, 7)
_NARROWINGS = 4
_THIRDS = np.linspace(0, 1, 4)[:, None]


@dataclass(frozen=True)
class Supported:
    """The wedge's balance with its passive supports."""

    balance: Balance
    # Where no share of them holds the block, the balance is that of the best share.
    overruled: Mask = np.False_
    share: Real = 1.0

    def is_better_than(self, other: "Supported") -> Mask:
        own, others = self.balance, other.balance
        by_ratio = own.resisting / own.driving > others.resisting / others.driving
        return np.where(self.overruled | other.overruled, by_ratio, own.resisting > others.resisting)

    def where(self, condition: Mask, other: "Supported") -> "Supported":
        """This one where the condition holds, and `other` elsewhere."""
        if everywhere(condition) or not anywhere(condition):
            return self if anywhere(condition) else other
        return Supported(
            self.balance.where(condition, other.balance),
            np.where(condition, self.overruled, other.overruled),
            np.where(condition, self.share, other.share),
        )


def confirmed(equilibrium: WedgeEquilibrium, balance: Balance, wanted: Mask, model_factor: Real) -> Supported:
    """Where it is `wanted`, overrules a balance that stands by the usual formula, if no share holds the block."""
    if not equilibrium.passive or not anywhere(
        stands := wanted & (model_factor * balance.resisting >= balance.driving)
    ):
        return Supported(balance)
    share = best_share(equilibrium, stands, enough=1 / model_factor)
    fs, at_best = mobilised(equilibrium, share)
    overruled = stands & (model_factor * fs < 1)
    return Supported(at_best.where(overruled, balance) if anywhere(overruled) else balance, overruled, share)


def mobilised(equilibrium: WedgeEquilibrium, share: Real) -> tuple[Array, Balance]:
    """F, infinite if held, and the balance, with that share of the passive supports as an active force."""
    assert equilibrium.passive
    pulled = replace(equilibrium, active=equilibrium.active.plus(equilibrium.passive, share), passive=None)
    mode, balance = pulled.outcome()
    return np.where(mode == HELD, np.inf, np.fmax(balance.resisting / balance.driving, 0)), balance


def best_share(equilibrium: WedgeEquilibrium, wanted: Mask, enough: Real) -> Real:
    """The share that gives the greatest F, or any that gives `enough`; 1 where it is not `wanted`."""
    assert equilibrium.passive
    cancels_drive = np.fmin(np.fmax(-equilibrium.active.along / equilibrium.passive.along, 0), 1)
    short = wanted & (mobilised(equilibrium, 1.0)[0] < enough)
    share = np.ones(np.shape(short))
    if short.any():
        suffices = short & (mobilised(equilibrium, cancels_drive)[0] >= enough)
        share, short = np.where(suffices, cancels_drive, share), short & ~suffices
    if short.any():
        share[short] = _searched(samples_of(equilibrium, short.shape, short.ravel()), int(short.sum()))
    return share


def _searched(equilibrium: WedgeEquilibrium, count: int) -> Real:
    """F has one peak while the same joints stay closed, so each such stretch is scanned and the best narrowed."""
    active, passive = equilibrium.active, equilibrium.passive
    assert passive
    turns = [-getattr(active, key) / getattr(passive, key) for key in ("normal1", "normal2", "press1", "press2")]
    ends = np.sort(np.clip(np.nan_to_num(np.broadcast_arrays(*turns, np.zeros(count), 1.0)), 0, 1), axis=0)
    shares = (ends[:-1, None] + np.diff(ends, axis=0)[:, None] * _PLACES[:, None]).reshape(-1, ends.shape[1])
    samples = np.arange(ends.shape[1])
    for _ in range(_NARROWINGS + 1):
        best = mobilised(equilibrium, shares)[0].argmax(axis=0)
        around: list[Array] = [shares[np.clip(best + way, 0, len(shares) - 1), samples] for way in (-1, 0, 1)]
        below, share, above = around
        shares = np.vstack([share + (below - share) * _THIRDS[:0:-1], share + (above - share) * _THIRDS])
    return share
