"""Runs seeded blocks of work on every core and yields their results in order."""

import os
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

import numpy as np

from model.reliability.estimate import Options

BLOCK = 32_768
Outcome = TypeVar("Outcome")

# Once it has freed a block this large, glibc keeps the samplers' arrays in place of returning each to the system.
np.empty(30 * 2**20, np.uint8)


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def block_generator(seed: int, stream: int, index: int) -> np.random.Generator:
    """Each block has its own seed, so the answer does not depend on which thread takes it."""
    return np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=(stream, index))))


def block_count(samples: int) -> int:
    return -(-samples // BLOCK)


def block_size(samples: int, index: int) -> int:
    return min(BLOCK, samples - index * BLOCK)


def in_order(work: Callable[[int], Outcome], indices: range, options: Options) -> Iterator[Outcome]:
    """Yields the result of each block of work in order.

    Only a few blocks are alive at once, so memory does not grow with their number.
    """
    threads = min(options.threads or usable_cores(), len(indices))

    def checked(index: int) -> Outcome:
        options.monitor.check()
        return work(index)

    if threads <= 1:
        for index in indices:
            yield checked(index)
            options.monitor.report((index + 1) / indices.stop)
        return
    with ThreadPoolExecutor(threads, thread_name_prefix="sampler") as pool:
        pending: deque[Future[Outcome]] = deque(pool.submit(checked, index) for index in indices[: 2 * threads])
        for index in indices:
            outcome = pending.popleft().result()
            if index + 2 * threads < indices.stop:
                pending.append(pool.submit(checked, index + 2 * threads))
            yield outcome
            options.monitor.report((index + 1) / indices.stop)
