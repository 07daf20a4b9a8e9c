import json

import pytest

from model import ProjectError, edit, load, loads
from model.inputs.declaration import Section, new_in_format_3
from model.project.storage import dumps
from tests.model.test_formats import holds
from tests.slopes import FORMAT_1, case


class Bar(Section):
    diameter: float = 0.025
    corrosion: float = new_in_format_3(0.0)


class Pattern(Section):
    bars: tuple[Bar, ...] = ()


def test_a_new_key_at_its_default_is_left_out_of_the_file():
    assert Bar(corrosion=0).model_dump() == {"diameter": 0.025}
    assert not Bar(corrosion=0).uses_format_3()


def test_a_new_key_in_any_part_needs_format_3():
    assert Pattern(bars=(Bar(), Bar(corrosion=0.002))).uses_format_3()


@pytest.mark.parametrize(
    "change",
    [
        {"slope.ruled_out.crack": "Mapped: none."},
        {"slope.ruled_out.heights": {"reason": "Meshed.", "factor_of_safety": 0.8, "volume": 2.5}},
        {"design.smallest_block": 2},
    ],
)
def test_a_project_with_a_new_key_is_saved_whole_as_format_3(change):
    project = edit(case("sound-plane"), change)
    assert json.loads(dumps(project))["version"] == 3
    assert loads(dumps(project)) == project


def test_taking_the_last_ruling_back_restores_the_format():
    project = edit(edit(case("sound-plane"), {"slope.ruled_out.crack": "None."}), {"slope.ruled_out.crack": None})
    assert dumps(project) == dumps(case("sound-plane"))


def test_a_new_key_in_a_situation_needs_format_3():
    storm = {"name": "Storm", "changes": {"design.smallest_block": 2}}
    assert edit(case("sound-plane"), {"cases": [storm]}).version == 3


@pytest.mark.parametrize("reason", ["", "  ", {"reason": ""}])
def test_an_empty_reason_is_refused(reason):
    with pytest.raises(ProjectError, match=r"slope\.ruled_out\.crack.*give a reason"):
        edit(case("sound-plane"), {"slope.ruled_out.crack": reason})


def test_a_saved_file_of_format_3_opens_whole():
    path = FORMAT_1.with_name("format-3.footwall")
    project, written = load(path), json.loads(path.read_text(encoding="utf-8"))
    assert (written["version"], project.slope.ruled_out["water"].volume) == (3, 12.5)
    assert holds(json.loads(dumps(project)), written)
