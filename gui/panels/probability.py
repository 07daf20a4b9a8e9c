"""The pages that say how likely failure is, and why."""

from gui.charts import reliability as charts
from gui.charts.evidence import density_charts
from gui.panels.page import Page
from gui.session import Session
from gui.widgets.board import Remark, Rows, finding_rows
from model.presentation import reliability as tables
from model.presentation.allowances import evidence_tables
from model.presentation.any_result import best_by_mode, largest_plain_sample
from model.reliability.form import FormResult
from model.verdict.findings import pf_notes
from model.verdict.judgement import Judgement

_MAKE_RANDOM = " The button beside a field makes that input uncertain."
_DENSITIES_ACROSS = 3


class ReliabilityPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, session.judgement)
        session.runs.changed.connect(self.refresh_soon)

    def content(self, judgement: Judgement) -> Rows | None:
        raise NotImplementedError

    def rows(self) -> Rows | None:
        judgement = self.session.judgement.result
        if judgement and not judgement.reliability.steps:
            hint = "" if self.session.problem.variables.dimension else _MAKE_RANDOM
            return [[Remark(judgement.reliability.status + hint, "muted")]]
        return self.content(judgement) if judgement else None


def first_order(judgement: Judgement) -> FormResult:
    first = judgement.reliability.steps["form"]
    assert isinstance(first, FormResult)
    return first


class ProbabilityPage(ReliabilityPage):
    def content(self, judgement: Judgement) -> Rows:
        estimate, first = judgement.reliability, first_order(judgement)
        plain, sampled = largest_plain_sample(estimate.steps), best_by_mode(estimate.steps)
        assert plain
        importance = [charts.importance_chart(self.session.problem, first)] if first.converged else []
        rows: Rows = [
            [Remark(estimate.advice)],
            *finding_rows([*estimate.findings, *pf_notes(self.session.problem, judgement.deterministic, estimate)]),
            charts.fs_charts(plain) or [Remark("No sample has a factor of safety.", "muted")],
            [*importance, *charts.modes_charts(first, sampled)],
            [tables.modes_table(first, sampled, plain)],
        ]
        return [each for each in rows if each]


class EvidencePage(ReliabilityPage):
    def content(self, judgement: Judgement) -> Rows:
        estimate, problem = judgement.reliability, self.session.problem
        if estimate.evidence is None:
            return [[Remark("No input is uncertain, so there is nothing to update.", "muted")]]
        figures, *learnt = evidence_tables(problem, estimate)
        densities = density_charts(problem, estimate.evidence)
        rows = (densities[start : start + _DENSITIES_ACROSS] for start in range(0, len(densities), _DENSITIES_ACROSS))
        return [*finding_rows(estimate.evidence.findings), [figures], *rows, *([table] for table in learnt)]
