"""Builds the folder bundle and this system's installers in dist/, then self-tests what it built."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from build_scripts import installers
from build_scripts.notices import NOTICES, require_notices
from model.core.version import __version__
from resources import ICON

ROOT = Path(__file__).resolve().parent.parent
STAGE, DIST = ROOT / "build", ROOT / "dist"
BUNDLE = DIST / "footwall"


def draw_icon() -> None:
    from PySide6.QtCore import QSize
    from PySide6.QtGui import QImageReader

    reader = QImageReader(str(ICON))
    reader.setScaledSize(QSize(256, 256))
    if not reader.read().save(str(STAGE / "footwall.ico")):
        sys.exit("The icon could not be drawn.")


def windows_version() -> object:
    """What Explorer shows under Properties."""
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*(int(part) for part in __version__.split(".")), 0)
    names = {"ProductName": "Footwall", "FileDescription": "Footwall"}
    names |= {"FileVersion": __version__, "ProductVersion": __version__}
    strings = info.StringTable("040904B0", [info.StringStruct(key, text) for key, text in names.items()])
    language = info.VarFileInfo([info.VarStruct("Translation", [0x0409, 1200])])
    return info.VSVersionInfo(info.FixedFileInfo(numbers, numbers), [info.StringFileInfo([strings]), language])


def slim_for_linux() -> None:
    """Debugging symbols go, but not from the libraries that the wheels carry, which strip can break."""
    libraries = [path for path in BUNDLE.rglob("*.so*") if not path.is_symlink()]
    own = [path for path in libraries if path.name.startswith(("libpython", "_typst")) or ".cpython-" in path.name]
    subprocess.run(["strip", "--strip-unneeded", *own], check=True)
    # Only Windows tells a windowed program from a console one.
    (BUNDLE / "footwall-gui").unlink()
    (BUNDLE / "footwall-gui").symlink_to("footwall")


def self_test(program: Path) -> None:
    """In a real window, and with no Python on the PATH."""
    command = [str(program), "--self-test"]
    environment = {key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "QT_"))}
    if sys.platform == "linux":
        command = ["xvfb-run", "-a", "-s", "-screen 0 1366x768x24", "env", "PATH=/nonexistent", *command]
    else:
        environment["PATH"] = str(Path(os.environ["SYSTEMROOT"], "System32"))
    subprocess.run(command, env=environment, cwd=tempfile.gettempdir(), check=True, timeout=600)


def pack() -> None:
    require_notices(BUNDLE)
    if sys.platform == "linux":
        slim_for_linux()
        installers.tarball(BUNDLE, DIST)
        package = installers.debian_package(BUNDLE, STAGE, DIST)
        # PyInstaller cannot build for Windows from here, but the installer's script can be compiled.
        installers.check_windows_script(STAGE)
        with tempfile.TemporaryDirectory() as unpacked:
            subprocess.run(["dpkg-deb", "-x", package, unpacked], check=True)
            self_test(Path(unpacked, "opt", "footwall", "footwall"))
    else:
        installers.windows_installer(BUNDLE, STAGE, DIST)
        self_test(BUNDLE / "footwall.exe")


def main() -> None:
    for folder in (STAGE, DIST):
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
    draw_icon()
    spec = ROOT / "build_scripts" / "footwall.spec"
    subprocess.run([sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level=WARN", spec], cwd=ROOT, check=True)
    shutil.copy(STAGE / NOTICES, BUNDLE)
    pack()
    for path in sorted(DIST.iterdir()):
        print(f"{path}: {(installers.size_of(path) or path.stat().st_size) / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
