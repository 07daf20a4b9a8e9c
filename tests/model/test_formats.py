"""Each format's saved file stands for users' files, and is never edited."""

import json

import pytest

from model import edit, load
from model.project.design import Design
from model.project.schema import fingerprint
from model.project.storage import dumps
from model.templates.projects import new_project, switched
from tests.slopes import FORMAT_1, case

FORMAT_2 = FORMAT_1.with_name("format-2.footwall")
FORMAT_2_JOB = FORMAT_1.with_name("format-2-job.footwall")
FORMAT_2_GROUND = FORMAT_1.with_name("format-2-ground.footwall")
FORMAT_2_TOPPLING = FORMAT_1.with_name("format-2-toppling.footwall")
FORMAT_2_SURVEY = FORMAT_1.with_name("format-2-survey.footwall")
FORMAT_2_EVIDENCE = FORMAT_1.with_name("format-2-evidence.footwall")
FORMAT_2_REPORT = FORMAT_1.with_name("format-2-report.footwall")


def holds(now, then):
    if isinstance(then, dict):
        return all(key in now and holds(now[key], item) for key, item in then.items())
    return now == then


def written_version(project):
    return json.loads(dumps(project))["version"]


def test_a_file_takes_the_oldest_format_that_holds_it():
    assert written_version(load(FORMAT_1)) == written_version(new_project(Design())) == 1
    assert written_version(new_project()) == 2
    up_the_face = case("low-wedge", slope__height_to="face")
    assert written_version(up_the_face) == 2
    assert written_version(edit(up_the_face, {"slope.height_to": "crest"})) == 1
    assert written_version(case("low-wedge", slope__seismic__trend=200)) == 2


def test_a_file_of_format_2_opens_whole():
    slope = load(FORMAT_2).slope
    assert (slope.height_to, slope.seismic.trend) == ("face", 205)
    assert holds(json.loads(dumps(load(FORMAT_2))), json.loads(FORMAT_2.read_text(encoding="utf-8")))


def test_a_new_wedge_is_measured_up_the_face():
    assert switched(new_project(), "wedge").project.slope.height_to == "face"


def test_a_job_of_format_2_opens_whole():
    project = load(FORMAT_2_JOB)
    assert project.case("Slab, earthquake").slope.seismic.horizontal == 0.12
    assert project.design.consequence_class == 3
    assert holds(json.loads(dumps(project)), json.loads(FORMAT_2_JOB.read_text(encoding="utf-8")))


def test_real_ground_and_bolts_of_format_2_open_whole():
    project = load(FORMAT_2_GROUND)
    wedge = project.case("Wedge").slope
    assert project.slope.profile
    assert (wedge.limits.volume, wedge.bolts[1].prestress) == (400, 200)
    assert holds(json.loads(dumps(project)), json.loads(FORMAT_2_GROUND.read_text(encoding="utf-8")))


def test_toppling_of_format_2_opens_whole():
    project = load(FORMAT_2_TOPPLING)
    assert (project.slope.crest, project.slope.base.cohesion, project.slope.water.fill) == ("true", 5, 0.2)
    assert holds(json.loads(dumps(project)), json.loads(FORMAT_2_TOPPLING.read_text(encoding="utf-8")))


def test_a_weighted_survey_and_its_face_of_format_2_open_whole():
    data = (project := load(FORMAT_2_SURVEY)).data
    assert (data.survey.weights[0], data.sets[0].strength.cohesion, data.face.target_pf) == (1.5, 12, 0.02)
    assert holds(json.loads(dumps(project)), json.loads(FORMAT_2_SURVEY.read_text(encoding="utf-8")))
    assert written_version(edit(load(FORMAT_1), {"data.face": {}})) == 2


def test_evidence_of_format_2_opens_whole():
    project = load(FORMAT_2_EVIDENCE)
    assert (project.slope.model_factor, project.slope.joint.strength.varying_share) == ("model", 0.6)
    assert project.stood
    assert project.cases[0].stood.afresh == {"z": True}
    assert holds(json.loads(dumps(project)), json.loads(FORMAT_2_EVIDENCE.read_text(encoding="utf-8")))
    for change in ({"stood": True}, {"slope.joint.strength.correlation_length": 5}):
        assert written_version(case("sau-mau-ping", **change)) == 2


def test_a_job_number_a_revision_and_the_short_form_of_format_2_open_whole():
    project = load(FORMAT_2_REPORT)
    assert (project.info.job_number, project.info.revision, project.report.short) == ("24-0117", "B", True)
    assert holds(json.loads(dumps(project)), json.loads(FORMAT_2_REPORT.read_text(encoding="utf-8")))


@pytest.mark.parametrize(("path", "value"), [("info.job_number", "7"), ("info.revision", "A"), ("report.short", True)])
def test_the_reports_keys_need_format_2_only_while_used_and_leave_the_fingerprint_alone(path, value):
    plain = load(FORMAT_1)
    used = edit(plain, {path: value})
    assert written_version(used) == 2
    assert fingerprint(used) == fingerprint(plain)
    assert dumps(edit(used, {path: None})) == dumps(plain)


def test_the_full_form_is_not_written():
    project = edit(load(FORMAT_1), {"report.paper": "letter", "report.short": False})
    assert written_version(project) == 1
    assert "short" not in json.loads(dumps(project))["report"]
