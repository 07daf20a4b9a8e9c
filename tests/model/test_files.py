"""Writing a file where other people and programs use it too."""

import errno
import os
import stat
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

from model import InputError
from model.disk import drafts
from model.disk.files import read_limited, write_atomically

ACCESS_LIST = "system.posix_acl_access"
ANN, BEN, CAT, STRANGER, TEAM = 61001, 61002, 61003, 61004, 61010
AS_USER = """
import os, sys
from pathlib import Path
from model.disk.files import write_atomically

path, act, user, *groups = sys.argv[1:]
os.setgroups(list(map(int, groups)))
os.setgid(int(user))
os.setuid(int(user))
if act == "save":
    write_atomically(Path(path), b"new")
print("r" * os.access(path, os.R_OK) + "w" * os.access(path, os.W_OK))
"""
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's files")


@pytest.fixture
def path(tmp_path):
    (path := tmp_path / "a.footwall").write_bytes(b"old")
    return path


@pytest.fixture
def pauses(monkeypatch):
    monkeypatch.setattr(time, "sleep", (pauses := []).append)
    return pauses


@pytest.fixture
def anns_file():
    if sys.platform != "linux" or os.geteuid():
        pytest.skip("only root can act as other users")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o777)
        (path := Path(folder, "a.footwall")).write_bytes(b"old")
        os.chown(path, ANN, TEAM)
        yield path


def share(path, users, group, mask=6, name=ACCESS_LIST):
    named = [(2, rights, user) for user, rights in users.items()]
    entries = [(1, 6, -1), *named, (4, group, -1), (16, mask, -1), (32, 0, -1)]
    try:
        os.setxattr(path, name, struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *each) for each in entries))
    except OSError:
        pytest.skip("this file system has no access lists")


def act_as(path, act, *user):
    command = [sys.executable, "-c", AS_USER, path, act, *map(str, user)]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


def windows_error(code, number=errno.EINVAL):
    error = OSError(number, f"error {code}")
    error.winerror = code
    return error


@pytest.fixture
def replace_file(monkeypatch, pauses):
    """Stands in for Windows's ReplaceFile, with the failures that it documents. Lists the files replaced."""

    def prepare(*failures):
        left, replaced = list(failures), []

        def replace(target, draft, aside):
            code = left.pop(0) if left else 0
            if code in (0, 1177):
                target.rename(aside)
            if code:
                raise windows_error(code, errno.EACCES if code in (5, 32) else errno.EINVAL)
            replaced.append(draft.rename(target))

        monkeypatch.setattr(drafts, "_WINDOWS", True)
        monkeypatch.setattr(drafts, "_replace_file", replace)
        return replaced

    return prepare


def test_the_owner_group_mode_and_access_list_are_kept(anns_file):
    share(anns_file, {BEN: 6, CAT: 4}, group=4)
    before = os.getxattr(anns_file, ACCESS_LIST)
    write_atomically(anns_file, b"new")
    found = anns_file.stat()
    assert (found.st_uid, found.st_gid, stat.S_IMODE(found.st_mode)) == (ANN, TEAM, 0o660)
    assert os.getxattr(anns_file, ACCESS_LIST) == before


@pytest.mark.slow
def test_a_save_by_a_member_of_the_group_keeps_the_group(anns_file):
    anns_file.chmod(0o660)
    act_as(anns_file, "save", BEN, TEAM)
    assert (anns_file.read_bytes(), anns_file.stat().st_gid) == (b"new", TEAM)


@pytest.mark.slow
def test_a_save_by_an_outsider_takes_no_right_away_and_gives_none(anns_file):
    share(anns_file, {BEN: 6, CAT: 4}, group=4)
    assert act_as(anns_file, "save", BEN) == "rw"
    users = [(ANN,), (CAT,), (STRANGER, TEAM), (STRANGER, BEN), (STRANGER,)]
    assert [act_as(anns_file, "look", *user) for user in users] == ["rw", "r", "r", "", ""]


