"""The Reliability tab."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from gui.charts import reliability as charts
from gui.charts.evidence import density_charts
from gui.panels.page import Page, PagedTab
from gui.session import Analysis, Session
from gui.widgets.board import Remark, Rows, warning_rows
from gui.widgets.fields import ChoiceBox, NumberField
from gui.widgets.layouts import button, holder, row
from gui.widgets.text import Note
from model.analysis import MOMENT_METHODS, moment_estimates
from model.assessment import Assessment, mode_shift
from model.errors import InputError
from model.presentation import reliability as tables
from model.presentation.any_result import best_by_mode, largest_plain_sample
from model.presentation.evidence import evidence_tables
from model.presentation.sheets import sample_columns
from model.project.case import reliability_basis
from model.project.editing import edit
from model.reliability.comparison import LABELS
from model.reliability.estimate import Estimate
from model.reliability.form import FormResult
from model.reliability.margin import MarginResult
from model.reliability.methods import METHODS
from model.reliability.moments import MomentEstimate
from model.reliability.sampling import SampledEstimate
from model.reliability.sorm import SormResult
from model.reliability.taylor import TaylorResult

ALL_METHODS = "all"
_MAKE_RANDOM = " The button beside a field makes that input uncertain."


class ReliabilityPage(Page):
    def __init__(self, session: Session, content: Callable[[Session, Assessment], Rows] | None = None) -> None:
        super().__init__(session, session.assessment)
        session.runs.changed.connect(self.refresh_soon)
        self._content = content

    def content(self, assessment: Assessment) -> Rows | None:
        assert self._content
        return self._content(self.session, assessment)

    def rows(self) -> Rows | None:
        assessment = self.session.assessment.result
        if assessment and not assessment.reliability.steps:
            return [
                [
                    Remark(
                        assessment.reliability.status + _MAKE_RANDOM * (not self.session.problem.variables.dimension),
                        "muted",
                    )
                ]
            ]
        return self.content(assessment) if assessment else None


def first_order(assessment: Assessment) -> FormResult:
    first = assessment.reliability.steps["form"]
    assert isinstance(first, FormResult)
    return first


def _methods(session: Session, assessment: Assessment) -> Rows:
    estimate = assessment.reliability
    failure = [[Remark(session.runs.error, "doubt")]] if session.runs.error else []
    table = replace(tables.comparison_table(estimate.steps.values()), title="")
    return [
        *failure,
        [Remark(estimate.advice)],
        [table],
        *warning_rows([*estimate.warnings, *tables.method_warnings(estimate)]),
    ]


def _convergence(session: Session, assessment: Assessment) -> Rows:
    """Of the run in progress, or else the last sampler that was run by hand, or else the trusted one."""
    estimate = assessment.reliability
    candidates = [
        session.runs.partial,
        *reversed((session.runs.result or {}).values()),
        estimate.steps.get(estimate.chosen or ""),
    ]
    sampled = next(each for each in candidates if isinstance(each, SampledEstimate) and each.trace is not None)
    return [charts.convergence_charts(sampled, estimate.steps)]


def _overview(session: Session, assessment: Assessment) -> Rows:
    return [[Remark(assessment.reliability.advice)], *_convergence(session, assessment)]


def _distribution(session: Session, assessment: Assessment) -> Rows:
    plain = largest_plain_sample(assessment.reliability.steps)
    assert plain
    return [
        charts.fs_charts(plain) or [Remark("No sample has a factor of safety.", "muted")],
        [tables.sampling_table(plain)],
    ]


def _design_point(session: Session, assessment: Assessment) -> Rows:
    first, problem = first_order(assessment), session.problem
    if not first.converged:
        return [[Remark(first.status, "doubt")]]
    second = assessment.reliability.steps["sorm"]
    assert isinstance(second, SormResult)
    return [
        [tables.design_point_table(problem, first), charts.importance_chart(problem, first)],
        *warning_rows(list(dict.fromkeys([*first.warnings, *second.warnings]))),
        [tables.sorm_table(second), charts.iterations_chart(first)],
        [tables.iterations_table(problem, first)],
    ]


def _modes(session: Session, assessment: Assessment) -> Rows:
    first, steps = first_order(assessment), assessment.reliability.steps
    sampled, shift = best_by_mode(steps), mode_shift(assessment.deterministic, assessment.reliability)
    table = tables.modes_table(first, sampled, largest_plain_sample(steps))
    return [*warning_rows([shift] if shift else []), [table, *charts.modes_charts(first, sampled)]]


def _evidence(session: Session, assessment: Assessment) -> Rows:
    estimate, problem = assessment.reliability, session.problem
    if estimate.evidence is None:
        return [[Remark("No input is uncertain, so survival says nothing.", "muted")]]
    figures, *learnt = evidence_tables(problem, estimate)
    densities = density_charts(problem, estimate.evidence)
    rows = (densities[start : start + 3] for start in range(0, len(densities), 3))
    return [*warning_rows(estimate.evidence.warnings), [figures], *rows, *([table] for table in learnt)]


class ScatterPage(ReliabilityPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.axes = ChoiceBox("Horizontal axis").shrinkable(22), ChoiceBox("Vertical axis").shrinkable(22)
        self.add_controls(row("Across", self.axes[0], "Up", self.axes[1], None))
        for box in self.axes:
            box.chosen.connect(self.refresh)

    def content(self, assessment: Assessment) -> Rows:
        plain, problem = largest_plain_sample(assessment.reliability.steps), self.session.problem
        assert plain and plain.kept
        options = {key: heading for key, (heading, _) in sample_columns(problem, plain.kept).items()}
        for place, box in enumerate(self.axes):
            known = box.key in options
            box.set_options(options)
            if not known:
                box.setCurrentIndex(place)
        return [
            [charts.scatter_chart(problem, plain.kept, (self.axes[0].key, self.axes[1].key), first_order(assessment))]
        ]


class MomentsPage(ReliabilityPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._moments: Analysis[dict[str, Estimate]] = Analysis(session, reliability_basis)
        self.watch(self._moments)

    def content(self, assessment: Assessment) -> Rows | None:
        if (found := self._moments.ensure("", moment_estimates)) is None:
            return None
        taylor, points, margin = (assessment.reliability.steps.get(name, found[name]) for name in MOMENT_METHODS)
        assert (
            isinstance(taylor, TaylorResult) and isinstance(points, MomentEstimate) and isinstance(margin, MarginResult)
        )
        problem = self.session.problem
        notes = [
            f"{LABELS[each.method]}: {note}"
            for each in (taylor, points, margin)
            for note in (each.status, *each.warnings)
            if note
        ]
        return [
            [tables.taylor_table(problem, taylor), *charts.margin_chart(problem, margin)],
            [tables.moments_table([taylor, points]), tables.margin_table(problem, margin)],
            *warning_rows(notes),
        ]


class ReliabilityTab(PagedTab):
    def __init__(self, session: Session) -> None:
        self._session = session
        self.method = ChoiceBox("Method", LABELS | {ALL_METHODS: "All methods"})
        self.samples = NumberField(partial(self._set, "samples"), "Samples")
        self.precision = NumberField(partial(self._set, "precision"), "Precision in per cent")
        self.seed = NumberField(partial(self._set, "seed"), "Seed")
        self.precision.setFixedWidth(self.precision.width() * 3 // 5)
        self.run = button("Run", session.run_requested.emit)
        self._by_count, self._by_precision = (
            holder(row("Samples", self.samples)),
            holder(row("Pf to within ±", self.precision, "%")),
        )
        self._fault = Note(ink="bad")
        header = row(
            "Method", self.method, self._by_precision, self._by_count, "Seed", self.seed, self.run, self._fault, None
        )
        super().__init__(
            {
                "Convergence": lambda: ReliabilityPage(session, _overview),
                "Having stood": lambda: ReliabilityPage(session, _evidence),
                "Methods": lambda: ReliabilityPage(session, _methods),
                "Histogram": lambda: ReliabilityPage(session, _distribution),
                "Scatter": lambda: ScatterPage(session),
                "Design point": lambda: ReliabilityPage(session, _design_point),
                "Modes": lambda: ReliabilityPage(session, _modes),
                "Moments": lambda: MomentsPage(session),
            },
            header,
        )
        self._every_page = self.page_names
        self.method.chosen.connect(self._choose)
        for field in (self.samples, self.precision, self.seed):
            field.fault_changed.connect(self._fault.say)
        session.project_changed.connect(self._show_settings)
        self._show_settings()

    def _choose(self, method: str) -> None:
        self._session.propose(edit(self._session.project, {"analysis.method": method}), "Choose a method")

    def _set(self, key: str, value: float) -> None:
        if key == "precision" and not 0.1 <= value <= 50:
            raise InputError("The precision must be between 0.1% and 50%")
        stored = value / 100 if key == "precision" else value
        self._session.propose(edit(self._session.project, {f"analysis.{key}": stored}), f"Change the {key}", key)

    def _show_settings(self) -> None:
        self.offer_only([name for name in self._every_page if name != "Having stood" or self._session.problem.survived])
        settings = self._session.project.analysis
        self.method.select(settings.method)
        self.samples.show_value(settings.samples)
        self.precision.show_value(100 * settings.precision)
        self.seed.show_value(settings.seed)
        method = self.method.key
        self._by_precision.setVisible(method in ("auto", ALL_METHODS))
        self._by_count.setVisible(method == ALL_METHODS or METHODS[method].takes_samples)
