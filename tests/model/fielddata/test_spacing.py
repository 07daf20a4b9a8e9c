"""Spacing and trace lengths from a survey's table."""

import math

import pytest

from model import ProjectError, edit
from model.core.monitor import Monitor
from model.fielddata.importing import Choices, import_survey
from model.fielddata.reading.survey import SurveyOptions
from model.fielddata.spacing import measured_sets
from model.project.data import FieldData, SetWindow
from model.templates.projects import new_project

WINDOWS = SetWindow(dip=30, dip_direction=90, radius=10), SetWindow(dip=90, dip_direction=0, radius=10)
EAST = SurveyOptions(line=(90, 0))


def read(header, rows, options=EAST):
    text = "\n".join([header, *(",".join(map(str, row)) for row in rows)])
    found = import_survey(text, Choices(survey=options), Monitor())
    return found, measured_sets(FieldData(survey=found.data, sets=WINDOWS))


@pytest.mark.parametrize(
    ("heading", "size"),
    [
        ("Distance (m)", 1),
        ("Position_cm", 0.01),
        ("Distance along scanline [ft]", 0.3048),
        ("All distances are in feet\nDistance", 0.3048),
    ],
)
def test_the_true_spacing_is_the_mean_interval_times_the_sine_of_the_angle_to_the_line(heading, size):
    _, (first, _) = read(f"{heading},Dip,Dip direction", [(at, 30, 90) for at in (2, 3, 8, 14)])
    assert (first.spacing, first.intervals) == (pytest.approx(4 * size * 0.5), 3)


def test_each_hole_has_its_own_depths_and_direction():
    rows = [("A", 0, 90, 5, 30, 90), ("", 0, 90, 7, 30, 90), ("B", 270, 60, 40, 30, 90), ("B", 272, 61, 43, 30, 90)]
    _, (first, _) = read("Hole,Hole azimuth,Hole dip,Depth (m),Dip,Dip direction", rows, SurveyOptions())
    assert first.spacing == pytest.approx((2 * math.cos(math.radians(30)) + 3) / 2, rel=1e-3)


def test_a_declination_turns_the_line_with_the_joints():
    options = SurveyOptions(declination=20, line=(70, 0))
    _, (first, _) = read("Distance (m),Dip,Dip direction", [(at, 30, 70) for at in (0, 4)], options)
    assert first.spacing == pytest.approx(2)


def test_a_set_that_the_line_runs_along_gets_no_spacing():
    _, (_, second) = read("Distance (m),Dip,Dip direction", [(at, 90, 5) for at in (0, 4, 9)])
    assert second.spacing is None


def test_a_joint_with_no_position_still_closes_the_spacing():
    found, (first, _) = read("Distance (m),Dip,Dip direction", [(at, 30, 90) for at in (0, "", 8)])
    assert first.spacing == pytest.approx(2)
    assert "no position" in found.warnings[-1]


@pytest.mark.parametrize(
    ("heading", "options", "words"),
    [("Distance (m)", SurveyOptions(), "give its direction"), ("Distance (kPa)", EAST, "not a known unit of length")],
)
def test_positions_that_cannot_be_used_are_named_and_cost_no_plane(heading, options, words):
    found, (first, _) = read(f"{heading},Dip,Dip direction", [(at, 30, 90) for at in (0, 4)], options)
    assert (len(found.data.planes), first.spacing) == (2, None)
    assert words in found.warnings[-1]


@pytest.mark.parametrize(
    ("heading", "positions", "words"), [("Distance", (0, 4), "read in metres"), ("Distance (m)", (1, 9, 2), "in order")]
)
def test_what_was_assumed_of_the_positions_is_said(heading, positions, words):
    found, _ = read(f"{heading},Dip,Dip direction", [(at, 30, 90) for at in positions])
    assert words in found.warnings[-1]


def test_each_set_has_the_mean_of_its_own_trace_lengths():
    rows = [(30, 90, 2), (30, 90, 5), (30, 90, ""), (30, 90, -1), (90, 0, 20)]
    found, measured = read("Dip,Dip direction,Trace length (m)", rows)
    assert [(each.trace_length, each.traces) for each in measured] == [(3.5, 2), (20, 1)]
    assert [skipped.line for skipped in found.skipped] == [5]


@pytest.mark.parametrize(
    "extra",
    [
        {"trace_lengths": [1, 2]},
        {"scanlines": [{"trend": 0, "plunge": 0, "planes": [1], "positions": [0]}]},
        {"scanlines": [{"trend": 0, "plunge": 0, "planes": [0], "positions": []}]},
    ],
)
def test_lengths_that_do_not_match_the_planes_are_refused(extra):
    with pytest.raises(ProjectError, match=next(iter(extra))):
        edit(new_project(), {"data.survey": {"planes": [[30, 90]], **extra}})
