"""The pages that show each reliability method at work."""

from dataclasses import replace
from functools import partial

from gui.charts import reliability as charts
from gui.panels.probability import ReliabilityPage, first_order
from gui.session import Analysis, Session
from gui.widgets.board import Remark, Rows, finding_rows, warning_rows
from gui.widgets.fields import ChoiceBox, NumberField
from gui.widgets.layouts import button, holder, row
from gui.widgets.text import Note
from model.analysis import MOMENT_METHODS, moment_estimates
from model.core.errors import InputError
from model.presentation import reliability as tables
from model.presentation.any_result import largest_plain_sample
from model.presentation.sheets import sample_columns
from model.project.case import reliability_basis
from model.project.editing import edit
from model.reliability.automatic import step_notes
from model.reliability.comparison import LABELS
from model.reliability.estimate import Estimate
from model.reliability.margin import MarginResult
from model.reliability.methods import METHODS
from model.reliability.moments import MomentEstimate
from model.reliability.sampling import SampledEstimate
from model.reliability.sorm import SormResult
from model.reliability.taylor import TaylorResult
from model.verdict.judgement import Judgement

ALL_METHODS = "all"


class DesignPointPage(ReliabilityPage):
    def content(self, judgement: Judgement) -> Rows:
        first, problem = first_order(judgement), self.session.problem
        if not first.converged:
            return [[Remark(first.status, "doubt")]]
        second = judgement.reliability.steps["sorm"]
        assert isinstance(second, SormResult)
        return [
            [tables.design_point_table(problem, first)],
            *finding_rows([*first.findings, *second.findings]),
            [tables.sorm_table(second), charts.iterations_chart(first)],
            [tables.iterations_table(problem, first)],
        ]


class SamplesPage(ReliabilityPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.axes = ChoiceBox("Horizontal axis").shrinkable(22), ChoiceBox("Vertical axis").shrinkable(22)
        self.add_controls(row("Across", self.axes[0], "Up", self.axes[1], None))
        for box in self.axes:
            box.chosen.connect(self.refresh)

    def content(self, judgement: Judgement) -> Rows:
        plain, problem = largest_plain_sample(judgement.reliability.steps), self.session.problem
        assert plain
        assert plain.kept
        options = {key: heading for key, (heading, _) in sample_columns(problem, plain.kept).items()}
        for place, box in enumerate(self.axes):
            known = box.key in options
            box.set_options(options)
            if not known:
                box.setCurrentIndex(place)
        keys = self.axes[0].key, self.axes[1].key
        return [
            [charts.scatter_chart(problem, plain.kept, keys, first_order(judgement))],
            [tables.sampling_table(plain)],
        ]


class MomentsPage(ReliabilityPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._moments: Analysis[dict[str, Estimate]] = Analysis(session, reliability_basis)
        self.watch(self._moments)

    def content(self, judgement: Judgement) -> Rows | None:
        if (found := self._moments.ensure("", moment_estimates)) is None:
            return None
        taylor, points, margin = (judgement.reliability.steps.get(name, found[name]) for name in MOMENT_METHODS)
        assert isinstance(taylor, TaylorResult)
        assert isinstance(points, MomentEstimate)
        assert isinstance(margin, MarginResult)
        problem = self.session.problem
        methods = taylor, points, margin
        statuses = [f"{LABELS[result.method]}: {result.status}" for result in methods if result.status]
        findings = [finding.headed(LABELS[result.method]) for result in methods for finding in result.findings]
        return [
            [tables.taylor_table(problem, taylor), *charts.margin_chart(problem, margin)],
            [tables.moments_table([taylor, points]), tables.margin_table(problem, margin)],
            *warning_rows(statuses),
            *finding_rows(findings),
        ]


class MethodsPage(ReliabilityPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.method = ChoiceBox("Method", LABELS | {ALL_METHODS: "All methods"})
        self.samples = NumberField(partial(self._set, "samples"), "Samples")
        self.precision = NumberField(partial(self._set, "precision"), "Precision in per cent", blank="as needed")
        self.seed = NumberField(partial(self._set, "seed"), "Seed")
        self.precision.setToolTip("If this is empty, sampling stops once more samples cannot change the verdict.")
        self.run = button("Run", session.run_requested.emit)
        self._by_count, self._by_precision = (
            holder(row("Samples", self.samples)),
            holder(row("Pf to within ±", self.precision, "%")),
        )
        self._fault = Note(ink="bad")
        self.add_controls(
            row("Method", self.method, self._by_precision, self._by_count, "Seed", self.seed, self.run, None)
        )
        self.add_controls(self._fault)
        self.method.chosen.connect(self._choose)
        for field in (self.samples, self.precision, self.seed):
            field.fault_changed.connect(self._fault.say)

    def _choose(self, method: str) -> None:
        self.session.propose(edit(self.session.project, {"analysis.method": method}), "Choose a method")

    def _set(self, key: str, value: float | None) -> None:
        stored = value
        if key == "precision" and value is not None:
            if not 0.1 <= value <= 50:
                raise InputError("The precision must be between 0.1% and 50%")
            stored = value / 100
        self.session.propose(edit(self.session.project, {f"analysis.{key}": stored}), f"Change the {key}", key)

    def show_settings(self) -> None:
        settings = self.session.project.analysis
        self.method.select(settings.method)
        self.samples.show_value(settings.samples)
        self.precision.show_value(settings.precision and 100 * settings.precision)
        self.seed.show_value(settings.seed)
        method = self.method.key
        self._by_precision.setVisible(method in ("auto", ALL_METHODS))
        self._by_count.setVisible(method == ALL_METHODS or METHODS[method].takes_samples)

    def content(self, judgement: Judgement) -> Rows:
        """It charts the run in progress, or else the last sampler that was run, or else the trusted one."""
        estimate, runs = judgement.reliability, self.session.runs
        candidates = [runs.partial, *reversed((runs.result or {}).values()), estimate.steps.get(estimate.chosen or "")]
        sampled = next(each for each in candidates if isinstance(each, SampledEstimate) and each.trace is not None)
        return [
            *([[Remark(runs.error, "doubt")]] if runs.error else []),
            [Remark(estimate.advice)],
            [replace(tables.comparison_table(estimate.steps.values()), title="")],
            charts.convergence_charts(sampled, estimate.steps),
            *finding_rows([*estimate.findings, *step_notes(estimate)]),
        ]
