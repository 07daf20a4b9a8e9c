"""Limit equilibrium of a rigid wedge by vectors, with every mode. Forces in kN."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from model.core.arrays import Mask
from model.core.samples import anywhere, everywhere
from model.core.vectors import ZERO, Vector, direction_of, either
from model.inputs.model_factor import model_factor
from model.inputs.values import Values
from model.loading.bolts import efficiency, pattern_force
from model.loading.earthquake import NO_EARTHQUAKE
from model.loading.factors import Factors
from model.mechanisms.wedge.bolt_grid import BoltGrid, Placing
from model.mechanisms.wedge.equilibrium import Resolved, WedgeEquilibrium
from model.mechanisms.wedge.geometry import WedgeGeometry
from model.mechanisms.wedge.inputs import WedgeSlope
from model.mechanisms.wedge.loading import WedgeLoading, wedge_loading
from model.mechanisms.wedge.passive import Supported, confirmed
from model.mechanisms.wedge.solution import WedgeSolution
from model.probability.limit_state import HELD, NO_BLOCK

Placings = Mapping[BoltGrid, Placing | None]


@np.errstate(all="ignore")
def solve_wedge(slope: WedgeSlope, values: Values, factors: Factors) -> WedgeSolution:
    """Solves the wedge for every sample at once.

    Unless it is given, the wedge's place among each pattern of bolts is the worst.
    """
    geometry = WedgeGeometry(slope, values)
    grids = [BoltGrid(index, pattern, values, factors, geometry) for index, pattern in enumerate(slope.bolts)]
    # What a dowel gives in shear depends on the motion, so its pattern is placed once that is known.
    options = {grid: grid.placings() for grid in grids if not grid.pattern.takes_shear}
    solved_at = partial(_shaken, slope, values, factors, geometry)
    placings = {grid: options[grid][0] if grid in options else None for grid in grids}
    solution = solved_at(placings)
    for grid, (least, *others) in options.items():
        for greatest in others:
            placings[grid] = greatest
            worse = solved_at(placings).design_rank(factors.effect) < solution.design_rank(factors.effect)
            placings[grid] = greatest.where(worse, least)
            solution = solved_at(placings) if anywhere(worse) else solution
    return solution


def _shaken(
    slope: WedgeSlope, values: Values, factors: Factors, geometry: WedgeGeometry, placings: Placings
) -> WedgeSolution:
    """Solves the wedge in its earthquake.

    Unless its trend is given, kh acts along the worse of the intersection and the way the wedge would slide.
    """
    shaken = partial(_solved, slope, values, factors, geometry, placings)
    if "seismic.trend" in values:
        return shaken(direction_of(values["seismic.trend"], 0.0))
    if not anywhere(values["seismic.horizontal"]):
        return shaken(ZERO)
    along_line = shaken(geometry.down_line.level())
    loading, still = _actions(slope, values.replaced(NO_EARTHQUAKE), factors, geometry, placings, ZERO)
    if not anywhere(geometry.exists & ~np.logical_and(*still.contacts())):
        return along_line
    along_motion = shaken(still.movement(loading.resultant(geometry), geometry).level())
    worse = np.less(along_motion.fs, along_line.fs)
    if worse.all() or not worse.any():
        return along_motion if worse.all() else along_line
    return shaken(either(worse, along_motion.loading.shaking, along_line.loading.shaking))


def _actions(
    slope: WedgeSlope, values: Values, factors: Factors, geometry: WedgeGeometry, placings: Placings, shaking: Vector
) -> tuple[WedgeLoading, Resolved]:
    """All the forces but the dowels', and the active ones resolved on the joints."""
    anchors = [
        pattern_force(grid.index, grid.pattern, grid.values, placing.total)
        for grid, placing in placings.items()
        if placing and grid.pattern.is_active
    ]
    loading = wedge_loading(slope, values, factors, geometry, shaking, anchors)
    return loading, Resolved.of(loading.external, geometry, *loading.water[:2])


def _with_dowels(loading: WedgeLoading, placings: Placings, motion: Vector) -> WedgeLoading:
    """Adds the dowels that are placed, in tension. What they give depends on how the other forces move the block."""
    dowels = [
        pattern_force(
            grid.index, grid.pattern, grid.values, placing.total * efficiency(grid.pattern, grid.against(motion))
        )
        for grid, placing in placings.items()
        if placing and not grid.pattern.is_active
    ]
    return loading.with_passive(dowels) if dowels else loading


def _solved(
    slope: WedgeSlope, values: Values, factors: Factors, geometry: WedgeGeometry, placings: Placings, shaking: Vector
) -> WedgeSolution:
    bare, active = _actions(slope, values, factors, geometry, placings, shaking)
    has_dowels = any(not grid.pattern.is_active for grid in placings)
    motion = active.movement(bare.resultant(geometry), geometry) if has_dowels else ZERO
    both_ways = {grid: grid.placings(grid.against(motion)) for grid, placing in placings.items() if placing is None}
    placed = {grid: placing or both_ways[grid][0] for grid, placing in placings.items()}
    loading = _with_dowels(bare, placed, motion)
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
    mode, error = np.where(exists, mode, np.int8(NO_BLOCK)), model_factor(values)
    ways: tuple[WedgeEquilibrium, ...] = (equilibrium,)
    in_shear: Mask = False
    if both_ways:
        others = _with_dowels(bare, placings, motion)
        sheared = replace(
            equilibrium,
            passive=Resolved.of(others.passive, geometry) if others.passive else None,
            in_shear=sum(placing.total for _, placing in both_ways.values()),
        )
        by_shear = confirmed(sheared, sheared.outcome()[1], mode > HELD, error)
        # Confirming can only lower F, so it is needless where shear is better already.
        supported = confirmed(
            equilibrium, balance, (mode > HELD) & np.logical_not(by_shear.is_better_than(Supported(balance))), error
        )
        in_shear, ways = by_shear.is_better_than(supported), (equilibrium, sheared)
        supported = by_shear.where(in_shear, supported)
        placed |= {grid: second.where(in_shear, first) for grid, (first, second) in both_ways.items()}
        if everywhere(in_shear):
            loading, equilibrium = others, sheared
    else:
        supported = confirmed(equilibrium, balance, mode > HELD, error) if equilibrium.passive else Supported(balance)
    return WedgeSolution(
        mode=mode,
        resisting=np.maximum(supported.balance.resisting, 0),
        driving=supported.balance.driving,
        weight=loading.weight,
        model_factor=error,
        geometry=geometry,
        loading=loading,
        equilibrium=equilibrium,
        ways=ways,
        in_shear=in_shear,
        balance=supported.balance,
        overruled=supported.overruled,
        passive_share=supported.share,
        bolting=tuple(placed.items()),
    )
