"""Charts of a whole face: the chance that any block fails, the volumes that fail, and the back-break of benches."""

import numpy as np

from gui.figures.chart import DASHES, MARKERS, Axis, Chart, Contours, Line, Points, Rule, Series
from model.core.formatting import number, percentage
from model.face.benches import BenchDesign
from model.face.ranking import FaceRanking
from model.face.steepest import SteepestFace
from model.inputs.units import Quantity, Units
from model.verdict.trials import volume_unit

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
            text=lambda level: percentage(10**level),
        ),
        Line(f"Steepest with Pf ≤ {percentage(result.target_pf)}", directions[: len(dips)], dips, "accent"),
        Points("This face", [result.face_direction], [result.face_dip], "text", "d", 11),
    ]
    return Chart(
        "Pf of any block" if result.length is None else "Pf along the cut",
        Axis("Dip direction of the face (°)", limits=(0, 360)),
        Axis("Dip of the face (°)", limits=(float(result.dips[0]), 90)),
        series,
    )


def exceedance_charts(ranking: FaceRanking, units: Units) -> list[Chart]:
    """A chart for each mechanism, since a section's volume is for each unit run and a wedge's is not."""
    charts = []
    for curve in ranking.exceedance:
        quantity, unit = volume_unit(curve.kind, units)
        line = Line("", units.to_display(quantity, np.array(curve.volumes)), curve.expected, marker="o")
        title = f"{curve.kind.capitalize()} failures larger than each volume"
        charts.append(Chart(title, Axis(f"Volume ({unit})", "log"), Axis("Expected along the cut", "log"), [line]))
    return charts


def kept_chart(design: BenchDesign, units: Units) -> Chart:
    """A bench keeps a width where its back-break is no more than the rest of the width that was cut."""
    series: list[Series] = []
    for index, bench in enumerate(design.benches):
        widths = bench.width - np.arange(len(bench.kept), dtype=np.float64)
        style = index, DASHES[index % len(DASHES)], MARKERS[index // len(DASHES)] if index >= len(DASHES) else ""
        series.append(Line(f"{number(bench.dip)}°", units.to_display(Quantity.LENGTH, widths), bench.kept, *style))
    series.append(Rule("Reliability", design.reliability, dash="dot"))
    series.append(
        Rule("Catch width", units.to_display(Quantity.LENGTH, design.catch_width), vertical=True, ink="muted")
    )
    return Chart(
        "Chance of keeping each width",
        Axis(units.heading("Width left after back-break", Quantity.LENGTH), limits=(0, None)),
        Axis("Probability", "percent", (0, 1)),
        series,
    )
