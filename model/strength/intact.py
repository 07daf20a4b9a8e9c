"""The compressive strength of rock, which is typed in MPa and stored in kPa, so that a slip is a thousandfold."""

from model.core.arrays import Mask, Real

_SOFTEST, _HARDEST = 1e3, 1e6  # kPa


def unit_flags(symbol: str, strength: Real) -> dict[str, Mask]:
    return {
        f"{symbol} is under 1 MPa, which is very low for rock: check its unit": strength < _SOFTEST,
        f"{symbol} is over 1,000 MPa, which no rock has: check its unit": strength > _HARDEST,
    }
