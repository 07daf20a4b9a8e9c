"""The seismic coefficients from a site's ground motion."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from gui.dialogs.base import EditDialog
from gui.session import Session
from gui.widgets.fields import NumberField, sentence
from gui.widgets.layouts import column
from gui.widgets.text import Note, symbol_html
from model.core.errors import InputError, ProjectError
from model.core.formatting import number
from model.loading.earthquake import SITE_NAMES, Site
from model.project.schema import Project
from model.templates.projects import with_site

_HINTS = {
    "acceleration": "The design value on rock, as a share of g",
    "soil_factor": "1 on rock",
    "topography_factor": "1.2 to 1.4 near a ridge or a cliff's edge",
    "vertical_ratio": "Above 0.6, kv is half of kh; otherwise 0.33 of it",
}
_RULE = (
    "After EN 1998-5:2004, as commonly quoted: kh = 0.5·(ag/g)·S·ST. F and Pf take the sign of kv "
    "that is worse at the mean values, and the seismic check tries both."
)


class SiteDialog(EditDialog):
    TOPIC = "design-checks#the-earthquake-of-a-site"

    def __init__(self, session: Session, parent: QWidget | None = None) -> None:
        super().__init__(session, "Earthquake from EN 1998-5", parent)
        site = session.project.slope.seismic.site or Site(acceleration=0.2)
        self._values: dict[str, float | None] = {key: getattr(site, key) for key in SITE_NAMES}
        self.fields: dict[str, NumberField] = {}
        grid = QGridLayout()
        for line, (key, (label, symbol)) in enumerate(SITE_NAMES.items()):
            self.fields[key] = field = NumberField(partial(self._set, key), label)
            field.show_value(self._values[key])
            grid.addWidget(
                QLabel(f"{label}&nbsp; <i>{symbol_html(symbol)}</i>", textFormat=Qt.TextFormat.RichText), line, 0
            )
            grid.addWidget(field, line, 1)
            grid.addWidget(Note(_HINTS[key], "muted", wrap=False), line, 2)
        self.coefficients = Note(bold=True)
        self.lay_out(column(grid, self.coefficients, Note(_RULE, "muted")))
        self.check()

    def _set(self, key: str, value: float) -> None:
        self._values[key] = value
        self.check()

    def draft(self) -> Project:
        self.coefficients.setText("")
        project = with_site(self.session.project, self._values)
        means = project.slope.seismic
        self.coefficients.say(f"kh = {number(float(means.horizontal))},  kv = ±{number(abs(float(means.vertical)))}")
        return project

    def explain(self, error: InputError) -> str:
        key = error.field.rpartition(".")[2] if isinstance(error, ProjectError) else ""
        return f"{SITE_NAMES[key][0]}: {sentence(error)}" if key in SITE_NAMES else sentence(error)
