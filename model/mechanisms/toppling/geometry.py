"""The columns of Goodman and Bray's slope. Lengths are in m and angles in degrees.

Columns are numbered from 1 at the toe. Levels are measured from the toe, along the joints.
"""

from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array, Mask, Real
from model.core.vectors import RADIAN
from model.inputs.values import Values
from model.mechanisms.slope import FAR_BACK

# At the means. A sample may have more.
MOST_COLUMNS = 1000
_NEARLY_SQUARE = 89.9999
_TIE = 1e-9


@dataclass(frozen=True)
class Columns:
    """A row for each column. Beyond a sample's last column every length is 0."""

    height: Array  # y
    behind: Array  # M: where the column above bears on it
    in_front: Array  # L: where it bears on the column below


@dataclass(frozen=True)
class Layout:
    width: Real  # Δx
    tilt: Real  # ψp: the dip of each column's base
    face_step: Real  # a1
    top_step: Real  # a2
    base_step: Real  # b
    crest: Real  # in columns from the toe
    count: Real  # 0 with no columns, and NaN where it cannot be told
    open_ended: Mask
    is_rounded: bool  # as Goodman and Bray have it
    rounded_off: Real  # of the columns from toe to crest; positive where that lowers the slope
    absence: tuple[Real, ...]  # each is negative where there are columns

    def top(self, number: Real) -> Real:
        """The level of each column's top. It rises by a1 a column up to the crest, and then falls by a2."""
        return self.face_step * np.minimum(number, self.crest) - self.top_step * np.maximum(number - self.crest, 0)

    def base(self, number: Real) -> Real:
        return self.base_step * number

    def columns(self, most: int) -> Columns:
        """Neighbours touch up to the lower of their two tops. The layout's numbers are single or in a row."""
        numbers = np.arange(most + 2.0)[:, None]
        tops, base, exists = np.asarray(self.top(numbers)), self.base(numbers[1:-1]), numbers[1:-1] <= self.count
        column_tops = tops[1:-1]
        levels = column_tops, np.minimum(column_tops, tops[2:]), np.minimum(column_tops, tops[:-2])
        return Columns(*(np.where(exists, level - base, 0.0) for level in levels))


@np.errstate(all="ignore")
def layout_of(values: Values, rounds_its_crest: bool) -> Layout:
    """Lays out the columns, after Goodman and Bray.

    a1 = Δx·tan(ψf − ψp), a2 = Δx·tan(ψp − ψs) and b = Δx·tan(ψb − ψp), with ψp = 90° − ψd.

    The crest lies H·cos(ψf − ψp)/(Δx·sin ψf) columns from the toe. They round that to a whole number. It is never
    rounded to 0, which would take away the full-height columns behind a face that is nearly parallel to the joints.
    """
    width, face, tilt = values["joints.spacing"], values["face_dip"], 90 - values["joints.dip"]
    across = np.minimum(face - tilt, _NEARLY_SQUARE)
    face_step, top_step, base_step = (
        width * np.tan(np.clip(angle, -_NEARLY_SQUARE, _NEARLY_SQUARE) * RADIAN)
        for angle in (across, tilt - values["top_dip"], values["base.dip"] - tilt)
    )
    crest = values["height"] * np.cos(across * RADIAN) / (width * np.sin(face * RADIAN))
    true_crest = crest
    if rounds_its_crest:
        crest = np.where(crest < 0.5, crest, np.floor(crest + 0.5))
    shortening, far = top_step + base_step, np.ceil(crest + FAR_BACK * values["height"] / width)
    # Where y comes to 0, in columns from the toe.
    end = np.where(shortening <= 0, np.inf, crest + crest * (face_step - base_step) / shortening)
    absence = (values["base.dip"] - face, tilt - face, 1 + _TIE - np.minimum(end, 2))
    has_none = (absence[0] >= 0) | (absence[1] >= 0) | (absence[2] >= 0)
    count = np.where(has_none, 0.0, np.minimum(np.ceil(end - _TIE) - 1, far))
    steps, open_ended = (face_step, top_step, base_step), ~has_none & (end > far + 1)
    return Layout(width, tilt, *steps, crest, count, open_ended, rounds_its_crest, true_crest - crest, absence)
