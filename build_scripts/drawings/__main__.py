from build_scripts.dev import ROOT
from build_scripts.drawings.catalogue import write_drawings

for path in write_drawings(ROOT / "docs" / "images"):
    print(path.relative_to(ROOT))
