"""Limit equilibrium of a rigid wedge by vectors, with every mode. Forces in kN, pressures in kPa."""

from dataclasses import dataclass

import numpy as np

from model.arrays import Real
from model.limit_state import HELD, NO_BLOCK, SAFE_MODES, Conditions, ModeConditions
from model.mechanics.base import Factors, Solution, Values
from model.mechanics.strength import JointStrength, joint_strength
from model.mechanics.vectors import ZERO, Vector, direction_of
from model.mechanics.wedge_geometry import WedgeGeometry
from model.project.slope import NormalizedWater, PressureWater, WedgeSlope

BOTH_JOINTS, JOINT1, JOINT2, LIFTED = 2, 3, 4, 5


@dataclass(frozen=True)
class WedgeLoading:
    weight: Real
    pressures: tuple[Real, Real, Real]  # mean, on joint 1, joint 2 and the crack
    water: tuple[Real, Real, Real]  # the forces that they give
    body: Vector  # weight and earthquake
    applied: tuple[tuple[str, Vector], ...]  # each "load", "active" or "passive"
    external: Vector  # every active force but the water on the joints
    passive: Vector | None


def _pressures(slope: WedgeSlope, values: Values, geometry: WedgeGeometry) -> tuple[Real, Real, Real]:
    """Saturated: γw·Ht/6, or γw·Hw/3 with a crack (Hoek and Bray). Normalised: Gw·γw·H/3 (Low)."""
    water, unit_weight = values.under("water"), values["water_unit_weight"]
    if slope.water is None:
        return 0.0, 0.0, 0.0
    if isinstance(slope.water, PressureWater):
        return water["joint1"], water["joint2"], water["crack"]
    if isinstance(slope.water, NormalizedWater):
        scale = unit_weight * values["height"] / 3
        return water["joint1"] * scale, water["joint2"] * scale, 0.0
    head = np.maximum(geometry.apex_height, 0) / 6
    if slope.crack:
        head = np.where(geometry.cracked, np.maximum(geometry.back_depth, 0) / 3, head)
    pressure = water["ratio"] * unit_weight * head
    return pressure, pressure, pressure


def _loading(slope: WedgeSlope, values: Values, factors: Factors, geometry: WedgeGeometry) -> WedgeLoading:
    weight = geometry.volume * (values["unit_weight"] * factors.weight)
    body = Vector(0.0, 0.0, weight * -(1 + values["seismic.vertical"]))
    if np.any(values["seismic.horizontal"]):
        line = geometry.down_line
        scale = weight * values["seismic.horizontal"] / np.sqrt(line.x * line.x + line.y * line.y)
        body = Vector(line.x * scale, line.y * scale, body.z)

    def force(key: str, factor: float) -> Vector:
        return direction_of(values[f"{key}.trend"], values[f"{key}.plunge"]).times(values[f"{key}.force"] * factor)

    applied: list[tuple[str, Vector]] = [
        ("load", force(f"loads.{index}", factors.on_load(load.duration))) for index, load in enumerate(slope.loads)
    ]
    applied += [
        (support.action, force(f"supports.{index}", factors.support)) for index, support in enumerate(slope.supports)
    ]
    on1, on2, on_crack = (pressure * factors.water for pressure in _pressures(slope, values, geometry))
    thrust = on_crack * geometry.crack_area if slope.crack else 0.0
    external = sum((vector for kind, vector in applied if kind != "passive"), body)
    if slope.crack and geometry.back:
        external += geometry.back.plane.inward.times(thrust)
    passive = [vector for kind, vector in applied if kind == "passive"]
    water = (on1 * geometry.area1, on2 * geometry.area2, thrust)
    return WedgeLoading(
        weight,
        (on1, on2, on_crack),
        water,
        body,
        tuple(applied),
        external,
        sum(passive, ZERO) if passive else None,
    )


