"""The entities of a DXF file, one at a time.

ezdxf loads a whole drawing at once, at about 40 bytes of memory for each of the file's, and cannot be stopped. So the
file is cut into its entities here, and ezdxf is given only those that are wanted.
"""

import codecs
import io
import itertools
import re
import struct
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from model.core.errors import InputError
from model.core.monitor import Monitor

if TYPE_CHECKING:
    from ezdxf.entities.dxfentity import DXFEntity

Tags = list[tuple[int, Any]]  # group codes and their values, starting with the entity's type

_BINARY = b"AutoCAD Binary DXF"
_TEXT_CODES = {1, 2, 3, 4, 302, 304, 999, 1000}
_BYTES_IN_A_TAG = 10  # about, in a binary file


def is_drawing(content: bytes) -> bool:
    if re.match(rb"AC10\d\d\0", content):
        raise InputError("this is a DWG drawing; save it as DXF")
    return content.startswith(_BINARY) or bool(
        re.search(r"(?m)^ *0\s+SECTION\s+2\s", _lines_of(content[:40_000]).read())
    )


def _lines_of(content: bytes) -> "io.TextIOWrapper[io.BytesIO]":
    """The text, whatever an editor has done to its encoding and its line ends. Only the layers' names are in doubt."""
    encoding = "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    is_before_unicode = not re.search(rb"\$ACADVER\s+1\s+AC10(2[1-9]|[3-9])", content[:5000])
    if is_before_unicode and (page := re.search(rb"\$DWGCODEPAGE\s+3\s+(\w+)", content[:5000])):
        # ezdxf is slow to import, and most sessions read no drawing.
        from ezdxf.tools.codepage import toencoding

        encoding = encoding if content.startswith(codecs.BOM_UTF8) else toencoding(page[1].decode())
    return io.TextIOWrapper(io.BytesIO(content), encoding, errors="replace")


def _text_tags(content: bytes, monitor: Monitor) -> Iterator[tuple[int, str]]:
    lines, code, count = _lines_of(content), 1, 0
    for order, line in enumerate(lines):
        if order % 20_000 == 0:
            monitor.report(lines.buffer.tell() / len(content))
        try:
            code, count = int(line), count + 1
        except ValueError:
            # Some programs write a text's line breaks as they are.
            if code in _TEXT_CODES or not line.strip():
                continue
            raise InputError(
                f"the drawing is damaged at line {order + count + 1}; open it in CAD and save it again"
            ) from None
        yield code, next(lines, "").strip()


def _binary_tags(content: bytes, monitor: Monitor) -> Iterator[tuple[int, Any]]:
    from ezdxf.lldxf.tagger import binary_tags_loader

    try:
        for order, tag in enumerate(binary_tags_loader(content)):
            if order % 20_000 == 0:
                monitor.report(order * _BYTES_IN_A_TAG / len(content))
            yield tag.code, tag.value
    except (IndexError, ValueError, struct.error):
        return


def entity_tags(content: bytes, monitor: Monitor) -> Iterator[Tags]:
    """The tags of each section's start, table entry and entity, up to the file's end mark."""
    tags: Tags = [(0, "")]
    for tag in (_binary_tags if content.startswith(_BINARY) else _text_tags)(content, monitor):
        if tag[0] == 0:
            yield tags
            if tag[1].startswith("EOF"):
                return
            tags = [tag]
        elif tag[0] < 999:
            tags.append(tag)
    raise InputError("the drawing ends too early; it may have been cut short")


def _with_decimal_points(tags: Tags) -> Tags:
    """A program that follows the computer's language writes decimal commas."""
    return [(code, value.replace(",", ".") if code > 9 and isinstance(value, str) else value) for code, value in tags]


def line_ends(tags: Tags) -> list[list[float]]:
    """The ends of a LINE. It is the commonest entity, and ezdxf would take most of the reading's time to load it."""
    values = {30: 0.0, 31: 0.0} | dict(_with_decimal_points(tags))
    return [[float(values[code + end]) for code in (10, 20, 30)] for end in (0, 1)]


def loaded(tags: Tags) -> "DXFEntity":
    from ezdxf.entities import factory
    from ezdxf.lldxf import extendedtags, tagger, types

    # The compiler gives a point only once it has seen the tag after it.
    compiled = tagger.tag_compiler(itertools.starmap(types.DXFTag, [*_with_decimal_points(tags), (0, "EOF")]))
    return factory.load(extendedtags.ExtendedTags(list(compiled)[:-1]))
