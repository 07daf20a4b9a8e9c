"""What the whole face adds to a report's first page."""

from app.report.data import data_rows
from model import load
from model.monitor import Monitor
from resources import EXAMPLES


def test_blocks_that_no_verdict_covers_are_among_the_warnings():
    warnings = []
    list(data_rows(load(EXAMPLES["Job: from a joint survey to cases"]), warnings, Monitor()))
    assert "most of all “Plane, set 1”" in warnings[-2] and "flexural toppling, set 3" in warnings[-1]
