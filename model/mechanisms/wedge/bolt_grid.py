"""One pattern of bolts on a wedge: which heads are on it, and what they hold together. Lengths in m, forces in kN."""

import math
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Integers, Mask, Real
from model.core.vectors import Vector, direction_of, either
from model.inputs.values import Values
from model.loading.bolt_inputs import BoltPatternInSpace
from model.loading.bolts import POSITION, TRIAL, BoltStrength, PlacedBolt, held_by, rows_below
from model.loading.factors import Factors
from model.mechanisms.wedge.bolt_layout import EDGE_CLEARANCE_M, PLACES, ROWS_TRIED, Layout, Linear
from model.mechanisms.wedge.faces import along_and_up
from model.mechanisms.wedge.geometry import WedgeGeometry

_MOST_TRIALS_AT_ONCE = 20_000


@dataclass(frozen=True)
class Placing:
    """Where the wedge stands among a pattern's columns."""

    offset: Real
    total: Real  # of the forces, before their efficiency
    trial: Real | None = None  # where the offset was searched for

    def where(self, condition: Mask, other: "Placing") -> "Placing":
        """This placing where the condition holds, and `other` elsewhere."""
        trial = None if self.trial is None or other.trial is None else np.where(condition, self.trial, other.trial)
        return Placing(
            np.where(condition, self.offset, other.offset), np.where(condition, self.total, other.total), trial
        )


def _of_trial(tried: Array, trial: Integers) -> Real:
    chosen: Real = np.take_along_axis(tried, trial[None], axis=0)[0]
    return chosen


class BoltGrid:
    def __init__(
        self, index: int, pattern: BoltPatternInSpace, values: Values, factors: Factors, geometry: WedgeGeometry
    ) -> None:
        """Lays the grid over the wedge. `values` are the slope's."""
        self.index, self.pattern, self.values = index, pattern, values.under(f"bolts.{index}")
        pattern_values, face, edges = self.values, geometry.face, geometry.edges
        self.direction, self._toe_height = (
            direction_of(pattern_values["trend"], pattern_values["plunge"]),
            geometry.toe_height,
        )
        self._along, self._up = along_and_up(face)
        is_searched = pattern.has_open_offset and POSITION not in pattern_values
        planes: list[tuple[Vector, Real]] = [
            (geometry.inward1, 0.0),
            (geometry.inward2, 0.0),
            (geometry.top.times(-edges.backward), np.abs(geometry.top_offset)),
        ]
        if geometry.back:
            is_cut = geometry.cracked | geometry.open_ended
            planes.append(
                (
                    either(is_cut, geometry.back.plane.inward, planes[2][0]),
                    np.where(is_cut, geometry.back.plane.distance, planes[2][1]),
                )
            )
        first_row = rows_below(pattern, pattern_values, geometry.toe_height)
        highest = np.where(geometry.exists, geometry.toe_height + np.maximum(edges.first.z, edges.second.z), 0.0)
        self._layout = Layout(
            inside=tuple(
                self._inside(normal, distance - 1e-9 * np.abs(geometry.top_offset)) for normal, distance in planes
            ),
            exits=tuple(self._exit(*plane) for plane in planes),
            first_row=first_row,
            rows=np.maximum(rows_below(pattern, pattern_values, highest) - first_row, 0),
            first_z=pattern_values["first_height"] - geometry.toe_height,
            row_spacing=pattern_values["row_spacing"],
            spacing=pattern_values["spacing"],
            length=np.where(self.direction.dot(face) >= 0, 0.0, pattern_values["length"]),
            margin=2 * EDGE_CLEARANCE_M if is_searched else 0.0,
            strength=BoltStrength.of(pattern, pattern_values, factors),
            takes_shear=pattern.takes_shear,
        )

    @property
    def rows(self) -> Real:
        """How many lie between the wedge's toe and its top."""
        return self._layout.rows

    def _inside(self, normal: Vector, distance: Real) -> Linear:
        across = normal.dot(self._along)
        return Linear(distance, np.where(np.abs(across) < 1e-14, 1e-14, across), normal.dot(self._up))

    def _exit(self, normal: Vector, distance: Real) -> Linear:
        nearing = -normal.dot(self.direction)
        per_length = np.where(nearing <= 0, 0.0, 1 / nearing)
        at = np.where(nearing <= 0, np.inf, distance * per_length)
        return Linear(at, normal.dot(self._along) * per_length, normal.dot(self._up) * per_length)

    def placings(self, against_motion: Real | None = None) -> list[Placing]:
        """The places of the wedge among the bolts that must be tried. The first has the least force along them.

        Where the worst offset is wanted of anchors, which may pull the wedge out, a second has the greatest. Given the
        cosine between dowels and the reverse of the motion, a second has their least force in shear.
        """
        layout, pattern_values = self._layout, self.values
        offset, trial = (pattern_values.by_path.get(f"{pattern_values.prefix}.{key}") for key in ("offset", TRIAL))
        if trial is not None:
            offset = layout.place(trial)[0]
        elif offset is None and POSITION in pattern_values:
            offset = pattern_values[POSITION] * layout.spacing
        if offset is not None:
            return [Placing(offset, total, trial) for total in layout.totals(offset, True, against_motion)]
        shape = np.broadcast_shapes(layout.shape, np.shape(0.0 if against_motion is None else against_motion))
        trials = np.arange(PLACES * np.clip(np.max(layout.rows), 1, ROWS_TRIED)).reshape(-1, *[1] * len(shape))
        batches = []
        for batch in np.array_split(
            trials, min(len(trials), 1 + len(trials) * math.prod(shape) // _MOST_TRIALS_AT_ONCE)
        ):
            offsets, is_new = layout.place(batch)
            batches.append(np.broadcast_arrays(offsets, is_new, *layout.totals(offsets, is_new, against_motion)))
        offsets, is_new, *sums = (np.concatenate(parts) for parts in zip(*batches, strict=True))
        extremes = [(totals, np.where(is_new, totals, np.inf).argmin(axis=0)) for totals in sums]
        if self.pattern.is_active:
            extremes.append((sums[0], np.where(is_new, sums[0], -1.0).argmax(axis=0)))
        return [Placing(_of_trial(offsets, trial), _of_trial(totals, trial), trial) for totals, trial in extremes]

    def against(self, motion: Vector) -> Real:
        """The cosine between the bolts and the reverse of the motion."""
        return -self.direction.dot(motion)

    @np.errstate(all="ignore")
    def placed(self, offset: Real, motion: Vector, in_shear: bool) -> list[PlacedBolt]:
        """What each bolt holds, for a single wedge."""
        layout, cosine, bolts = self._layout, float(self.against(motion)), []
        direction = tuple(self.direction.array().tolist())
        for row, y, reach in layout.heads(offset):
            z = layout.first_z + row * layout.row_spacing
            bolts.append(
                PlacedBolt(
                    pattern=self.index + 1,
                    row=row + 1,
                    height=float(z + self._toe_height),
                    beside=y,
                    head=tuple((self._along.times(y) + self._up.times(z)).array().tolist()),
                    direction=direction,
                    length=float(self.values["length"]),
                    **held_by(self.pattern, layout.strength, reach, cosine, in_shear, on_block=True),
                )
            )
        return bolts


# Each pattern, with the wedge's place among its columns.
Bolting = tuple[tuple[BoltGrid, Placing], ...]
