# A folder bundle with two programs: `footwall` for the console, and `footwall-gui` with no console window.
# build_scripts/bundle.py runs this, after it has drawn the icon.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

root = Path(SPECPATH).parent
sys.path.insert(0, str(root))

from build_scripts.bundle import STAGE, windows_version
from build_scripts.notices import NOTICES, write_notices

UNUSED_MODULES = [
    "tkinter", "pytest", "hypothesis", "mypy", "setuptools", "openturns", "openpyxl", "pypdf", "rich", "pygments",
    "psutil", "dill", "ssl", "_ssl", "_hashlib", "readline", "curses", "sqlite3", "pyqtgraph.examples", "pyqtgraph.opengl",
    "pydantic.mypy", "PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick", "PySide6.QtDBus", "PySide6.QtUiTools",
]
# Qt's plugins and what only they need. GTK's theme alone would bring forty libraries.
UNUSED_FILES = [
    "translations/", "qgtk3", "libgtk", "libgdk", "libatk", "libatspi", "libcairo", "libpango", "libepoxy",
    "libgio-", "libgmodule", "libgobject", "libmount", "libblkid", "libselinux", "libharfbuzz.", "libgraphite2",
    "libthai", "libdatrie", "libfribidi", "libpixman", "libjpeg.so", "libgbm", "libXcomposite", "libXcursor",
    "libXdamage", "libXfixes", "libXi.", "libXinerama", "libXrandr", "libXrender",
    "egldeviceintegrations", "EglFS", "EglFs", "qeglfs", "qlinuxfb", "qminimal", "qvkkhr", "qvnc", "plugins/generic",
    "qpdf", "virtualkeyboard", "Qt6Network", "Qt6Qml", "Qt6Quick", "opengl32sw",
]

analysis = Analysis(
    [str(root / "app" / "__main__.py")],
    pathex=[str(root)],
    datas=[
        (str(root / "resources" / "examples"), "resources/examples"),
        (str(root / "resources" / "footwall.svg"), "resources"),
        (str(root / "resources" / "report.typ"), "resources"),
        (str(root / "docs"), "resources/manual"),
        # Without its direction numbers, scipy's Sobol sampler gives wrong points and raises nothing.
        *collect_data_files("scipy.stats", includes=["_sobol_direction_numbers.npz"]),
    ],
    # The judge finds these by listing their package.
    hiddenimports=collect_submodules("model.verdict.questions"),
    excludes=UNUSED_MODULES,
)
binaries, datas = (
    [entry for entry in entries if not any(part in Path(entry[0]).as_posix() for part in UNUSED_FILES)]
    for entries in (analysis.binaries, analysis.datas)
)
write_notices(STAGE / NOTICES, [Path(source) for _, source, _ in binaries])

on_windows = {"icon": str(STAGE / "footwall.ico"), "version": windows_version()} if sys.platform == "win32" else {}
archive = PYZ(analysis.pure)
programs = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, upx=False, **on_windows)
    for name, console in (("footwall", True), ("footwall-gui", False))
]
COLLECT(*programs, binaries, datas, upx=False, name="footwall")