@dataclass(frozen=True)
class Resolved:
    """A force R on the joints, whose unit normals into the block are m1 and m2, with k = m1·m2."""

    press1: Real  # q1 = −R·m1
    press2: Real
    normal1: Real  # N1 = (q1 − k·q2)/(1 − k²), with both joints in contact
    normal2: Real
    along: Real  # down the line of intersection

    @classmethod
    def of(cls, force: Vector, geometry: WedgeGeometry, uplift1: Real = 0.0, uplift2: Real = 0.0) -> "Resolved":
        """`force` together with water that pushes along each joint's normal."""
        k = geometry.cosine
        press1 = -(force.dot(geometry.inward1) + uplift1 + k * uplift2)
        press2 = -(force.dot(geometry.inward2) + uplift2 + k * uplift1)
        normal1 = (press1 - k * press2) / geometry.sine_squared
        normal2 = (press2 - k * press1) / geometry.sine_squared
        return cls(press1, press2, normal1, normal2, force.dot(geometry.down_line))


@dataclass(frozen=True)
class Balance:
    """The forces if the block slides with the given joints in contact."""

    normal1: Real
    normal2: Real
    passive: Real  # the passive supports' component against the motion
    resisting: Real
    driving: Real


@dataclass(frozen=True)
class WedgeEquilibrium:
    geometry: WedgeGeometry
    strengths: tuple[JointStrength, JointStrength]
    active: Resolved
    passive: Resolved | None

    def balance(self, on1: Real, on2: Real) -> Balance:
        """`on1` and `on2` are 1 where that joint is in contact and 0 where it has opened.

        A joint that has opened hands the other k times its (negative) normal force, which turns N into
        q, and adds N·√(1 − k²) across the intersection to the driving force.
        """
        geometry, active, passive = self.geometry, self.active, self.passive

        def normals(force: Resolved) -> tuple[Real, Real, Real]:
            opened = force.normal1 * (1 - on1) + force.normal2 * (1 - on2)
            handed = geometry.cosine * opened
            return (force.normal1 + handed) * on1, (force.normal2 + handed) * on2, opened

        normal1, normal2, opened = normals(active)
        in_joint = np.sqrt(active.along * active.along + opened * opened * geometry.sine_squared)
        driving = np.where(on1 * on2 > 0, active.along, in_joint)
        support: Real = 0.0
        if passive:
            added1, added2, across = normals(passive)
            normal1, normal2 = np.maximum(normal1 + added1, 0), np.maximum(normal2 + added2, 0)
            oblique = (passive.along * active.along + across * opened * geometry.sine_squared) / in_joint
            support = -np.where(on1 * on2 > 0, passive.along, np.where(in_joint > 0, oblique, 0.0))
        resisting = (
            self.strengths[0].resistance(normal1, geometry.area1) * on1
            + self.strengths[1].resistance(normal2, geometry.area2) * on2
        )
        return Balance(normal1, normal2, support, resisting + support, driving)


