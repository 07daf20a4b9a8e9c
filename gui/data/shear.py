"""The page for direct shear tests."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtWidgets import QCheckBox

from gui.charts.data import envelope_chart
from gui.data.importing import import_buttons
from gui.data.page import DataPage
from gui.session import Analysis, Session
from gui.widgets.board import Remark, Rows, finding_rows
from gui.widgets.fields import ChoiceBox
from gui.widgets.layouts import button, holder, row
from gui.widgets.text import tooltip
from model.fielddata.applying import apply_envelope
from model.fielddata.shear import Envelope, fit_envelope
from model.presentation import data as tables
from model.project.data import ShearTests
from model.project.schema import Project

_EMPTY = "Open or paste pairs of normal and shear stress at failure, three or more, to fit c and φ."


def _joint_options(joints: Mapping[str, str]) -> dict[str, str]:
    """Each joint, and all of them together."""
    options = dict(joints)
    if len(joints) > 1:
        options[" ".join(joints)] = "both joints"
    return options


def envelope_rows(project: Project, tests: ShearTests, envelope: Envelope) -> Rows:
    fed = tables.applied_table(project, [("Envelope", tests.applied)])
    units = project.units
    return [
        [envelope_chart(tests, envelope, units, project)],
        [tables.envelope_table(tests, envelope, units)],
        *finding_rows(envelope.findings),
        *([table] for table in (fed, tables.specimens_table(envelope, units)) if table.rows),
        [tables.shear_tests_table(tests, units)],
    ]


class ShearPage(DataPage):
    def __init__(self, session: Session) -> None:
        self._envelope: Analysis[Envelope] = Analysis(session, lambda project: project.data.shear_tests)
        super().__init__(session, self._envelope)
        self.open, self.paste = import_buttons(session, "shear tests", self)
        self.through_origin = QCheckBox("Through the origin")
        self.through_origin.setToolTip(tooltip("Fit friction alone, with no cohesion."))
        self.through_origin.clicked.connect(self._toggle)
        self.joints, self.use = ChoiceBox("Joints").shrinkable(9), button("Apply to", self._use)
        remove = button("Remove", lambda: self.change({"data.shear_tests": None}, "Remove the shear tests"))
        self._using = holder(row(remove, self.through_origin, self.use, self.joints))
        self.add_controls(row(self.open, self.paste, self._using, None))

    def show_settings(self) -> None:
        project = self.session.project
        self._using.setVisible(project.data.shear_tests is not None)
        self.joints.set_options(_joint_options({**project.slope.JOINTS, **project.slope.PLAIN_JOINTS}))
        self.through_origin.setChecked(bool(project.data.shear_tests and project.data.shear_tests.through_origin))

    def rows(self) -> Rows | None:
        project = self.session.project
        if (tests := project.data.shear_tests) is None:
            return [[Remark(_EMPTY, "muted")]]
        envelope = self._envelope.ensure("", lambda *_: fit_envelope(tests))
        self.use.setEnabled(envelope is not None)
        return envelope_rows(project, tests, envelope) if envelope else None

    def _toggle(self, is_checked: bool) -> None:
        self.change({"data.shear_tests.through_origin": is_checked}, "Change the envelope")

    def _use(self) -> None:
        if envelope := self._envelope.result:
            self.apply_to_case(
                partial(apply_envelope, envelope=envelope, joints=self.joints.key.split()), "Apply the envelope"
            )
