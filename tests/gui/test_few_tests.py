"""The number of tests in the distribution's dialog, and the plot of the shear tests."""

import pytest

from app.self_test import settle
from gui.charts.data import envelope_chart
from gui.charts.variables import density_chart
from gui.figures.chart import Line, Points, Rule
from gui.panels.more_tests import MoreTestsAdvice
from model import edit
from model.fielddata.shear import fit_envelope
from model.probability.marginal import marginal_of
from model.stability.problem import SlopeProblem
from tests.driving import choose, click, dialog, page, show, type_into
from tests.model.fielddata.test_envelope import STAGED, applied
from tests.slopes import case

FRICTION = "slope.joint.strength.friction_angle"


def picker(program, project):
    show(program, project)
    click(program.window.form.rows[FRICTION].picker)
    return dialog()


def test_the_dialog_takes_the_number_of_tests_and_a_known_sd(program):
    opened = picker(program, edit(case("five-tests"), {"variables.phi.tests": None}))
    assert not opened.sd_known.isVisible()
    type_into(opened.fields["tests"], 1)
    assert opened.fault.text().startswith("Number of tests")
    type_into(opened.fields["tests"], 7)
    opened.sd_known.click()
    choose(opened.kind, "gamma")
    choose(opened.kind, "lognormal")
    click(opened.ok)
    variable = program.session.project.variables["phi"]
    assert (variable.distribution, variable.tests, variable.sd_known) == ("lognormal", 7, True)


@pytest.mark.slow
def test_an_edit_leaves_a_variable_part_of_its_envelope(program):
    project = applied(STAGED)
    opened = picker(program, project)
    type_into(opened.fields["mean"], 30)
    click(opened.ok)
    assert program.session.project.variables["phi"] == project.variables["phi"].model_copy(update={"mean": 30})


@pytest.mark.slow
def test_the_envelope_can_be_fitted_through_the_origin(program):
    show(program, edit(case("below-the-tested-stress"), {"data.shear_tests": STAGED}))
    page(program, "Site data", "Shear tests").through_origin.click()
    assert program.session.project.data.shear_tests.through_origin


@pytest.mark.slow
def test_the_window_says_how_many_tests_would_do_and_offers_a_known_sd(program):
    advice = MoreTestsAdvice(program.session)
    show(program, case("five-tests", design__criteria={"beta": 2.75}))
    assert "9 tests of friction angle" in advice.text.text()
    advice.take_as_known.click()
    settle(program)
    assert program.session.project.variables["phi"].sd_known
    assert advice.isHidden()


def test_the_wider_curve_is_drawn_beside_the_narrow_one():
    project = case("five-tests")
    chart = density_chart(marginal_of(project.variables["phi"]), SlopeProblem(project).inputs[FRICTION], project.units)
    tails = {series.label: series.y[20] for series in chart.series if isinstance(series, Line)}
    assert tails["From 5 tests"] > 10 * tails["Taken as exact"]


def test_the_envelopes_plot_has_the_range_the_specimens_and_the_block():
    project = edit(case("below-the-tested-stress"), {"data.shear_tests": STAGED})
    tests = project.data.shear_tests
    series = envelope_chart(tests, fit_envelope(tests), project.units, project).series
    *specimens, block = (each for each in series if isinstance(each, Points))
    assert [each.value for each in series if isinstance(each, Rule)] == [100, 400]
    assert [each.label for each in specimens] == ["A", "B", "C", "D"]
    assert block.y[0] == pytest.approx(block.x[0] * (13 / 100 + 0.67))
