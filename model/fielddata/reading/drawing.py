"""The lines that a DXF drawing shows in model space: its blocks exploded, and its hidden layers left out."""

import itertools
import logging
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from model.core.arrays import Array
from model.core.errors import InputError
from model.core.monitor import Cancelled, Monitor
from model.fielddata.reading.drawn_lines import DrawnLine, Piece, lines_from
from model.fielddata.reading.dxf_entities import Tags, entity_tags, line_ends, loaded
from model.fielddata.reading.measured_units import unit_named
from model.fielddata.reading.source import label, quoted

_POLYLINES, _LOOSE = ("LWPOLYLINE", "POLYLINE", "SPLINE"), ("LINE", "ARC", "ELLIPSE")
_MODEL_SPACE = "*model_space"
_ARC_ERROR = 1e-4  # of the curve's size
_MOST_LINES, _MOST_POINTS, _DEEPEST_BLOCK = 500_000, 3_000_000, 30
_INVISIBLE, _ON_PAPER = 60, 67  # group codes
_MESH = 16 | 64  # the flags of a POLYLINE that is a surface
_SPLINE_FRAME = 16  # the flag of a vertex that guides a smoothed polyline, and is not on it
_LEFT_OUT = {
    "hidden": "Lines that are hidden were left out, on {}.",
    "damaged": "Lines that are damaged were left out, on {}. Save the drawing again if the ground is one of them.",
    "missing": "Blocks that are not in this file were left out, on {}. Bind any external reference.",
    "foreign": "Objects of an add-on, such as Civil 3D, were left out, on {}. Explode any that is the ground.",
}


@dataclass(frozen=True, eq=False)
class Drawing:
    lines: list[DrawnLine]
    likeliest: list[int]  # their numbers, from 1, with those that look most like a slope first
    unit: str  # as named, where it is not a known one; empty if the drawing states none
    warnings: tuple[str, ...]
    is_whole: bool  # nothing that CAD would show was left out

    @cached_property
    def only_choice(self) -> int:
        """The number of the only line that can be the ground, or 0. A level or upright loose line cannot."""
        rivals = (at for at, line in enumerate(self.lines, start=1) if line.kind != "line" or line.likeness)
        first_two = list(itertools.islice(rivals, 2))
        return first_two[0] if len(first_two) == 1 and self.is_whole else 0


class _Insert(NamedTuple):
    layer: str
    entity: Any


@dataclass
class _Block:
    base: Array = field(default_factory=lambda: np.zeros(3))
    contents: list[Piece | _Insert] = field(default_factory=list)


def _points_of(entity: Any) -> Array:
    """A row of x, y and z for each point. Curves are made into chords."""
    from ezdxf.path import make_path

    kind = entity.dxftype()
    if kind == "SPLINE" and entity.dxf.degree == 1:
        return np.array(entity.control_points if len(entity.control_points) else entity.fit_points)
    path = make_path(entity)
    corners = np.array([vertex.xyz for vertex in path.control_vertices()]).reshape(-1, 3)
    if not path.has_curves or not np.isfinite(corners).all():
        return corners
    # Rounding, far from the origin, must not keep a tiny arc from ever being flat enough.
    error = max(_ARC_ERROR * np.ptp(corners, axis=0).max(), 1e-12 * np.abs(corners).max(), 1e-12)
    return np.array([vertex.xyz for vertex in (entity if kind == "SPLINE" else path).flattening(error)])


