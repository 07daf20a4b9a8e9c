"""Widens a search, so that its answer covers each open question that the input can settle."""

from collections.abc import Callable, Collection
from typing import TypeVar

Found = TypeVar("Found")
Judged = TypeVar("Judged")


def covering_questions(
    search: Callable[[frozenset[str]], Found],
    has_value: Callable[[Found], bool],
    judged: Callable[[Found], Judged],
    open_in: Callable[[Judged], Collection[str]],
) -> tuple[Found, Judged]:
    """The answer of `search`, which is given the codes of the questions to cover, and the judgement on that answer.

    It starts with none, which is quick. Those that are open at its answer are then added, together or else one by one.
    One that no value settles is left open, so that it does not hide the value that the rest need.
    """
    covered = tried = frozenset[str]()
    found = search(covered)
    while new := frozenset(open_in(judgement := judged(found))) - tried:
        tried, before = tried | new, covered
        for group in dict.fromkeys([new, *(frozenset([code]) for code in sorted(new))]):
            if not group <= covered and has_value(wider := search(covered | group)):
                found, covered = wider, covered | group
        if covered == before:
            break
    return found, judgement
