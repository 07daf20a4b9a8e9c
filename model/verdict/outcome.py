"""The four verdicts, and their order."""

from collections.abc import Iterable
from enum import StrEnum


class Verdict(StrEnum):
    """The verdicts, from the worst. No block is not a pass, since it is usually a mistyped direction."""

    FAIL = "fail"
    UNDECIDED = "undecided"
    NO_BLOCK = "no-block"
    PASS = "pass"

    @property
    def rank(self) -> int:
        """Sorts the worst first."""
        return tuple(Verdict).index(self)

    @property
    def passes(self) -> bool | None:
        """Whether nothing fails, as is so with no block too. None where that cannot be told."""
        return None if self is Verdict.UNDECIDED else self is not Verdict.FAIL


def worst_of(verdicts: Iterable[Verdict]) -> Verdict:
    return min(verdicts, key=lambda verdict: verdict.rank)


def verdict_on(passes: bool | None, has_block: bool) -> Verdict:
    """The verdict on one requirement. Scatter can fail a slope that has no block at the means, but never pass it."""
    if passes is False:
        return Verdict.FAIL
    if not has_block:
        return Verdict.NO_BLOCK
    return Verdict.PASS if passes else Verdict.UNDECIDED
