"""The units that laboratories write, and their sizes in the project's stored units."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from model.inputs.units import Quantity, Units

_KGF, _LBF, _FOOT, _INCH = 9.80665e-3, 4.4482216152605e-3, 0.3048, 0.0254


@dataclass(frozen=True)
class Unit:
    name: str
    quantity: Quantity
    size: float  # in m, kN, kPa, kN/m³ or degrees


# A unit's name, its size, then other spellings. A density stands for its weight under standard gravity.
_SPELLINGS: dict[Quantity, list[tuple[str, float, str]]] = {
    # "Grad" is left out: it is a degree in German, and a gon in French.
    Quantity.ANGLE: [
        ("°", 1, "deg degs degree degrees grados degrés gradi"),
        ("rad", 180 / math.pi, "rads radian radians"),
        ("gon", 0.9, "gons grads gradians"),
    ],
    Quantity.STRESS: [
        ("kPa", 1, "kN/m2 кПа"),
        ("MPa", 1e3, "N/mm2 MN/m2 МПа"),
        ("GPa", 1e6, ""),
        ("Pa", 1e-3, "N/m2"),
        ("bar", 100, ""),
        ("tf/m²", 1e3 * _KGF, "t/m2"),
        ("kgf/cm²", 1e4 * _KGF, "kg/cm2 ksc"),
        ("psf", _LBF / _FOOT**2, "lb/ft2 lbf/ft2"),
        ("ksf", 1e3 * _LBF / _FOOT**2, "kip/ft2 kips/ft2"),
        ("tsf", 2e3 * _LBF / _FOOT**2, "ton/ft2 tons/ft2"),
        ("psi", _LBF / _INCH**2, "lb/in2 lbf/in2"),
        ("ksi", 1e3 * _LBF / _INCH**2, ""),
    ],
    Quantity.UNIT_WEIGHT: [
        ("kN/m³", 1, ""),
        ("MN/m³", 1e3, ""),
        ("tf/m³", 1e3 * _KGF, "t/m3 Mg/m3"),
        ("g/cm³", 1e3 * _KGF, "g/cc"),
        ("kg/m³", _KGF, ""),
        ("pcf", _LBF / _FOOT**3, "lb/ft3 lbf/ft3"),
    ],
    # A US survey foot is two parts in a million longer than a foot.
    Quantity.LENGTH: [
        ("m", 1, "metre meter metres meters м"),
        ("dm", 0.1, "decimetres decimeters"),
        ("cm", 0.01, "centimetres centimeters"),
        ("mm", 1e-3, "millimetres millimeters"),
        ("km", 1e3, "kilometres kilometers"),
        ("ft", _FOOT, "foot feet USft ftUS USfeet USsurveyfeet"),
        ("in", _INCH, "inch inches"),
        ("yd", 3 * _FOOT, "yds yards"),
        ("mi", 5280 * _FOOT, "miles"),
    ],
    Quantity.FORCE: [
        ("kN", 1, ""),
        ("MN", 1e3, ""),
        ("tf", 1e3 * _KGF, ""),
        ("lbf", _LBF, ""),
        ("kip", 1e3 * _LBF, ""),
    ],
    Quantity.LINE_FORCE: [("kN/m", 1, ""), ("MN/m", 1e3, ""), ("tf/m", 1e3 * _KGF, ""), ("lbf/ft", _LBF / _FOOT, "")],
    Quantity.RATIO: [("%", 0.01, "percent")],
}
SYMBOL_LIKE = ("m", "in", "mi", "psi", "bar")
_BRACKETED = re.compile(r"(.*?)\s*[(\[（]([^()\[\]（）]*)[)\]）][*†]*")
_AFTER_A_MARK = re.compile(r"(.+?)(?:\s*,\s*|\s+/\s*|\s+in\s+|\s*(?=°))(\S+)")
_LAST_WORD = re.compile(r"[\s_/.]+")
# What may follow a unit without changing its size: a datum, a north, a hand or a range.
_REMARKS = re.compile(
    r"(?:[ ,;_]+(?:a\.?m?\.?s\.?l\.?|msl|a?odn?|ahd|[ab]gl|r\.?l\.?|[cp]d|nh?n|nap|ngf|s\.?[ln]\.?m\.?|n[ag]vd ?\d{0,4}"
    r"|datum|true|magnetic|mag|grid|[lr]hr|0 ?[-–] ?\d{2,3})){1,3}$|[ ,;_]+(?:above|below|from) [a-z ]+$"
    r"|(?:(?<=^m)|(?<=^ft))(?:(?-i:A?[OHPC]D|RL|NN)|a?m?sl|aod|bgl|snm)$",
    re.IGNORECASE,
)


def _key(text: str) -> str:
    plain = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text))
    return re.sub(r"[\s^.()\[\]]", "", plain).lower()


UNITS = {name: Unit(name, quantity, size) for quantity, rows in _SPELLINGS.items() for name, size, _ in rows}
LENGTH_UNITS = {name: unit.size for name, unit in UNITS.items() if unit.quantity is Quantity.LENGTH}
_BY_KEY = {
    _key(spelling): UNITS[name]
    for rows in _SPELLINGS.values()
    for name, _, others in rows
    for spelling in (name, *others.split())
}


@lru_cache(maxsize=1024)
def unit_named(text: str) -> Unit | None:
    """The unit that the text names, as "ft", "mAOD" and "ft above sea level" each do."""
    return _BY_KEY.get(_key(text)) or _BY_KEY.get(_key(_REMARKS.sub("", text[:100].strip("()[] "))))


def display_unit(units: Units, quantity: Quantity) -> str:
    """The project's display unit as a key of UNITS; empty for a plain ratio."""
    return units.label(quantity) if units.label(quantity) in UNITS else ""


def split_heading(heading: str) -> tuple[str, str]:
    """A column's name and its known unit. Brackets that hold anything more, as in "φ (peak)", stay in the name."""
    for pattern in (_BRACKETED, _AFTER_A_MARK):
        if (match := pattern.fullmatch(heading)) and match[1]:
            if unit := unit_named(match[2]):
                return heading if _key(match[2]) not in _BY_KEY else match[1], unit.name
            if match[2] in ("-", "–"):
                return match[1], ""
    for gap in _LAST_WORD.finditer(heading):
        tail = heading[gap.end() :]
        unit = unit_named(tail) or unit_named(tail.replace("_", "/"))
        # In "phi_m" and "angle psi" the last word is more likely a symbol.
        if unit and gap.start() and (unit.name not in SYMBOL_LIKE or len(heading[: gap.start()]) > 5):
            return heading, unit.name
    return heading, ""
