"""A dowel that is sheared across the joint, and acts straight against the block's motion. Forces are in kN.

α is the angle between the bolt and the reverse of that motion.
"""

import numpy as np

from model.core.arrays import Real
from model.core.samples import anywhere

SHEAR_SHARE = 0.5  # of the steel's capacity in tension, after Tresca
FADES_FROM, FADES_TO = 90.0, 120.0  # α, in degrees


def sheared_force(capacity: Real, steel: Real, cosine: Real) -> Real:
    """1/√(cos²α/T² + sin²α/Q²): the ellipse of tension and shear in a bar, as commonly quoted.

    T is the bolt's capacity, and Q the lesser of T and half its steel's. Past 90° this is Q, times `share_left`.
    """
    shear, stretched = np.minimum(capacity, SHEAR_SHARE * steel), np.maximum(cosine, 0) ** 2
    ratio = shear / (capacity + 1e-300)
    force: Real = shear / np.sqrt(stretched * ratio * ratio + np.maximum(1 - stretched, 1e-300))
    return force


def share_left(cosine: Real) -> Real:
    """1 up to α = 90°. The motion then compresses the bolt, and the share falls evenly to nothing at 120°."""
    if not anywhere(cosine < 0):
        return 1.0
    angle = np.degrees(np.arccos(np.clip(cosine, -1, 1)))
    share: Real = np.clip((FADES_TO - angle) / (FADES_TO - FADES_FROM), 0, 1)
    return share
