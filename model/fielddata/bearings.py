"""Columns of compass bearings, in which 355 and 5 lie close together."""

import numpy as np

from model.core.arrays import Array
from model.fielddata.reading.vocabulary import BEARING_ROLES, role_of
from model.project.data import MeasuredColumn

_FULL_TURN = {"": 360.0, "°": 360.0, "gon": 400.0, "rad": 2 * np.pi}


def full_turn(column: MeasuredColumn) -> float | None:
    """The size of a full turn, in the column's unit. None unless its name and its values are those of bearings."""
    turn = _FULL_TURN.get(column.unit) if role_of(column.name) in BEARING_ROLES else None
    is_within = turn and all(-turn / 2 <= value <= 1.25 * turn for value in column.values if value is not None)
    return turn if is_within else None


def resultant(values: Array, turn: float) -> complex:
    """The mean of the unit vectors. Its length is 1 with no scatter, and 0 with no preferred direction."""
    return complex(np.nanmean(np.exp(2j * np.pi * values / turn)))


def unwrapped(values: Array, turn: float) -> Array:
    """Each within half a turn of their mean direction, so that their mean is from 0 to a full turn. NaN is a gap."""
    centre = np.angle(resultant(values, turn)) * turn / (2 * np.pi)
    around = values - turn * np.round((values - centre) / turn)
    return np.asarray(around - turn * np.floor(round(float(np.nanmean(around)) / turn, 12)))


def measured(column: MeasuredColumn) -> Array:
    """A column's values, with NaN in the gaps, and unwrapped if they are bearings."""
    values = np.array(column.values, dtype=float)
    return values if (turn := full_turn(column)) is None else unwrapped(values, turn)
