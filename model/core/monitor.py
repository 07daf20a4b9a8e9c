"""Progress and cancellation for long computations."""

import threading
from collections.abc import Callable


class Cancelled(Exception):
    """Raised inside a computation whose monitor was cancelled."""


class Monitor:
    """Passed to every long computation, which calls `check` or `report` at least every 0.1 s."""

    def __init__(
        self,
        on_progress: Callable[[float], None] | None = None,
        on_partial: Callable[[object], None] | None = None,
    ) -> None:
        self._on_progress = on_progress
        self._on_partial = on_partial
        self._cancelled = threading.Event()

    def cancel(self) -> None:
        self._cancelled.set()

    @property
    def cancelled(self) -> bool:
        return self._cancelled.is_set()

    def check(self) -> None:
        if self.cancelled:
            raise Cancelled

    def report(self, fraction: float) -> None:
        self.check()
        if self._on_progress:
            self._on_progress(min(fraction, 1.0))

    def publish(self, partial: object) -> None:
        """Hand over a result so far, for plots that fill in during a run."""
        if self._on_partial:
            self._on_partial(partial)

    def part(self, start: float, end: float, on_partial: Callable[[object], None] | None = None) -> "Monitor":
        """A monitor for a step that takes the whole from `start` to `end`."""
        step = Monitor(lambda fraction: self.report(start + fraction * (end - start)), on_partial)
        step._cancelled = self._cancelled
        return step
