"""The smaller wedges that the same joints cut out, by the height of their toes above the slope's, in m."""

import numpy as np

from model.core.arrays import Array
from model.inputs.values import Values
from model.loading.bolts import row_heights
from model.mechanisms.wedge.geometry import WedgeGeometry
from model.mechanisms.wedge.inputs import WedgeSlope

TOE_HEIGHT_PATH = "slope.toe_height"

_STEPS, _HIGHEST_ROWS = 48, 4


@np.errstate(all="ignore")
def toe_heights(slope: WedgeSlope, means: Values) -> tuple[float, Array]:
    """The steps get closer towards the crest, where a wedge is small enough to fit between the bolts."""
    geometry = WedgeGeometry(slope, means)
    typed_height, size = float(geometry.toe_height), float(geometry.crest_height)
    rows = [
        z
        for index, pattern in enumerate(slope.bolts)
        for z in row_heights(pattern, means.under(f"bolts.{index}"), typed_height + size)[-_HIGHEST_ROWS:]
        if z > typed_height
    ]
    return typed_height, np.unique(
        [typed_height, *rows, *(typed_height + size * (1 - np.linspace(1, 0, _STEPS, endpoint=False) ** 2))]
    )


def has_worse_heights(slope: WedgeSlope) -> bool:
    return bool(slope.bolts or slope.pond or slope.surcharges)
