"""What the views watch: the open project and the analyses of it. The controller drives it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QObject, Signal

from model.assessment import Assessment
from model.deterministic import deterministic
from model.monitor import Monitor
from model.problem import SlopeProblem
from model.project.case import design_basis, reliability_basis
from model.project.schema import Project
from model.reliability.estimate import Estimate

Outcome = TypeVar("Outcome")
CANCELLED = "Cancelled."


@dataclass(eq=False)
class Job:
    """Work for a QThread. Only `work` runs there; the callbacks run on the GUI thread.

    `on_failure` gets the message of an InputError or of a fault. `on_cancel` is for the user's own Cancel.
    """

    label: str  # shown with the progress; empty for work that is over in a moment
    work: Callable[[Monitor], Any]
    on_result: Callable[[Any], None]
    on_failure: Callable[[str], None]
    on_partial: Callable[[Any], None] | None = None
    on_cancel: Callable[[], None] | None = None


class Analysis(QObject, Generic[Outcome]):
    """The latest result of one kind of analysis.

    `basis` picks out what the result depends on. When an edit changes that, a running job is
    dropped and the old result becomes stale.
    """

    changed = Signal()

    def __init__(self, session: "Session", basis: Callable[[Project], object]) -> None:
        super().__init__(session)
        self._session, self._basis_of = session, basis
        self._job: Job | None = None
        self._started_on: object = None
        self._result_on: object = None
        self._result: Outcome | None = None
        self.partial: object = None
        self.error, self.cancelled = "", False
        session.project_changed.connect(self.drop_if_outdated)

    @property
    def result(self) -> Outcome | None:
        """None unless it matches the project as it is now."""
        return self._result if self._result_on == self._basis_of(self._session.project) else None

    @property
    def running(self) -> bool:
        return self._job is not None

    def start(self, label: str, work: Callable[[SlopeProblem, Monitor], Outcome]) -> None:
        self._drop()
        self._started_on = self._basis_of(self._session.project)
        self._job = Job(
            label, partial(work, self._session.problem), self._finish, self._fail, self._advance, self._cancel
        )
        self._session.job_requested.emit(self._job)
        self.changed.emit()

    def ensure(self, label: str, work: Callable[[SlopeProblem, Monitor], Outcome]) -> Outcome | None:
        """The current result. Starts the work if there is none, unless it failed on these same inputs."""
        if self.result is None and not self.running and not self.error:
            self.start(label, work)
        return self.result

    def _drop(self) -> None:
        job, self._job, self.partial, self.error = self._job, None, None, ""
        self.cancelled = False
        if job:
            self._session.job_dropped.emit(job)

    def drop_if_outdated(self) -> None:
        if self._started_on != self._basis_of(self._session.project):
            self._drop()

    def _advance(self, so_far: object) -> None:
        self.partial = so_far
        self.changed.emit()

    def _finish(self, result: Outcome) -> None:
        self._job, self.partial, self._result, self._result_on = None, None, result, self._started_on
        self.changed.emit()

    def forget_cancel(self) -> None:
        """Lets `ensure` start again."""
        if self.cancelled:
            self.error, self.cancelled = "", False

    def _cancel(self) -> None:
        self.cancelled = True
        self._fail(CANCELLED)

    def _fail(self, message: str) -> None:
        self._job, self.partial, self.error = None, None, message
        self.changed.emit()


class Session(QObject):
    project_changed = Signal()
    focus_changed = Signal(str)  # the path of the input that has the keyboard
    # The new project, the text of the undo step, and a key under which successive edits merge.
    edit_requested = Signal(object, str, str)
    run_requested = Signal()
    job_requested = Signal(object)
    job_dropped = Signal(object)  # none of its callbacks may be called any more
    notice = Signal(str)

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._take(project)
        self.assessment: Analysis[Assessment] = Analysis(self, design_basis)
        self.runs: Analysis[dict[str, Estimate]] = Analysis(self, reliability_basis)

    def _take(self, project: Project) -> None:
        self.project = project
        self.problem = SlopeProblem(project)
        # One evaluation, well under a frame: the sketch and F need not wait for a worker.
        self.at_means = deterministic(self.problem)

    def set_project(self, project: Project) -> None:
        self._take(project)
        self.project_changed.emit()

    def propose(self, project: Project, text: str, merge_key: str = "") -> None:
        """Ask the controller to make `project` the current one, as a step that can be undone."""
        if project != self.project:
            self.edit_requested.emit(project, text, merge_key)
