"""The Data tab."""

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
            }
        )
