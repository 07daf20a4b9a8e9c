"""What the whole face adds to a report's first page."""

import itertools

import pytest

from model import load
from model.core.monitor import Monitor
from model.face.steepest import steepest_face
from model.presentation.face import steepest_by_sector_table, steepest_table
from resources import EXAMPLES


@pytest.mark.slow
def test_the_steepest_faces_by_sector_keep_the_dip_of_every_direction():
    steepest = steepest_face(load(EXAMPLES["Job: from a joint survey to cases"]), Monitor())
    rows, read = steepest_by_sector_table(steepest).rows, []
    for towards, dips, block in rows:
        directions, dips = range(int(towards[:3]), int(towards[-3:]) + 1, 10), dips.split(", ")
        read += [(at, float(dip), block) for at, dip in zip(directions, itertools.cycle(dips))]
    assert read == [(each.direction, each.dip, each.governed_by or "Nothing") for each in steepest.steepest]
    assert len(rows) < len(steepest_table(steepest).rows) / 2
