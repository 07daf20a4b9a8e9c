"""What a checker needs to sign: page one's list of the questions."""

import pytest

from app.report.typesetting import contents_of
from model import edit
from model.core.monitor import Monitor
from model.presentation.table import Table
from tests.slopes import case

REASON = "#box[*Mapped*] <b>=1+1</b>"


def tables_in(lines):
    return [line[0] for line in lines if isinstance(line, list | tuple) and isinstance(line[0], Table)]


@pytest.mark.parametrize("cases", [[], [{"name": "Shaken", "changes": {"slope.seismic.horizontal": 0.01}}]])
def test_page_one_of_the_short_form_has_what_is_open_what_is_ruled_out_and_the_size_left_to_mesh(cases):
    project = case("water-in-an-unseen-crack", cases=cases, report__short=True, design__criteria__fs=1.45)
    contents = contents_of(edit(project, {"slope.ruled_out.water": REASON, "design.smallest_block": 1.5}), Monitor())
    (table,) = (table for table in tables_in(contents.first_page) if table.title.startswith("Ruled out"))
    ((figure, reason),) = table.rows
    assert ("Could there be more water?" in figure, "F = 0." in figure, reason) == (True, True, REASON)
    assert table.note.startswith("Blocks smaller than 1.5 m³/m are left to mesh")
    assert any("tension crack?" in warning for warning in contents.warnings)


def test_the_full_report_lists_what_was_tried_and_met():
    project = case("crack-ruled-out", report__left_out=["sensitivity", "reliability", "spatial"])
    (table,) = tables_in(dict(contents_of(project, Monitor()).parts)["Questions that were tried"])
    assert [row[1].text for row in table.cells] == ["– Ruled out", "✓ Met", "✓ Met", "✓ Met"]
