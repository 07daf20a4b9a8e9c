import json
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest

from build_scripts import bundle, licence_texts, notices
from build_scripts.qt_attributions import write_attributions
from tests.sweeps import sweep

WINDOWS_QT = [
    Path("site-packages/PySide6", name)
    for name in (
        "Qt6Core.dll",
        "QtCore.pyd",
        "pyside6.abi3.dll",
        "MSVCP140_1.dll",
        "plugins/platforms/qwindows.dll",
        "plugins/imageformats/qtiff.dll",
    )
]
KEPT = sorted(f"embedded/{path.name}" for path in (licence_texts.LICENCES / "embedded").iterdir())
# Words from the body of each text, so that a heading or a link will not do.
TERMS = {
    "LGPL 3": "You may convey a Combined Work under terms of your choice",
    "GPL 3": "Conveying Non-Source Forms",
    "FreeType": "The FreeType Project LICENSE",
    "HarfBuzz": "Behdad Esfahbod",
    "libpng": "PNG Reference Library License version 2",
    "libjpeg-turbo": "libjpeg-turbo Licenses",
    "PCRE2": "Philip Hazel",
    "zlib": "Jean-loup Gailly",
    "LibTIFF": "Sam Leffler",
    "ICU": "cjdict.txt",
    "Libertinus": "SIL OPEN FONT LICENSE",
    "New Computer Modern": "of the GUST Font License",
    "NewCM10-Regular": "If you distribute the fonts as they are in your program",
    "DejaVu": "Bitstream Vera Fonts Copyright",
    "Foxit": "PDFium Authors",
    "Typst's crates": "typst-assets 0.15",
}
on_debian = pytest.mark.skipif(not shutil.which("dpkg"), reason="only a Linux bundle takes the system's libraries")


@pytest.fixture
def licences(tmp_path, monkeypatch):
    """A copy of the kept texts, on a system that has none of its own. The releases are those under test."""
    folder = shutil.copytree(licence_texts.LICENCES, tmp_path / "licences")
    monkeypatch.setattr(licence_texts, "LICENCES", folder)
    monkeypatch.setattr(notices, "_DEBIAN_SHARE", tmp_path / "nowhere")
    lines = (bundle.ROOT / "constraints.txt").read_text(encoding="utf-8").replace("_", "-").splitlines()
    monkeypatch.setattr(licence_texts, "version", dict(line.split("==") for line in lines if "==" in line).get)
    return folder


@pytest.fixture
def write(licences, tmp_path):
    def written(binaries=WINDOWS_QT):
        notices.write_notices(tmp_path / notices.NOTICES, binaries)
        return (tmp_path / notices.NOTICES).read_text(encoding="utf-8")

    return written


def distribution(folder, header="", **files):
    info = folder / "sample-1.dist-info"
    info.mkdir()
    for name, text in {"METADATA": f"Name: sample\nVersion: 1\n{header}\n", **files}.items():
        (info / name).write_text(text, encoding="utf-8")
    (info / "RECORD").write_text("".join(f"{info.name}/{name},,\n" for name in files), encoding="utf-8")
    return metadata.Distribution.at(info)


def test_a_windows_bundle_gets_the_lgpl_and_the_terms_of_what_qt_and_typst_embed(write, tmp_path):
    text = " ".join(write().split())
    assert [name for name, words in TERMS.items() if words not in text] == []
    notices.require_notices(tmp_path)


@sweep("name", [*KEPT, "standard/LGPL-3.0-only.txt", "standard/MPL-2.0.txt"], quick=KEPT[:1])
def test_a_missing_text_stops_the_build(write, licences, name):
    (licences / name).unlink()
    with pytest.raises(SystemExit, match=Path(name).name):
        write()


def test_an_emptied_text_stops_the_build(write, licences):
    (licences / "standard/LGPL-3.0-only.txt").write_text(" \n", encoding="utf-8")
    with pytest.raises(SystemExit, match="missing or empty"):
        write()


@pytest.mark.parametrize("part", ["Qt6Network.dll", "Qt/lib/libQt6Network.so.6", "plugins/imageformats/qpdf.dll"])
def test_a_part_of_qt_that_no_notice_covers_stops_the_build(write, part):
    with pytest.raises(SystemExit, match=r"No notice covers (Qt6Network|qpdf)\."):
        write([*WINDOWS_QT, Path("site-packages/PySide6", part)])


