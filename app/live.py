"""Keeps the judgement in step with the project, and starts the long runs."""

from functools import partial

from PySide6.QtCore import QObject, QTimer

from gui.session import Analysis, Session
from model.analysis import run_methods
from model.core.monitor import Monitor
from model.face.review import review_site
from model.reliability.automatic import AutomaticResult
from model.reliability.comparison import LABELS
from model.reliability.estimate import Estimate
from model.stability.problem import SlopeProblem
from model.verdict.estimates import estimate_basis, full_estimate, is_clear_of_targets, preview_estimate
from model.verdict.judge import judge, with_further_runs
from model.verdict.judgement import Judgement

Runs = dict[str, Estimate]


def _judge(base: AutomaticResult, runs: Runs, problem: SlopeProblem, monitor: Monitor) -> Judgement:
    by_hand = {name: run for name, run in runs.items() if name != "auto"}
    return judge(problem, with_further_runs(problem, base, by_hand), monitor, monitor.publish)


def _run(earlier: Runs, method: str, problem: SlopeProblem, monitor: Monitor) -> Runs:
    latest = run_methods(problem, monitor, method)
    return {name: run for name, run in earlier.items() if name not in latest} | latest


class LiveAnalyses(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._quick: Analysis[AutomaticResult] = Analysis(session, session.with_record(estimate_basis))
        self._full: Analysis[AutomaticResult] = Analysis(session, session.with_record(estimate_basis))
        self._judged_runs: Runs | None = None
        # The sketch is painted before a worker starts to compete for the interpreter.
        self._soon = QTimer(self, singleShot=True, interval=1)
        self._soon.timeout.connect(self._update)
        for signal in (session.project_changed, session.runs.changed):
            signal.connect(self._soon.start)
        for estimate in (self._quick, self._full):
            estimate.changed.connect(self._go_on)
        session.judgement.changed.connect(self._review_site)
        session.project_changed.connect(self._review_site)
        self._soon.start()

    @property
    def pending(self) -> bool:
        return self._soon.isActive()

    def run(self, method: str) -> None:
        if method != "all" and method not in LABELS:
            method = "auto"
        label = f"Running: {LABELS.get(method, 'all methods')}"
        self._session.runs.start(label, partial(_run, self._session.runs.result or {}, method))

    def _review_site(self) -> None:
        """Starts once the case in view is judged, so as not to hold that up."""
        whole = self._session.whole
        if self._session.judgement.result:
            self._session.site.ensure("", lambda _, monitor: review_site(whole, monitor))

    def _go_on(self) -> None:
        if not (self._quick.running or self._full.running or self._soon.isActive()):
            self._update()

    def _estimate(self) -> AutomaticResult | None:
        """The preview, or near a target the full estimate, so that the verdict is the report's. None until it is in."""
        problem, analysis = self._session.problem, self._quick
        estimate = analysis.ensure("", preview_estimate)
        if estimate and problem.is_random and not is_clear_of_targets(estimate, problem.case):
            analysis = self._full
            estimate = analysis.ensure("Refining Pf, which is near its target", full_estimate)
        return AutomaticResult(status=analysis.error) if estimate is None and analysis.error else estimate

    def _update(self) -> None:
        judgement, runs = self._session.judgement, self._session.runs.result
        if (judgement.result or judgement.running or judgement.error) and runs is self._judged_runs:
            return
        base = (runs or {}).get("auto") or self._estimate()
        if isinstance(base, AutomaticResult):
            self._judged_runs = runs
            judgement.start("", partial(_judge, base, runs or {}))
