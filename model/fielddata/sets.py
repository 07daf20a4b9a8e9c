"""Each joint set's members, mean and Fisher constant."""

import math
from collections.abc import Sequence

import numpy as np

from model.arrays import Array
from model.fielddata.poles import orientation_of
from model.mechanisms.kinematics import JointSet
from model.project.data import SetWindow
from model.vectors import direction_of, normal_of

_FEW_POLES = 10


def joint_sets(normals: Array, windows: Sequence[SetWindow]) -> list[JointSet]:
    """A pole inside several windows belongs to the one whose centre is nearest."""
    if not windows:
        return []
    centres = np.array([normal_of(window.dip, window.dip_direction).array() for window in windows])
    cosines = np.abs(np.einsum("sk,nk->sn", centres, normals))
    inside = cosines >= np.cos(np.radians([[window.radius] for window in windows])) - 1e-12
    owner = np.where(inside.any(axis=0), np.argmax(cosines * inside, axis=0), -1)
    return [_described(at + 1, normals[owner == at], centres[at], window) for at, window in enumerate(windows)]


def _described(number: int, members: Array, centre: Array, window: SetWindow) -> JointSet:
    """Fisher (1953): the mean is the direction of the normals' sum R, and K = (n − 1)/(n − |R|).

    Each normal is first turned to the centre's side, which joins the halves of a set that crosses
    the rim. The dip's sd is taken in the section along the mean dip direction, where it may pass 90°.
    """
    count = len(members)
    if not count:
        return JointSet(number, 0, window.dip, window.dip_direction, None, None, window.radius, members)
    turned = members * np.where(members @ centre < 0, -1, 1)[:, None]
    total = turned.sum(axis=0)
    dip, direction = orientation_of(total)
    shortfall = count - float(np.linalg.norm(total))
    if count < 2 or shortfall < 1e-9 * count:
        return JointSet(number, count, dip, direction, None, None, window.radius, members)
    tilts = np.arctan2(turned @ direction_of(direction, dip).array(), turned @ (total / np.linalg.norm(total)))
    dip_sd = math.degrees(tilts.std(ddof=1))
    return JointSet(number, count, dip, direction, (count - 1) / shortfall, dip_sd, window.radius, members)


def set_warnings(sets: Sequence[JointSet]) -> list[str]:
    warnings = []
    for each in sets:
        if not each.n:
            warnings.append(f"{each.name} holds no poles.")
        elif each.n < _FEW_POLES:
            warnings.append(f"{each.name} has only {each.n} of the {_FEW_POLES} poles that a usable K needs.")
        elif each.fisher_k and math.exp(-each.fisher_k * (1 - math.cos(math.radians(each.radius)))) > 0.03:
            warnings.append(f"{each.name} fills its window, so K may understate the scatter. Try a wider radius.")
    return warnings