@on_linux
def test_a_private_file_does_not_take_its_folders_access_list(path):
    path.chmod(0o640)
    share(path.parent, {BEN: 6}, group=4, name="system.posix_acl_default")
    write_atomically(path, b"new")
    assert ACCESS_LIST not in os.listxattr(path)
    assert stat.S_IMODE(path.stat().st_mode) == 0o640


@on_linux
def test_a_pipe_or_a_device_is_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with pytest.raises(InputError, match="not an ordinary file"):
        write_atomically(pipe, b"new")
    assert pipe.is_fifo()


@pytest.mark.parametrize("code", [errno.EACCES, errno.EBUSY])
def test_a_brief_lock_is_waited_for(code, path, pauses, monkeypatch):
    def held_twice(step):
        locks = [OSError(code, os.strerror(code))] * 2

        def attempt(*arguments):
            if locks:
                raise locks.pop()
            return step(*arguments)

        return attempt

    monkeypatch.setattr(drafts, "_WINDOWS", False)
    monkeypatch.setattr(os, "replace", held_twice(os.replace))
    write_atomically(path, b"new")
    monkeypatch.setattr(Path, "open", held_twice(Path.open))
    assert (read_limited(path, 10), len(pauses)) == (b"new", 4)


@pytest.mark.parametrize("failures", [(), (32, 32), (5,), (1175,), (1176,), (1177,)], ids=str)
def test_windows_replaces_the_file_through_a_passing_failure(failures, path, replace_file):
    replaced = replace_file(*failures)
    write_atomically(path, b"new")
    assert (replaced, path.read_bytes(), list(path.parent.iterdir())) == ([path], b"new", [path])


@pytest.mark.parametrize("code", [32, 1175, 1176, 1177])
def test_a_lasting_failure_on_windows_leaves_the_old_file_in_its_place(code, path, replace_file):
    replace_file(*[code] * 100)
    with pytest.raises(InputError, match=r"unchanged\. Close it in any other program"):
        write_atomically(path, b"new")
    assert (path.read_bytes(), list(path.parent.iterdir())) == (b"old", [path])


@pytest.mark.parametrize("code", [5, 50])
def test_a_share_that_cannot_merge_files_is_still_written(code, path, replace_file):
    replace_file(*[code] * 100)
    write_atomically(path, b"new")
    assert path.read_bytes() == b"new"


def test_an_earlier_file_that_cannot_be_put_back_is_named_and_kept(path, replace_file, monkeypatch):
    def lose_the_share(target, draft, aside):
        target.rename(aside)
        monkeypatch.setattr(os, "rename", gone)
        raise windows_error(1177)

    def gone(*arguments):
        raise windows_error(64)

    replace_file()
    monkeypatch.setattr(drafts, "_replace_file", lose_the_share)
    with pytest.raises(InputError, match="The earlier file is now") as refusal:
        write_atomically(path, b"new")
    write_atomically(path.with_name("b.footwall"), b"other")
    (aside,) = path.parent.glob("*.old")
    assert aside.read_bytes() == b"old"
    assert aside.name in str(refusal.value)


@pytest.mark.slow
def test_what_a_kill_left_is_tidied_once_nobody_can_be_writing_it(path):
    script = "import os, sys, pathlib, model.disk.files as f; os.fsync = lambda _: os._exit(9); "
    subprocess.run([sys.executable, "-c", script + "f.write_atomically(pathlib.Path(sys.argv[1]), b'x')", path])
    (draft,) = path.parent.glob(".footwall-*")
    write_atomically(path, b"new")
    assert draft.exists()
    os.utime(draft, (time.time() - 3600,) * 2)
    write_atomically(path, b"newer")
    assert list(path.parent.iterdir()) == [path]


def test_tidying_leaves_other_files_and_the_halves_of_a_replacement(path):
    kept = [".footwall-notes.tmp", "b.tmp", ".footwall-0123456789ab.tmp", ".footwall-0123456789ab.old"]
    for name in (*kept, ".footwall-ba9876543210.old"):
        path.with_name(name).touch()
        os.utime(path.with_name(name), (0, 0))
    write_atomically(path, b"new")
    assert {each.name for each in path.parent.iterdir()} == {*kept, path.name}
