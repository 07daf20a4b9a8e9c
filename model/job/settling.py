"""The ways to settle an open question: rule it out, leave its blocks to mesh, or make a case of it."""

import math
from collections.abc import Callable, Iterable, Mapping

from model.core.errors import ProjectError
from model.inputs.rulings import Ruling
from model.job.editing import with_changes, with_situation
from model.job.view import merge_case_edit, view_of
from model.project.editing import edit
from model.project.schema import Project
from model.verdict.answers import Answer, State
from model.verdict.judgement import Judgement
from model.verdict.survey import SURVEY

_ONLY_TO_STAND = {"design.code": "none", "design.factor_sets": {}, "design.criteria": {"fs": 1.0}}


def unmet_answers(project: Project, name: str, code: str, judged: Mapping[str, Judgement]) -> dict[str, Answer]:
    """The answer to one question in each `judged` case of this one's block that does not meet it."""
    tree = project.resolution().tree
    answers = {
        member: judged[member].questions.get(code) for member in tree.family(tree.block_of(name)) if member in judged
    }
    return {member: answer for member, answer in answers.items() if answer and answer.state is not State.MET}


def ruling_on(answers: Iterable[Answer], reason: str) -> Ruling:
    """A reason, with the worst figures that the engineer has been shown."""
    answers = list(answers)
    fs = min((answer.factor_of_safety for answer in answers if answer.factor_of_safety is not None), default=None)
    volume = max((answer.volume for answer in answers if answer.volume is not None), default=None)
    figures = (None if figure is None else float(f"{min(figure, 1e15):.4g}") for figure in (fs, volume))
    if not reason.strip():
        raise ProjectError("give a reason that a checker could accept")
    return Ruling(reason=reason.strip(), **dict(zip(("factor_of_safety", "volume"), figures, strict=True)))


def with_ruling(project: Project, name: str, code: str, ruling: Ruling | None) -> Project:
    """Rules a question out for the whole of this case's block, or with None asks it again."""
    if code == SURVEY.code:
        return edit(project, {f"data.face.ruled_out.{code}": ruling})
    tree = project.resolution().tree
    for member in tree.family(tree.block_of(name)):
        # A situation follows its block, unless it has a slope of its own.
        if project.case(member).slope.ruled_out.get(code) != ruling:
            project = merge_case_edit(
                project, member, edit(view_of(project, member), {f"slope.ruled_out.{code}": ruling})
            )
    return project


def is_other_mechanism(project: Project, name: str) -> bool:
    """Whether a situation takes its block as another kind of slope, as a wedge's joint is taken as a plane."""
    return project.case(name).slope.kind != project.case(project.resolution().tree.block_of(name)).slope.kind


def with_block_edit(project: Project, block: str, edited: Callable[[Project], Project]) -> Project:
    """Makes one edit to a block, and to any situation of another mechanism, which cannot follow it by itself."""
    family = project.resolution().tree.family(block)
    for name in (block, *(member for member in family if is_other_mechanism(project, member))):
        project = merge_case_edit(project, name, edited(view_of(project, name)))
    return project


def mesh_size_for(answers: Iterable[Answer]) -> float | None:
    """The size of block, in m³ and to two figures, below which mesh would settle them all. None where none would."""
    sizes = [answer.mesh_volume for answer in answers]
    if not sizes or None in sizes:
        return None
    size = max(filter(None, sizes))
    step = 10.0 ** (math.floor(math.log10(size)) - 1)
    return round(math.ceil(size / step - 1e-9) * step, 9)


def with_variant_as_case(project: Project, name: str, answer: Answer) -> tuple[Project, str, str]:
    """Adds the question's worst variant as a situation of this case, held to what the question demands."""
    assert answer.trial.variant
    variant, question = answer.trial.variant.problem.case, answer.question
    project, added = with_situation(project, name, question.title)
    view = view_of(project, added).model_copy(update={"slope": variant.slope, "variables": variant.variables})
    project, note = merge_case_edit(project, added, view), "Solve and bolt design now cover this case."
    if answer.needs_only_to_stand:
        changes = project.resolution().tree.changes(added) | _ONLY_TO_STAND
        if question.reason_in_its_case:
            changes[f"slope.ruled_out.{question.code}"] = question.reason_in_its_case
        project, note = with_changes(project, added, changes), f"It must have F ≥ 1, as the question asks. {note}"
    return project, added, note
