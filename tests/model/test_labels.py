"""Tables that no example has name things as the form does."""

from model import edit
from model.analysis import run_analysis
from model.core.monitor import Monitor
from model.presentation.changes import change_labels, changes_of
from model.presentation.design import rule_text
from model.presentation.inputs import inputs_table
from model.presentation.job_inputs import shared_correlations_table
from model.presentation.reliability import iterations_table
from model.presentation.workbooks import samples_workbook
from model.stability.problem import SlopeProblem
from tests.slopes import case


def with_situation(changes, name="sau-mau-ping"):
    return case(name, cases=[{"name": "Other", "changes": changes}])


def test_forms_iterations_are_headed_by_the_inputs():
    project = case("sau-mau-ping")
    headers = iterations_table(SlopeProblem(project), run_analysis(project, "form")).headers
    assert headers[3:6] == ("Cohesion (kPa)", "Friction angle (°)", "Crack depth (m)")


def test_inputs_that_share_a_variable_say_so():
    assert "Always equal to joint 1 cohesion" in [row[-1] for row in inputs_table(case("low-wedge")).rows]


def test_a_typed_characteristic_value_is_named_by_its_input():
    assert "typed for friction angle." in rule_text(case("sau-mau-ping", variables__phi__characteristic=30))


def test_a_sample_gives_its_mode_in_words():
    [sheet] = samples_workbook(case("low-wedge", analysis__precision=0.5), Monitor())
    assert {"Sliding on both joints", "Sliding on joint 1"} <= {row[-1] for row in sheet.rows}


def test_a_jobs_correlations_name_their_inputs():
    project = edit(with_situation({}), {"correlations": [{"between": ["c", "phi"], "rho": -0.5}]})
    assert shared_correlations_table(project).rows[0][:2] == ("Cohesion", "Friction angle")


def test_a_cases_changes_are_in_words():
    sets = {"seismic": {"friction": 1.1, "strength_multiplied": False}}
    project = with_situation({"variables.phi.sd": 4, "design.factor_sets": sets, "design.not_counted": ["seismic"]})
    found = {label: after for label, _, after in changes_of(project, "Other")}
    assert found["Joint, friction angle"].startswith("Normal, mean 35, sd 4")
    assert found["Factors of Seismic"] == "tan φ, or a curved envelope 1.1; strength is divided"
    assert found["Checks that do not count"] == "Seismic"
    assert "Distribution of friction angle" in change_labels(project, "Other")


def test_another_variable_with_the_same_distribution_is_still_a_change():
    same = case("sau-mau-ping").variables["c"].model_dump(exclude_none=True)
    project = with_situation({"variables.other": same, "slope.joint.strength.cohesion": "other"})
    [(_, before, after)] = changes_of(project, "Other")
    assert after == f"{before}, as another variable"


def test_a_sweep_of_an_input_that_is_gone_gives_no_path():
    sweep = {"along": {"path": "slope.supports.0.force", "start": 0, "stop": 10}}
    [warning] = run_analysis(case("road-cut", sensitivity={"sweeps": [sweep]}), "sensitivity").warnings
    assert "does not fit" in warning
    assert "slope.supports" not in warning
