"""The lines of a drawing that could be the ground: each polyline, each run of lines that touch, and the top of each
closed outline.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from model.core.arrays import Array
from model.core.monitor import Monitor
from model.fielddata.reading.source import label

_OFF_THE_LINE = 0.02  # of the section's length in plan
_TOUCHING = 1e-4  # of the size of all that is on the layer
_MOST_CORNERS = 3000  # of the closed outlines that are tried together

# A piece's number, and whether it is followed from its last point to its first.
Step = tuple[int, bool]


class Piece(NamedTuple):
    """One entity of a drawing."""

    layer: str
    points: Array  # x, y and z, a row each
    is_polyline: bool
    is_in_block: bool = False


def along_its_line(points: Array) -> tuple[Array, float]:
    """Points in space as seen square to the line that they follow in plan, and their spread across that line."""
    plan = points[:, :2] - points[:, :2].mean(axis=0)
    beside, along = np.linalg.eigh(plan.T @ plan)[1].T
    across = points[:, :2] @ along * np.sign(along[np.abs(along).argmax()])
    # Rounding in the projection must not make a vertical face overhang.
    return np.column_stack([across.round(6), points[:, 2]]), float(np.ptp(plan @ beside))


def as_section(points: Array, may_be_flat: bool = True) -> tuple[Array, str]:
    """Points of three coordinates as across and up, and any warning.

    A section is drawn either in x and y, or in space. If it `may_be_flat`, a few points may have strayed in z.
    """
    heights = points[:, 2]
    if not heights.any() or np.ptp(heights) <= 1e-9 * np.abs(points).max():
        return points[:, :2], ""
    section, spread = along_its_line(points)
    if spread <= _OFF_THE_LINE * np.ptp(section[:, 0]):
        return section, ""
    if may_be_flat and (spread > np.ptp(heights) or np.mean(heights == np.median(heights)) > 0.5):
        return points[:, :2], "The line is taken as drawn in x and y, and the z of its points is ignored."
    return section, "The points do not lie on one line in plan, so they have been moved onto the nearest."


@dataclass(frozen=True, eq=False)
class DrawnLine:
    layer: str
    drawn: Array  # x, y and z, a row each
    kind: str  # as a message names it

    @cached_property
    def _section(self) -> tuple[Array, str]:
        return as_section(self.drawn)

    @property
    def outline(self) -> Array:
        """All of it, across and up."""
        return self._section[0]

    @property
    def is_closed(self) -> bool:
        return (
            len(self.drawn) > 3 and math.dist(*self.outline[[0, -1]]) <= _TOUCHING * np.ptp(self.outline, axis=0).max()
        )

    @cached_property
    def points(self) -> Array:
        """The ground that it gives. That of a closed outline is its upper side, between its two ends."""
        if not self.is_closed:
            return self.outline
        ring = self.outline[:-1]
        x, z = (ring - ring[0]).T
        if x @ np.roll(z, -1) > z @ np.roll(x, -1):
            ring = ring[::-1]
        left, right = _upper_corners(ring)
        return np.roll(ring, -left, axis=0)[: (right - left) % len(ring) + 1]

    @property
    def warnings(self) -> list[str]:
        return [f"The ground is the {self}.", *filter(None, self._section[1:])]

    @cached_property
    def likeness(self) -> float:
        """How much it looks like a slope: its width times the rise from end to end."""
        width, rise = (self.points[-1] - self.points[0]).tolist()
        return float(abs(width * rise)) * math.log(len(self.points) + 1)

    def __str__(self) -> str:
        kind = "top of the closed outline" if self.is_closed else self.kind
        layer = f' on layer "{label(self.layer)}"' if self.layer else ""
        return f"{kind}{layer}, of {len(self.points):,} points"


def _upper_corners(points: Array) -> tuple[int, int]:
    """The indices of the highest points at the far left and the far right. A side may be a hair from vertical."""
    x, z = points.T
    left, right = (np.abs(x - end) <= _TOUCHING * np.ptp(x) for end in (x.min(), x.max()))
    return int(np.where(left, z, -np.inf).argmax()), int(np.where(right, z, -np.inf).argmax())


def _linked(pairs: NDArray[np.intp], count: int) -> NDArray[np.intp]:
    """For each of that many things, the number of the group that these pairs link it into."""
    from scipy.sparse import coo_array, csgraph

    return np.asarray(csgraph.connected_components(coo_array((np.ones(len(pairs)), pairs.T), (count, count)), False)[1])


class _Network:
    """The open pieces of one layer, and the nodes at which their ends touch."""

    def __init__(self, pieces: Sequence[Piece]) -> None:
        from scipy.spatial import KDTree

        self.pieces = pieces
        ends = np.array([piece.points[[0, -1]] for piece in pieces])
        # Lines that are drawn flat touch where they seem to, whatever their z.
        if np.array_equal(as_section(places := ends.reshape(-1, 3))[0], places[:, :2]):
            places = places[:, :2]
        reach = min(
            _TOUCHING * np.ptp(places, axis=0).max(), np.median(np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)) / 10
        )
        distinct, of_end = np.unique(places, axis=0, return_inverse=True)
        gaps, nearest = KDTree(distinct).query(distinct, k=[2, 3, 4], distance_upper_bound=reach)
        pairs = np.column_stack([np.nonzero(gaps <= reach)[0], nearest[gaps <= reach]])
        self.nodes: list[list[int]] = _linked(pairs, len(distinct))[of_end].reshape(-1, 2).tolist()
        self.leaving: dict[int, list[Step]] = defaultdict(list)
        # A line that is drawn twice counts once.
        keys = {(*sorted(nodes), pieces[at].points[1:-1].round(6).tobytes()): at for at, nodes in enumerate(self.nodes)}
        self.kept = sorted(at for (start, end, _), at in keys.items() if start != end)
        for at in self.kept:
            for is_reversed in (False, True):
                self.leaving[self.nodes[at][is_reversed]].append((at, is_reversed))

    def _end_of(self, step: Step) -> int:
        return self.nodes[step[0]][not step[1]]

    def _points(self, steps: Sequence[Step]) -> Array:
        parts = [self.pieces[at].points[:: -1 if is_reversed else 1] for at, is_reversed in steps]
        return np.concatenate([parts[0], *(part[1:] for part in parts[1:])])

    def runs(self, monitor: Monitor) -> Iterator[Array]:
        """Each run from one free end or junction to the next, unless it is just one polyline."""
        used = set[int]()
        starts = [step for steps in self.leaving.values() if len(steps) != 2 for step in steps]
        for start in [*starts, *((at, False) for at in self.kept)]:
            monitor.check()
            steps, step = [], start
            while step[0] not in used:
                used.add(step[0])
                steps.append(step)
                if len(onward := self.leaving[self._end_of(step)]) == 2:
                    step = onward[onward[0][0] == step[0]]
            if len(steps) > 1 or (steps and not self.pieces[start[0]].is_polyline):
                yield self._points(steps)

    def tops(self, monitor: Monitor) -> Iterator[Array]:
        """The upper side of each group of lines that has junctions, as strata or ordinates make."""
        groups = _linked(np.array(self.nodes), np.max(self.nodes) + 1).tolist()
        members = defaultdict(list)
        for node in self.leaving:
            members[groups[node]].append(node)
        for nodes in members.values():
            if any(len(self.leaving[node]) > 2 for node in nodes) and len(steps := self._top(nodes, monitor)) > 1:
                yield self._points(steps)

    def _top(self, nodes: list[int], monitor: Monitor) -> list[Step]:
        """Walks round the outside, clockwise from the far left to the far right, and leaves out any dead end."""
        steps = [step for node in nodes for step in self.leaving[node]]
        firsts = np.concatenate([self.pieces[at].points[[-1, -2] if back else [0, 1]] for at, back in steps])
        here, ahead = as_section(firsts)[0].reshape(-1, 2, 2).swapaxes(0, 1)
        bearings = dict(zip(steps, np.arctan2(*(ahead - here).T[::-1]).tolist(), strict=True))
        node, last = (self.nodes[steps[at][0]][steps[at][1]] for at in _upper_corners(here))
        path, reached, behind = list[Step](), {node: 0}, math.pi
        for _ in steps:
            if node == last:
                break
            monitor.check()
            step = min(self.leaving[node], key=lambda step: (behind - bearings[step] - 1e-9) % math.tau)
            node, behind = self._end_of(step), bearings[step[0], not step[1]]
            path.append(step)
            for undone in path[reached.setdefault(node, len(path)) : -1]:
                del reached[self._end_of(undone)]
            del path[reached[node] :]
        return path


def _sides_of(outlines: Sequence[Array]) -> Iterator[Piece]:
    """The sides of closed outlines, cut wherever the corner of another lies on them."""
    corners = np.unique(np.concatenate(outlines), axis=0)
    for start, end in (side for outline in outlines for side in itertools.pairwise(outline)):
        if length := math.dist(start, end):
            along = (corners - start) @ (end - start) / length**2
            aside = np.linalg.norm(corners - start - np.outer(along, end - start), axis=1)
            between = np.flatnonzero((along > 0) & (along < 1) & (aside < _TOUCHING * length))
            stops = [start, *corners[between[along[between].argsort()]], end]
            yield from (Piece("", np.array(pair), False) for pair in itertools.pairwise(stops))


def lines_from(pieces: Sequence[Piece], monitor: Monitor) -> list[DrawnLine]:
    """The polylines come first, in the file's order. Open lines are joined only within a layer."""
    pieces = [piece for piece in pieces if len(piece.points) > 1 and (piece.points != piece.points[0]).any()]
    polylines = sorted((piece for piece in pieces if piece.is_polyline), key=lambda piece: piece.is_in_block)
    lines = [
        DrawnLine(piece.layer, piece.points, "polyline" + " in a block" * piece.is_in_block) for piece in polylines
    ]
    # Slope programs draw each stratum as a closed outline, on a layer of its own.
    strata = [line.drawn for line in lines if line.kind == "polyline" and line.is_closed]
    if len(strata) > 1 and sum(map(len, strata)) <= _MOST_CORNERS:
        tops = _Network(list(_sides_of(strata))).tops(monitor)
        lines += [DrawnLine("", top, "top of the closed outlines that touch") for top in tops]
    layers = defaultdict(list)
    for piece in pieces:
        layers[piece.layer.casefold()].append(piece)
    for count, on_layer in enumerate(layers.values()):
        monitor.report(count / len(layers))
        network, layer = _Network(on_layer), on_layer[0].layer
        lines += [DrawnLine(layer, top, "top of the lines that meet") for top in network.tops(monitor)]
        lines += [DrawnLine(layer, run, "run of lines" if len(run) > 2 else "line") for run in network.runs(monitor)]
    return lines
