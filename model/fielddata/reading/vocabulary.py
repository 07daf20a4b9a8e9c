"""What a column's name says that it holds."""

import re
import unicodedata

from model.fielddata.reading.measured_units import split_heading

_DIP = r"(true)?dip(angle|amount|value)?"
_DIRECTION = r"dip(dir|direction|direct|azimuth|azi|az)|dd|ddir|directionofdip"
_ROLES = {
    "dip": rf"{_DIP}|angleofdip|inc|incl|inclination|fallwinkel|einfallen|buzamiento|inclinazione|pendage",
    "direction": rf"{_DIRECTION}|(ein)?fallrichtung|immersione|direccion(de)?buzamiento",
    "azimuth": r"az|azi|azim|azimuth|dir|direction|bearing",
    "strike": r"(rhr)?strike(angle|azimuth|dir|direction)?(rhr|right|righthandrule)?|streichen|rumbo",
    "letter": r"(dip)?(quad|quadrant|letter|side|sense|octant)",
    "trend": r"(pole)?trend",
    "plunge": r"(pole)?plunge",
    "index": r"|id|no|nr|num|number|index|row|(sample|test|specimen|joint|point|station)(id|no|nr|number)?",
    "normal": r"(effective|applied)?(normal(stress)?(σn?|sigman?|sn)?|σn?|sig(ma)?n?|sn)",
    "shear": r"(peak|residual|max|maximum|ultimate)?(shear(stress|strength)?(τ|tau)?|τ|tau)"
    r"(p|f|r|max|peak|res|residual|atfailure)?",
}
_PATTERNS = {role: re.compile(pattern) for role, pattern in _ROLES.items()}
# Names of two words, which a header separated by single spaces would otherwise split.
TWO_WORDS = re.compile(
    r"dip (dir|direction|azimuth|angle)\.?|friction (angle|coefficient)|(normal|shear) (stress|strength)|unit weight",
    re.IGNORECASE,
)


def role_of(name: str) -> str:
    """A key of the roles above, or nothing."""
    name, unit = split_heading(name)
    words = re.findall(r"[^\W_]+", re.sub(r"\(.*?\)|\[.*?\]", "", unicodedata.normalize("NFKD", name).lower()))
    if words[:1] in (["joint"], ["plane"], ["fracture"], ["bedding"], ["discontinuity"]) and len(words) > 1:
        words = words[1:]
    for kept in (words, words[:-1]) if unit and len(words) > 1 else (words,):
        key = re.sub("[\u0300-\u036f]", "", "".join(kept))
        for role, pattern in _PATTERNS.items():
            if pattern.fullmatch(key):
                return role
    return ""


def is_heading(cell: str) -> bool:
    """Whether this is surely a column's name, by its meaning or its unit."""
    return role_of(cell) not in ("", "index", "letter") or bool(split_heading(cell)[1])
