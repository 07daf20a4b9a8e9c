import re

import pytest
from PySide6.QtGui import QImage

from build_scripts.drawings.catalogue import DRAWINGS, write_drawings
from resources import MANUAL

IMAGES = MANUAL / "images"


@pytest.mark.slow
def test_every_drawing_is_made_in_both_themes_and_ships_at_that_size(qapp, tmp_path):
    written = write_drawings(tmp_path)
    assert len(set(written)) == 2 * len(DRAWINGS)
    for path in written:
        image = QImage(str(path))
        assert image.size() == QImage(str(IMAGES / path.name)).size()
        assert (image.pixelColor(0, 0).lightness() < 128) == path.stem.endswith("-dark")
        colours = {image.pixel(x, y) for x in range(0, image.width(), 20) for y in range(0, image.height(), 20)}
        assert len(colours) > 10, f"{path.name} is blank"


def test_the_manual_uses_every_drawing():
    text = "".join(page.read_text(encoding="utf-8") for page in MANUAL.glob("*.md"))
    assert set(DRAWINGS) <= set(re.findall(r"!\[[^]]+\]\(images/([\w-]+)\.png\)", text))


def test_no_drawing_is_left_behind():
    assert {path.stem.removesuffix("-dark") for path in IMAGES.glob("*-dark.png")} == set(DRAWINGS)
