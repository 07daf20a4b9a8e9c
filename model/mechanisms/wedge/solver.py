"""Limit equilibrium of a rigid wedge by vectors, with every mode. Forces in kN."""

from functools import partial

import numpy as np

from model.arrays import Mask, Real
from model.inputs.values import Values
from model.limit_state import HELD, NO_BLOCK
from model.loading.earthquake import NO_EARTHQUAKE
from model.loading.factors import Factors
from model.mechanisms.wedge.equilibrium import BOTH_JOINTS, Resolved, WedgeEquilibrium
from model.mechanisms.wedge.geometry import WedgeGeometry
from model.mechanisms.wedge.inputs import WedgeSlope
from model.mechanisms.wedge.loading import wedge_loading
from model.mechanisms.wedge.passive import best_share, mobilised
from model.mechanisms.wedge.solution import WedgeSolution
from model.vectors import ZERO, Vector, direction_of, either


@np.errstate(all="ignore")
def solve_wedge(slope: WedgeSlope, values: Values, factors: Factors) -> WedgeSolution:
    """Unless its trend is given, kh acts along the worse of the intersection and the way the wedge would slide."""
    geometry = WedgeGeometry(slope, values)
    shaken = partial(_solved, slope, values, factors, geometry)
    if "seismic.trend" in values:
        return shaken(direction_of(values["seismic.trend"], 0.0))
    if not np.any(values["seismic.horizontal"]):
        return shaken(ZERO)
    along_line = shaken(geometry.down_line.level())
    still = _solved(slope, values.replaced(NO_EARTHQUAKE), factors, geometry, ZERO)
    if not np.any(still.mode > BOTH_JOINTS):
        return along_line
    along_motion = shaken(still.movement().level())
    worse = np.less(along_motion.fs, along_line.fs)
    if worse.all() or not worse.any():
        return along_motion if worse.all() else along_line
    return shaken(either(worse, along_motion.loading.shaking, along_line.loading.shaking))


def _solved(
    slope: WedgeSlope, values: Values, factors: Factors, geometry: WedgeGeometry, shaking: Vector
) -> WedgeSolution:
    loading = wedge_loading(slope, values, factors, geometry, shaking)
    equilibrium = WedgeEquilibrium(
        geometry.cosine,
        geometry.sine_squared,
        (geometry.area1, geometry.area2),
        (
            slope.joint1.strength.envelope(values.under("joint1.strength"), factors),
            slope.joint2.strength.envelope(values.under("joint2.strength"), factors),
        ),
        Resolved.of(loading.external, geometry, *loading.water[:2]),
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
    if equilibrium.passive:
        stands = (mode > HELD) & (balance.resisting >= balance.driving)
        share = best_share(equilibrium, stands, enough=1.0)
        fs, at_best = mobilised(equilibrium, share)
        overruled = stands & (fs < 1)
        balance = at_best.where(overruled, balance)
    return WedgeSolution(
        mode=mode,
        resisting=np.maximum(balance.resisting, 0),
        driving=balance.driving,
        weight=loading.weight,
        geometry=geometry,
        loading=loading,
        equilibrium=equilibrium,
        balance=balance,
        overruled=overruled,
        passive_share=share,
    )
