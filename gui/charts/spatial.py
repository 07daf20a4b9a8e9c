"""Charts of the random field."""

import math

import numpy as np

from gui.figures.chart import Axis, Chart, Contours, Line, Points, Rule, Series
from model.core import formatting
from model.core.arrays import Real
from model.inputs.units import Quantity, Units
from model.studies.random_field import FieldModel
from model.studies.spatial import SpatialResult

_RATIOS = np.logspace(-2, 2, 61)
_MAP_LEVELS = (0.9, 0.7, 0.6, 0.5, 0.4, 0.3, 0.25, 0.2, 0.15, 0.1, 0.05, 0.02, 1e-2, 1e-3, 1e-4, 1e-6, 1e-9, 1e-12)


def _common_length(model: FieldModel) -> float | None:
    """The project's θ, where every length that takes part is the same."""
    lengths = {
        length
        for length, sd in ((model.friction_length, model.friction_sd), (model.cohesion_length, model.cohesion_sd))
        if sd
    }
    lengths |= {model.cross_length} if model.rho else set()
    return lengths.pop() if len(lengths) == 1 else None


def length_charts(result: SpatialResult) -> list[Chart]:
    """Pf, and the least F for the target, with all three lengths equal to θ."""
    model, target = result.model, result.target_pf
    if model is None or target is None:
        return []
    lengths = _RATIOS * model.length
    sd, whole = model.fs_sd(lengths, lengths, lengths), model.fs_sd(math.inf, math.inf, math.inf)
    own, axis = _common_length(model), Axis("θ/L, the same for every field", "log", (_RATIOS[0], _RATIOS[-1]))

    def series(values: Real, limit: Real, here: float | None) -> list[Series]:
        drawn: list[Series] = [Line("Random field", _RATIOS, values), Rule("Perfectly correlated", float(limit), ink=1)]
        inside = own is not None and _RATIOS[0] <= own / model.length <= _RATIOS[-1]
        return drawn + (
            [Points("This project", own / model.length, here, "text", "d", 11)] if own and inside and here else []
        )

    pf = model.pf(sd)
    floor = max(float(pf.min()), float(pf.max()) * 1e-6)
    pf_axis = Axis("Pf", "probability", (floor, 2 * float(pf.max()))) if pf.max() < 0.05 else Axis("Pf", "percent")
    least = series(model.least_fs(sd, target), model.least_fs(whole, target), result.least_fs)
    return [
        Chart("Pf against correlation length", axis, pf_axis, series(pf, model.pf(whole), result.pf)),
        Chart(f"Least mean F for Pf ≤ {formatting.probability(target)}", axis, Axis("Mean F"), least),
    ]


def map_chart(result: SpatialResult) -> list[Chart]:
    model = result.model
    if model is None or not (model.cohesion_sd and model.friction_sd):
        return []
    lengths = _RATIOS * model.length
    pf = model.pf(model.fs_sd(lengths[:, None], lengths[None, :], model.cross_length))
    inside = [level for level in _MAP_LEVELS if (pf < level).any() and (pf > level).any()]
    label = "Pf; a deeper colour is higher" + ("; blank where the lengths are impossible" if np.isnan(pf).any() else "")
    levels = sorted(inside[:: len(inside) // 9 + 1])
    series: list[Series] = [Contours(label, _RATIOS, _RATIOS, pf, levels, text=formatting.round_probability)]
    own = np.array([model.friction_length, model.cohesion_length]) / model.length
    if ((own >= _RATIOS[0]) & (own <= _RATIOS[-1])).all():
        series.append(Points("This project", own[0], own[1], "text", "d", 11))
    return [
        Chart(
            "Pf over both correlation lengths", Axis("θ/L of friction", "log"), Axis("θ/L of cohesion", "log"), series
        )
    ]


def realisation_charts(result: SpatialResult, units: Units) -> list[Chart]:
    model, simulation = result.model, result.simulation
    if model is None or simulation is None or simulation.positions is None:
        return []
    x = units.to_display(Quantity.LENGTH, simulation.positions)
    fields = (
        ("tan φ", Quantity.RATIO, simulation.friction, model.friction_mean, model.friction_sd),
        ("c", Quantity.STRESS, simulation.cohesion, model.cohesion_mean, model.cohesion_sd),
    )
    return [
        Chart(
            f"{len(rows)} realisations of {name}",
            Axis(units.heading("Distance from the toe", Quantity.LENGTH)),
            Axis(units.heading(name, quantity)),
            [
                *(Line("", x, units.to_display(quantity, values), index) for index, values in enumerate(rows)),
                Rule("Mean", units.to_display(quantity, mean)),
            ],
        )
        for name, quantity, rows, mean, sd in fields
        if sd and rows is not None
    ]
