"""What the views watch: the open project and the analyses of it. The controller drives it."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QObject, Signal

from gui.overview import Overview
from model.core.errors import ProjectError
from model.core.findings import Finding, above_notes
from model.core.monitor import Monitor
from model.face.review import SiteReview, judged_with_site, review_basis
from model.job.side_effects import side_effects_note
from model.job.view import Rename, merge_case_edit, problem_of, view_of
from model.project.case import design_basis, reliability_basis
from model.project.schema import Project
from model.reliability.estimate import Estimate
from model.stability.deterministic import deterministic
from model.stability.problem import SlopeProblem
from model.verdict.answers import Answer, open_among
from model.verdict.judgement import Judgement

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

    `basis` picks out what the result depends on, from the case in view. When an edit changes that, a running job
    is dropped and the old result becomes stale.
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
    """`whole` is the open project. `project` is the case in view, as a project of its own that views show and edit."""

    project_changed = Signal()  # also when another case comes into view
    focus_changed = Signal(str)  # the path of the input that has the keyboard
    # The new whole, the case to show, the text of the undo step, and a key under which successive edits merge.
    edit_requested = Signal(object, str, str, str)
    edit_coming = Signal()  # the user is typing, or an edit is being worked out
    run_requested = Signal()
    job_requested = Signal(object)
    job_dropped = Signal(object)  # none of its callbacks may be called any more
    notice = Signal(str)
    variant_wanted = Signal(object)  # the answer whose variant is to be drawn

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.overview = Overview(self, lambda: self.site.result)
        self._take(project, None)
        self.judgement: Analysis[Judgement] = Analysis(self, self.with_record(self._judged_basis))
        self.runs: Analysis[dict[str, Estimate]] = Analysis(self, self.with_record(reliability_basis))
        self.site: Analysis[SiteReview] = Analysis(self, lambda _: review_basis(self.whole))
        self.site.changed.connect(lambda: self.overview.add({}))
        self._verdict: tuple[tuple[object, ...], Judgement | None] = (), None

    def _take(self, whole: Project, name: str | None) -> None:
        self.whole, self.tree = whole, whole.resolution().tree
        self.case_name = name if name in self.tree.names else self.tree.first
        self.project = view_of(whole, self.case_name)
        self.problem = problem_of(whole, self.case_name)
        # One evaluation, usually within a frame: the sketch and F need no worker.
        self.at_means = deterministic(self.problem)
        self.overview.follow(whole)

    def with_record(self, basis: Callable[[Project], object]) -> Callable[[Project], object]:
        """The basis of a result that depends also on what the block has survived."""
        return lambda project: (basis(project), self.problem.survived)

    def _judged_basis(self, project: Project) -> object:
        return design_basis(project), self.problem.surroundings, project.display

    @property
    def verdict(self) -> Judgement | None:
        """The judgement to show on the case in view. It is pending until every question is in."""
        found, site = self.judgement.result or self.judgement.partial, self.site.result
        if not isinstance(found, Judgement) or self.whole.cases:
            return found if isinstance(found, Judgement) else None
        # The views tell a new judgement by its identity.
        basis = found, site, self.whole
        if len(self._verdict[0]) != len(basis) or not all(map(operator.is_, self._verdict[0], basis)):
            self._verdict = basis, judged_with_site(self.whole, site, found)
        return self._verdict[1]

    def judged(self) -> dict[str, Judgement]:
        """Every case that has its judgement, by name."""
        in_view = {self.case_name: self.judgement.result} if self.judgement.result else {}
        return (self.overview.job.cases if self.whole.cases else {}) | in_view

    def all_questions(self) -> dict[str, Answer]:
        """Those on the case in view, and those on the job as a whole."""
        of_the_job = self.overview.job.questions if self.whole.cases else {}
        return self.verdict.questions | of_the_job if self.verdict else {}

    def open_questions(self) -> list[Answer]:
        return open_among(self.all_questions())

    def findings_beside(self, judgement: Judgement) -> list[Finding]:
        """The cautions on the case in view, and any doubt that has no buttons."""
        return [finding for finding in above_notes(judgement.findings) if finding.code not in judgement.questions]

    @property
    def parent_case(self) -> str | None:
        """What the case in view follows; None for a block."""
        return self.tree.parents[self.case_name]

    def set_project(self, whole: Project, name: str | None = None) -> None:
        """Shows its first case, unless it has one of that name."""
        self._take(whole, name)
        self.project_changed.emit()

    def show_case(self, name: str) -> None:
        if name != self.case_name:
            # A notice speaks of the case that was in view.
            self.notice.emit("")
            self.set_project(self.whole, name)

    def whole_with(self, project: Project, renamed: Rename = None) -> Project:
        """The whole, were the case in view `project`. Raises ProjectError if another case could not follow."""
        return merge_case_edit(self.whole, self.case_name, project, renamed)

    def submit(self, project: Project, text: str, merge_key: str = "", renamed: Rename = None) -> str:
        """`propose`, for a caller that shows a refusal itself. It raises ProjectError, and returns any notice given."""
        if project == self.project:
            return ""
        self.edit_coming.emit()
        before, whole = self.whole, self.whole_with(project, renamed)
        self.propose_whole(whole, text, merge_key=merge_key)
        if note := side_effects_note(before, whole, self.case_name):
            self.notice.emit(note)
        return note

    def propose(self, project: Project, text: str, merge_key: str = "") -> None:
        """Ask the controller to make the case in view `project`, as a step that can be undone."""
        try:
            self.submit(project, text, merge_key)
        except ProjectError as error:
            # The control that was refused goes back to what the project has.
            self.project_changed.emit()
            self.notice.emit(f"Nothing was changed: {error.reason}.")

    def propose_whole(self, whole: Project, text: str, show: str | None = None, merge_key: str = "") -> None:
        if whole != self.whole:
            self.edit_requested.emit(whole, show or self.case_name, text, merge_key)
