"""Writes licences/embedded/qt-*.txt from Qt's own records: `python -m build_scripts.qt_attributions QTBASE_SOURCE`."""

import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from build_scripts.licence_texts import LICENCES

_FILES = {
    "qtcore": "qt-core",
    "qtgui": "qt-gui",
    "qtdbus": "qt-dbus",
    "qttestlib": "qt-test",
    "qtwaylandcompositor": "qt-wayland",
}
# These serve only other systems, or Qt's own tests.
_NEVER_BUNDLED = {"android-native-style", "cocoa-platform-plugin", "qeventdispatcher_cf", "dejayvu", "catch2"}


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value] if value else []


def _components(source: Path) -> Iterator[tuple[str, str, str]]:
    """Each one's file here, its heading and its licence's text."""
    for record in sorted((source / "src").rglob("qt_attribution.json")):
        for entry in _listed(json.loads(record.read_text(encoding="utf-8"), strict=False)):
            in_libraries = "libs" in entry.get("QtParts", ["libs"])
            if not in_libraries or entry["QDocModule"] not in _FILES or entry["Id"] in _NEVER_BUNDLED:
                continue
            holders = _listed(entry.get("Copyright"))
            if "CopyrightFile" in entry:
                holders.append((record.parent / entry["CopyrightFile"]).read_text(encoding="utf-8").strip())
            paths = [record.parent / name for name in _listed(entry.get("LicenseFiles") or entry.get("LicenseFile"))]
            paths = paths or [
                source / "LICENSES" / f"{name}.txt" for name in re.split(" (?:AND|OR) ", entry["LicenseId"])
            ]
            heading = "\n".join([f"* {entry['Name']} ({entry['LicenseId']})", *holders])
            text = "\n\n".join(path.read_text(encoding="utf-8").strip("\n") for path in paths)
            yield _FILES[entry["QDocModule"]], heading, text


def write_attributions(source: Path, folder: Path) -> None:
    modules: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for name, heading, text in _components(source):
        modules[name][text].append(heading)
    for name, groups in modules.items():
        parts = ("\n\n".join([*headings, text]) for text, headings in groups.items())
        (folder / f"{name}.txt").write_text(f"\n\n{'-' * 79}\n\n".join(parts) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    write_attributions(Path(sys.argv[1]), LICENCES / "embedded")
