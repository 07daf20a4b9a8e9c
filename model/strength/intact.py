"""The compressive strength of rock, which is typed in MPa and stored in kPa, so that a slip is a thousandfold."""

from functools import cache

from model.core.arrays import Mask, Real
from model.core.findings import Flag, flag

_SOFTEST, _HARDEST = 1e3, 1e6  # kPa
_TOO_SOFT = flag("rock-too-soft", "{subject} is under 1 MPa, which is very low for rock", "Check its unit.")
_TOO_HARD = flag("rock-too-hard", "{subject} is over 1,000 MPa, which no rock has", "Check its unit.")


@cache
def _flags_about(symbol: str) -> tuple[Flag, Flag]:
    return _TOO_SOFT.about(symbol), _TOO_HARD.about(symbol)


def unit_flags(symbol: str, strength: Real) -> dict[Flag, Mask]:
    too_soft, too_hard = _flags_about(symbol)
    return {too_soft: strength < _SOFTEST, too_hard: strength > _HARDEST}
