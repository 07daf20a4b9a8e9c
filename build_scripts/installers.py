"""Packs the bundle: a tar.gz and a .deb on Linux, and an NSIS installer on Windows."""

import os
import platform
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

from build_scripts.system import FONT
from model.core.version import __version__
from resources import ICON

HERE = Path(__file__).resolve().parent
# PyInstaller leaves these to the system, since they must match its drivers and servers.
_SYSTEM_PACKAGES = ("libegl1", "libgl1", "libxcb1", "libfontconfig1", FONT[0])
# footwall.nsi puts these in place by name, and would leave out anything else.
WINDOWS_ENTRIES = {"footwall.exe", "footwall-gui.exe", "THIRD-PARTY-NOTICES.txt", "_internal"}


def size_of(folder: Path) -> int:
    return sum(path.lstat().st_size for path in folder.rglob("*"))


def tarball(bundle: Path, dist: Path) -> None:
    with tarfile.open(
        dist / f"footwall-{__version__}-linux-{platform.machine()}.tar.gz", "w:gz", compresslevel=6
    ) as archive:
        archive.add(bundle, "footwall")


def debian_package(bundle: Path, stage: Path, dist: Path) -> Path:
    root = stage / "deb"
    shutil.copytree(bundle, root / "opt" / "footwall", symlinks=True)
    for source, target in (
        (HERE / "footwall.desktop", "usr/share/applications/footwall.desktop"),
        (HERE / "footwall-mime.xml", "usr/share/mime/packages/footwall.xml"),
        (ICON, "usr/share/icons/hicolor/scalable/apps/footwall.svg"),
        (bundle / "THIRD-PARTY-NOTICES.txt", "usr/share/doc/footwall/THIRD-PARTY-NOTICES.txt"),
    ):
        (root / target).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, root / target)
    for folder in ("usr/bin", "DEBIAN"):
        (root / folder).mkdir()
    (root / "usr/bin/footwall").symlink_to("/opt/footwall/footwall")
    architecture = {"x86_64": "amd64", "aarch64": "arm64"}[platform.machine()]
    control = {
        "Package": "footwall",
        "Version": __version__,
        "Section": "science",
        "Priority": "optional",
        "Architecture": architecture,
        "Installed-Size": size_of(root) // 1024,
        "Depends": ", ".join([f"libc6 (>= {platform.libc_ver()[1]})", *_SYSTEM_PACKAGES]),
        "Recommends": "shared-mime-info",
        "Maintainer": "The Footwall project",
        "Description": "reliability of rock slopes\n Factor of safety, probability of failure and Eurocode 7 checks\n"
        " for plane and wedge failure, with a report that can be checked by hand.",
    }
    (root / "DEBIAN/control").write_text("".join(f"{key}: {text}\n" for key, text in control.items()), encoding="utf-8")
    subprocess.run(["chmod", "-R", "u=rwX,go=rX", root], check=True)
    package = dist / f"footwall_{__version__}_{architecture}.deb"
    subprocess.run(["dpkg-deb", "--root-owner-group", "-Zxz", "-z1", "--build", root, package], check=True)
    return package


def windows_installer(
    bundle: Path, stage: Path, folder: Path, version: str = __version__, target: str = "x86-unicode"
) -> Path:
    if (found := {path.name for path in bundle.iterdir()}) != WINDOWS_ENTRIES:
        sys.exit(f"The bundle and footwall.nsi disagree about these: {', '.join(sorted(found ^ WINDOWS_ENTRIES))}")
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    if not (compiler := shutil.which("makensis") or shutil.which("makensis", path=usual)):
        sys.exit("The bundle is built, but its installer needs NSIS: winget install NSIS.NSIS")
    output = folder / f"footwall-{version}-setup.exe"
    defines = {"VERSION": version, "BUNDLE": bundle, "ICON": stage / "footwall.ico", "OUTPUT": output}
    options = [*(f"-D{name}={value}" for name, value in defines.items()), f"-XTarget {target}"]
    subprocess.run([compiler, "-V2", "-WX", *options, str(HERE / "footwall.nsi")], check=True)
    return output


def check_windows_script(stage: Path) -> None:
    """Compiles the script around empty programs. The result stays in the staging folder: it installs nothing useful."""
    (empty := stage / "nsis").mkdir()
    for name in WINDOWS_ENTRIES:
        (empty / name).touch()
    windows_installer(empty, stage, stage)
