"""Each mechanism's views, by the `kind` of its slope."""

from gui.mechanisms.plane.views import PLANE_VIEWS
from gui.mechanisms.toppling.views import TOPPLING_VIEWS
from gui.mechanisms.wedge.views import WEDGE_VIEWS

VIEWS = {"plane": PLANE_VIEWS, "wedge": WEDGE_VIEWS, "toppling": TOPPLING_VIEWS}
