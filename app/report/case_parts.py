"""What a report says. Every result is computed here from one project, so none can be stale."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from app.report.assumptions import assumptions_table
from app.report.data import data_rows
from gui.charts import design as design_charts
from gui.charts import reliability as charts
from gui.charts import sensitivity as sensitivity_charts
from gui.charts import spatial as spatial_charts
from gui.figures.canvas import Drawing
from gui.mechanisms.registry import VIEWS
from gui.widgets.board import Item, Remark, warning_rows
from model.analysis import full_assessment
from model.assessment import Assessment
from model.design.codes import applicable_sets, code_of
from model.monitor import Monitor
from model.presentation import design, inputs, reliability, studies
from model.presentation.any_result import best_by_mode, largest_plain_sample, method_tables
from model.presentation.by_hand import HandCalculation, by_hand
from model.problem import SlopeProblem
from model.project.report import PART_NAMES, Part
from model.project.schema import Project
from model.reliability.form import FormResult
from model.reliability.margin import MarginResult
from model.reliability.sampling import SampledEstimate
from model.studies.sensitivity import sensitivity
from model.studies.spatial import spatial

_SETS_ACROSS = 5
# A table or a remark, or figures side by side.
Line = Sequence[Item] | HandCalculation


@dataclass(frozen=True)
class Contents:
    project: Project
    assessment: Assessment
    sketches: Sequence[Drawing]
    warnings: Sequence[str]
    parts: dict[str, list[Line]]


def gather(project: Project, monitor: Monitor) -> Contents:
    problem = SlopeProblem(project)
    sections = ReportParts(project, full_assessment(problem, monitor.part(0, 0.4)))
    wanted, parts = [part for part in PART_NAMES if part not in project.report.left_out], {}
    for count, part in enumerate(wanted):
        write: Callable[[Monitor], Iterator[Line]] = getattr(sections, part)
        share = monitor.part(0.4 + 0.6 * count / len(wanted), 0.4 + 0.6 * (count + 1) / len(wanted))
        if lines := [line for line in write(share) if line]:
            parts[PART_NAMES[part]] = lines
            sections.written.append(part)
    return Contents(project, sections.assessment, sections.sketches(), list(dict.fromkeys(sections.warnings)), parts)
