"""The tables that the readers are tried on, and short forms of what the commands print."""

from pathlib import Path

TABLES = Path(__file__).parents[2] / "tables"
CREST = (11.7, 19.9)  # of the benched section that most of the received profiles hold


def received(number):
    """A file in the layout of another program's export, or of a laboratory's."""
    (path,) = (TABLES / "received").glob(f"{number:02d}-*")
    return path


def planes(found):
    return " ".join(f"{dip:.0f}/{direction:03.0f}" for dip, direction in found["planes"])


def warned(found, words):
    return any(words in warning for warning in found["warnings"])


def envelope(found):
    return round(found["envelope"]["cohesion"], 1), round(found["envelope"]["friction_angle"], 1)


def crest(found):
    return tuple(round(coordinate, 1) for coordinate in found["profile"][found["crest"]])


def column(found, name):
    return next(column for column in found["columns"] if column["name"] == name)
