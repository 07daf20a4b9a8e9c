"""The plane failure, as the registry holds it."""

from model.inputs.units import Quantity
from model.mechanisms.contract import HigherBlocks, Mechanism
from model.mechanisms.plane.daylight import daylight_heights, has_worse_heights
from model.mechanisms.plane.defaults import plane_basics, plane_from, plane_storms
from model.mechanisms.plane.inputs import DAYLIGHT_PATH
from model.mechanisms.plane.kinematics import PLANES_OF_A_SURVEY
from model.mechanisms.plane.moments import joint_loading, joint_spans
from model.mechanisms.plane.outline import plane_additions, plane_outline
from model.mechanisms.plane.solution import PlaneSolution
from model.mechanisms.plane.solver import solve_plane
from model.mechanisms.plane.worksheet import work_plane

PLANE = Mechanism(
    kind="plane",
    name="Plane failure",
    noun="plane",
    source="Hoek and Bray",
    solution_type=PlaneSolution,
    force=Quantity.LINE_FORCE,
    solve=solve_plane,
    work=work_plane,
    outline=plane_outline,
    additions=plane_additions,
    basics_of=plane_basics,
    from_basics=plane_from,
    storms=plane_storms,
    survey=PLANES_OF_A_SURVEY,
    assumptions="A rigid block slides on one plane that strikes parallel to the face (Hoek and Bray). The sides give "
    "no resistance, and all forces pass through the centroid, so toppling and rotation are not checked. The verdict "
    "is for a joint that daylights where the inputs say, which is at the toe unless they give a height.",
    higher_blocks=HigherBlocks(DAYLIGHT_PATH, daylight_heights, has_worse_heights),
    joint_spans=joint_spans,
    joint_loading=joint_loading,
)
