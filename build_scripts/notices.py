"""Gathers the licences of all that the bundle carries."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

_INTRODUCTION = """Footwall carries the software below, each under its own licence.

Qt and PySide6 are used under the GNU Lesser General Public License, version 3. They are separate
shared libraries in the folder _internal, which you may replace with your own builds. Their source
is at https://download.qt.io, and the licence is at https://www.gnu.org/licenses/lgpl-3.0.html.

Typst carries the fonts Libertinus (SIL Open Font License), New Computer Modern (GUST Font License)
and DejaVu Sans Mono (Bitstream Vera licence). PyInstaller's loader is under the GPL, with an
exception that lets it start any program."""


def _needed(name: str, found: dict[str, metadata.Distribution]) -> None:
    for requirement in metadata.requires(name) or ():
        other = re.split(r"[^\w.-]", requirement)[0]
        try:
            distribution = metadata.distribution(other)
        except metadata.PackageNotFoundError:
            continue  # it is for another platform
        if "extra ==" not in requirement and distribution.name not in found:
            found[distribution.name] = distribution
            _needed(other, found)


def _python_packages() -> Iterator[tuple[str, str]]:
    found: dict[str, metadata.Distribution] = {}
    _needed("footwall", found)
    for name, distribution in sorted(found.items()):
        files = [file for file in distribution.files or () if re.match(r"(?i)licen[cs]e|copying|notice", file.name)]
        texts = [Path(file.locate()).read_text(encoding="utf-8", errors="replace") for file in files]
        stated = distribution.metadata.get_all("License-Expression") or distribution.metadata.get_all("License") or []
        yield f"{name} {distribution.version}", "\n\n".join(texts or stated) or "See the project's own pages."


def _system_libraries(binaries: Iterable[Path]) -> Iterator[tuple[str, str]]:
    names = [f"*/{path.resolve().name}" for path in binaries if path.as_posix().startswith(("/lib", "/usr/lib"))]
    if names and shutil.which("dpkg"):
        owners = subprocess.run(["dpkg", "-S", *names], capture_output=True, text=True).stdout
        for package in sorted({line.partition(":")[0] for line in owners.splitlines()}):
            if (path := Path("/usr/share/doc", package, "copyright")).exists():
                yield package, path.read_text(encoding="utf-8", errors="replace")


def write_notices(path: Path, binaries: Iterable[Path]) -> None:
    texts = {
        f"Python {sys.version.split()[0]}": [
            Path(each, "LICENSE.txt") for each in (sysconfig.get_path("stdlib"), sys.base_prefix)
        ],
        "GNU Lesser General Public License": [Path("/usr/share/common-licenses/LGPL-3")],
        "GNU General Public License": [Path("/usr/share/common-licenses/GPL-3")],
    }
    notices = [
        (name, each.read_text(encoding="utf-8")) for name, paths in texts.items() for each in paths if each.exists()
    ]
    notices += [*_python_packages(), *_system_libraries(binaries)]
    sections = (f"{'=' * 79}\n{name}\n{'=' * 79}\n\n{text.strip()}" for name, text in notices)
    path.write_text("\n\n".join([_INTRODUCTION, *sections]) + "\n", encoding="utf-8")
