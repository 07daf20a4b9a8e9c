"""A designed pattern put into a project, and the situations that it fails to reach."""

from collections.abc import Iterator
from dataclasses import dataclass

from model.inputs.listing import find_input
from model.job.view import merge_case_edit, view_of
from model.loading.bolt_products import Bar
from model.project.case import Case
from model.project.editing import edit, mean_value, set_mean
from model.project.schema import Project
from model.stability.problem import SlopeProblem
from model.templates.bolts import with_bar_and_hole

_LEAST_GROUT = 0.01  # m, by which a hole is wider than its bar
_DESIGNED = ("tensile_capacity", "prestress", "length", "plunge", "spacing", "row_spacing", "first_height", "offset")


@dataclass(frozen=True)
class Candidate:
    """A square grid up to the crest, in m and degrees."""

    bar: Bar
    length: float
    spacing: float
    plunge: float


def with_pattern(project: Project, block: str, index: int, candidate: Candidate) -> Project:
    """The project with a designed pattern in place of the one that it has.

    The pattern keeps its kind, its hole, its plate and its free length, and its prestress keeps its share of the bar.
    Its offset goes, since a wedge may stand anywhere. An uncertain input keeps its spread.
    """
    view, path = view_of(project, block), f"slope.bolts.{index}"
    pattern, bar = view.slope.bolts[index], candidate.bar
    sizes = {"length": candidate.length, "plunge": candidate.plunge, "first_height": candidate.spacing / 2}
    sizes |= dict.fromkeys(("spacing", "row_spacing"), candidate.spacing)
    if pattern.is_active:
        steel, prestress = (
            mean_value(view, find_input(view.slope, f"{path}.{key}")) for key in ("tensile_capacity", "prestress")
        )
        sizes["prestress"] = round(bar.tensile_capacity * min(prestress / steel, 1) if steel else 0, 1)
    hole = pattern.hole
    if hole and hole.diameter < bar.diameter + _LEAST_GROUT - 1e-9:
        hole = hole.model_copy(update={"diameter": round(bar.diameter + _LEAST_GROUT, 6)})
    view = edit(with_bar_and_hole(view, index, bar, hole), {f"{path}.rows": None, f"{path}.offset": None})
    for key, size in sizes.items():
        view = set_mean(view, f"{path}.{key}", size)
    return merge_case_edit(project, block, view)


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
