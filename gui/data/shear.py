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
_SWITCHES = {
    "through_origin": ("Through the origin", "Fit friction alone, with no cohesion."),
    "with_scatter": ("Add the scatter", "Describe one place on the joint, and not the mean of a large one."),
}


def _joint_options(joints: Mapping[str, str]) -> dict[str, str]:
    """Each joint, and all of them together."""
    options = dict(joints)
    if len(joints) > 1:
        options[" ".join(joints)] = "both joints"
    return options


def envelope_rows(project: Project, tests: ShearTests, envelope: Envelope) -> Rows:
    fed = tables.applied_table(project, [("Envelope", tests.applied)])
    return [
        [tables.envelope_table(tests, envelope, project.units), envelope_chart(tests, envelope, project.units)],
        *finding_rows(envelope.findings),
        *([[fed]] if fed.rows else []),
        [tables.shear_tests_table(tests, project.units)],
    ]


class ShearPage(DataPage):
    def __init__(self, session: Session) -> None:
        self._envelope: Analysis[Envelope] = Analysis(session, lambda project: project.data.shear_tests)
        super().__init__(session, self._envelope)
        self.open, self.paste = import_buttons(session, "shear tests", self)
        self.switches = {key: QCheckBox(label) for key, (label, _) in _SWITCHES.items()}
        for key, box in self.switches.items():
            box.setToolTip(tooltip(_SWITCHES[key][1]))
            box.clicked.connect(partial(self._toggle, key))
        self.joints, self.use = ChoiceBox("Joints").shrinkable(9), button("Apply to", self._use)
        remove = button("Remove", lambda: self.change({"data.shear_tests": None}, "Remove the shear tests"))
        self._using = holder(row(remove, *self.switches.values(), self.use, self.joints))
        self.add_controls(row(self.open, self.paste, self._using, None))

    def show_settings(self) -> None:
        project = self.session.project
        self._using.setVisible(project.data.shear_tests is not None)
        self.joints.set_options(_joint_options({**project.slope.JOINTS, **project.slope.PLAIN_JOINTS}))
        for key, box in self.switches.items():
            box.setChecked(getattr(project.data.shear_tests, key, False))

    def rows(self) -> Rows | None:
        project = self.session.project
        if (tests := project.data.shear_tests) is None:
            return [[Remark(_EMPTY, "muted")]]
        envelope = self._envelope.ensure("", lambda *_: fit_envelope(tests))
        self.use.setEnabled(envelope is not None)
        return envelope_rows(project, tests, envelope) if envelope else None

    def _toggle(self, key: str, *unused: object) -> None:
        self.change({f"data.shear_tests.{key}": self.switches[key].isChecked()}, "Change the envelope")

    def _use(self) -> None:
        if envelope := self._envelope.result:
            self.apply_to_case(
                partial(apply_envelope, envelope=envelope, joints=self.joints.key.split()), "Apply the envelope"
            )
