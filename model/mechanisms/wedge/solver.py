"""Limit equilibrium of a rigid wedge by vectors, with every mode. Forces in kN."""

from functools import partial

import numpy as np

from model.core.arrays import Mask, Real
from model.core.samples import anywhere
from model.core.vectors import ZERO, Vector, direction_of, either
from model.inputs.model_factor import model_factor
from model.inputs.values import Values
from model.loading.bolts import efficiency, pattern_force
from model.loading.earthquake import NO_EARTHQUAKE
from model.loading.factors import Factors
from model.loading.forces import AppliedForce
from model.mechanisms.wedge.bolt_grid import BoltGrid, Bolting, Placing
from model.mechanisms.wedge.equilibrium import BOTH_JOINTS, Resolved, WedgeEquilibrium
from model.mechanisms.wedge.geometry import WedgeGeometry
from model.mechanisms.wedge.inputs import WedgeSlope
from model.mechanisms.wedge.loading import wedge_loading
from model.mechanisms.wedge.passive import best_share, mobilised
from model.mechanisms.wedge.solution import WedgeSolution
from model.probability.limit_state import HELD, NO_BLOCK


@np.errstate(all="ignore")
def solve_wedge(slope: WedgeSlope, values: Values, factors: Factors) -> WedgeSolution:
    """Solves the wedge for every sample at once.

    Unless it is given, the wedge's place among each pattern of bolts is the worst.
    """
    geometry = WedgeGeometry(slope, values)
    grids = [BoltGrid(index, pattern, values, factors, geometry) for index, pattern in enumerate(slope.bolts)]
    options = [grid.placings() for grid in grids]

    def solved_at(placings: list[Placing]) -> WedgeSolution:
        return _shaken(slope, values, factors, geometry, tuple(zip(grids, placings, strict=True)))

    placings = [first for first, *_ in options]
    solution = solved_at(placings)
    for index, (least, *others) in enumerate(options):
        for greatest in others:
            placings[index] = greatest
            worse = solved_at(placings).design_rank(factors.effect) < solution.design_rank(factors.effect)
            placings[index] = greatest.where(worse, least)
            solution = solved_at(placings) if anywhere(worse) else solution
    return solution


def _shaken(
    slope: WedgeSlope, values: Values, factors: Factors, geometry: WedgeGeometry, bolting: Bolting
) -> WedgeSolution:
    """Solves the wedge in its earthquake.

    Unless its trend is given, kh acts along the worse of the intersection and the way the wedge would slide.
    """
    shaken = partial(_solved, slope, values, factors, geometry, bolting)
    if "seismic.trend" in values:
        return shaken(direction_of(values["seismic.trend"], 0.0))
    if not anywhere(values["seismic.horizontal"]):
        return shaken(ZERO)
    along_line = shaken(geometry.down_line.level())
    still = _solved(slope, values.replaced(NO_EARTHQUAKE), factors, geometry, bolting, ZERO)
    if not anywhere(still.mode > BOTH_JOINTS):
        return along_line
    along_motion = shaken(still.movement().level())
    worse = np.less(along_motion.fs, along_line.fs)
    if worse.all() or not worse.any():
        return along_motion if worse.all() else along_line
    return shaken(either(worse, along_motion.loading.shaking, along_line.loading.shaking))


def _dowels(bolting: Bolting, motion: Vector) -> list[AppliedForce]:
    """What they give depends on the way in which the other forces move the block."""
    return [
        pattern_force(
            grid.index, grid.pattern, grid.values, placing.total * efficiency(grid.pattern, -grid.direction.dot(motion))
        )
        for grid, placing in bolting
        if not grid.pattern.is_active
    ]


def _solved(
    slope: WedgeSlope, values: Values, factors: Factors, geometry: WedgeGeometry, bolting: Bolting, shaking: Vector
) -> WedgeSolution:
    anchors = [
        pattern_force(grid.index, grid.pattern, grid.values, placing.total)
        for grid, placing in bolting
        if grid.pattern.is_active
    ]
    loading = wedge_loading(slope, values, factors, geometry, shaking, anchors)
    active = Resolved.of(loading.external, geometry, *loading.water[:2])
    if len(anchors) < len(bolting):
        loading = loading.with_passive(_dowels(bolting, active.movement(loading.resultant(geometry), geometry)))
    equilibrium = WedgeEquilibrium(
        geometry.cosine,
        geometry.sine_squared,
        (geometry.area1, geometry.area2),
        (
            slope.joint1.strength.envelope(values.under("joint1.strength"), factors),
            slope.joint2.strength.envelope(values.under("joint2.strength"), factors),
        ),
        active,
        Resolved.of(loading.passive, geometry) if loading.passive else None,
    )
    mode, balance = equilibrium.outcome()
    exists = geometry.exists
    if slope.crack:
        # A crack can close a wedge that plunges into the slope. Unless it is driven out, it cannot leave the face.
        exists = exists & (geometry.daylights | geometry.has_apex | (mode != HELD))
    mode = np.where(exists, mode, np.int8(NO_BLOCK))
    overruled: Mask = np.False_
    share: Real = 1.0
    error = model_factor(values)
    if equilibrium.passive:
        stands = (mode > HELD) & (error * balance.resisting >= balance.driving)
        share = best_share(equilibrium, stands, enough=1 / error)
        fs, at_best = mobilised(equilibrium, share)
        overruled = stands & (error * fs < 1)
        balance = at_best.where(overruled, balance)
    return WedgeSolution(
        mode=mode,
        resisting=np.maximum(balance.resisting, 0),
        driving=balance.driving,
        weight=loading.weight,
        model_factor=error,
        geometry=geometry,
        loading=loading,
        equilibrium=equilibrium,
        balance=balance,
        overruled=overruled,
        passive_share=share,
        bolting=bolting,
    )
