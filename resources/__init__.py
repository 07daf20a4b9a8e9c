"""Files that ship with the program: examples, the icon, the report template and the manual."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent
ICON = ROOT / "footwall.svg"
REPORT_TEMPLATE = ROOT / "report.typ"
# A wheel or a bundle carries docs/ inside this package; a checkout has it alongside.
MANUAL = ROOT / "manual" if (ROOT / "manual").is_dir() else ROOT.parent / "docs"

# In the order of the Examples menu. The first is what the program starts with.
EXAMPLES = {
    title: ROOT / "examples" / f"{name}.footwall"
    for name, title in (
        ("sau-mau-ping", "Plane: Sau Mau Ping"),
        ("road-cut", "Plane: road cut that fails DA2"),
        ("rough-joint", "Plane: Barton-Bandis, rare failure"),
        ("random-field", "Plane: strength varying along the joint"),
        ("low-wedge", "Wedge: Low, Coulomb"),
        ("low-wedge-barton", "Wedge: Low, Barton-Bandis"),
        ("hoek-bray-wedge", "Wedge: Hoek and Bray, with a crack"),
        ("anchored-wedge", "Wedge: anchored, with Fisher scatter"),
    )
}
