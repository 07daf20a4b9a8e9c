"""Picking samples out of arrays, for work that only some samples need or that each needs a different amount of."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np

from model.core.arrays import Flags, Integers, Mask, Real

Part = TypeVar("Part")

_MOST_AT_ONCE = 2**16


def anywhere(values: Mask | Real) -> bool:
    """Whether any value is true. `np.any` takes many times as long over a single value or a short array."""
    if not isinstance(values, np.ndarray):
        return bool(values)
    # Numbers are slow to count, and the first is seldom nil unless all are.
    return bool((values.size and values.item(0)) or np.count_nonzero(values))


def everywhere(mask: Mask) -> bool:
    """Whether every value is true, more quickly than by `np.all`."""
    return bool(np.count_nonzero(mask) == mask.size if isinstance(mask, np.ndarray) else mask)


def usually(mask: Mask, usual: Real, other: Real) -> Real:
    """Chooses as `np.where` does, with no work where every sample takes the usual."""
    if isinstance(usual, np.ndarray) and everywhere(mask) and np.shape(mask) in ((), usual.shape):
        return usual
    return np.where(mask, usual, other)


def scaled(values: Real, factor: Real) -> Real:
    """The values times a factor. Most factors are 1, and then the samples need no pass."""
    return values if isinstance(factor, float) and factor == 1 else values * factor


def flattened(values: Real, shape: tuple[int, ...]) -> Real:
    """One value for each of the flattened samples, unless they all share a single one."""
    if not isinstance(values, np.ndarray) or not values.ndim:
        return values
    return (values if values.shape == shape else np.broadcast_to(values, shape)).ravel()


def picked(values: Real, chosen: Flags | Integers) -> Real:
    """The chosen samples of values that are flattened."""
    return values[chosen] if isinstance(values, np.ndarray) and values.ndim else values


def _members(part: Any) -> dict[Any, Any] | None:
    if is_dataclass(part) and not isinstance(part, type):
        return {member.name: getattr(part, member.name) for member in fields(part)}
    if isinstance(part, Mapping):
        return dict(part)
    return dict(enumerate(part)) if isinstance(part, tuple) else None


def shape_of(part: object) -> tuple[int, ...]:
    """The shape to which every array in a nest of dataclasses, mappings and tuples broadcasts."""
    shapes, parts = set(), [part]
    while parts:
        if isinstance(member := parts.pop(), np.ndarray):
            shapes.add(member.shape)
        elif not isinstance(member, float):
            parts += (_members(member) or {}).values()
    return np.broadcast_shapes(*shapes)


def samples_of(part: Part, shape: tuple[int, ...], chosen: Flags | Integers) -> Part:
    """The same nest, with only the chosen samples in each array. `chosen` indexes the flattened `shape`."""
    kept: Any = part
    if part is None or isinstance(part, float):
        return part
    if isinstance(part, np.ndarray):
        kept = picked(flattened(part, shape), chosen)
    elif (members := _members(part)) is not None:
        members = {key: samples_of(member, shape, chosen) for key, member in members.items()}
        if isinstance(part, tuple):
            kept = tuple(members.values())
        else:
            kept = members if isinstance(part, Mapping) else replace(kept, **members)
    return kept  # type: ignore[no-any-return]  # it has the type of `part`


def each_of(counts: Integers) -> Iterator[tuple[Integers, Integers]]:
    """Lists the items of every sample.

    Where sample i has counts[i] items: each item's sample and its number there, in batches of whole samples.
    """
    ends = np.cumsum(counts)
    first = done = 0
    while len(ends) and done < ends[-1]:
        last = max(int(np.searchsorted(ends, done + _MOST_AT_ONCE, side="right")), first + 1)
        repeats = counts[first:last]
        if ends[last - 1] > done:
            numbers = np.arange(done, ends[last - 1]) - np.repeat(ends[first:last] - repeats, repeats)
            yield np.repeat(np.arange(first, last), repeats), numbers
        first, done = last, int(ends[last - 1])