@pytest.mark.parametrize(
    ("known", "complaint"),
    [('"DejaVu Sans Mono"', "DejaVu Sans Mono"), ('"6.12"', "PySide6-Essentials 6.12"), ('"0.15"', "typst 0.15")],
)
def test_a_font_or_a_release_that_no_notice_covers_stops_the_build(write, licences, known, complaint):
    index = licences / "index.toml"
    index.write_text(index.read_text(encoding="utf-8").replace(known, '"6.1"'), encoding="utf-8")
    with pytest.raises(SystemExit, match=f"No notice covers {complaint}"):
        write()


@pytest.mark.parametrize("platform", ["linux", "win32"])
@sweep("lost", ["LGPL 3", "HarfBuzz", "Libertinus", None], quick=["LGPL 3", None])
def test_a_bundle_without_its_notices_is_not_packed(write, tmp_path, monkeypatch, platform, lost):
    (folder := tmp_path / "bundle").mkdir()
    if lost:
        (folder / notices.NOTICES).write_text(write().replace(TERMS[lost], ""), encoding="utf-8")
    monkeypatch.setattr(bundle, "BUNDLE", folder)
    with monkeypatch.context() as system, pytest.raises(SystemExit, match="lacks" if lost else "missing or empty"):
        system.setattr(sys, "platform", platform)
        bundle.pack()


@pytest.mark.parametrize("field", ["License-Expression", "License"])
def test_pysides_commercial_licence_is_not_taken_for_ours(tmp_path, field):
    files = {"LicenseRef-Qt-Commercial.txt": "Licensees holding valid commercial Qt licenses"}
    wheel = distribution(tmp_path, f"{field}: LGPL-3.0-only OR GPL-3.0-only", **files)
    assert notices.package_notice(wheel) == ("LGPL-3.0-only OR GPL-3.0-only", {"LGPL-3.0-only", "GPL-3.0-only"})


@pytest.mark.parametrize(
    "files", [{}, {"LICENSE": "Ours", "sample.cyclonedx.json": '{"components": [{"name": "bare", "version": "1"}]}'}]
)
def test_a_package_or_a_crate_without_a_licence_stops_the_build(tmp_path, files):
    with pytest.raises(SystemExit, match=r"sample .* no licence"):
        notices.package_notice(distribution(tmp_path, **files))


@on_debian
@pytest.mark.slow
def test_a_system_library_brings_its_notice_and_the_texts_that_it_points_to(write, monkeypatch):
    files = subprocess.run(["dpkg", "-L", "libc6"], capture_output=True, text=True, check=True).stdout.split()
    library = [next(Path(name) for name in files if name.endswith("/libm.so.6"))]
    with pytest.raises(SystemExit, match="libc6/copyright"):
        write(library)
    monkeypatch.setattr(notices, "_DEBIAN_SHARE", Path("/usr/share"))
    assert "\n/usr/share/common-licenses/LGPL-2.1\n" in write(library)


def test_an_installed_footwall_does_not_own_the_libraries_that_it_carries(monkeypatch):
    listing = "footwall: /opt/footwall/_internal/libz.so.1\nzlib1g:amd64: /usr/lib/x86_64-linux-gnu/libz.so.1\n"
    monkeypatch.setattr(shutil, "which", lambda name: name)
    monkeypatch.setattr(subprocess, "run", lambda command, **_: subprocess.CompletedProcess(command, 0, listing))
    assert notices._owners({"libz.so.1"}) == {"zlib1g"}


def test_a_system_library_of_no_package_stops_the_build(write):
    with pytest.raises(SystemExit, match=r"libstray\.so\.1"):
        write([Path("/usr/lib/libstray.so.1")])


def test_qts_records_become_a_notice_for_each_module(tmp_path):
    common = {"QDocModule": "qtcore", "LicenseId": "MIT"}
    entries = [
        {**common, "Id": "a", "Name": "Own text", "Copyright": "By A", "LicenseFile": "COPYING"},
        {**common, "Id": "b", "Name": "Usual text", "Copyright": ["By B", "By C"]},
        {**common, "Id": "c", "Name": "Build tool", "QtParts": ["tools"]},
        {**common, "Id": "d", "Name": "Not bundled", "QDocModule": "qtnetwork"},
    ]
    files = {"src/qt_attribution.json": json.dumps(entries), "src/COPYING": "A's terms", "LICENSES/MIT.txt": "Terms"}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    write_attributions(tmp_path, tmp_path)
    assert [path.read_text(encoding="utf-8") for path in tmp_path.glob("*.txt")] == [
        f"* Own text (MIT)\nBy A\n\nA's terms\n\n{'-' * 79}\n\n* Usual text (MIT)\nBy B\nBy C\n\nTerms\n"
    ]
