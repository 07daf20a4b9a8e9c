"""The polylines of a DXF drawing."""

import codecs
import io
import logging
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from model.core.arrays import Array
from model.core.errors import InputError
from model.fielddata.reading.source import label

if TYPE_CHECKING:
    from ezdxf.document import Drawing

_BINARY = b"AutoCAD Binary DXF"
# By the code in the header's $INSUNITS. A US survey foot is two parts in a million longer than a foot.
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 21: "ft"}
_ARC_ERROR = 1e-4  # of the polyline's size


@dataclass(frozen=True, eq=False)
class DrawnLine:
    layer: str
    points: Array  # x, y and z, a row each
    is_closed: bool

    def __str__(self) -> str:
        return f'{len(self.points):,} points on layer "{self.layer}"{", closed" if self.is_closed else ""}'


@dataclass(frozen=True)
class DrawnLines:
    """The polylines of model space."""

    polylines: list[DrawnLine]
    unit: str  # empty if the drawing states none
    loose: int  # how many lines and arcs are not part of a polyline


def is_drawing(content: bytes) -> bool:
    if re.match(rb"AC10\d\d\0", content):
        raise InputError("this is a DWG drawing; save it as DXF")
    return content.startswith(_BINARY) or bool(re.search(rb"(?m)^ *0\s+SECTION\s+2\s", _tidied(content[:40_000])))


def _tidied(text: bytes) -> bytes:
    """The drawing's text as CAD writes it, whatever an editor has done to its encoding and its line ends."""
    if text.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = text.decode("utf-16", errors="replace").encode()
    return b"\n".join(line.rstrip() for line in text.removeprefix(codecs.BOM_UTF8).splitlines())


def _document(content: bytes) -> "Drawing":
    # It is slow to import, and most sessions read no drawing.
    from ezdxf import recover
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    if content.startswith(_BINARY):
        return Drawing.load(binary_tags_loader(content))
    if b"EOF" not in (text := _tidied(content))[-100:]:
        raise InputError("the drawing ends too early; it may have been cut short")
    return recover.read(io.BytesIO(text))[0]


def drawn_lines(content: bytes) -> DrawnLines:
    """Arcs are made into chords."""
    from ezdxf.path import make_path

    lines = []
    try:
        document = _document(content)
        for entity in document.modelspace().query("LWPOLYLINE POLYLINE SPLINE"):
            if getattr(entity, "is_polygon_mesh", False) or getattr(entity, "is_poly_face_mesh", False):
                continue
            if len(path := make_path(entity)):
                size = float(np.ptp(np.array(path.control_vertices()), axis=0).max())
                points = np.array(list(path.flattening(_ARC_ERROR * size or 1.0)), dtype=float)
                lines.append(DrawnLine(label(entity.dxf.layer), points, path.is_closed))
    except InputError:
        raise
    except Exception as error:  # a damaged drawing can raise anything
        raise InputError(f"the drawing cannot be read: {label(str(error)) or 'it is damaged'}") from error
    if not lines:
        raise InputError(
            "the drawing has no polyline in model space. Join separate lines into one, and explode any block"
        )
    unit = _UNITS.get(document.header.get("$INSUNITS", 0), "")
    return DrawnLines(lines, unit, len(document.modelspace().query("LINE ARC")))
