"""Colours for figures and messages, in light and dark."""

from dataclasses import dataclass

from PySide6.QtGui import QColor, QGuiApplication, QPalette


@dataclass(frozen=True)
class Theme:
    window: str
    background: str
    text: str
    muted: str
    grid: str
    accent: str
    good: str
    bad: str
    doubt: str
    rock: str
    block: str
    water: str
    series: tuple[str, ...]

    def colour(self, ink: str | int, opacity: float = 1.0) -> QColor:
        """`ink` is one of the names above, a table cell's tone, or the index of a series."""
        name = self.series[ink % len(self.series)] if isinstance(ink, int) else getattr(self, ink, self.text)
        colour = QColor(name)
        colour.setAlphaF(opacity)
        return colour

    def tint(self, ink: str | int, strength: float) -> QColor:
        """An opaque mix with the background."""
        front, back = self.colour(ink), self.colour("background")
        pairs = ((front.red(), back.red()), (front.green(), back.green()), (front.blue(), back.blue()))
        red, green, blue = (round(strength * first + (1 - strength) * second) for first, second in pairs)
        return QColor(red, green, blue)

    def palette(self) -> QPalette:
        role, palette = QPalette.ColorRole, QPalette(self.colour("window"), self.colour("window"))
        inks = {
            "background": (role.Base, role.ToolTipBase, role.HighlightedText),
            "text": (role.Text, role.WindowText, role.ButtonText, role.ToolTipText),
            "accent": (role.Highlight, role.Link, role.Accent),
            "muted": (role.PlaceholderText,),
            "window": (role.AlternateBase,),
        }
        for ink, roles in inks.items():
            for each in roles:
                palette.setColor(each, self.colour(ink))
        for each in inks["text"]:
            palette.setColor(QPalette.ColorGroup.Disabled, each, self.tint("text", 0.42))
        return palette


LIGHT = Theme(
    window="#f2f3f5",
    background="#ffffff",
    text="#1c2128",
    muted="#5b6470",
    grid="#dfe3e8",
    accent="#1a5fa8",
    good="#1a7240",
    bad="#b3261e",
    doubt="#8a5a00",
    rock="#ebe7df",
    block="#e6c896",
    water="#1673b8",
    series=("#1a5fa8", "#c2570c", "#1a7240", "#7b3fa0", "#5b6470", "#a8326e"),
)
DARK = Theme(
    window="#2b2f36",
    background="#1d2026",
    text="#e6e9ee",
    muted="#a3abb8",
    grid="#393e47",
    accent="#6cb2f5",
    good="#6fd397",
    bad="#ff8a80",
    doubt="#f0c05a",
    rock="#34332f",
    block="#6b5836",
    water="#62b8f0",
    series=("#6cb2f5", "#ffa35c", "#6fd397", "#c79bf0", "#a3abb8", "#f58cbc"),
)


def current_theme() -> Theme:
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT
