"""Keeps the user's text whole in the report: its tabs and line breaks, and letters that need the computer's fonts."""

import json
import re
from typing import Any

_GAP = "\u2003"  # an em space
_PROBE = b"""#set page(width: auto, height: auto)
#set text(font: ("Libertinus Serif", "DejaVu Sans Mono"))
#for letter in json(bytes(sys.inputs.letters)) { page(letter) }"""
_IN_NO_FONT = "\U0010fffe"
_MOST_NAMED = 8


def printable(data: Any) -> Any:
    """The report's data with gaps in place of tabs and other controls, which Typst drops without leaving a space."""
    if isinstance(data, str):
        return re.sub(r"[\x00-\x09\x0e-\x1f\x7f-\x9f]", _GAP, data)
    if isinstance(data, dict):
        return {key: printable(value) for key, value in data.items()}
    return list(map(printable, data)) if isinstance(data, list) else data


def without_a_font(letters: str, with_system_fonts: bool) -> str:
    """Those of the letters that would print as a box.

    Typst gives no warning of them, so each is set on a page of its own and compared with a code that no font has.
    """
    import typst

    if not (asked := sorted(letter for letter in set(letters) if not (letter.isascii() or letter.isspace()))):
        return ""
    inputs = {"letters": json.dumps([_IN_NO_FONT, *asked])}
    pages: Any = typst.compile(_PROBE, format="svg", sys_inputs=inputs, ignore_system_fonts=not with_system_fonts)
    box, *glyphs = (set(re.findall(rb'<symbol id="(\w+)"', page)) for page in pages)
    return "".join(letter for letter, used in zip(asked, glyphs, strict=True) if used & box)


def font_warning(letters: str) -> str:
    if not letters:
        return ""
    named = ", ".join(f"{letter} (U+{ord(letter):04X})" for letter in letters[:_MOST_NAMED])
    more = f" and {len(letters) - _MOST_NAMED:,} more" if len(letters) > _MOST_NAMED else ""
    return (
        f"No font on this computer has {named}{more}. The report shows a box in place of each. Install a font for that "
        "language, or change the text."
    )
