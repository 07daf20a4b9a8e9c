"""What a check or a criterion comes to."""

from typing import Literal

Outcome = Literal["pass", "fail", "undecided", "no-block"]


def outcome_of(passes: bool | None, has_block: bool) -> Outcome:
    """Nothing fails where there is no block, but that is no pass: it is usually a mistyped direction."""
    if passes is None:
        return "undecided" if has_block else "no-block"
    if not passes:
        return "fail"
    return "pass" if has_block else "no-block"
