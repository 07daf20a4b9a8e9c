"""A designed pattern put into a project, and the situations that it fails to reach."""

from collections.abc import Iterator
from dataclasses import dataclass

from model.inputs.listing import slope_inputs
from model.job.settling import with_block_edit
from model.loading.bolt_inputs import BoltPattern
from model.loading.bolt_products import Bar, Hole
from model.project.case import Case
from model.project.editing import edit, set_mean
from model.project.schema import Project
from model.stability.problem import SlopeProblem
from model.templates.bolts import with_bar_and_hole

_LEAST_GROUT = 0.01  # m, by which a hole is wider than its bar
_DESIGNED = (
    "tensile_capacity", "prestress", "length", "free_length", "plunge", "spacing", "row_spacing", "first_height",
    "offset",
)  # fmt: skip


@dataclass(frozen=True)
class Candidate:
    """A grid up to the crest, in m, degrees and kN. Unless its rows are given it is square, from half a spacing up."""

    bar: Bar
    length: float
    spacing: float
    plunge: float
    first_height: float | None = None
    row_spacing: float | None = None
    free_length: float | None = None  # by default the pattern's own, as is the next
    prestress: float | None = None


def hole_for(pattern: BoltPattern, bar: Bar) -> Hole | None:
    """The pattern's hole, widened if the bar needs it."""
    hole = pattern.hole
    if hole and hole.diameter < bar.diameter + _LEAST_GROUT - 1e-9:
        return hole.model_copy(update={"diameter": round(bar.diameter + _LEAST_GROUT, 6)})
    return hole


def with_pattern(project: Project, block: str, index: int, candidate: Candidate) -> Project:
    """The project with a designed pattern in place of the one that it has.

    The pattern keeps its kind, its hole and its plate. Its offset goes, since a wedge may stand anywhere. An uncertain
    input keeps its spread.
    """
    path, sizes = f"slope.bolts.{index}", {key: size for key, size in vars(candidate).items() if key != "bar"}
    sizes["first_height"] = candidate.first_height or candidate.spacing / 2
    sizes["row_spacing"] = candidate.row_spacing or candidate.spacing

    def designed(view: Project) -> Project:
        if index >= len(view.slope.bolts):
            return view
        view = with_bar_and_hole(view, index, candidate.bar, hole_for(view.slope.bolts[index], candidate.bar))
        inputs, given = (
            slope_inputs(view.slope),
            {f"{path}.{key}": size for key, size in sizes.items() if size is not None},
        )
        fixed = {key: size for key, size in given.items() if inputs[key].variable is None}
        view = edit(view, {f"{path}.rows": None, f"{path}.offset": None, **fixed})
        for key in given.keys() - fixed.keys():
            view = set_mean(view, key, given[key])
        return view

    return with_block_edit(project, block, designed)


def _designed(case: Case, index: int) -> dict[str, float | None]:
    means = SlopeProblem(case).means.under(f"bolts.{index}")
    return {key: float(means[key]) if key in means else None for key in _DESIGNED} | {
        "rows": case.slope.bolts[index].rows
    }


def kept_by_situations(applied: Project, block: str, index: int) -> Iterator[tuple[str, str]]:
    """Each situation, and key, in which the pattern is not the one that was applied to the block."""
    family = applied.resolution().tree.family(block)
    wanted = _designed(applied.case(block), index)
    for name in (member for member in family if member != block and index < len(applied.case(member).slope.bolts)):
        designed = _designed(applied.case(name), index)
        yield from ((name, key) for key in wanted if designed[key] != wanted[key])
