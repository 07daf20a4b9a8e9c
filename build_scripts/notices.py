"""Gathers the licences of all that the bundle carries. A text that cannot be found stops the build."""

import json
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

from build_scripts import licence_texts
from build_scripts.licence_texts import named_in, read_text, standard_text

NOTICES = "THIRD-PARTY-NOTICES.txt"
_DEBIAN_SHARE = Path("/usr/share")
_INTRODUCTION = """Footwall carries the software below, each under its own licence. A licence that is only named in a
notice is given in full at the end.

Qt and PySide6 are Copyright (C) The Qt Company Ltd. and other contributors, and are used under the
GNU Lesser General Public License, version 3. They are separate shared libraries in the folder
_internal, which you may replace with your own builds. Their source is at https://download.qt.io.

The notices of the code inside Qt are the same for Linux and Windows, so some of it is not in this
copy. PyInstaller's loader is under the GPL, with an exception that lets it start any program."""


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


def _crates(distribution: metadata.Distribution) -> Iterator[tuple[str, str]]:
    """A line and a licence for each Rust crate that the wheel's bill of materials says is compiled in."""
    for file in distribution.files or ():
        if file.name.endswith(".cyclonedx.json"):
            for crate in json.loads(file.read_text(encoding="utf-8"))["components"]:
                if crate.get("scope") != "excluded":
                    stated = [each.get("expression") or each["license"]["id"] for each in crate.get("licenses", ())]
                    if not (licence := " AND ".join(stated)):
                        sys.exit(f"{distribution.name} states no licence for its crate {crate['name']}.")
                    sources = [each["url"] for each in crate.get("externalReferences", ()) if each["type"] == "vcs"]
                    details = [f"{crate['name']} {crate['version']}", licence, crate.get("author"), *sources]
                    yield "; ".join(filter(None, details)), licence


def package_notice(distribution: metadata.Distribution) -> tuple[str, set[str]]:
    """Its text, and the licences that it names but does not give."""
    # PySide's Windows wheels bring only the commercial licence, which is not the one that Footwall uses.
    files = [
        file for file in distribution.files or () if re.match(r"(?i)licen[cs]e(?!ref-qt)|copying|notice", file.name)
    ]
    texts, named = [read_text(Path(str(file.locate()))) for file in files], set[str]()
    if not texts:
        fields = distribution.metadata
        texts = fields.get_all("License-Expression") or fields.get_all("License") or []
        if not texts:
            sys.exit(f"{distribution.name} brings no licence text, and names no licence.")
        named = named_in(texts[0])
    if crates := dict(_crates(distribution)):
        texts.append(
            "\n".join(["It is built from these Rust crates, with their licences, authors and source:\n", *crates])
        )
        named = named.union(*map(named_in, crates.values()))
    return "\n\n".join(texts), named


def _python_licence() -> tuple[str, str]:
    on_linux, on_windows = (Path(each, "LICENSE.txt") for each in (sysconfig.get_path("stdlib"), sys.base_prefix))
    return f"Python {sys.version.split()[0]}", read_text(on_windows if on_windows.exists() else on_linux)


def _owners(names: set[str]) -> set[str]:
    listing = ""
    if names and shutil.which("dpkg"):
        listing = subprocess.run(
            ["dpkg", "-S", *(f"*/{name}" for name in names)], capture_output=True, text=True
        ).stdout
    # A package that brings its own copy, as an installed Footwall does, is not the library's owner.
    owned = re.findall(r"(?m)^([\w.+-]+)(?::\w+)?(?:,.*)?: (?:/usr)?/lib.*/(.+)$", listing)
    if unowned := names - {name for _, name in owned}:
        sys.exit(f"No Debian package gives the licence of these system libraries: {', '.join(sorted(unowned))}")
    return {package for package, _ in owned}


def _system_libraries(binaries: Iterable[Path]) -> list[tuple[str, str]]:
    names = {path.resolve().name for path in binaries if path.as_posix().startswith(("/lib", "/usr/lib"))}
    notices = [(name, read_text(_DEBIAN_SHARE / "doc" / name / "copyright")) for name in sorted(_owners(names))]
    # Debian's notices point to texts that the user's system may not have. A few point to one that Debian has dropped.
    cited = {name for _, text in notices for name in re.findall(r"/common-licenses/([\w.-]*\w)", text)}
    paths = [_DEBIAN_SHARE / "common-licenses" / name for name in sorted(cited)]
    return notices + [(path.as_posix(), read_text(path)) for path in paths if path.exists()]


def write_notices(path: Path, binaries: list[Path]) -> None:
    licence_texts.require_coverage(binaries)
    notices, named = [_python_licence()], set(licence_texts.always_needed())
    found: dict[str, metadata.Distribution] = {}
    _needed("footwall", found)
    for name, distribution in sorted(found.items()):
        text, licences = package_notice(distribution)
        notices.append((f"{name} {distribution.version}", text))
        named |= licences
    notices += [*licence_texts.embedded_notices(), *_system_libraries(binaries)]
    notices += [(f"Licence text: {name}", standard_text(name)) for name in sorted(named)]
    sections = (f"{'=' * 79}\n{name}\n{'=' * 79}\n\n{text}" for name, text in notices)
    path.write_text("\n\n".join([_INTRODUCTION, *sections]) + "\n", encoding="utf-8")


def require_notices(bundle: Path) -> None:
    """Looks at what is about to be packed, whatever wrote it."""
    shipped = read_text(bundle / NOTICES)
    kept = [*licence_texts.embedded_notices(), *((name, standard_text(name)) for name in licence_texts.always_needed())]
    if lacking := [name for name, text in kept if text not in shipped]:
        sys.exit(f"{bundle / NOTICES} lacks: {'; '.join(lacking)}")
