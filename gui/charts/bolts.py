"""What a bolt can hold, against the place along it at which the joint crosses."""

from collections.abc import Sequence

import numpy as np

from gui.figures.chart import Axis, Chart, Line, Points, Series
from model.inputs.units import Quantity, Units
from model.loading.bolts import Limit, PlacedBolt, Reach

_ROOM = 1.15


def capacity_charts(bolts: Sequence[PlacedBolt], units: Units) -> list[Chart]:
    """One for each pattern that has a row on the face."""
    patterns = dict.fromkeys(bolt.pattern for bolt in bolts)
    return [
        _capacity_chart([bolt for bolt in bolts if bolt.pattern == each], units, len(patterns) > 1) for each in patterns
    ]


def _capacity_chart(bolts: Sequence[PlacedBolt], units: Units, is_one_of_many: bool) -> Chart:
    first, per_length, per_force = bolts[0], units.size(Quantity.LENGTH), units.size(Quantity.FORCE)
    along, strength = np.linspace(0, first.length, 241), first.strength
    reach, most = Reach(along, along, first.length), _ROOM * float(strength.tensile)
    series: list[Series] = [Line("Capacity", along / per_length, strength.force(reach) / per_force)]
    on_block = [bolt for bolt in bolts if bolt.limit is not Limit.OFF_BLOCK and np.isfinite(bolt.to_joint)]
    for label, reaches in (("Bolts on the block", True), ("Do not reach", False)):
        if chosen := [bolt for bolt in on_block if (bolt.limit is not Limit.TOO_SHORT) == reaches]:
            x, y = np.array([(bolt.to_joint / per_length, bolt.capacity / per_force) for bolt in chosen]).T
            series.append(Points(label, x, y, "good" if reaches else "bad", "o" if reaches else "x", 8))
    return Chart(
        f"Capacity along {f'a bolt of pattern {first.pattern}' if is_one_of_many else 'a bolt'}",
        Axis(units.heading("From the head to the joint", Quantity.LENGTH), limits=(0, None)),
        Axis(units.heading("Force", Quantity.FORCE), limits=(-0.05 * most / per_force, most / per_force or 1)),
        series,
    )
