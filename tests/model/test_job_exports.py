import pytest

from model.core.monitor import Monitor
from model.presentation.export import delimited
from model.presentation.workbooks import SAMPLES_OF_EACH_CASE, results_workbook, samples_workbook
from tests.slopes import case


@pytest.mark.slow
def test_the_results_hold_every_case_with_numbers_as_numbers_and_names_as_text():
    project = case("road-job", analysis__precision=0.3, case_name="=SUM(A1)")
    names, workbook = project.resolution().tree.names, results_workbook(project, Monitor())
    sheets = {sheet.name: list(sheet.rows) for sheet in workbook}
    assert ("Governing case", "Storm, weathered") in sheets["Summary"]
    assert [row[0] for row in sheets["Overview"][1:-1]] == names
    assert sheets["Overview"][2][2] == pytest.approx(1.072446, abs=2e-4)
    for title in ("Inputs", "Design checks", "DA2: design values"):
        assert list(dict.fromkeys(row[0] for row in sheets[title][1:])) == names
    assert len(sheets) < 25
    assert "\n=SUM" not in delimited(workbook)


def test_the_samples_hold_every_case_at_its_own_distributions():
    project = case("road-job")
    sheets = {sheet.name: list(sheet.rows) for sheet in samples_workbook(project, Monitor())}
    assert list(sheets) == project.resolution().tree.names
    assert sheets["Storm"][1][-1] == "Storm"
    cohesions = [row[0] for row in sheets["Storm, weathered"][1:]]
    assert len(cohesions) == SAMPLES_OF_EACH_CASE
    assert sum(cohesions) / len(cohesions) == pytest.approx(18, abs=0.3)
