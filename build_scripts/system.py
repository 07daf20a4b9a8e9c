"""What Qt and the build need from a Linux system, and installing it. Windows has all of it already."""

import ctypes
import importlib.util
import os
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

# A library's file name, then its package for apt and for dnf.
QT_LIBRARIES = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl"),
    "libGL.so.1": ("libgl1", "libglvnd-glx"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-shm.so.0": ("libxcb-shm0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
}
FONT = ("fonts-dejavu-core", "dejavu-sans-fonts")
BUILD_TOOLS = {
    "objdump": ("binutils", "binutils"),
    "dpkg-deb": ("dpkg", "dpkg"),
    "makensis": ("nsis", "mingw32-nsis"),
    "xvfb-run": ("xvfb", "xorg-x11-server-Xvfb"),
    "xauth": ("xauth", "xorg-x11-xauth"),
}

WINE_TOOLS = {
    "makensis": BUILD_TOOLS["makensis"],
    "wine": ("wine", "wine-core"),
    "wineserver": ("wine64", "wine-core"),
    "prlimit": ("util-linux", "util-linux"),
}


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def provide(tools: Mapping[str, tuple[str, str]]) -> None:
    """Qt's libraries, a font, and these programs."""
    if sys.platform == "linux":
        missing = [packages for library, packages in QT_LIBRARIES.items() if not _loads(library)]
        missing += [] if any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]")) else [FONT]
        install([*missing, *(packages for tool, packages in tools.items() if not shutil.which(tool))])


def require_venv() -> None:
    """Debian ships Python without the part that puts pip in a virtual environment."""
    if sys.platform == "linux" and not importlib.util.find_spec("ensurepip"):
        install([(f"python3.{sys.version_info.minor}-venv", "python3-pip")])
        importlib.invalidate_caches()


def _as_root() -> list[str] | None:
    """What to put before a command to run it as root without a password; None if nothing will."""
    if sys.platform == "linux" and os.geteuid() == 0:
        return []
    allowed = shutil.which("sudo") and not subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode
    return ["sudo", "-n"] if allowed else None


def install(missing: list[tuple[str, str]]) -> None:
    """Installs the packages if it may; otherwise stops, with the one line that does."""
    if not missing:
        return
    by_apt = bool(shutil.which("apt-get"))
    packages = list(dict.fromkeys(each[0 if by_apt else 1] for each in missing))
    if not by_apt and not shutil.which("dnf"):
        sys.exit(f"Install your system's equivalents of these packages, then try again: {' '.join(packages)}")
    steps = [["dnf", "install", "-y", *packages]]
    if by_apt:
        steps = [
            ["apt-get", "update", "-qq"],
            ["apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages],
        ]
    if (root := _as_root()) is not None:
        print(f"Installing system packages: {' '.join(packages)}", flush=True)
        statuses = [
            subprocess.run([*root, "env", "DEBIAN_FRONTEND=noninteractive", *step]).returncode for step in steps
        ]
        if not statuses[-1]:
            return
    line = " && ".join(" ".join(["sudo", *step]) for step in steps)
    sys.exit(f"Some system packages are missing. Install them with this line, then try again:\n\n    {line}\n")
