"""Each set's true spacing, from positions along scanlines or holes, and the mean length of its traces."""

import math
from dataclasses import dataclass

import numpy as np

from model.core.vectors import direction_of
from model.fielddata.poles import joints_of
from model.fielddata.sets import joint_sets, owners
from model.project.data import CLOSEST_SPACING, WIDEST_SPACING, FieldData

# In degrees, between a set and a line. A flatter line's spacing depends too much on the exact angle.
LEAST_CROSSING = 15.0


@dataclass(frozen=True)
class MeasuredSet:
    """Lengths are in m, and None where the survey does not give them."""

    spacing: float | None = None  # normal to the joints
    intervals: int = 0  # between neighbouring joints, from which the spacing comes
    trace_length: float | None = None  # the mean
    traces: int = 0


def measured_sets(data: FieldData) -> list[MeasuredSet]:
    """What the survey measured of each window's set.

    The spacing is the mean interval between neighbouring joints of the set along a line, times sin δ, where δ is the
    angle between the line and the set's mean plane (Terzaghi). The intervals of all lines are pooled.
    """
    survey = data.survey
    if survey is None or not (survey.scanlines or survey.trace_lengths):
        return [MeasuredSet() for _ in data.sets]
    joints = joints_of(survey)
    owner, lengths = owners(joints.normals, data.sets), np.array(survey.trace_lengths or np.nan, dtype=float)
    lines = [
        (direction_of(line.trend, line.plunge).array(), owner[list(line.planes)], np.array(line.positions))
        for line in survey.scanlines
    ]
    measured = []
    for index, joint_set in enumerate(joint_sets(joints, data.sets)):
        thickness, intervals = 0.0, 0
        for direction, owner_on_line, positions in lines:
            sine, own = abs(float(direction @ joint_set.mean_normal)), positions[owner_on_line == index]
            if len(own) > 1 and sine >= math.sin(math.radians(LEAST_CROSSING)):
                thickness, intervals = thickness + float(np.ptp(own)) * sine, intervals + len(own) - 1
        spacing = min(max(thickness / intervals, CLOSEST_SPACING), WIDEST_SPACING) if thickness else None
        traces = np.broadcast_to(lengths, owner.shape)[(owner == index) & np.isfinite(lengths)]
        measured.append(MeasuredSet(spacing, intervals, float(traces.mean()) if len(traces) else None, len(traces)))
    return measured
