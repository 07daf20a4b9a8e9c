"""Numbers as text, the same in the window, the report and the terminal."""

import math
from collections.abc import Sequence

NO_NUMBER = "–"
_LEAST_PERCENTAGE, _NEARLY_SURE = 1e-3, 0.999


def number(value: float | None, digits: int = 4) -> str:
    """A number to `digits` significant figures, never rounding the whole part and without trailing zeros."""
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


def crosses(value: float, decimals: int, limit: float | None) -> bool:
    """Whether rounding would change whether the value is at least `limit`."""
    return limit is not None and (value < limit) != (round(value, decimals) < limit)


def on_its_side(value: float, decimals: int, limit: float | None) -> str:
    """Exactly these decimals. It is rounded away from `limit` where the nearest would cross that."""
    if limit is not None and crosses(value, decimals, limit):
        value = round(value, decimals) + (-1 if value < limit else 1) * 10.0**-decimals
    return f"{value:z.{decimals}f}"


def fixed(value: float | None, decimals: int = 2, limit: float | None = None) -> str:
    """A set number of decimals, with more where rounding would carry the value across `limit`.

    With a limit of 1, an F of 0.9996 reads 0.9996 and never 1.00.
    """
    if value is None or not math.isfinite(value) or abs(value) >= 1e6:
        return number(value)
    while decimals < 9 and crosses(value, decimals, limit):
        decimals += 1
    return on_its_side(value, decimals, limit)


def _percentage_decimals(value: float) -> int:
    """The decimals that give a percentage three figures."""
    return 2 - math.floor(math.log10(float(f"{100 * min(value, _NEARLY_SURE):.3g}")))


def probabilities(values: Sequence[tuple[float, float | None]]) -> list[str]:
    """Each comes with the most that it may be, if it has a limit, and is never rounded across that.

    If the least is below 0.1%, all are powers of ten to three figures. Otherwise all are percentages, with the
    decimals that give it three figures, as far as the greatest then has no more than four.
    """
    least = min((value for value, _ in values if value > 0), default=1)
    most = max((value for value, _ in values), default=1)
    decimals = 0 if least == 1 else min(_percentage_decimals(least), _percentage_decimals(most) + 1)

    def written(value: float, more: int) -> str:
        if _NEARLY_SURE < value < 1:
            return f"> {written(_NEARLY_SURE, more)}"
        if least >= _LEAST_PERCENTAGE:
            return f"{100 * value:.{decimals + more}f}%"
        return f"{value:.0f}" if value in (0, 1) else scientific(value, 3 + more)

    def keeps_its_side(text: str, value: float, limit: float | None) -> bool:
        return limit is None or (float(text.replace("%", "e-2")) > limit) == (value > limit)

    for more in range(15):
        texts = [written(value, more) for value, _ in values]
        if all(text[0] == ">" or keeps_its_side(text, *value) for text, value in zip(texts, values, strict=True)):
            break
    return texts


def probability(value: float | None, limit: float | None = None) -> str:
    """A percentage to three figures, or a power of ten below 0.1%."""
    return NO_NUMBER if value is None or math.isnan(value) else probabilities([(value, limit)])[0]


def percentage(value: float) -> str:
    """A probability as a percentage to three figures, however small, for pages that set many side by side."""
    if _NEARLY_SURE < value < 1:
        return f"> {100 * _NEARLY_SURE:g}%"
    decimals = max(_percentage_decimals(value), 0) if 0 < value < 1 else 0
    text = f"{100 * value:.{decimals}f}"
    return f"{text.rstrip('0').rstrip('.') if decimals else text}%"


def rounded_up(bound: float) -> float:
    """A bound rounded up to two figures."""
    step = 10.0 ** (math.floor(math.log10(bound)) - 1)
    return math.ceil(bound / step) * step


def sampled_probability(value: float | None, at_most: float | None) -> str:
    """A count of nothing shows only that the probability is below a bound, which is rounded up."""
    if value != 0 or not at_most:
        return probability(value)
    bound = rounded_up(at_most)
    return f"< {100 * bound:.3g}%" if bound >= _LEAST_PERCENTAGE else f"< {scientific(bound, 2)}"


def round_probability(value: float) -> str:
    """A probability as short text, for a level that is a round number: "5%", "1e-4"."""
    return f"{100 * value:.3g}%" if value >= 0.999e-3 else scientific(value, 1)


def interval(bounds: tuple[float, float] | None, limit: float | None = None) -> str:
    """An interval of probability as text, with both ends written alike."""
    if bounds is None or any(map(math.isnan, bounds)):
        return NO_NUMBER
    return " to ".join(probabilities([(end, limit) for end in bounds]))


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
