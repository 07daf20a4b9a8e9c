"""Each joint set's members, mean and Fisher constant."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from model.core.arrays import Array, Integers
from model.core.findings import Finding, caution
from model.core.vectors import direction_of, normal_of
from model.fielddata.poles import orientation_of
from model.mechanisms.kinematics import NO_SET, Joints, JointSet
from model.project.data import SetWindow

_FEW_POLES = 10
_DRAWN_OUT = 2.0  # the ratio of the two standard deviations
_ROCK_KEYS = ("strength", "spacing", "persistence")
_EMPTY = caution("set-empty", "{subject} holds no poles.", "Move its window, or remove it.")
_TOO_FEW = caution(
    "set-few-poles",
    f"{{subject}} has only {{count}} of the {_FEW_POLES} poles that a usable K needs.",
    "Measure more joints.",
)
_GIRDLE = caution(
    "set-girdle",
    "{subject} is drawn out along a girdle, as the poles of a fold or of a curved joint are. A Fisher set does not "
    "describe that, and understates the scatter along it.",
    "Divide it into several sets.",
)
_FILLS_WINDOW = caution(
    "set-fills-window", "{subject} fills its window, so K may understate the scatter.", "Try a wider radius."
)


def owners(normals: Array, windows: Sequence[SetWindow]) -> Integers:
    """The index of each pole's window, or −1. One inside several belongs to that whose centre is nearest."""
    if not windows:
        return np.full(len(normals), -1)
    cosines = np.abs(np.einsum("sk,nk->sn", np.array(list(map(_centre, windows))), normals))
    inside = cosines >= np.cos(np.radians([[window.radius] for window in windows])) - 1e-12
    return np.asarray(np.where(inside.any(axis=0), np.argmax(cosines * inside, axis=0), -1))


def _centre(window: SetWindow) -> Array:
    return normal_of(window.dip, window.dip_direction).array()


def joint_sets(joints: Joints, windows: Sequence[SetWindow]) -> list[JointSet]:
    owner = owners(joints.normals, windows)
    return [
        _described(at + 1, joints.normals[owner == at], joints.weights[owner == at], window)
        for at, window in enumerate(windows)
    ]


def stray_joints(joints: Joints, windows: Sequence[SetWindow]) -> JointSet | None:
    """The joints in no window, as a set. They have no mean or K worth the name, and stand for themselves."""
    if not (is_stray := owners(joints.normals, windows) < 0).any():
        return None
    normals, weights = joints.normals[is_stray], joints.weights[is_stray]
    return replace(one_joint(normals[0]), n=len(normals), normals=normals, weights=weights)


def one_joint(normal: Array) -> JointSet:
    """A joint in no set, as a set with no scatter."""
    return JointSet(NO_SET, 1, *orientation_of(normal), None, None, 90, normals=normal[None], weights=np.ones(1))


def _described(number: int, members: Array, weights: Array, window: SetWindow) -> JointSet:
    """Fisher (1953): the mean is the direction of the normals' sum R, and K = (n − 1)/(n − |R|).

    The weights are scaled to add up to n. Each normal is first turned to the centre's side, which joins the halves of
    a set that crosses the rim. The dip's sd is taken along the mean dip direction, where it may pass 90°.
    """
    count = len(members)
    described = partial(JointSet, number, count, radius=window.radius, normals=members, weights=weights)
    if not count:
        return described(window.dip, window.dip_direction, None, None)
    turned, scaled = members * np.where(members @ _centre(window) < 0, -1, 1)[:, None], weights / weights.mean()
    total = np.einsum("n,nk->k", scaled, turned)
    dip, direction = orientation_of(total)
    shortfall = count - float(np.linalg.norm(total))
    if count < 2 or shortfall < 1e-9 * count:
        return described(dip, direction, None, None)
    tilts = np.arctan2(turned @ direction_of(direction, dip).array(), turned @ (total / np.linalg.norm(total)))
    variance = (scaled * (tilts - np.average(tilts, weights=scaled)) ** 2).sum() / (count - 1)
    return described(dip, direction, (count - 1) / shortfall, math.degrees(math.sqrt(variance)))


def with_rock_kept(new_sets: Sequence[SetWindow], earlier: Sequence[SetWindow]) -> list[SetWindow]:
    """Each takes the strength, spacing and persistence of the earlier window that holds its centre."""
    holders = owners(np.array(list(map(_centre, new_sets))).reshape(-1, 3), earlier).tolist()
    return [
        window if at < 0 else window.model_copy(update={key: getattr(earlier[at], key) for key in _ROCK_KEYS})
        for window, at in zip(new_sets, holders, strict=True)
    ]


def _is_drawn_out(joints: JointSet) -> bool:
    """Whether it scatters far more one way than the other, by Mauchly's test of its two lesser eigenvalues at 0.1%."""
    least, middle, _ = np.maximum(np.linalg.eigvalsh(np.einsum("ni,nj->ij", joints.normals, joints.normals)), 1e-12)
    is_sure = -(joints.n - 2) * math.log(4 * least * middle / (least + middle) ** 2) > -2 * math.log(1e-3)
    return bool(is_sure and middle > _DRAWN_OUT**2 * least)


def set_findings(sets: Sequence[JointSet]) -> Iterator[Finding]:
    for joints in sets:
        if not joints.n:
            yield _EMPTY.finding(joints.name)
        elif joints.n < _FEW_POLES:
            yield _TOO_FEW.finding(joints.name, count=joints.n)
        elif joints.fisher_k and _is_drawn_out(joints):
            yield _GIRDLE.finding(joints.name)
        elif joints.fisher_k and math.exp(-joints.fisher_k * (1 - math.cos(math.radians(joints.radius)))) > 0.03:
            yield _FILLS_WINDOW.finding(joints.name)
