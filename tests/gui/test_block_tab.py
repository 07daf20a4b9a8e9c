import pytest

from tests.driving import page, show
from tests.slopes import case


def test_the_blocks_own_stress_lies_on_the_envelope(program):
    show(program, case("hoek-brown"))
    point, at_means = page(program, "Block", "Forces").board.views[0].figure.series[1], program.session.at_means
    area = at_means.details["joint_area"]
    assert (point.x[0], point.y[0]) == pytest.approx(
        (at_means.details["normal_force"] / area, at_means.resisting / area)
    )


def test_the_chart_of_heights_marks_the_worst_and_the_one_analysed(program):
    show(program, case("benches-higher-joint"))
    marks = {each.label: each for each in page(program, "Block", "Questions", 1).board.views[0].figure.series}
    assert (marks["As described"].x, marks["Worst"].x) == ([10], [0])
