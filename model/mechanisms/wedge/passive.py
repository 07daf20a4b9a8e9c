"""Whether a wedge's passive supports can really hold it.

The usual formula counts their component against the motion, and ignores that the rest may pull the
block off a joint or across it. So each share of their capacity, from none to all, is tried as an
active force.
"""

from dataclasses import replace

import numpy as np

from model.core.arrays import Array, Mask, Real
from model.core.samples import samples_of
from model.mechanisms.wedge.equilibrium import Balance, WedgeEquilibrium
from model.probability.limit_state import HELD

# Places between two shares at which a joint opens or closes. The ends stand clear of the jump in F.
_PLACES = np.linspace(1e-7, 1 - 1e-7, 7)
_NARROWINGS = 4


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
        shares = np.vstack([np.linspace(below, share, 4)[:-1], np.linspace(share, above, 4)])
    return share
