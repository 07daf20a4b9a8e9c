"""Block toppling, as the registry holds it."""

from model.inputs.units import Quantity
from model.mechanisms.contract import Mechanism
from model.mechanisms.toppling.defaults import toppling_basics, toppling_from, toppling_storms
from model.mechanisms.toppling.kinematics import COLUMNS_OF_A_SURVEY
from model.mechanisms.toppling.outline import toppling_outline
from model.mechanisms.toppling.solution import TopplingSolution
from model.mechanisms.toppling.solver import march_once, solve_toppling
from model.mechanisms.toppling.variants import TOPPLING_VARIANTS, water_share
from model.mechanisms.toppling.worksheet import work_toppling

TOPPLING = Mechanism(
    kind="toppling",
    name="Block toppling",
    noun="columns",
    source="Goodman and Bray",
    solution_type=TopplingSolution,
    force=Quantity.LINE_FORCE,
    solve=solve_toppling,
    solve_roughly=march_once,
    work=work_toppling,
    outline=toppling_outline,
    basics_of=toppling_basics,
    from_basics=toppling_from,
    storms=toppling_storms,
    water_share=water_share,
    variants=TOPPLING_VARIANTS,
    survey=COLUMNS_OF_A_SURVEY,
    assumptions="Rigid columns of one width stand on a stepped base that comes out at the toe (Goodman and Bray). Each "
    "topples, slides or stands, with friction fully used on its sides. F divides every strength until a column with "
    "nothing to lean on gives way. Supports act on the toe column alone. Bending of the columns, crushing of their "
    "corners, and any other base are not checked. γE multiplies both weight and water, so it has no effect "
    "on a slope with neither cohesion nor support.",
    strength_taken="friction angle",
)
