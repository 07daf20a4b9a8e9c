"""The licence texts that no wheel brings, which are kept in licences/, and the proof that they cover the bundle."""

import re
import sys
import tomllib
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path
from typing import Any

LICENCES = Path(__file__).resolve().parent / "licences"
# PySide's own modules, and Microsoft's runtime.
_NOT_QT = re.compile(r"Qt[A-Z]\w+|pyside6|(?i:msvcp|vcruntime|concrt)\d\w+")


def _index() -> dict[str, Any]:
    return tomllib.loads((LICENCES / "index.toml").read_text(encoding="utf-8"))


def read_text(path: Path) -> str:
    if not path.is_file() or not (text := path.read_text(encoding="utf-8", errors="replace").strip("\n")).strip():
        sys.exit(f"The bundle may not ship without the licence text {path}, which is missing or empty.")
    return text


def named_in(expression: str) -> set[str]:
    """The licences and exceptions of an SPDX expression."""
    return set(re.findall(r"[\w.+-]+", expression)) - {"AND", "OR", "WITH"}


def standard_text(name: str) -> str:
    return read_text(LICENCES / "standard" / f"{name}.txt")


def embedded_notices() -> list[tuple[str, str]]:
    return [(each["title"], read_text(LICENCES / "embedded" / each["file"])) for each in _index()["notice"]]


def always_needed() -> list[str]:
    """Qt's own licences, and those to which the embedded notices refer."""
    return list(_index()["standard"])


def _qt_parts(binaries: Iterable[Path]) -> set[str]:
    """Qt's libraries and plugins, by names that are the same on Linux and Windows."""
    names = {path.name.partition(".")[0].removeprefix("lib") for path in binaries if "PySide6" in path.parts}
    return {name for name in names if not _NOT_QT.fullmatch(name)}


def _typst_fonts() -> set[str]:
    import typst

    return set(typst.Fonts(include_system_fonts=False).families())


def require_coverage(binaries: Iterable[Path]) -> None:
    """The kept notices are right only for the releases, the parts of Qt and the fonts that they were gathered for."""
    index = _index()
    covered = {part for each in index["notice"] for part in each.get("covers", ())} | set(index["embed-nothing"])
    unknown = sorted((_qt_parts(binaries) | _typst_fonts()) - covered)
    for name, series in index["releases"].items():
        if not version(name).startswith(f"{series}."):
            unknown.append(f"{name} {version(name)}")
    if unknown:
        sys.exit(f"No notice covers {', '.join(unknown)}. Find what it embeds, and update {LICENCES / 'index.toml'}.")
