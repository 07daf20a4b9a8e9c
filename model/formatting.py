"""Numbers as text, the same in the window, the report and the terminal."""

import math

NO_NUMBER = "–"


def number(value: float | None, digits: int = 4) -> str:
    """`digits` significant figures, never rounding the whole part and without trailing zeros."""
    if value is None or math.isnan(value):
        return NO_NUMBER
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e12:
        return scientific(value, digits)
    text = f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def scientific(value: float, digits: int = 3) -> str:
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{mantissa}e{int(exponent)}"


def fixed(value: float | None, decimals: int = 2, limit: float | None = None) -> str:
    """A set number of decimals, with more where rounding would carry the value across `limit`.

    With a limit of 1, an F of 0.9996 reads 0.9996 and never 1.00.
    """
    if value is None or not math.isfinite(value) or abs(value) >= 1e6:
        return number(value)
    while limit is not None and decimals < 9 and (value < limit) != (round(value, decimals) < limit):
        decimals += 1
    return f"{value:z.{decimals}f}"


def probability(value: float | None) -> str:
    """A percentage to three figures, or a power of ten below 0.1%."""
    if value is None or math.isnan(value):
        return NO_NUMBER
    if value in (0, 1):
        return f"{100 * value:.0f}%"
    if value < 1e-3:
        return scientific(value)
    return "> 99.9%" if value > 0.999 else f"{100 * value:#.3g}%"


def sampled_probability(value: float | None, at_most: float | None) -> str:
    """A count of nothing shows only that the probability is below a bound, which is rounded up."""
    if value != 0 or not at_most:
        return probability(value)
    step = 10.0 ** (math.floor(math.log10(at_most)) - 1)
    bound = math.ceil(at_most / step) * step
    return f"< {100 * bound:.3g}%" if bound >= 1e-3 else f"< {scientific(bound, 2)}"


def round_probability(value: float) -> str:
    """For a level that is a round number: "5%", "1e-4"."""
    return f"{100 * value:.3g}%" if value >= 0.999e-3 else scientific(value, 1)


def interval(bounds: tuple[float, float] | None) -> str:
    return NO_NUMBER if bounds is None else f"{probability(bounds[0])} to {probability(bounds[1])}"


def parse_number(text: str) -> float:
    """A typed number, with either decimal mark. Raises ValueError with a message for the user."""
    cleaned = "".join(text.split()).replace("−", "-").removesuffix("°")
    if cleaned.count(",") + cleaned.count(".") > 1:
        raise ValueError("Use one decimal mark and no thousands separators.")
    try:
        value = float(cleaned.replace(",", ".").replace("_", "?"))
    except ValueError:
        raise ValueError("Enter a number.") from None
    if not math.isfinite(value):
        raise ValueError("Enter a finite number.")
    return value
