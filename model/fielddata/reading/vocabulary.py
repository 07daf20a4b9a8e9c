"""What a column's name says that it holds."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from model.fielddata.reading.measured_units import SYMBOL_LIKE, split_heading, unit_named

_DIP = r"(true)?dip(angle|amount|value)?([lr](hr)?|left|right)?"
_DIRECTION = r"dip(dir|dirn|direction|direct|azimuth|azi|az)|dd|ddir|directionofdip"
# These may follow words that say whose they are, as in "Set 2 dip".
_ANGLES = {
    "dip": rf"{_DIP}|angleofdip|inc|incl|inclination|fallwinkel|einfallen|buzamiento|inclinazione|pendage"
    r"|倾角|падение",
    "direction": rf"{_DIRECTION}|(ein)?fallrichtung|immersione|倾向|direccion(de)?buzamiento",
    "azimuth": r"az|azi|azim|azimuth|dir|direction|bearing",
    "strike": r"([lr]hr)?strike(angle|azimuth|dir|direction)?([lr]hr|(left|right)(hand(rule)?)?)?|streichen|rumbo"
    r"|strk|str|direzione|走向|простирание",
    "letter": r"(dip)?(quad|quadrant|octant)|sentido|dip(letter|side|sense|card|cardinal|to|towards?|compass)",
    "trend": r"(pole)?trend",
    "plunge": r"(pole)?plunge",
    "alpha": r"(alpha|alfa|α)(?!bet)[a-z]*",
    "beta": r"(beta|β)[a-z]*",
}
_NUMBERED = r"(id|no|nr|n|num|number|name|ref|reference|code)"
_OTHERS = {
    **{f"normal {axis}": rf"(n|norm|normal|normals){axis}|{axis}(norm|normal)" for axis in "xyz"},
    "index": r"|id|no|nr|num|number|index|row"
    rf"|(test|joint|point|station|stage|run|lab|job|box){_NUMBERED}?",
    "specimen": rf"((core|lab)?(sample|specimen)|probe|muestra|(bore|drill)?hole|bh|core(?=.)|location){_NUMBERED}?",
    "depth": r"(sample|specimen|test|core|top|base|bottom|mid|from|to)?(depth|tiefe|profundidad|profondeur)"
    r"(from|to)?(top|base|bottom)?(ofsample|below[a-z]*|bgl)?|from|to|(sample)?(top|base)",
    "time": r"(test|sampl(e|ing)|start|end|elapsed)?(date|time|year|datum|zeit|fecha){1,2}"
    r"(stamp|tested|sampled|oftest)?",
    "normal": r"(effective|applied|peak|residual)?(normal(stress)?(σn?|sigman?|sn)?|σn?|sig(ma)?n?|sn)"
    r"((at)?(peak|failure|residual))?",
    "shear": r"(peak|residual|max|maximum|ultimate)?(shear(stress|strength)?(τ|tau)?|τ|tau)"
    r"(at)?(p|f|r|max|peak|res|residual|failure|ultimate)?",
    "quantity": r"quantity|qty|count|(no|number)of(joints|planes)",
    "note": r"(notes?|comments?|remarks?|description|observations?)",
}
_PATTERNS = {role: re.compile(pattern) for role, pattern in (_ANGLES | _OTHERS).items()}
ANGLE_ROLES = tuple(_ANGLES)
BEARING_ROLES = ("direction", "strike", "azimuth", "trend")
# These say which row it is, and measure nothing.
LABEL_ROLES = {
    "index": "it numbers the rows",
    "specimen": "it names the samples",
    "depth": "it holds depths",
    "time": "it holds dates or times",
}
# Words before an angle's name. Any others are taken to name a group of planes.
_OWNERS = {
    "hole": re.compile(r"(bore|drill)?hole|bh|dh|collar|core|traverse|scanline|scan|survey|horn|loca|hdph"),
    "other": re.compile(
        r"slope|face|wall|cut|bench|road|line|linear|lineation|stria\w*|slick\w*|slip|axis|fold|hinge|rake|pitch|wind"
        r"|flow|palaeo\w*|paleo\w*|photo|error|err|sd|std|mean|avg|average|min|max|delta|intersection"
    ),
}
_OF_ANY_PLANE = ("joint", "plane", "planar", "fracture", "discontinuity", "orientation", "of", "the")
_QUALIFIER = re.compile(r"apparent|app|true|magnetic|mag|corrected|corr|measured|raw|grid")
_LONGEST_PREFIX = 3
_IN_PLACE_OF_A_UNIT = re.compile(r"(?<=.)[(\[]([^()\[\]]+)[)\]]|(?:, *| in | / *)([^\s()\[\]]+)$")
# Words that qualify a name there. A single letter is a symbol, but for g and m.
_NO_UNIT = re.compile(
    "|".join([_QUALIFIER.pattern, *(owner.pattern for owner in _OWNERS.values()), *_OF_ANY_PLANE])
    + r"|\d+|[^gm]|[α-λν-ω]\w*|phi|peak|res|residual|ultimate|effective|total|dry|wet|saturated|bulk|basic|intact|situ"
    r"|field|set|left|right|hand|rule|[lr]hr|clockwise|cw|compass|north(ing)?|east(ing)?|up|down|horizontal|vertical"
    r"|ground|existing|distance|height|elevation|level|bedding|foliation|fault|a?od|a?m?sl|rl|datum|utm|wgs|optional"
    r"|from|nh?n|decimal|ddd"
)
_RARE_UNIT = re.compile(r"grad|mils|mrad|fathoms|chains|links|pieds|pies|fuss|[dh]pa|atm")
# Names of two words, which a header separated by single spaces would otherwise split.
TWO_WORDS = re.compile(
    r"dip (dir|direction|azimuth|angle)\.?|friction (angle|coefficient)|(normal|shear) (stress|strength)|unit weight",
    re.IGNORECASE,
)


class Meaning(NamedTuple):
    role: str = ""  # a key of the roles above
    owner: str = ""  # "hole" or "other", for an angle that is not a joint's
    group: str = ""  # what tells one pair of angles from another: "set 2", "apparent"; or a stress's stage


# The AGS data dictionary's headings, as far as any reader here needs them. Some endings mean the same in every group.
_AGS_DICTIONARY = {
    "DISC_DIP": Meaning("dip"),
    "DISC_DIR": Meaning("direction"),
    "(HOLE|HORN)_INCL": Meaning("dip", "hole"),
    "(HOLE|HORN)_ORNT": Meaning("azimuth", "hole"),
    "SHBT_NORM": Meaning("normal"),
    "SHBT_PVST": Meaning("normal", group="peak"),
    "SHBT_RVST": Meaning("normal", group="residual"),
    "SHBT_PEAK": Meaning("shear", group="peak"),
    "SHBT_RES": Meaning("shear", group="residual"),
    "(LOCA|HOLE|SAMP)_ID|(SAMP|SPEC)_REF|SAMP_TYPE": Meaning("specimen"),
    ".*_(TOP|BASE|DPTH|FDEP)|DISC_MID": Meaning("depth"),
    ".*_(ID|REF|TESN|NUMB|FSET)|FRAC_SET": Meaning("index"),
    ".*_(DATE|TIME|DTIM)": Meaning("time"),
}
# A table that was copied out of an AGS file keeps its headings.
_AGS_HEADING = re.compile(r"(DISC|FRAC|SHB[GT]|RUCS|RPLT|LOCA|SAMP|SPEC|HORN)_[A-Z\d]{1,4}")


def ags_meaning(heading: str, description: str = "") -> Meaning:
    """What an AGS heading means, whatever its letters suggest. `description` is from the file's own dictionary."""
    listed = (meaning for pattern, meaning in _AGS_DICTIONARY.items() if re.fullmatch(pattern, heading.upper()))
    described = meaning_of(description) if description else Meaning()
    return next(listed, described if described.role else Meaning("other"))


