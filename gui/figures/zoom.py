"""The part of a figure that is in view."""

from dataclasses import dataclass

_LEAST_SPAN = 1 / 64


@dataclass(frozen=True)
class Stretch:
    """Along one direction, as shares of the whole figure. It never leaves the figure."""

    start: float = 0.0
    span: float = 1.0

    def zoomed(self, factor: float, about: float) -> "Stretch":
        """What lies at the share `about` of the view stays there."""
        span = min(max(self.span / factor, _LEAST_SPAN), 1.0)
        return Stretch(self.start + about * (self.span - span), span).moved(0)

    def moved(self, share: float) -> "Stretch":
        """By that share of the view."""
        return Stretch(min(max(self.start + share * self.span, 0.0), 1 - self.span), self.span)

    def of(self, low: float, high: float) -> tuple[float, float]:
        return low + self.start * (high - low), low + (self.start + self.span) * (high - low)


@dataclass(frozen=True)
class Zoom:
    """Shares run to the right and down."""

    across: Stretch = Stretch()
    down: Stretch = Stretch()

    @property
    def is_whole(self) -> bool:
        return self.across.span > 1 - 1e-9
