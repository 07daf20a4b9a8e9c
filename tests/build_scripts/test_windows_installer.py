"""The real NSIS script, around stand-in programs, in Wine. `dev.py test-installer` runs these."""

import random
import shutil
import subprocess

import pytest
from PySide6.QtGui import QImage

from build_scripts import installers
from tests.build_scripts.wine import CANCEL, OK, PATIENCE, RETRY, Wine, wait_until

pytestmark = pytest.mark.wine

OLD, NEW = "1.0.0", "1.1.0"
ABORTED = 2
LARGE = 3_000_000
SOFTWARE = r"HKEY_CURRENT_USER\Software"
KEYS = {
    "extension": rf"{SOFTWARE}\Classes\.footwall",
    "type": rf"{SOFTWARE}\Classes\Footwall.Project",
    "listing": rf"{SOFTWARE}\Microsoft\Windows\CurrentVersion\Uninstall\Footwall",
}
PROJECT = {"mine.footwall": b"a project saved beside the program"}
LIBRARY = "_internal/Qt/library.dll"
# The program that runs, and what it holds. None is another program.
OBSTACLES = {
    "window open": ("footwall-gui.exe", None),
    "command running": ("footwall.exe", None),
    "library locked": (None, LIBRARY),
    "notices locked": (None, "THIRD-PARTY-NOTICES.txt"),
    # No file is in use, so this is met only once the programs have been moved aside.
    "prompt in the folder": (None, "_internal"),
}


