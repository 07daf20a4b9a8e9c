"""The Data tab."""

from gui.data.face import BlocksPage, SteepestPage
from gui.data.measurements import CorrelationPage, MeasurementsPage
from gui.data.shear import ShearPage
from gui.data.survey import ScreeningPage, SetsPage, SurveyAnalyses
from gui.panels.page import PagedTab
from gui.session import Session


class DataTab(PagedTab):
    def __init__(self, session: Session) -> None:
        survey = SurveyAnalyses(session)
        super().__init__(
            {
                "Measurements": lambda: MeasurementsPage(session),
                "Correlation": lambda: CorrelationPage(session),
                "Shear tests": lambda: ShearPage(session),
                "Joint sets": lambda: SetsPage(session, survey),
                "Screening": lambda: ScreeningPage(session, survey),
                "Whole face": lambda: BlocksPage(session),
                "Steepest face": lambda: SteepestPage(session),
            }
        )
        self._session, self._names = session, self.page_names
        session.project_changed.connect(self._offer_pages)
        self._offer_pages()

    def _offer_pages(self) -> None:
        data = self._session.project.data
        self.offer_only(self._names if data.survey and data.sets else self._names[:-2])
