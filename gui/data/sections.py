"""The sections of each page of site data, by title."""

from collections.abc import Callable

from gui.data.benches import BenchesPage
from gui.data.face import BlocksPage, SimulatedPage, SteepestPage
from gui.data.measurements import CorrelationPage, MeasurementsPage
from gui.data.shear import ShearPage
from gui.data.survey import ScreeningPage, SetsPage, SurveyAnalyses
from gui.panels.page import Page
from gui.session import Session


def _survey(session: Session) -> dict[str, Page]:
    analyses = SurveyAnalyses(session)
    return {"": SetsPage(session, analyses), "What can move in this face": ScreeningPage(session, analyses)}


SECTIONS: dict[str, Callable[[Session], dict[str, Page]]] = {
    "survey": _survey,
    "face": lambda session: {
        "": BlocksPage(session),
        "A simulated face": SimulatedPage(session),
        "The steepest face": SteepestPage(session),
    },
    "benches": lambda session: {"": BenchesPage(session)},
    "measurements": lambda session: {"": MeasurementsPage(session), "Correlation": CorrelationPage(session)},
    "shear": lambda session: {"": ShearPage(session)},
}