class _Reader:
    def __init__(self) -> None:
        self.unit_code = 0
        self.hidden_layers: dict[str, bool] = {}  # whether each is frozen, which hides a whole block on it too
        self.blocks = {_MODEL_SPACE: _Block()}
        self.left_out: dict[str, dict[str, None]] = {reason: {} for reason in _LEFT_OUT}
        self._block = self.blocks[_MODEL_SPACE]
        self._polyline: list[Tags] = []
        self._lines = self._points = 0

    @cached_property
    def _auditor(self) -> Any:
        from ezdxf import audit, filemanagement

        return audit.Auditor(filemanagement.new())

    def take(self, tags: Tags) -> None:
        kind = tags[0][1]
        if kind == "VERTEX" and self._polyline:
            self._polyline.append(tags)
            return
        if self._polyline:
            self._take_entity(*self._polyline)
            self._polyline = []
        if kind == "POLYLINE":
            self._polyline = [tags]
        elif kind in (*_POLYLINES, *_LOOSE, "INSERT"):
            self._take_entity(tags)
        elif kind == "SECTION" and (9, "$INSUNITS") in tags[:-1]:
            self.unit_code = int(tags[tags.index((9, "$INSUNITS")) + 1][1])
        elif kind == "LAYER":
            values = dict(tags)
            if (is_frozen := int(values.get(70, 0)) & 1) or int(values.get(62, 7)) < 0:
                self.hidden_layers[values.get(2, "").casefold()] = bool(is_frozen)
        elif kind == "BLOCK" and not (block := loaded(tags)).dxf.flags & 4:
            self._block = self.blocks.setdefault(block.dxf.name.casefold(), _Block(np.array(block.dxf.base_point.xyz)))
        elif kind in ("ENDBLK", "ENDSEC"):
            self._block = self.blocks[_MODEL_SPACE]
        elif kind.startswith(("ACAD_PROXY_ENTITY", "AEC")) and (layer := dict(tags).get(8)):
            self.left_out["foreign"][layer] = None

    def _take_entity(self, tags: Tags, *vertices: Tags) -> None:
        kind, values = tags[0][1], dict(tags)
        layer = values.get(8, "0")
        try:
            if int(values.get(_ON_PAPER, 0)) or (kind == "POLYLINE" and int(values.get(70, 0)) & _MESH):
                return
            if int(values.get(_INVISIBLE, 0)):
                self.left_out["hidden"][layer] = None
            elif kind == "INSERT":
                self._block.contents.append(_Insert(layer, loaded(tags)))
            else:
                points = np.array(line_ends(tags)) if kind == "LINE" else self._curve(loaded(tags), vertices)
                if not np.abs(points).max(initial=0) < 1e15:
                    raise ValueError
                self._block.contents.append(Piece(layer, points, kind in _POLYLINES))
        except Exception:  # a damaged entity can raise anything
            self.left_out["damaged"][layer] = None

    def _curve(self, entity: Any, vertices: tuple[Tags, ...]) -> Array:
        if vertices:
            entity.vertices.extend(vertex for vertex in map(loaded, vertices) if not vertex.dxf.flags & _SPLINE_FRAME)
        if entity.dxftype() in ("SPLINE", "ELLIPSE"):
            # Only these have a geometry that the auditor checks. It destroys one that makes no curve.
            entity.dxf.discard("handle")
            self._auditor.doc.modelspace().add_foreign_entity(entity, copy=False)
            entity.audit(self._auditor)
            self._auditor.empty_trashcan()
        return _points_of(entity)

    def shown(self, block: _Block, on_layer: str, depth: int, monitor: Monitor) -> Iterator[Piece]:
        """What is drawn on layer 0 in a block takes the layer on which the block is inserted."""
        for part in block.contents:
            monitor.check()
            layer = on_layer if part.layer == "0" else part.layer
            is_frozen = self.hidden_layers.get(layer.casefold())
            if is_frozen or (is_frozen is not None and isinstance(part, Piece)):
                self.left_out["hidden"][layer] = None
            elif isinstance(part, Piece):
                self._count(len(part.points))
                yield part._replace(layer=layer, is_in_block=depth > 0)
            elif (inner := self.blocks.get(part.entity.dxf.get("name", "").casefold())) is None:
                self.left_out["missing"][layer] = None
            elif depth == _DEEPEST_BLOCK:
                raise InputError("the drawing is damaged, since a block holds itself; open it in CAD and save it again")
            else:
                for insert in part.entity.multi_insert() if part.entity.mcount > 1 else [part.entity]:
                    self._count(0)
                    matrix = np.array(list(insert.matrix44().rows()))
                    for piece in self.shown(inner, layer, depth + 1, monitor):
                        yield piece._replace(points=(piece.points - inner.base) @ matrix[:3, :3] + matrix[3, :3])

    def _count(self, points: int) -> None:
        self._lines, self._points = self._lines + 1, self._points + points
        if self._lines > _MOST_LINES or self._points > _MOST_POINTS:
            raise InputError(
                f"the drawing has more than the limit of {_MOST_LINES:,} lines or {_MOST_POINTS:,} points; "
                "save the section by itself"
            )


def _unit_of(code: int) -> str:
    from ezdxf.enums import InsertUnits

    name = {unit.value: unit.name for unit in InsertUnits}.get(code, f"unit {code}")
    return "" if not code else unit.name if (unit := unit_named(name)) else name.lower()


def _layers_named(layers: list[str]) -> str:
    more = f" and {len(layers) - 3:,} more" if len(layers) > 3 else ""
    return f"layer{'s' * (len(layers) > 1)} {', '.join(map(quoted, layers[:3]))}{more}"


def read_drawing(content: bytes, monitor: Monitor) -> Drawing:
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    reader = _Reader()
    try:
        for tags in entity_tags(content, monitor.part(0, 0.75)):
            reader.take(tags)
        pieces = list(reader.shown(reader.blocks[_MODEL_SPACE], "0", 0, monitor))
    except (InputError, Cancelled):
        raise
    except Exception as error:  # so can a damaged table or block
        raise InputError(f"the drawing cannot be read: {label(str(error)) or 'it is damaged'}") from error
    left_out = {reason: list(layers) for reason, layers in reader.left_out.items() if layers}
    warnings = tuple(_LEFT_OUT[reason].format(_layers_named(layers)) for reason, layers in left_out.items())
    if not (lines := lines_from(pieces, monitor.part(0.75, 0.85))):
        raise InputError(" ".join(["the drawing shows no line in model space.", *warnings]).rstrip("."))
    likenesses = []
    for count, line in enumerate(lines):
        if count % 1000 == 0:
            monitor.report(0.85 + 0.15 * count / len(lines))
        likenesses.append(line.likeness)
    likeliest = (1 + np.argsort(np.negative(likenesses), kind="stable")).tolist()
    return Drawing(lines, likeliest, _unit_of(reader.unit_code), warnings, left_out.keys() <= {"hidden"})
