"""A simulation of the discretised fields, which checks the closed form."""

from dataclasses import dataclass, field

import numpy as np

from model.core.arrays import Array
from model.core.monitor import Monitor
from model.core.strict_json import NOT_IN_JSON
from model.reliability.blocks import block_generator
from model.reliability.estimate import binomial_interval
from model.reliability.tally import Moments
from model.studies.random_field import FieldModel

_CELLS_PER_LENGTH = 12
_LEAST_CELLS, _MOST_CELLS = 100, 300
_BATCH = 2000
_SHOWN = 4


@dataclass(frozen=True, kw_only=True)
class FieldSimulation:
    status: str = ""
    samples: int = 0
    cells: int = 0
    fs_mean: float | None = None
    fs_sd: float | None = None
    pf: float | None = None
    pf_interval: tuple[float, float] | None = None
    # A few realisations, a row each, at these distances from the toe.
    positions: Array | None = field(default=None, metadata=NOT_IN_JSON)
    cohesion: Array | None = field(default=None, metadata=NOT_IN_JSON)
    friction: Array | None = field(default=None, metadata=NOT_IN_JSON)


def simulate_field(model: FieldModel, seed: int, monitor: Monitor, samples: int = 40_000) -> FieldSimulation:
    """Draws c and tan φ at the middle of each cell, and sums the resistance cell by cell."""
    lengths = ((model.cohesion_length, model.cohesion_sd), (model.friction_length, model.friction_sd))
    wanted = _CELLS_PER_LENGTH * model.length / min(length for length, sd in lengths if sd)
    if wanted > 2 * _MOST_CELLS:
        return FieldSimulation(status="The simulation needs correlation lengths of at least a fiftieth of the joint.")
    cells = int(np.clip(wanted, _LEAST_CELLS, _MOST_CELLS))
    positions = (np.arange(cells) + 0.5) * model.length / cells
    gaps = np.abs(positions[:, None] - positions)
    cohesion, friction, cross = (
        np.exp(-2 * gaps / length) for length in (model.cohesion_length, model.friction_length, model.cross_length)
    )
    variances, shapes = np.linalg.eigh(np.block([[cohesion, model.rho * cross], [model.rho * cross, friction]]))
    if variances[0] < -1e-6 * variances[-1]:
        return FieldSimulation(
            status="No pair of fields has these three correlation lengths with this ρ, so they cannot be "
            "simulated. Equal lengths always can."
        )
    basis = (shapes * np.sqrt(np.maximum(variances, 0)))[:, variances > 1e-12 * variances[-1]]
    normal_share = 1 + (positions / model.length - 0.5) * 12 * model.eccentricity / model.length
    total, failures = Moments(), 0
    while total.count < samples:
        monitor.report(total.count / samples)
        size = min(_BATCH, samples - total.count)
        fields = block_generator(seed, 5, total.count).standard_normal((size, basis.shape[1])) @ basis.T
        c = model.cohesion_mean + model.cohesion_sd * fields[:, :cells]
        tan_phi = model.friction_mean + model.friction_sd * fields[:, cells:]
        resisting = (c * model.length + tan_phi * normal_share * model.normal).mean(axis=1) + model.passive
        total += Moments.of(resisting / model.driving)
        failures += int(np.count_nonzero(resisting < model.driving))
    return FieldSimulation(
        samples=samples,
        cells=cells,
        fs_mean=total.mean,
        fs_sd=total.sd,
        pf=failures / samples,
        pf_interval=binomial_interval(failures, samples),
        positions=positions,
        cohesion=c[:_SHOWN].copy(),
        friction=tan_phi[:_SHOWN].copy(),
    )
