"""What a project's site data say about its design: doubtful data that feed an input, and blocks that no case covers."""

from collections.abc import Iterator
from dataclasses import dataclass

from model.core.errors import InputError
from model.core.findings import Finding, above_notes, caution
from model.core.formatting import probability
from model.core.monitor import Monitor
from model.core.results import WithFindings
from model.face.ranking import FaceRanking, rank_blocks
from model.face.steepest import face_target
from model.fielddata.poles import joints_of
from model.fielddata.sets import joint_sets, set_findings
from model.fielddata.shear import fit_envelope
from model.fielddata.statistics import summarise
from model.job.view import view_of
from model.project.case import design_basis
from model.project.data import FieldData
from model.project.schema import Project
from model.verdict.requirements import is_within_target

_NOT_ANALYSED = caution("face-not-analysed", "The face was not analysed: {reason}.", "Complete the site data.")
_FACE_FAILS = caution(
    "face-misses-target",
    "The survey's sets make blocks that fail with Pf = {pf} where the face has no support{worst}. The verdict covers "
    "only the blocks that are cases.",
    "Make a case of each block that matters.",
)
_LEFT_OVER = caution(
    "face-left-over",
    "The survey shows more that could move, and that no verdict covers: {names}.",
    "Assess these by other means.",
)


@dataclass(frozen=True, kw_only=True)
class SiteReview(WithFindings):
    ranking: FaceRanking | None = None  # of the first case's face, where the project asks for it


def review_basis(project: Project) -> object:
    """All that `review_site` depends on."""
    return project.data, project.data.face and design_basis(project.case(None))


def review_site(project: Project, monitor: Monitor) -> SiteReview:
    findings = tuple(above_notes(_applied_data_findings(project.data, monitor.part(0, 0))))
    if not (project.data.survey and project.data.face):
        return SiteReview(findings=findings)
    first = view_of(project, project.resolution().tree.first)
    try:
        ranking = rank_blocks(first, monitor)
    except InputError as error:
        return SiteReview(findings=(*findings, _NOT_ANALYSED.finding(reason=error)))
    return SiteReview(ranking=ranking, findings=(*_face_findings(ranking, face_target(first)[0]), *findings))


def _applied_data_findings(data: FieldData, monitor: Monitor) -> Iterator[Finding]:
    for column in (column for table in data.measurements for column in table.columns if column.applied):
        summary = summarise(column, monitor)
        yield from summary.findings if summary.fits else ()
    if data.shear_tests and data.shear_tests.applied:
        yield from fit_envelope(data.shear_tests).findings
    if data.survey and any(window.applied for window in data.sets):
        sets = zip(joint_sets(joints_of(data.survey), data.sets), data.sets, strict=True)
        yield from set_findings([joints for joints, window in sets if window.applied])


def _face_findings(ranking: FaceRanking, target: float) -> Iterator[Finding]:
    if not is_within_target(ranking.pf_at_most, target):
        worst = f", most of all “{ranking.blocks[0].name}”" if ranking.blocks else ""
        yield _FACE_FAILS.finding(pf=probability(ranking.chance, target), worst=worst)
    if ranking.not_analysed:
        yield _LEFT_OVER.finding(names="; ".join(block.name.lower() for block in ranking.not_analysed))