@dataclass(frozen=True, kw_only=True)
class WedgeSolution(Solution):
    MODES = (*SAFE_MODES, "both-joints", "joint1", "joint2", "lifted")

    geometry: WedgeGeometry
    loading: WedgeLoading
    equilibrium: WedgeEquilibrium
    balance: Balance

    @property
    def resultant(self) -> Vector:
        """R, the sum of the active forces."""
        uplift1, uplift2, _ = self.loading.water
        return self.loading.external + self.geometry.inward1.times(uplift1) + self.geometry.inward2.times(uplift2)

    def movement(self) -> Vector:
        """The unit vector in which a single block moves."""
        if self.mode in (HELD, BOTH_JOINTS):
            return self.geometry.down_line
        active, free = self.equilibrium.active, self.resultant
        if self.mode == JOINT1:
            free += self.geometry.inward1.times(active.press1)
        elif self.mode == JOINT2:
            free += self.geometry.inward2.times(active.press2)
        return free.times(1 / max(free.length(), 1e-300))

    def conditions(self) -> Conditions:
        def margin(on1: float, on2: float) -> Real:
            balance = self.equilibrium.balance(on1, on2)
            return (balance.resisting - balance.driving) / self.weight

        active = self.equilibrium.active
        q1, q2, n1, n2 = (
            force / self.weight for force in (active.press1, active.press2, active.normal1, active.normal2)
        )
        modes = {
            "both-joints": ModeConditions(margin(1, 1), (-n1, -n2)),
            "joint1": ModeConditions(margin(1, 0), (n2, -q1)),
            "joint2": ModeConditions(margin(0, 1), (n1, -q2)),
            "lifted": ModeConditions(None, (q1, q2)),
        }
        return Conditions(modes, (self.geometry.absence,))

    def flags(self) -> dict[str, Real]:
        geometry, (first, second) = self.geometry, self.equilibrium.strengths
        flags = first.flags()
        flags |= {text: where | flags.get(text, False) for text, where in second.flags().items()}
        if self.loading.passive:
            flags["the passive supports point with the motion and lower the resistance"] = (
                self.balance.passive < 0
            ) & (self.mode > HELD)
        return flags | geometry.flags()

    def why_no_block(self) -> str:
        return self.geometry.why_no_block()

    def quantities(self) -> dict[str, Real]:
        geometry = self.geometry
        line_trend, line_plunge = geometry.down_line.trend_and_plunge()
        trend, plunge = self.movement().trend_and_plunge() if self.mode > HELD else (np.nan, np.nan)
        return {
            "volume": geometry.volume,
            "joint1_area": geometry.area1,
            "joint2_area": geometry.area2,
            "crack_area": geometry.crack_area,
            "joint1_normal_force": self.balance.normal1,
            "joint2_normal_force": self.balance.normal2,
            "intersection_trend": line_trend,
            "intersection_plunge": line_plunge,
            "sliding_trend": trend,
            "sliding_plunge": plunge,
        }


@np.errstate(all="ignore")
def solve_wedge(slope: WedgeSlope, values: Values, factors: Factors) -> WedgeSolution:
    geometry = WedgeGeometry(slope, values)
    loading = _loading(slope, values, factors, geometry)
    active = Resolved.of(loading.external, geometry, *loading.water[:2])
    equilibrium = WedgeEquilibrium(
        geometry,
        (
            joint_strength(values.under("joint1.strength"), factors),
            joint_strength(values.under("joint2.strength"), factors),
        ),
        active,
        Resolved.of(loading.passive, geometry) if loading.passive else None,
    )
    closed1, closed2 = active.normal1 > 0, active.normal2 > 0
    both = closed1 & closed2
    only1 = ~closed2 & (active.press1 > 0)
    only2 = ~closed1 & (active.press2 > 0) & ~only1
    balance = equilibrium.balance((both | only1).astype(float), (both | only2).astype(float))
    lifted = ~(both | only1 | only2)
    mode = both * np.int8(BOTH_JOINTS) + only1 * np.int8(JOINT1) + only2 * np.int8(JOINT2)
    mode = np.where(lifted, np.int8(LIFTED), np.where(balance.driving > 0, mode, np.int8(HELD)))
    driving = balance.driving
    if lifted.any():
        # A lifted block is driven by its whole resultant. The floor keeps its F at 0 when that is nil.
        squared = active.along**2 + active.normal1 * active.press1 + active.normal2 * active.press2
        driving = np.where(lifted, np.sqrt(abs(squared)) + 1e-300, driving)
    return WedgeSolution(
        mode=np.where(geometry.exists, mode, np.int8(NO_BLOCK)),
        resisting=np.maximum(balance.resisting, 0) * ~lifted,
        driving=driving,
        weight=loading.weight,
        geometry=geometry,
        loading=loading,
        equilibrium=equilibrium,
        balance=balance,
    )
