"""What a project's site data say about its design: doubtful data that feed an input, and blocks that no case covers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, permutations

from model.core.errors import InputError
from model.core.findings import Finding, above_notes, caution
from model.core.monitor import Monitor
from model.core.results import WithFindings
from model.face.blocks import face_of
from model.face.ranking import FaceRanking, rank_blocks
from model.face.steepest import face_target
from model.fielddata.poles import joints_of
from model.fielddata.sets import joint_sets, set_findings
from model.fielddata.shear import fit_envelope
from model.fielddata.statistics import summarise
from model.inputs.listing import slope_inputs
from model.job.view import view_of
from model.project.case import Case, reliability_basis
from model.project.data import FieldData
from model.project.editing import mean_value
from model.project.schema import Project
from model.stability.face_size import FaceSize, face_size
from model.verdict.survey import SURVEY, UncoveredBlock, Whole, survey_answer, with_survey

_NOT_ANALYSED = caution("face-not-analysed", "The face was not analysed: {reason}.", "Complete the site data.")
# In degrees. A case whose joints are this near to a surveyed block's is that block.
_SAME_JOINT = 3.0


@dataclass(frozen=True)
class _Surveyed:
    """A block of the face, with the orientations that a case of it would have."""

    block: UncoveredBlock
    kind: str = ""
    joints: tuple[dict[str, float], ...] = ()  # each joint's angles, by path
    size: FaceSize | None = None

    def uncovered_by(self, cases: Sequence[Case]) -> UncoveredBlock | None:
        """None where a case has its joints, in a face that is at least as high and steep."""
        sizes = [face_size(case) for case in cases if self._has_the_joints_of(case)]
        if self.size and any(map(self.size.is_within, sizes)):
            return None
        return replace(self.block, has_a_smaller_case=bool(sizes))

    def _has_the_joints_of(self, case: Case) -> bool:
        if case.slope.kind != self.kind or not self.joints:
            return False
        inputs = slope_inputs(case.slope)
        if any(path not in inputs for joint in self.joints for path in joint):
            return False
        typed = [[mean_value(case, inputs[path]) for path in joint] for joint in self.joints]
        surveyed = [angle for joint in self.joints for angle in joint.values()]
        return any(
            all(
                abs((one - other + 180) % 360 - 180) <= _SAME_JOINT
                for one, other in zip(chain(*order), surveyed, strict=True)
            )
            for order in permutations(typed)
        )


@dataclass(frozen=True, kw_only=True)
class SiteReview(WithFindings):
    ranking: FaceRanking | None = None  # of the first case's face, where the project asks for it
    surveyed: tuple[_Surveyed, ...] = ()
    most_pf: float = 0.5  # the face's target


def asks_for_the_face(project: Project) -> bool:
    return bool(project.data.survey and project.data.face)


def review_basis(project: Project) -> object:
    """All that `review_site` depends on."""
    first = project.case(None)
    return project.data, project.data.face and (reliability_basis(first), first.design)


def review_site(project: Project, monitor: Monitor) -> SiteReview:
    findings = tuple(above_notes(_applied_data_findings(project.data, monitor.part(0, 0))))
    if not asks_for_the_face(project):
        return SiteReview(findings=findings)
    first = view_of(project, project.resolution().tree.first)
    try:
        ranking = rank_blocks(first, monitor)
    except InputError as error:
        unknown = _Surveyed(UncoveredBlock("The whole face", math.nan))
        return SiteReview(surveyed=(unknown,), findings=(*findings, _NOT_ANALYSED.finding(reason=error)))
    surveyed = tuple(_surveyed(first, ranking))
    return SiteReview(ranking=ranking, surveyed=surveyed, most_pf=face_target(first)[0], findings=findings)


def _surveyed(first: Project, ranking: FaceRanking) -> Iterator[_Surveyed]:
    """Each block's Pf is raised in proportion to the 95% limit of the face's."""
    face, allowance = face_of(first), ranking.pf_at_most / ranking.chance if ranking.chance else 1.0
    blocks = {block.name: block for block in face.blocks}
    for ranked in ranking.blocks:
        figures = min(ranked.chance * allowance, 1.0), ranked.factor_of_safety, ranked.volume, ranked.can_be_a_case
        joints: tuple[dict[str, float], ...] = ()
        size = None
        if ranked.can_be_a_case:
            case, given = blocks[ranked.name].placed(face.criteria)
            inputs, size = slope_inputs(case.slope), face_size(case)
            joints = tuple(
                {path: mean_value(case, inputs[path]) for path in paths if path.endswith((".dip", ".dip_direction"))}
                for paths in given.paths_by_set.values()
            )
        yield _Surveyed(UncoveredBlock(ranked.name, *figures), ranked.kind, joints, size)
    yield from (_Surveyed(UncoveredBlock(block.name, math.nan)) for block in ranking.not_analysed)


def judged_with_site(project: Project, review: SiteReview | None, judgement: Whole) -> Whole:
    """The judgement on a whole project, with what its site data add. `review` is None while it is being made."""
    judgement = judgement.with_findings(*review.findings) if review else judgement
    if not (asks_for_the_face(project) and project.data.face):
        return judgement
    if review is None:
        return with_survey(judgement, None)
    tree = project.resolution().tree
    cases = [project.case(name) for name in tree.blocks if not all(map(tree.is_record, tree.family(name)))]
    uncovered = [block for each in review.surveyed if (block := each.uncovered_by(cases))]
    return with_survey(
        judgement, survey_answer(uncovered, review.most_pf, project.data.face.ruled_out.get(SURVEY.code))
    )


def _applied_data_findings(data: FieldData, monitor: Monitor) -> Iterator[Finding]:
    for column in (column for table in data.measurements for column in table.columns if column.applied):
        summary = summarise(column, monitor)
        yield from summary.findings if summary.fits else ()
    if data.shear_tests and data.shear_tests.applied:
        yield from fit_envelope(data.shear_tests).findings
    if data.survey and any(window.applied for window in data.sets):
        sets = zip(joint_sets(joints_of(data.survey), data.sets), data.sets, strict=True)
        yield from set_findings([joints for joints, window in sets if window.applied])