def words_in(name: str) -> list[str]:
    """The words of a name, in lower case and without accents.

    A number is a word of its own, and so is each part of "dipAzimuth".
    """
    spaced = re.sub(r"(?<=[a-z]{3})(?=[A-Z][a-z])", " ", name)
    return re.findall(r"\d+|[^\W\d_]+", re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", spaced).lower()))


def _role(words: list[str], among: tuple[str, ...]) -> str:
    return next((role for role in among if _PATTERNS[role].fullmatch("".join(words))), "")


@lru_cache(maxsize=4096)
def meaning_of(heading: str) -> Meaning:
    name, unit = split_heading(heading[:200])
    if _AGS_HEADING.fullmatch(name.upper()):
        return ags_meaning(name)
    asides = words_in(" ".join(re.findall(r"\(.*?\)|\[.*?\]", name)))
    asides = [word for word in asides if any(pattern.fullmatch(word) for pattern in (_QUALIFIER, *_OWNERS.values()))]
    words = words_in(re.sub(r"\(.*?\)|\[.*?\]", "", name))
    for kept in (words, words[:-1]) if unit and len(words) > 1 else (words,):
        if role := _role(kept, tuple(_OTHERS)):
            stages = [stage for stage in ("peak", "residual") if {stage, stage[:3]} & set(words_in(name))]
            return Meaning(role, group="".join(stages) if role in ("normal", "shear") else "")
        core, after = list(kept), list[str]()
        while len(core) > 1 and (core[-1].isdecimal() or core[-1] in _OF_ANY_PLANE or _QUALIFIER.fullmatch(core[-1])):
            after.insert(0, core.pop())
        for start in range(min(len(core), _LONGEST_PREFIX + 1)):
            if role := _role(core[start:], ANGLE_ROLES):
                around = [word for word in (*core[:start], *after, *asides) if word not in _OF_ANY_PLANE]
                owner = next(
                    (key for key, owner_pattern in _OWNERS.items() if any(map(owner_pattern.fullmatch, around))), ""
                )
                # These two angles are always measured in a core.
                owner = "" if (role, owner) in (("alpha", "hole"), ("beta", "hole")) else owner
                return Meaning(role, owner, " ".join(around + ["true"] * (core[start] == "true")))
    return Meaning()


def role_of(name: str) -> str:
    """A key of the roles above, or nothing."""
    return meaning_of(name).role


def stated_unit(heading: str) -> str:
    """What a heading says where a unit would stand, unless it is known to be something else.

    This finds what `split_heading` does not. It is as written, unless it is a known unit beside harmless words.
    """
    for bracketed, after_mark in _IN_PLACE_OF_A_UNIT.findall(heading):
        text: str = (bracketed or after_mark).strip()
        words = [word for word in words_in(text) if not (_NO_UNIT.fullmatch(word) or role_of(word))]
        if re.search(r"[x×*] ?10|10\^|1e\d|000s|^['\"‰]$", text):
            return text
        if len(words) == 1 and (unit := unit_named(words[0])) and not re.search(r"[/\d²³]", text):
            return unit.name
        if role_of(text) in ("", "index") and (0 < len(words) < 3 or any(map(unit_named, words))):
            return text
    # Without brackets, a short word is more likely a symbol.
    later = words_in(re.sub(r"[(\[].*", "", heading))[1:]
    units = (word for word in later if _RARE_UNIT.fullmatch(word) or (unit_named(word) and word not in SYMBOL_LIKE))
    return next((" ".join(later[later.index(word) :]) for word in units), "")


def is_heading(cell: str) -> bool:
    """Whether this is surely a column's name, by its meaning or its unit."""
    return role_of(cell) not in ("", "letter", "quantity", "note", *LABEL_ROLES) or bool(split_heading(cell)[1])