def files_in(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


class Computer:
    """A user's Windows, and the installers of two versions."""

    def __init__(self, wine):
        self.wine = wine
        (data,) = (path for path in wine.drive.glob("users/*/AppData") if path.parent.name != "Public")
        self.folder = data / "Local/Programs/Footwall"
        self.shortcut = data / "Roaming/Microsoft/Windows/Start Menu/Programs/Footwall.lnk"
        self.bundles = {version: self._bundle(version) for version in (OLD, NEW)}
        self.setups = {version: self._setup(version) for version in (OLD, NEW)}

    def _bundle(self, version):
        program = self.wine.stand_in.read_bytes() + version.encode()
        texts = ("THIRD-PARTY-NOTICES.txt", LIBRARY, f"_internal/only-in-{version}.txt")
        return {
            **dict.fromkeys(("footwall.exe", "footwall-gui.exe"), program),
            **dict.fromkeys(texts, version.encode()),
            "_internal/large.dll": random.Random(version).randbytes(LARGE),
        }

    def _setup(self, version):
        stage = self.wine.folder / version
        write(stage / "bundle", self.bundles[version])
        icon = QImage(16, 16, QImage.Format.Format_ARGB32)
        icon.fill(0)
        assert icon.save(str(stage / "footwall.ico"))
        # Debian's Wine runs 32-bit programs only on a system that has been given a second architecture.
        return installers.windows_installer(stage / "bundle", stage, stage, version, target="amd64-unicode")

    def wipe(self):
        shutil.rmtree(self.folder, ignore_errors=True)
        self.shortcut.unlink(missing_ok=True)
        for key in KEYS.values():
            self.wine.run("reg", "delete", key, "/f")

    def install(self, version, **limits):
        return self.wine.run(self.setups[version], "/S", **limits)

    def uninstall(self):
        """As Windows does, from a copy; but waited for, to have its exit status."""
        copy = shutil.copy(self.folder / "uninstall.exe", self.wine.drive)
        return self.wine.run(copy, "/S", f"_?={self.wine.windows_path(self.folder)}")

    def obstructed(self, obstacle):
        program, held = OBSTACLES[obstacle]
        return self.wine.running(self.folder / program if program else self.wine.stand_in, held and self.folder / held)

    def state(self):
        return {
            "entries": sorted(path.name for path in self.folder.glob("*")),
            "files": files_in(self.folder),
            "shortcut": self.shortcut.exists(),
            **{name: self.wine.registry(key) for name, key in KEYS.items()},
        }

    def assert_has(self, version, users_files):
        state, folder = self.state(), self.wine.windows_path(self.folder)
        window, uninstaller = rf"{folder}\footwall-gui.exe", rf'"{folder}\uninstall.exe"'
        assert state["files"].pop("uninstall.exe").startswith(b"MZ")
        assert state == {
            "entries": sorted({name.split("/")[0] for name in (*self.bundles[version], *users_files, "uninstall.exe")}),
            "files": self.bundles[version] | users_files,
            "shortcut": True,
            "extension": {"@": "Footwall.Project"},
            "type": {
                "@": "Footwall project",
                r"DefaultIcon\@": f"{window},0",
                r"shell\open\command\@": f'"{window}" "%1"',
            },
            "listing": {
                "DisplayName": "Footwall",
                "DisplayVersion": version,
                "DisplayIcon": window,
                "InstallLocation": folder,
                "UninstallString": uninstaller,
                "QuietUninstallString": f"{uninstaller} /S",
                "NoModify": "dword:00000001",
                "NoRepair": "dword:00000001",
            },
        }
        link = self.shortcut.read_bytes()
        assert window.encode() in link
        assert "~setup".encode("utf-16-le") not in link

    def assert_has_only(self, users_files):
        nothing = {"shortcut": False, **{name: {} for name in KEYS}}
        assert self.state() == {"entries": sorted(users_files), "files": users_files, **nothing}


@pytest.fixture(scope="module")
def booted(tmp_path_factory):
    wine = Wine(tmp_path_factory.mktemp("wine"))
    try:
        wine.boot()
        yield Computer(wine)
    finally:
        wine.shut_down()
        shutil.rmtree(wine.folder)


@pytest.fixture
def fresh(booted):
    booted.wipe()
    return booted


@pytest.fixture
def computer(fresh):
    """The old version is installed, and the user has saved a project beside it."""
    assert fresh.install(OLD) == 0
    write(fresh.folder, PROJECT)
    return fresh


@pytest.fixture
def shown_upgrade(computer):
    """Starts the upgrade with its windows, and stops it if the test does not get to its end."""
    started: list[subprocess.Popen[bytes]] = []

    def start():
        started.append(computer.wine.start(computer.setups[NEW]))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.wait(PATIENCE)


def test_an_installation_gives_the_files_the_shortcut_and_the_registry_entries(fresh):
    assert fresh.install(OLD) == 0
    fresh.assert_has(OLD, {})


def test_an_upgrade_replaces_the_old_version_and_keeps_the_users_project(computer):
    assert computer.install(NEW) == 0
    computer.assert_has(NEW, PROJECT)


@pytest.mark.parametrize("obstacle", OBSTACLES)
def test_a_refused_upgrade_changes_nothing(computer, obstacle):
    before = computer.state()
    with computer.obstructed(obstacle):
        status = computer.install(NEW)
    assert computer.state() == before
    assert status == ABORTED


def test_an_upgrade_that_runs_out_of_room_changes_nothing(computer):
    before = computer.state()
    assert computer.install(NEW, largest_file=LARGE // 2) == ABORTED
    assert computer.state() == before


def test_an_installation_that_runs_out_of_room_leaves_nothing(fresh):
    assert fresh.install(NEW, largest_file=LARGE // 2) == ABORTED
    fresh.assert_has_only({})
    assert not fresh.folder.exists()


def test_cancelling_at_the_question_changes_nothing(computer, shown_upgrade):
    before = computer.state()
    with computer.obstructed("window open"):
        upgrade = shown_upgrade()
        computer.wine.press(OK)
        computer.wine.press(CANCEL, beside=RETRY)
        computer.wine.press(CANCEL)
        assert upgrade.wait(PATIENCE) == ABORTED
    assert computer.state() == before


@pytest.mark.parametrize("obstacle", ["window open", "prompt in the folder"])
def test_the_old_version_is_whole_while_the_question_waits_and_retry_upgrades(computer, shown_upgrade, obstacle):
    before = files_in(computer.folder)
    with computer.obstructed(obstacle):
        upgrade = shown_upgrade()
        computer.wine.press(OK)
        computer.wine.wait_for(RETRY)
        assert files_in(computer.folder).items() >= before.items()
    computer.wine.press(RETRY)
    computer.wine.press(OK)
    assert upgrade.wait(PATIENCE) == 0
    computer.assert_has(NEW, PROJECT)


def test_an_upgrade_whose_new_program_is_quarantined_changes_nothing(computer, shown_upgrade):
    before = computer.state()
    with computer.obstructed("window open"):
        upgrade = shown_upgrade()
        computer.wine.press(OK)
        computer.wine.wait_for(RETRY)
    (computer.folder / "~setup/new/footwall.exe").unlink()
    computer.wine.press(RETRY)
    computer.wine.press(CANCEL, beside=RETRY)
    computer.wine.press(CANCEL)
    assert upgrade.wait(PATIENCE) == ABORTED
    assert computer.state() == before


def test_a_second_installer_or_the_uninstaller_leaves_the_first_alone(computer, shown_upgrade):
    before = computer.state()
    shown_upgrade()
    computer.wine.wait_for(OK)
    assert (computer.install(NEW), computer.uninstall()) == (ABORTED, ABORTED)
    assert computer.state() == before


def leave_killed_upgrade(computer, moves_made):
    folder = computer.folder
    new, old = folder / "~setup/new", folder / "~setup/old"
    write(new, computer.bundles[NEW] | {"uninstall.exe": b"new"})
    old.mkdir()
    entries = ["footwall-gui.exe", "footwall.exe", "THIRD-PARTY-NOTICES.txt", "_internal", "uninstall.exe"]
    moves = [(folder / name, old / name) for name in entries] + [(new / name, folder / name) for name in entries[::-1]]
    if moves_made > len(entries):
        (folder / "~setup/arriving").mkdir()
    for source, target in moves[:moves_made]:
        source.rename(target)


@pytest.mark.parametrize("moves_made", [2, 7, 10])
def test_the_next_installer_undoes_an_upgrade_that_was_killed_among_its_moves(computer, moves_made):
    before = computer.state()
    leave_killed_upgrade(computer, moves_made)
    # It then fails itself, which shows what it had put back.
    assert computer.install(NEW, largest_file=LARGE // 2) == ABORTED
    assert computer.state() == before


def test_the_old_version_is_kept_for_as_long_as_it_cannot_be_put_back(computer):
    before = computer.state()
    leave_killed_upgrade(computer, 7)
    with computer.obstructed("prompt in the folder"):
        assert computer.install(NEW) == ABORTED
    assert files_in(computer.folder / "~setup/old") | PROJECT == before["files"]
    assert computer.install(NEW) == 0
    computer.assert_has(NEW, PROJECT)


def test_uninstalling_leaves_only_the_users_project(computer):
    assert computer.uninstall() == 0
    computer.assert_has_only(PROJECT)


def test_the_uninstaller_run_where_it_lies_removes_an_empty_folder(fresh):
    assert fresh.install(OLD) == 0
    # It hands over to a copy of itself, and ends before that does.
    assert fresh.wine.run(fresh.folder / "uninstall.exe", "/S") == 0
    wait_until(lambda: not fresh.folder.exists() and not fresh.wine.registry(KEYS["listing"]))
    fresh.assert_has_only({})


@pytest.mark.parametrize("obstacle", OBSTACLES)
def test_a_refused_uninstall_changes_nothing(computer, obstacle):
    before = computer.state()
    with computer.obstructed(obstacle):
        status = computer.uninstall()
    assert computer.state() == before
    assert status == ABORTED
