"""The wedge, as the registry holds it."""

from model.inputs.units import Quantity
from model.mechanisms.contract import Mechanism
from model.mechanisms.wedge.as_plane import water_share
from model.mechanisms.wedge.defaults import wedge_basics, wedge_from, wedge_storms
from model.mechanisms.wedge.geometry import joint_normal
from model.mechanisms.wedge.kinematics import WEDGES_OF_A_SURVEY
from model.mechanisms.wedge.outline import wedge_additions, wedge_outline
from model.mechanisms.wedge.solution import WedgeSolution, joint_spans
from model.mechanisms.wedge.solver import solve_wedge
from model.mechanisms.wedge.variants import WEDGE_VARIANTS
from model.mechanisms.wedge.worksheet import work_wedge

WEDGE = Mechanism(
    kind="wedge",
    name="Wedge failure",
    noun="wedge",
    source="Hoek and Bray",
    solution_type=WedgeSolution,
    force=Quantity.FORCE,
    solve=solve_wedge,
    work=work_wedge,
    outline=wedge_outline,
    additions=wedge_additions,
    basics_of=wedge_basics,
    from_basics=wedge_from,
    storms=wedge_storms,
    survey=WEDGES_OF_A_SURVEY,
    assumptions="A rigid wedge moves without turning, on two plane joints that meet at the toe. The mode is found "
    "from the forces for each sample. Stress in the rock mass and rotation are not considered. The figures are "
    "for the largest wedge that fits the slope and any limits, unless the height of its toe is given.",
    trend_assumption="For F and Pf it acts along the worse of the intersection and the way the wedge slides. The "
    "seismic check tries every trend.",
    joint_normal=joint_normal,
    joint_spans=joint_spans,
    water_share=water_share,
    variants=WEDGE_VARIANTS,
)
