"""The plane failure, as the registry holds it."""

from model.inputs.units import Quantity
from model.mechanisms.contract import Mechanism
from model.mechanisms.plane.defaults import plane_basics, plane_from, plane_storms
from model.mechanisms.plane.kinematics import PLANES_OF_A_SURVEY
from model.mechanisms.plane.moments import joint_loading, joint_spans
from model.mechanisms.plane.outline import plane_additions, plane_outline
from model.mechanisms.plane.solution import PlaneSolution
from model.mechanisms.plane.solver import solve_plane
from model.mechanisms.plane.variants import PLANE_VARIANTS, dropped_water, water_share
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
    "no resistance. The block is also checked for overturning about its toe, with loads and supports through its "
    "centroid. The figures are for a joint that daylights at the toe, unless the inputs give a height.",
    water_share=water_share,
    variants=PLANE_VARIANTS,
    dropped_water=dropped_water,
    joint_spans=joint_spans,
    joint_loading=joint_loading,
)
