"""The Spatial tab: strength that varies along the joint."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QGridLayout

from gui.charts import spatial as charts
from gui.panels.averaging import AveragingPage
from gui.panels.page import Page, PagedTab
from gui.session import Analysis, Session
from gui.widgets.board import Remark, Rows, warning_rows
from gui.widgets.fields import NumberField
from gui.widgets.layouts import column
from gui.widgets.text import Note, tooltip
from model.errors import InputError
from model.inputs.units import Quantity
from model.presentation import studies as tables
from model.project.case import reliability_basis
from model.project.editing import edit
from model.project.schema import Project
from model.studies.spatial import SpatialResult, spatial

_LENGTH_HELP = "Points this far apart are nearly independent. Empty means infinite: one value along the whole joint."
_OVERRIDE_HELP = "Replaces the geometry's value in this analysis alone. Empty takes the geometry's, shown in grey."
_FIELDS = {
    "friction_length": ("Friction θ", Quantity.LENGTH, _LENGTH_HELP),
    "cohesion_length": ("Cohesion θ", Quantity.LENGTH, _LENGTH_HELP),
    "cross_length": (
        "Cross θ",
        Quantity.LENGTH,
        "The length over which cohesion and friction stay correlated with each other.",
    ),
    "target_pf": ("Target Pf (%)", Quantity.RATIO, "The probability for which the least mean F is found."),
    "weight": ("Weight", Quantity.LINE_FORCE, _OVERRIDE_HELP),
    "length": ("Joint length", Quantity.LENGTH, _OVERRIDE_HELP),
    "eccentricity": ("Eccentricity", Quantity.LENGTH, _OVERRIDE_HELP),
}
Content = Callable[[Project, SpatialResult], Rows]


def _result(project: Project, result: SpatialResult) -> Rows:
    return [
        [tables.field_results_table(result), *charts.length_charts(result)[:1]],
        [tables.field_inputs_table(project, result)],
    ]


def _lengths(project: Project, result: SpatialResult) -> Rows:
    return [charts.length_charts(result)]


def _map(project: Project, result: SpatialResult) -> Rows:
    return [charts.map_chart(result) or [Remark("The map needs both cohesion and friction to be uncertain.", "muted")]]


def _realisations(project: Project, result: SpatialResult) -> Rows:
    return [
        charts.realisation_charts(result, project.units)
        or [Remark(result.simulation.status if result.simulation else "", "muted")]
    ]


class SpatialPage(Page):
    def __init__(self, session: Session, analysis: Analysis[SpatialResult], content: Content) -> None:
        super().__init__(session, analysis)
        self._analysis, self._content = analysis, content

    def rows(self) -> Rows | None:
        if (result := self._analysis.ensure("Simulating the fields", spatial)) is None:
            return None
        if result.status:
            return [[Remark(result.status, "doubt")]]
        warnings = result.warnings if self._content is _result else ()
        return [*warning_rows(warnings), *self._content(self.session.project, result)]


class SpatialTab(PagedTab):
    def __init__(self, session: Session) -> None:
        self._session = session
        self._analysis: Analysis[SpatialResult] = Analysis(
            session, lambda project: (reliability_basis(project), project.random_field)
        )
        self.fields = {
            key: NumberField(partial(self._set, key), name, None if key == "target_pf" else "∞")
            for key, (name, _, _) in _FIELDS.items()
        }
        self._labels = {key: Note(name, wrap=False) for key, (name, _, _) in _FIELDS.items()}
        grid, fault = QGridLayout(), Note(ink="bad")
        grid.setVerticalSpacing(2)
        for count, (key, field) in enumerate(self.fields.items()):
            line, place = divmod(count, 4)
            grid.addWidget(self._labels[key], line, 2 * place)
            grid.addWidget(field, line, 2 * place + 1)
            field.setToolTip(tooltip(_FIELDS[key][2]))
            field.fault_changed.connect(fault.say)
        grid.setColumnStretch(8, 1)
        pages = {"Result": _result, "Pf and least F": _lengths, "Map": _map, "Realisations": _realisations}
        super().__init__(
            {"Whole Pf": partial(AveragingPage, session)}
            | {name: partial(SpatialPage, session, self._analysis, content) for name, content in pages.items()},
            column(grid, fault),
        )
        session.project_changed.connect(self._show_settings)
        self._analysis.changed.connect(self._show_settings)
        self._show_settings()

    def _set(self, key: str, value: float | None) -> None:
        if key == "target_pf" and value is not None:
            if not 1e-18 <= value < 50:
                raise InputError("The target must be more than 0% and less than 50%")
            value /= 100
        self._session.propose(
            edit(self._session.project, {f"random_field.{key}": value}), "Change the random field", key
        )

    def _show_settings(self) -> None:
        project, result = self._session.project, self._analysis.result
        for key, (name, quantity, _) in _FIELDS.items():
            value, field = getattr(project.random_field, key), self.fields[key]
            field.show_value(float(f"{100 * value:.12g}") if key == "target_pf" else value, quantity, project.units)
            self._labels[key].say(project.units.heading(name, quantity))
            if not key.endswith(("_length", "_pf")):
                field.setPlaceholderText(
                    project.units.number(quantity, result.from_geometry.get(key) if result else None)
                )
