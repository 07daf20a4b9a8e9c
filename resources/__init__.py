"""Files that ship with the program: examples, the icon, the report template and the manual."""

import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ICON = ROOT / "footwall.svg"
REPORT_TEMPLATE = ROOT / "report.typ"
# A wheel or a bundle carries docs/ inside this package; a checkout has it alongside.
MANUAL = ROOT / "manual" if (ROOT / "manual").is_dir() else ROOT.parent / "docs"

_MENU = tomllib.loads((ROOT / "examples" / "menu.toml").read_text(encoding="utf-8"))
EXAMPLES = {title: ROOT / "examples" / f"{name}.footwall" for name, title in _MENU.items()}
