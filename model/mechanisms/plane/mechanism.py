"""The plane failure, as the registry holds it."""

from model.inputs.units import Quantity
from model.mechanisms.contract import Mechanism
from model.mechanisms.kinematics import SurveyUse
from model.mechanisms.plane.defaults import plane_basics, plane_from, plane_storms
from model.mechanisms.plane.kinematics import joint_of_set, screen_planes
from model.mechanisms.plane.moments import joint_loading
from model.mechanisms.plane.outline import plane_outline
from model.mechanisms.plane.solver import PlaneSolution, solve_plane
from model.mechanisms.plane.worksheet import work_plane

PLANE = Mechanism(
    kind="plane",
    name="Plane failure",
    solution_type=PlaneSolution,
    force=Quantity.LINE_FORCE,
    solve=solve_plane,
    work=work_plane,
    outline=plane_outline,
    basics_of=plane_basics,
    from_basics=plane_from,
    storms=plane_storms,
    survey=SurveyUse(screen_planes, joint_of_set),
    assumptions="A rigid block slides on one plane that starts at the toe and strikes parallel to the face (Hoek and "
    "Bray). The sides give no resistance, the crack is vertical, and all forces pass through the centroid, so "
    "toppling and rotation are not checked.",
    joint_loading=joint_loading,
)
