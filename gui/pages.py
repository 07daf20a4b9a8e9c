"""Every tab and page of the window, in the order in which a job goes."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QWidget

from gui.panels import block, bolts, design, methods, overview, probability, sensitivity
from gui.panels.averaging import AveragingPage
from gui.panels.bolt_design import BoltDesignPage
from gui.panels.factors import FactorsPage
from gui.panels.solve import SolvePage
from gui.panels.spatial import RandomFieldPage
from gui.panels.tab import Entry
from gui.questions.pages import HeightsPage, QuestionsPage
from gui.session import Session

Maker = Callable[[Session], Mapping[str, QWidget]]


def _page(first: Callable[[Session], QWidget], more: Mapping[str, Callable[[Session], QWidget]] | None = None) -> Maker:
    return lambda session: {title: make(session) for title, make in {"": first, **(more or {})}.items()}


def _site_data(name: str) -> Maker:
    def make(session: Session) -> Mapping[str, QWidget]:
        # Its readers and fitting are not needed to open the window.
        from gui.data.sections import SECTIONS

        return SECTIONS[name](session)

    return make


def _has_bolts(session: Session) -> object:
    return session.project.slope.bolts


def _has_sets(session: Session) -> object:
    return session.project.data.survey and session.project.data.sets


def _has_face(session: Session) -> object:
    return _has_sets(session) and session.project.data.face


def _mechanics(session: Session) -> str:
    return session.project.slope.kind


def tab_entries(sketch: QWidget, report: Callable[[Session], QWidget]) -> dict[str, list[Entry]]:
    return {
        "Site data": [
            Entry("Joint survey", "field-data#joint-surveys", _site_data("survey")),
            Entry("Whole face", "field-data#the-whole-face", _site_data("face"), _has_sets),
            Entry("Benches", "field-data#benches", _site_data("benches"), _has_face),
            Entry("Measurements", "field-data#measurements", _site_data("measurements")),
            Entry("Shear tests", "field-data#shear-tests", _site_data("shear")),
        ],
        "Block": [
            Entry("Sketch", _mechanics, _page(lambda _: sketch)),
            Entry("Forces", _mechanics, _page(block.ForcesPage)),
            Entry("Questions", "rules#questions", _page(QuestionsPage, {"Other heights": HeightsPage})),
        ],
        "Results": [
            Entry(
                "All cases",
                "cases#the-verdict",
                _page(
                    overview.CasesPage,
                    {"Side by side": overview.ChartPage, "What each case changes": overview.ChangesPage},
                ),
                lambda session: session.whole.cases,
            ),
            Entry("Probability", "probability#the-automatic-choice", _page(probability.ProbabilityPage)),
            Entry(
                "Updated Pf",
                "evidence#bayesian-updating",
                _page(probability.EvidencePage),
                lambda session: session.problem.survived,
            ),
            Entry(
                "Sensitivity",
                "probability#sensitivity",
                _page(
                    sensitivity.TornadoPage,
                    {
                        "Which uncertainty matters": sensitivity.ImportancePage,
                        "Other shapes of distribution": sensitivity.TypesPage,
                    },
                ),
            ),
            Entry("Sweeps", "probability#sensitivity", _page(sensitivity.SweepsPage)),
            Entry(
                "Averaging",
                "evidence#strength-that-averages-out",
                _page(AveragingPage),
                lambda session: session.project.slope.JOINTS,
            ),
            Entry("Methods", "probability#the-automatic-choice", _page(methods.MethodsPage), is_behind=True),
            Entry(
                "Design point",
                "probability#form-and-the-design-point",
                _page(methods.DesignPointPage, {"The partial factors that it implies": design.ImpliedPage}),
                is_behind=True,
            ),
            Entry("Samples", "probability#sampling-methods", _page(methods.SamplesPage), is_behind=True),
            Entry("Moments", "probability#moment-methods", _page(methods.MomentsPage), is_behind=True),
            Entry(
                "Random field",
                "evidence#random-field",
                _page(RandomFieldPage),
                lambda session: session.problem.mechanism.joint_loading,
                True,
            ),
        ],
        "Design": [
            Entry(
                "Checks",
                "design-checks#how-a-check-works",
                _page(design.ChecksPage, {"Acceptance criteria": design.CriteriaPage}),
            ),
            Entry("Code and factors", "design-checks#codes-and-factors", _page(FactorsPage)),
            Entry(
                "Design values",
                "design-checks#characteristic-values",
                _page(design.ValuesPage, {"Your own characteristic values": design.CharacteristicPage}),
            ),
            Entry("Solve", "design-checks#solving", _page(SolvePage)),
            Entry(
                "Bolts",
                "bolts#what-a-bolt-holds",
                _page(bolts.RowsPage, {"What to build": bolts.SchedulePage}),
                _has_bolts,
            ),
            Entry("Bolt design", "bolts#designing-a-pattern", _page(BoltDesignPage), _has_bolts),
        ],
        "Report": [Entry("Report", "report", _page(report))],
    }
