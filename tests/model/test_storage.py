import errno
import json
import os
import subprocess
import sys

import pytest

from model import ProjectError, edit, load, loads, save
from model.disk import drafts
from model.project.schema import fingerprint
from model.project.storage import LARGEST_FILE, ChangedOnDisk, dumps, save_revision
from resources import EXAMPLES
from tests.slopes import CASES, FORMAT_1, case, made_uncertain, random_plane, random_wedge

TEXT = dumps(case("sau-mau-ping", info__title="Şev Ω Склон"))


@pytest.mark.parametrize("path", [*CASES.glob("*.footwall"), *EXAMPLES.values()], ids=lambda path: path.stem)
def test_a_project_survives_saving(path, tmp_path):
    save(load(path), copy := tmp_path / "copy.footwall")
    assert load(copy) == load(path)
    assert dumps(load(copy)) == copy.read_text(encoding="utf-8")


@pytest.mark.parametrize("seed", range(20))
def test_any_slope_survives_saving(seed):
    for project in (made_uncertain(random_plane(seed), seed), made_uncertain(random_wedge(seed), seed)):
        assert loads(dumps(project)) == project


def test_a_file_of_format_1_with_every_section_opens_whole():
    """This file must never be changed: it stands for all that users have saved."""

    def holds(now, then):
        if isinstance(then, dict):
            return all(key in now and holds(now[key], item) for key, item in then.items())
        return len(now) == len(then) and all(map(holds, now, then)) if isinstance(then, list) else now == then

    assert holds(json.loads(dumps(load(FORMAT_1))), json.loads(FORMAT_1.read_text(encoding="utf-8")))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_file_saved_by_notepad_opens(encoding, tmp_path):
    (path := tmp_path / "a.footwall").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert load(path) == loads(TEXT)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        (TEXT[:300], "cut short"),
        ("[1, 2]", "not a Footwall project"),
        ("[" * 100_000, "nested"),
        (TEXT.replace('"version": 1', '"version": 4'), "newer Footwall"),
        (TEXT.replace('"height": 60.0', '"height": true'), "slope.height: must be a number"),
        (TEXT.replace('"height": 60.0', '"height": NaN'), "slope.height: must be a finite number"),
        (TEXT.replace('"height": 60.0', '"height": 1e999'), "slope.height: must be a finite number"),
        (TEXT.replace('"height": 60.0', '"height": -3'), "slope.height: Height must be more than 0"),
        (TEXT.replace('"height": 60.0', '"height": 60, "height": 6'), "given twice"),
        (TEXT.replace('"face_dip"', '"facedip"'), 'slope.facedip: unknown key; the nearest known one is "face_dip"'),
        (TEXT.replace('"sd": 20.0', '"sd": -20'), "variables.c.sd: must be greater than 0"),
        (TEXT.replace('"cohesion": "c"', '"cohesion": "cc"'), 'cohesion: unknown variable "cc"'),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_file_is_refused_with_its_cause(text, cause):
    with pytest.raises(ProjectError) as refusal:
        loads(text)
    assert cause in str(refusal.value)


def test_an_impossible_matrix_is_refused_with_its_pairs():
    pairs = [{"between": names, "rho": -0.9} for names in (["c", "phi"], ["phi", "z"], ["c", "z"])]
    with pytest.raises(ProjectError, match=r"cannot all hold at once: c with phi \(-0.9\)"):
        case("sau-mau-ping", correlations=pairs)


def test_an_oversized_file_is_refused(tmp_path):
    with (path := tmp_path / "large.footwall").open("wb") as file:
        file.truncate(LARGEST_FILE + 1)
    with pytest.raises(ProjectError, match="larger than the limit"):
        load(path)


def test_null_takes_the_default_and_a_whole_number_may_have_a_point():
    project = loads(json.dumps(json.loads(TEXT) | {"design": None, "analysis": {"seed": 7.0, "samples": 1e5}}))
    assert (project.design.characteristic, project.analysis.seed, project.analysis.samples) == ("cautious", 7, 100_000)


@pytest.mark.parametrize(("step", "code"), [("fsync", errno.ENOSPC), ("replace", errno.EACCES)])
@pytest.mark.slow
def test_a_full_disk_or_a_locked_file_leaves_the_old_one_whole(step, code, tmp_path, monkeypatch):
    def fail(*arguments):
        raise OSError(code, os.strerror(code))

    (path := tmp_path / "a.footwall").write_text(TEXT, encoding="utf-8")
    monkeypatch.setattr(os, step, fail)
    monkeypatch.setattr(drafts, "_replace_file", fail)
    with pytest.raises(ProjectError, match="earlier file is unchanged"):
        save(case("low-wedge"), path)
    assert path.read_text(encoding="utf-8") == TEXT
    assert list(tmp_path.iterdir()) == [path]


def test_a_change_that_arrives_while_the_file_is_locked_is_not_lost(tmp_path, monkeypatch):
    def being_synced(*arguments):
        path.write_text(TEXT, encoding="utf-8")
        monkeypatch.undo()
        raise OSError(errno.EBUSY, "busy")

    revision = save_revision(case("road-cut"), path := tmp_path / "a.footwall", None)
    monkeypatch.setattr(os, "replace", being_synced)
    monkeypatch.setattr(drafts, "_replace_file", being_synced)
    with pytest.raises(ChangedOnDisk):
        save_revision(case("low-wedge"), path, over=revision)
    assert path.read_text(encoding="utf-8") == TEXT
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.slow
def test_a_kill_while_saving_leaves_the_old_file_whole(tmp_path):
    (path := tmp_path / "a.footwall").write_text(TEXT, encoding="utf-8")
    script = "import os, sys, model; os.fsync = lambda _: os._exit(9); model.save(model.load(sys.argv[1]), sys.argv[2])"
    assert subprocess.run([sys.executable, "-c", script, CASES / "low-wedge.footwall", path]).returncode == 9
    assert path.read_text(encoding="utf-8") == TEXT


def test_the_fingerprint_follows_the_inputs_alone():
    project = case("sau-mau-ping")
    assert fingerprint(edit(project, {"info.title": "Other", "display.units": "us"})) == fingerprint(project)
    assert fingerprint(edit(project, {"variables.c.sd": 20.0001})) != fingerprint(project)
