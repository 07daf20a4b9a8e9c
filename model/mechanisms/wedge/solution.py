"""A wedge's answer, and what deserves a finding in it."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from model.core.arrays import Mask, Real
from model.core.findings import Flag, flag
from model.core.vectors import Vector, either
from model.inputs.listing import SlopeInput
from model.inputs.units import Quantity, Units
from model.inputs.values import Values
from model.loading.bolt_inputs import OFFSET
from model.loading.bolts import TRIAL, Elevation, PlacedBolt, SectionView, bolt_flags
from model.loading.earthquake import SEISMIC_TREND, TREND_PATH
from model.mechanisms.solution import Contact, Detail, ForceBalance
from model.mechanisms.wedge.bolt_grid import Bolting
from model.mechanisms.wedge.bolt_layout import MOST_COLUMNS, ROWS_TRIED
from model.mechanisms.wedge.equilibrium import JOINT1, JOINT2, Balance, WedgeEquilibrium
from model.mechanisms.wedge.faces import along_and_up, wedge_faces
from model.mechanisms.wedge.geometry import CRACK_IN_FACE, WedgeGeometry
from model.mechanisms.wedge.loading import WedgeLoading
from model.mechanisms.wedge.passive import best_share, mobilised
from model.probability.limit_state import HELD, NO_BLOCK, Conditions, ModeConditions
from model.strength.variance_reduction import JointSpan

# FORM needs the very best share of the passive supports only near failure, which is below this F.
_CLEARLY_HELD = 1.3
_TURNED_FAR = np.cos(np.radians(10))
# A large joint keeps π/2 times as much of a field that is the same in every direction, and 1.5 times as much again
# under a stress that falls to nothing at its edges. A square keeps as much once it is √(1.5·π/2) = 1.54 times smaller.
TRIANGLE_LENGTH_RATIO = 1.6
_MOST_COLUMNS = flag(
    "most-bolts-in-a-row",
    f"a row has {MOST_COLUMNS} bolts on the wedge, which is the limit, and any more do not count",
    "Describe the rest as another pattern.",
)
_ROWS_UNTRIED = flag(
    "rows-untried",
    f"the search for the wedge's worst position uses only {ROWS_TRIED} of its rows of bolts, so F may be a little high",
    "Sweep the offset to confirm it.",
    may_hide_failure=True,
)
_SUPPORTS_DRAG = flag(
    "supports-with-motion",
    "the passive supports point with the motion and lower the resistance",
    "Check their trend and their plunge.",
)
_SUPPORTS_ASKEW = flag(
    "supports-askew",
    "the passive supports are too oblique to the motion to hold the block at any fraction of their capacity, so F is "
    "the highest that any fraction gives",
    "Turn them against the motion.",
)


@dataclass(frozen=True, kw_only=True)
class WedgeSolution(ForceBalance):
    MODE_NAMES: ClassVar = {
        "both-joints": "Sliding on both joints",
        "joint1": "Sliding on joint 1",
        "joint2": "Sliding on joint 2",
        "lifted": "Lifted",
    }
    DETAILS: ClassVar = {
        "volume": Detail("Volume", Quantity.VOLUME),
        "toe_height": Detail("Wedge starts above toe", Quantity.LENGTH, shown_at_zero=False),
        "joint1_area": Detail("Area of joint 1", Quantity.AREA),
        "joint2_area": Detail("Area of joint 2", Quantity.AREA),
        "crack_area": Detail("Area of crack", Quantity.AREA, shown_at_zero=False),
        "joint1_normal_force": Detail("Normal force N₁", Quantity.FORCE),
        "joint2_normal_force": Detail("Normal force N₂", Quantity.FORCE),
        "intersection_trend": Detail("Intersection trend", Quantity.ANGLE),
        "intersection_plunge": Detail("Intersection plunge", Quantity.ANGLE),
        "sliding_trend": Detail("Sliding trend", Quantity.ANGLE),
        "sliding_plunge": Detail("Sliding plunge", Quantity.ANGLE),
        "earthquake_trend": Detail("Earthquake trend", Quantity.ANGLE),
    }

    geometry: WedgeGeometry
    loading: WedgeLoading
    equilibrium: WedgeEquilibrium
    ways: tuple[WedgeEquilibrium, ...]  # with the dowels in tension, then in shear if any take it; the better counts
    in_shear: Mask
    balance: Balance
    # Where no share of the passive supports holds the block, the balance is that of the best share.
    overruled: Mask
    passive_share: Real
    bolting: Bolting

    @property
    def resultant(self) -> Vector:
        """R, the sum of the active forces."""
        return self.loading.resultant(self.geometry)

    def movement(self) -> Vector:
        return self.equilibrium.active.movement(self.resultant, self.geometry)

    @np.errstate(all="ignore")
    def unfactored_help(self) -> Real:
        return np.where(self.overruled, 0.0, -self.loading.unfactored.dot(self.movement()))

    @np.errstate(all="ignore")
    def design_driving(self, effect: float) -> Real:
        """The driving force under γE.

        On one joint, γE also turns the drive. Where it turns far, its whole length counts, not just its part along the
        unfactored motion: a support that all but cancels the weight leaves that motion sideways.
        """
        along_motion = super().design_driving(effect)
        if effect == 1 or not self.loading.applied:
            return along_motion
        joint = either(self.mode == JOINT1, self.geometry.inward1, self.geometry.inward2)
        factored = self.resultant.times(effect) - self.loading.unfactored.times(effect - 1)
        whole = factored.cross(joint).length()
        turned = ((self.mode == JOINT1) | (self.mode == JOINT2)) & (along_motion < _TURNED_FAR * whole)
        return np.where(turned & np.logical_not(self.overruled), whole, along_motion)

    def searched_inputs(self) -> list[SlopeInput]:
        if self.mode == NO_BLOCK:
            return []
        offsets = [
            SlopeInput(f"{grid.values.prefix}.offset", OFFSET, float(placing.offset))
            for grid, placing in self.bolting
            if placing.trial is not None
        ]
        if self.loading.is_shaken:
            offsets.append(SlopeInput(TREND_PATH, SEISMIC_TREND, float(self.loading.shaking.trend_and_plunge()[0])))
        return offsets

    def least_digits(self) -> int:
        """The fewest figures for the inputs. At the worst offset a head has only just left the wedge."""
        return 7 if self.worst_trials() else super().least_digits()

    def worst_trials(self) -> dict[str, Real]:
        return {
            f"{grid.values.prefix}.{TRIAL}": placing.trial
            for grid, placing in self.bolting
            if placing.trial is not None
        }

    @cached_property
    def _placed(self) -> list[PlacedBolt]:
        with np.errstate(all="ignore"):
            motion = self.movement()
        return [
            bolt for grid, placing in self.bolting for bolt in grid.placed(placing.offset, motion, bool(self.in_shear))
        ]

    def bolts(self) -> list[PlacedBolt]:
        return self._placed

    @np.errstate(all="ignore")
    def elevation(self) -> Elevation:
        geometry = self.geometry
        along, up = along_and_up(geometry.face)
        corners = wedge_faces(geometry)["face"].corners
        outline = tuple((float(corner.dot(along)), float(corner.z + geometry.toe_height)) for corner in corners)
        height, offsets = max(z for _, z in outline), tuple(float(placing.offset) for _, placing in self.bolting)
        return Elevation(height, height, height * float(up.length()), outline, offsets, has_ends=True)

    @np.errstate(all="ignore")
    def section_view(self, reach: float) -> SectionView:
        """The section through the wedge's highest point on the face, with the whole wedge projected onto it."""
        geometry, height = self.geometry, self.elevation().height
        inward = geometry.face.level().times(-1.0)
        batter = float(along_and_up(geometry.face)[1].dot(inward))
        toe = np.array([batter, 1.0]) * geometry.toe_height
        block = [
            [(float(toe[0] + corner.dot(inward)), float(toe[1] + corner.z)) for corner in face.corners]
            for face in wedge_faces(geometry).values()
        ]
        crest, gradient = batter * height, float(-geometry.top.dot(inward) / geometry.top.z)
        behind = max(reach, *(x - crest for outline in block for x, _ in outline))
        ground = [(0.0, 0.0), (crest, height), (crest + behind, height + behind * gradient)]
        return SectionView(height, ground, block, float(inward.trend_and_plunge()[0]))

    def flags_of_one(self) -> dict[Flag, Mask]:
        if not self.bolting or self.mode == NO_BLOCK:
            return {}
        widest = max(Counter((bolt.pattern, bolt.row) for bolt in self.bolts()).values(), default=0)
        return bolt_flags(self.bolts(), len(self.bolting)) | {
            _MOST_COLUMNS: widest == MOST_COLUMNS,
            _ROWS_UNTRIED: any(placing.trial is not None and grid.rows > ROWS_TRIED for grid, placing in self.bolting),
        }

    def _margins(self, equilibrium: WedgeEquilibrium, needs_best_share: Mask) -> list[Real]:
        """Resisting less driving force, over the weight: on both joints, on each alone, and lifted."""
        balances = [equilibrium.balance(*contacts) for contacts in ((1, 1), (1, 0), (0, 1))]
        margins = [
            self.model_factor * each.resisting - each.driving for each in (*balances, equilibrium.lifted_balance())
        ]
        if equilibrium.passive:
            share = best_share(equilibrium, needs_best_share, _CLEARLY_HELD / self.model_factor)
            best = mobilised(equilibrium, share)[1]
            margins = [np.minimum(margin, self.model_factor * best.resisting - best.driving) for margin in margins]
        return [margin / self.weight for margin in margins]

    def conditions(self) -> Conditions:
        active, exists = self.equilibrium.active, self.mode != NO_BLOCK
        margins = self._margins(self.ways[0], exists & np.logical_not(self.in_shear))
        for sheared in self.ways[1:]:
            margins = list(map(np.maximum, margins, self._margins(sheared, exists)))
        q1, q2, n1, n2 = (
            force / self.weight for force in (active.press1, active.press2, active.normal1, active.normal2)
        )
        modes = {
            "both-joints": ModeConditions(margins[0], (-n1, -n2)),
            "joint1": ModeConditions(margins[1], (n2, -q1)),
            "joint2": ModeConditions(margins[2], (n1, -q2)),
            "lifted": ModeConditions(margins[3] if self.ways[0].passive else None, (q1, q2)),
        }
        return Conditions(modes, (self.geometry.absence,))

    def own_flags(self) -> dict[Flag, Mask]:
        geometry, (first, second) = self.geometry, self.equilibrium.strengths
        flags = first.flags(self.balance.normal1, geometry.area1)
        for state, where in second.flags(self.balance.normal2, geometry.area2).items():
            flags[state] = where | flags.get(state, False)
        if self.loading.passive:
            flags[_SUPPORTS_DRAG] = (self.balance.passive < 0) & (self.mode > HELD)
            flags[_SUPPORTS_ASKEW] = self.overruled
        return flags | {state: where & (self.mode != NO_BLOCK) for state, where in geometry.flags().items()}

    def contacts(self) -> list[Contact]:
        equilibrium, normals = self.equilibrium, (self.balance.normal1, self.balance.normal2)
        joints = zip(equilibrium.strengths, normals, equilibrium.areas, strict=True)
        return [
            Contact(f"joint{number}", strength, float(normal), float(area))
            for number, (strength, normal, area) in enumerate(joints, start=1)
        ]

    def place_of(self, raised: Flag, units: Units) -> str:
        if raised != CRACK_IN_FACE:
            return ""
        height = wedge_faces(self.geometry)["face"].corners[-1].z + self.geometry.toe_height
        return f"It runs from the crest down to joint 2, {units.text(Quantity.LENGTH, float(height))} above the toe."

    def why_no_block(self) -> str:
        return self.geometry.why_no_block()

    def quantities(self) -> dict[str, Real]:
        geometry = self.geometry
        line_trend, line_plunge = geometry.down_line.trend_and_plunge()
        trend, plunge = self.movement().trend_and_plunge() if self.mode > HELD else (np.nan, np.nan)
        return {
            "volume": geometry.volume,
            "toe_height": geometry.toe_height,
            "joint1_area": geometry.area1,
            "joint2_area": geometry.area2,
            "crack_area": geometry.crack_area,
            "joint1_normal_force": self.balance.normal1,
            "joint2_normal_force": self.balance.normal2,
            "intersection_trend": line_trend,
            "intersection_plunge": line_plunge,
            "sliding_trend": trend,
            "sliding_plunge": plunge,
            "earthquake_trend": self.loading.shaking.trend_and_plunge()[0] if self.loading.is_shaken else np.nan,
        }


@np.errstate(all="ignore")
def joint_spans(values: Values, solution: WedgeSolution) -> dict[str, JointSpan]:
    """Each joint averages as a square that is smaller than its own area: γ = g0(√A/(1.6·θ))²."""
    areas = enumerate(solution.equilibrium.areas, start=1)
    return {f"joint{number}": JointSpan(np.sqrt(area) / TRIANGLE_LENGTH_RATIO, directions=2) for number, area in areas}
