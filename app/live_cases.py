"""Keeps the overview in step with the project: the case in view first, and then the others in the background."""

import time
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer

from gui.session import Job, Session
from gui.widgets.fields import TYPING_PAUSE_MS
from model.core.monitor import Monitor
from model.job.judging import judge_cases
from model.project.schema import Project
from model.verdict.estimates import deciding_estimate, without_samples
from model.verdict.judgement import Judgement

# After the case in view is done. Edits in quick succession then never compete with the other cases.
_PAUSE_MS = 150
_SHOWN_EVERY = 0.3


def _judge(whole: Project, names: Sequence[str], monitor: Monitor) -> dict[str, Judgement]:
    found, shown = {}, time.monotonic()
    for name, judgement in judge_cases(whole, names, deciding_estimate, monitor, advises=False):
        found[name] = judgement
        if time.monotonic() - shown > _SHOWN_EVERY:
            monitor.publish(found)
            found, shown = {}, time.monotonic()
    return found


class LiveCases(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._job: Job | None = None
        self._soon = QTimer(self, singleShot=True)
        self._soon.timeout.connect(self._start)
        session.edit_coming.connect(self._make_way)
        session.project_changed.connect(self._restart)
        session.judgement.changed.connect(self._take_case_in_view)

    @property
    def pending(self) -> bool:
        return self._soon.isActive()

    def _stop(self) -> None:
        self._soon.stop()
        if self._job:
            self._session.job_dropped.emit(self._job)
            self._job = None

    def _make_way(self) -> None:
        """A worker slows the window, since they share the interpreter. It starts again if no edit follows."""
        if self._job or self._soon.isActive():
            self._stop()
            self._soon.start(TYPING_PAUSE_MS + _PAUSE_MS)

    def _restart(self) -> None:
        self._stop()
        self._take_case_in_view()

    def _take_case_in_view(self) -> None:
        session, found = self._session, self._session.judgement.result
        if not session.whole.cases or not (found or session.judgement.error):
            return
        if found:
            session.overview.add({session.case_name: replace(found, reliability=without_samples(found.reliability))})
        if self._job is None and session.overview.job.waiting:
            self._soon.start(_PAUSE_MS)

    def _start(self) -> None:
        session = self._session
        if self._job is None and session.overview.job.waiting:
            work = partial(_judge, session.whole, session.overview.job.waiting)
            self._job = Job("", work, self._finish, session.overview.fail, session.overview.add)
            session.job_requested.emit(self._job)

    def _finish(self, found: dict[str, Judgement]) -> None:
        self._job = None
        self._session.overview.add(found)
