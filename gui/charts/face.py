"""The probability that any block fails, against the direction and the dip of the face."""

import numpy as np

from gui.figures.chart import Axis, Chart, Contours, Line, Points, Series
from model.core.formatting import probability, round_probability
from model.face.steepest import SteepestFace

_LEVELS = np.log10([1e-4, 1e-3, 0.01, 0.1, 0.5])
_FLOOR = 1e-7


def face_map(result: SteepestFace) -> Chart:
    # North stands at both ends.
    directions, pf = np.append(result.directions, 360), np.vstack([result.pf, result.pf[0]])
    dips = [np.nan if each.dip is None else each.dip for each in result.steepest]
    dips += dips[:1] if len(dips) == len(result.directions) else []
    series: list[Series] = [
        Contours(
            "",
            directions,
            result.dips,
            np.log10(np.maximum(pf, _FLOOR)),
            _LEVELS.tolist(),
            ink="bad",
            text=lambda level: round_probability(10**level),
        ),
        Line(f"Steepest with Pf ≤ {probability(result.target_pf)}", directions[: len(dips)], dips, "accent"),
        Points("This face", [result.face_direction], [result.face_dip], "text", "d", 11),
    ]
    return Chart(
        "The chance that any block fails",
        Axis("Dip direction of the face (°)", limits=(0, 360)),
        Axis("Dip of the face (°)", limits=(float(result.dips[0]), 90)),
        series,
    )
