"""The judgements of a job's cases, of which only those that match the project as it is now are ever shown."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QObject, Signal

from model.face.review import SiteReview, judged_with_site
from model.job.judging import job_judgement
from model.job.surroundings import surroundings_of
from model.project.case import design_basis
from model.project.schema import Project
from model.verdict.job import JobJudgement
from model.verdict.judgement import Judgement


class Overview(QObject):
    changed = Signal()

    def __init__(self, parent: QObject, site_review: Callable[[], SiteReview | None]) -> None:
        super().__init__(parent)
        self._site_review = site_review
        self._found: dict[str, tuple[object, Judgement]] = {}
        self._job: JobJudgement | None = None
        self.error = ""

    def follow(self, whole: Project) -> None:
        """Drops whatever the project has outdated. A case that was only renamed keeps its judgement."""
        self._whole, self._job, self.error = whole, None, ""
        cases = whole.resolution().cases if whole.cases else {}
        nameless = [each for name, each in self._found.items() if name not in cases]
        earlier, self._found = self._found, {}
        for name in cases:
            basis = self._basis(name)
            for found_on, judgement in [earlier[name]] if name in earlier else nameless:
                if found_on == basis:
                    self._found[name] = basis, judgement

    def _basis(self, name: str) -> object:
        whole = self._whole
        return (
            design_basis(whole.case(name)),
            whole.resolution().survived(name),
            surroundings_of(whole, name),
            whole.display,
        )

    @property
    def job(self) -> JobJudgement:
        if self._job is None:
            of_cases = job_judgement(self._whole, {name: found for name, (_, found) in self._found.items()})
            self._job = judged_with_site(self._whole, self._site_review(), of_cases)
        return self._job

    def add(self, judgements: Mapping[str, Judgement]) -> None:
        """They must be of the project as it is now."""
        self._found |= {name: (self._basis(name), found) for name, found in judgements.items()}
        self._job = None
        self.changed.emit()

    def fail(self, message: str) -> None:
        self.error = message
        self.changed.emit()
