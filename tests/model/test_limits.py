"""A project file is refused before it can take much memory, and the largest real one still opens."""

import json

import pytest
from pydantic import ValidationError

from model import Project, ProjectError, edit, load, loads, save
from model.project import data as limits
from model.project.storage import MOST_ENTRIES, dumps
from tests.slopes import case

BASE = json.loads(dumps(case("road-cut")))


def holding(path, value):
    for key in reversed(path.split(".")):
        value = [value] if key == "0" else {key: value}
    return BASE | {key: BASE.get(key, {}) | part if isinstance(part, dict) else part for key, part in value.items()}


def errors_kept(data):
    with pytest.raises(ValidationError) as refusal:
        Project.model_validate(data)
    return refusal.value.error_count()


@pytest.mark.parametrize(
    "path",
    ["slope.loads", "correlations", "report.left_out", "sensitivity.sweeps", "data.survey.planes",
     "data.shear_tests.stresses", "data.measurements.0.columns.0.values"],
)  # fmt: skip
def test_a_list_stops_at_its_first_bad_entry(path):
    assert errors_kept(holding(path, [{}] * 20)) == errors_kept(holding(path, [{}]))


@pytest.mark.parametrize(
    ("path", "value"),
    [("slope.loads", [{}] * 1000), ("variables", {f"v{count}": {} for count in range(1000)})],
    ids=["list", "object"],
)
def test_too_many_entries_are_refused_before_any_is_looked_at(path, value):
    data = holding(path, value)
    assert errors_kept(data) == 1
    with pytest.raises(ProjectError, match=f"{path}: has more than the limit of"):
        loads(json.dumps(data))


@pytest.mark.parametrize("entry", ["{}", "[[]]", "0", '{"a":"b"}'])
def test_a_file_with_more_entries_than_any_project_is_not_parsed(entry, monkeypatch):
    monkeypatch.delattr(json, "loads")
    with pytest.raises(ProjectError, match="limit of 2,000,000 keys and values"):
        loads(r'{"notes": "a \" and a \\", "loads": [' + f"{entry}," * MOST_ENTRIES + "0]}")


@pytest.mark.slow
def test_text_is_not_counted_as_entries():
    project = case("road-cut", report={"logo": '"' + "{" * (MOST_ENTRIES + 1), "left_out": ["data"] * MOST_ENTRIES})
    assert loads(dumps(project)) == project


@pytest.mark.slow
def test_a_project_with_all_the_data_that_it_may_hold_opens(tmp_path):
    applied = [{"path": "slope.height", "mean": 1.0, "sd": 1.0, "distribution": "normal"}] * 20
    values = [1.5] * (limits.MOST_VALUES // limits.MOST_TABLES // limits.MOST_COLUMNS)
    table = {"columns": [{"name": "c", "applied": applied, "values": values}] * limits.MOST_COLUMNS}
    data = {
        "measurements": [table] * limits.MOST_TABLES,
        "shear_tests": {"stresses": [[1, 2], [3, 4]] * (limits.MOST_SHEAR_TESTS // 2)},
        "survey": {"planes": [[45.5, 120.5]] * limits.MOST_ROWS},
    }
    save(project := edit(case("road-cut"), {"data": data}), path := tmp_path / "a.footwall")
    assert load(path) == project
