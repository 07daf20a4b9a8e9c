"""Finding joint sets: the peaks of the pole density, refined as a mixture of Fisher distributions."""

import math
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.core.monitor import Monitor
from model.fielddata.poles import density_at, kernel_sharpness, orientation_of
from model.project.data import MOST_SETS, SetWindow

_MOST_POLES = 3000
_LEAST_SHARE = 0.03
_LEAST_POLES = 3
_LEAST_K, _MOST_K = 8.0, 2000.0
_SADDLE = 0.8  # of the lower peak; with less of a dip between them, two peaks are one set
_STEPS = 40


@dataclass(frozen=True)
class _Mixture:
    means: Array
    k: Array
    shares: Array  # the rest is a uniform background of random joints
    log_likelihood: float


def _peaks(normals: Array, monitor: Monitor) -> Array:
    sharpness = min(max(kernel_sharpness(len(normals)), 50), 100)
    density = density_at(normals, normals, sharpness, monitor)
    peaks: list[Array] = []
    free = np.ones(len(normals), dtype=bool)
    while free.any() and len(peaks) < MOST_SETS + 2:
        best = int(np.argmax(np.where(free, density, -1)))
        pole, near = normals[best], np.abs(normals @ normals[best]) > math.cos(math.radians(10))
        free &= ~near
        if density[near].max() > density[best]:
            continue
        ways = [np.linspace(pole, peak * math.copysign(1, peak @ pole), 12) for peak in peaks if abs(peak @ pole) > 0.1]
        lows = (
            density_at(way / np.linalg.norm(way, axis=1, keepdims=True), normals, sharpness, monitor).min()
            for way in ways
        )
        if all(low < _SADDLE * density[best] for low in lows):
            peaks.append(pole)
    return np.array(peaks)


def _fitted(normals: Array, means: Array, monitor: Monitor) -> _Mixture:
    """Expectation-maximisation. Each pole is turned to its set's side, so a steep set may cross the rim."""
    k, shares = np.full(len(means), 50.0), np.full(len(means), 0.8 / max(len(means), 1))
    for _ in range(_STEPS):
        monitor.check()
        cosines = np.einsum("sk,nk->sn", means, normals)
        parts = (shares * k)[:, None] * np.exp(np.maximum(k[:, None] * (np.abs(cosines) - 1), -200))
        total = parts.sum(axis=0) + max(1 - shares.sum(), 1e-9)
        weights = parts / total
        counts = weights.sum(axis=1)
        sums = np.einsum("sn,nk->sk", np.copysign(weights, cosines), normals)
        lengths = np.maximum(np.linalg.norm(sums, axis=1), 1e-300)
        means, shares = sums / lengths[:, None], counts / len(normals)
        k = np.clip((counts - 1) / np.maximum(counts - lengths, 1e-9), _LEAST_K, _MOST_K)
    return _Mixture(means, k, shares, float(np.log(total).sum()))


def _window(mean: Array, k: float, share: float, background: float) -> SetWindow:
    """Out to where random joints outnumber the set's own, or to 99.9% of the set."""
    versine = min(math.log(max(share * k / background, 1)), math.log(1000)) / k
    radius = math.degrees(math.acos(max(1 - versine, 0)))
    dip, direction = orientation_of(mean)
    return SetWindow(dip=round(dip, 1), dip_direction=round(direction, 1), radius=min(max(math.ceil(radius), 10), 45))


def find_sets(normals: Array, monitor: Monitor) -> tuple[SetWindow, ...]:
    """The sets that the Bayesian information criterion supports, largest first. None in a uniform survey."""
    # Sorted, so that the order of the rows cannot change the answer.
    normals = normals[np.lexsort(normals.T)]
    if len(normals) > _MOST_POLES:
        normals = normals[np.random.default_rng(0).choice(len(normals), _MOST_POLES, replace=False)]
    quiet, count = monitor.part(0, 0), len(normals)
    mixture = _fitted(normals, _peaks(normals, quiet), monitor)
    while len(mixture.means):
        monitor.report(1 - len(mixture.means) / (MOST_SETS + 2))
        smallest = int(np.argmin(mixture.shares))
        slight = mixture.shares[smallest] < max(_LEAST_SHARE, (_LEAST_POLES - 0.5) / count)
        forced = slight or len(mixture.means) > MOST_SETS
        doubtful = [smallest] if forced else range(len(mixture.means))
        simpler = max(
            (_fitted(normals, np.delete(mixture.means, doubt, axis=0), monitor) for doubt in doubtful),
            key=lambda trial: trial.log_likelihood,
        )
        # A set costs four parameters: two angles, K and its share.
        if not forced and mixture.log_likelihood - simpler.log_likelihood > 2 * math.log(count):
            break
        mixture = simpler
    background = max(1 - float(mixture.shares.sum()), 1e-9)
    return tuple(
        _window(mixture.means[component], float(mixture.k[component]), float(mixture.shares[component]), background)
        for component in np.argsort(-mixture.shares)
    )
