"""The rows of one pattern of bolts in a plane's section. Lengths are in m, and a bolt's force in kN."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from model.core.arrays import Mask, Real
from model.core.samples import anywhere, shape_of
from model.core.vectors import sine_and_cosine
from model.inputs.values import Values
from model.loading.bolt_inputs import BoltPattern
from model.loading.bolts import BoltStrength, PlacedBolt, Reach, efficiency, held_by, pattern_force, rows_below
from model.loading.dowel_shear import share_left
from model.loading.factors import Factors
from model.loading.forces import AppliedForce
from model.mechanisms.plane.geometry import CrossSection, PlaneBlock

# Of the height: a head that is no farther above the joint stands on it.
_ON_THE_JOINT = 1e-9
# A unit vector: its part down the joint, and its part away from it.
Motion = tuple[Real, Real]
DOWN_THE_JOINT: Motion = (1.0, 0.0)


@dataclass(frozen=True)
class _Row:
    """All that does not depend on where the block ends."""

    x: Real  # of the head; infinite where the row does not exist
    z: Real
    arm: Real  # of its line about the slope's toe
    is_above_joint: Mask
    reach: Reach  # with no crack
    force: Real  # with no crack


class BoltRows:
    def __init__(
        self, index: int, pattern: BoltPattern, values: Values, factors: Factors, section: CrossSection
    ) -> None:
        """Places the rows. `values` are the slope's. Each sample has its own length to its own joint."""
        self._index, self._pattern, self._values = index, pattern, values.under(f"bolts.{index}")
        pattern_values = self._values
        self._strength = BoltStrength.of(pattern, pattern_values, factors)
        down, self._across = sine_and_cosine(pattern_values["plunge"])
        self._up = -down
        self._into_joint, self._up_dip = into_joint, up_dip = sine_and_cosine(
            section.joint_dip + pattern_values["plunge"]
        )
        self._efficiency = efficiency(pattern, up_dip)
        count = rows_below(pattern, pattern_values, section.height if pattern.rows is None else section.highest)
        row = np.arange(np.max(count)).reshape(-1, *[1] * len(shape_of((values, factors))))
        z = pattern_values["first_height"] + row * pattern_values["row_spacing"]
        x = np.where(row < count, section.x_at_height(z), np.inf)
        on_face = np.where(x < np.inf, x, 0.0)
        cover = (z - section.daylight[1]) * section.cos - (on_face - section.daylight[0]) * section.sin
        to_joint = np.where(into_joint <= 0, np.inf, cover / into_joint)
        in_rock = section.length_in_rock(on_face, z, self._across, self._up, pattern_values["length"])
        force = self._strength.force(Reach(to_joint, to_joint, in_rock))
        is_above = cover > _ON_THE_JOINT * section.height
        arm = z * self._across - on_face * self._up
        self._rows = [
            _Row(
                x[at],
                z[at],
                arm[at],
                is_above[at],
                Reach(to_joint[at], to_joint[at], np.asarray(in_rock)[at]),
                np.asarray(force)[at],
            )
            for at in range(len(row))
        ]
        # What cannot be computed must not count as a row that is absent.
        self._nothing = 0 * (pattern_values["first_height"] + pattern_values["row_spacing"])

    @property
    def heads(self) -> list[Real]:
        """x of each."""
        return [row.x for row in self._rows]

    def _to_back(self, row: _Row, block: PlaneBlock) -> Real:
        (x, z), nearing = block.foot, self._across - block.lean * self._up
        return np.where(nearing <= 0, np.inf, np.maximum(x + block.lean * (row.z - z) - row.x, 0) / nearing)

    def held(self, block: PlaneBlock) -> list[Real]:
        """What one bolt of each row holds, which is nothing where its head is off the block."""
        mouth, strength = block.mouth[0], self._strength
        may_strip = np.any(block.crack_height) and np.any(strength.plate < strength.tensile)
        forces: list[Real] = []
        for row in self._rows:
            force = np.minimum(row.force, strength.in_block(self._to_back(row, block))) if may_strip else row.force
            forces.append(np.where(row.is_above_joint & (row.x >= block.front_x) & (row.x <= mouth), force, 0.0))
        return forces

    def force(self, held: list[Real]) -> AppliedForce:
        """The pattern's force for each metre run: the sum over its rows, divided by the spacing."""
        size = reduce(np.add, held, self._nothing) * (self._efficiency / self._values["spacing"])
        return pattern_force(self._index, self._pattern, self._values, size)

    @property
    def takes_shear(self) -> bool:
        return self._pattern.takes_shear

    def _reach(self, row: _Row, block: PlaneBlock) -> Reach:
        if not anywhere(block.crack_height):
            return row.reach
        to_crack = np.where(block.crack_height > 0, self._to_back(row, block), np.inf)
        return Reach(np.minimum(row.reach.to_joint, to_crack), row.reach.to_joint, row.reach.in_rock)

    def against(self, motion: Motion) -> Real:
        """The cosine between the bolts and the reverse of the motion."""
        return self._up_dip * motion[0] + self._into_joint * motion[1]

    def in_shear(self, block: PlaneBlock, held: list[Real], motion: Motion) -> Real:
        """What the dowels give straight against the motion, in kN for each metre run."""
        cosine = self.against(motion)
        forces = (
            self._strength.in_shear(self._reach(row, block), force, cosine)
            for row, force in zip(self._rows, held, strict=True)
        )
        return reduce(np.add, forces, self._nothing) * (share_left(cosine) / self._values["spacing"])

    @property
    def crossings(self) -> list[Real]:
        """z at which each row passes the joint."""
        return [row.z + self._up * row.reach.to_joint for row in self._rows]

    def moment(self, block: PlaneBlock, held: list[Real]) -> Real:
        """The pattern's moment about the block's toe, in kN·m for each metre run.

        Overturning opens the joint and stretches a dowel, which then gives all that it holds.
        """
        at_toe = block.front_z * self._across - block.front_x * self._up
        moments = (force * (row.arm - at_toe) for row, force in zip(self._rows, held, strict=True))
        return reduce(np.add, moments, self._nothing) / self._values["spacing"]

    @np.errstate(all="ignore")
    def placed(self, block: PlaneBlock, motion: Motion, in_shear: bool) -> list[PlacedBolt]:
        """What each row holds, for a single block."""
        bolts = []
        for number, row in enumerate(self._rows, start=1):
            on_block = bool(row.is_above_joint and block.front_x <= row.x <= block.mouth[0])
            reach, cosine = self._reach(row, block), float(self.against(motion if in_shear else DOWN_THE_JOINT))
            if np.isfinite(row.x):
                bolts.append(
                    PlacedBolt(
                        pattern=self._index + 1,
                        row=number,
                        height=float(row.z),
                        beside=None,
                        head=(float(row.x), float(row.z)),
                        direction=(float(self._across), float(self._up)),
                        length=float(self._values["length"]),
                        **held_by(self._pattern, self._strength, reach, cosine, in_shear, on_block),
                    )
                )
        return bolts
