"""Each format's saved file stands for users' files, and is never edited."""

import json

from model import edit, load
from model.project.storage import dumps
from model.project.templates import new_project, switched
from tests.slopes import FORMAT_1, case


def written_version(project):
    return json.loads(dumps(project))["version"]


def test_a_file_takes_the_oldest_format_that_holds_it():
    assert written_version(load(FORMAT_1)) == written_version(new_project()) == 1
    up_the_face = case("low-wedge", slope__height_to="face")
    assert written_version(up_the_face) == 2
    assert written_version(edit(up_the_face, {"slope.height_to": "crest"})) == 1


def test_a_new_wedge_is_measured_up_the_face():
    assert switched(new_project())[0].slope.height_to == "face"
