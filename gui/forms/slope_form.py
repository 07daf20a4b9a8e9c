"""The form: every input of the slope, in the groups of its outline."""

from functools import partial

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QGridLayout,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from gui.actions import Actions
from gui.cases.changes import ChangesBar
from gui.dialogs.correlations import CorrelationDialog
from gui.dialogs.site import SiteDialog
from gui.forms.additions import Additions
from gui.forms.rows import COLUMNS, ChoiceRow, InputRow, StatementRow
from gui.session import Session
from gui.theme import current_theme
from gui.widgets.fields import ChoiceBox, NumberField, commit_typing, sentence
from gui.widgets.icons import line_icon
from gui.widgets.layouts import button, column, row
from gui.widgets.text import Note, tooltip
from model.core.errors import ProjectError
from model.core.formatting import number
from model.inputs.listing import SlopeInput, is_within
from model.inputs.outline import Choice, Group, Row
from model.loading.earthquake import VERTICAL_PATH, Site
from model.mechanisms.registry import MECHANISMS
from model.project.editing import edit, value_at
from model.templates.projects import switched

_IDLE_HELP = "Type a value to see what it does. The button beside a field makes that input uncertain."
_REVERT_WIDTH = 22


def _key(entry: Row) -> str:
    return entry.path if isinstance(entry, SlopeInput) else entry.key


class SlopeForm(QWidget):
    faults_changed = Signal(bool)  # whether any field holds text that was refused

    def __init__(self, session: Session, commands: Actions) -> None:
        super().__init__()
        self._session = session
        self._shape: object = None
        self.rows: dict[str, InputRow | ChoiceRow | StatementRow] = {}
        self.kind = ChoiceBox("Kind of failure", {kind: each.name for kind, each in MECHANISMS.items()})
        self.kind.chosen.connect(self._switch)
        self.correlations = button("Correlations…", self.edit_correlations)
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._case_name, self.changes = session.case_name, ChangesBar(session)
        self.add = QPushButton("Add")
        self.add.setMenu(commands.add)
        self.additions = Additions(session, commands, self)
        self.additions.added.connect(self._go_to)
        commands.add_site.triggered.connect(self.edit_site)
        self._help = Note(_IDLE_HELP, "muted")
        self._help.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._help.setFixedHeight(4 * self.fontMetrics().lineSpacing() + 2)
        layout = column(self.changes, self.kind, self._scroll, row(self.add, self.correlations), self._help)
        layout.setContentsMargins(8, 4, 2, 0)
        self.setLayout(layout)
        session.project_changed.connect(self._show_project)
        self._show_project()

    @property
    def has_faults(self) -> bool:
        return any(each.field.fault for each in self.rows.values() if isinstance(each, InputRow))

    def discard_typing(self) -> None:
        for each in self.rows.values():
            if isinstance(each, InputRow):
                each.field.revert()

    def start_afresh(self) -> None:
        """For another project."""
        self.discard_typing()
        self._scroll.verticalScrollBar().setValue(0)
        self._on_focus("", _IDLE_HELP)

    def edit_correlations(self) -> None:
        CorrelationDialog(self._session, self.window()).open()

    def edit_site(self) -> None:
        commit_typing()
        SiteDialog(self._session, self.window()).open()

    def _go_to(self, part: str) -> None:
        """Brings the first field of a part into view, with the keyboard."""
        rows = (each for key, each in self.rows.items() if is_within(key, part) and isinstance(each, InputRow))
        if first := next(rows, None):
            first.field.setFocus(Qt.FocusReason.TabFocusReason)
            self._scroll.verticalScrollBar().setValue(first.field.y() - 2 * first.field.height())

    def _switch(self, kind: str) -> None:
        if kind == self._session.project.slope.kind:
            return
        try:
            switch = switched(self._session.project, kind)
            side_effects = self._session.submit(switch.project, f"Switch to a {MECHANISMS[kind].name.lower()}")
            note = f"{switch.note} {side_effects}".rstrip()
        except ProjectError as error:
            note = sentence(error)
            self._show_project()
        self._session.notice.emit(note)

    def _show_project(self) -> None:
        project = self._session.project
        groups = self._session.problem.outline()
        if self._case_name != self._session.case_name:
            # What was typed, and refused, was meant for the other case.
            self._case_name = self._session.case_name
            self.discard_typing()
        self.changes.show_case()
        self.kind.setVisible(self._session.parent_case is None)
        keys = [(self._may_remove(group), [_key(entry) for entry in group.rows]) for group in groups]
        shape = project.slope.kind, keys, project.slope.seismic.site, bool(self._session.whole.cases)
        if shape != self._shape:
            self._shape = shape
            self._rebuild(groups)
        self.kind.select(project.slope.kind)
        count = sum(set(pair.between) <= set(self._session.problem.variables.names) for pair in project.correlations)
        self.correlations.setText(f"Correlations ({count})…" if count else "Correlations…")
        for entry in (entry for group in groups for entry in group.rows):
            self.rows[_key(entry)].show_row(entry)

    def _may_remove(self, group: Group) -> bool:
        """A situation keeps the parts that its parent has added, so that it goes on following them. Each can be nil."""
        parent = self._session.parent_case
        if parent is None or group.removable is None:
            return group.removable is not None
        return value_at(self._session.whole.case(parent), group.removable.split(".")) is None

    def _add_site(self, grid: QGridLayout, site: Site) -> None:
        source = Note(f"From EN 1998-5, with ag/g = {number(site.acceleration)}", "muted")
        source.setToolTip(tooltip(str(site)))
        line = row(source, button("Change…", self.edit_site))
        line.setStretch(0, 1)
        grid.addLayout(line, grid.rowCount(), 0, 1, COLUMNS)

    def _rebuild(self, groups: list[Group]) -> None:
        focused = next((key for key, each in self.rows.items() if each.field is QApplication.focusWidget()), None)
        typed_in = self.rows[focused].field if focused else None
        typing = typed_in.typing if isinstance(typed_in, NumberField) else None
        position = self._scroll.verticalScrollBar().value()
        self.discard_typing()
        content = QWidget()
        grid = QGridLayout()
        grid.setSpacing(3)
        grid.setColumnStretch(0, 1)
        if self._session.whole.cases:
            grid.setColumnMinimumWidth(COLUMNS, _REVERT_WIDTH)
        grid.setColumnMinimumWidth(2, self.fontMetrics().horizontalAdvance("kN/m³") + 2)
        layout = QVBoxLayout(content)
        layout.setContentsMargins(0, 0, 4, 0)
        layout.addLayout(grid)
        layout.addStretch(1)
        self.rows = {}
        for group in groups:
            self._add_title(grid, group)
            for entry in group.rows:
                made = self._new_row(entry, grid)
                made.focused.connect(self._on_focus)
                if isinstance(made, InputRow):
                    made.field.fault_changed.connect(self._on_fault)
                self.rows[_key(entry)] = made
                if _key(entry) == VERTICAL_PATH and (site := self._session.project.slope.seismic.site):
                    self._add_site(grid, site)
        # The old rows may be in the middle of the very signal that caused this.
        if old := self._scroll.takeWidget():
            old.setParent(self)
            old.deleteLater()
        self._scroll.setWidget(content)
        content.resize(self._scroll.viewport().width(), content.sizeHint().height())
        self._scroll.verticalScrollBar().setValue(position)
        self.setMinimumWidth(max(self.minimumWidth(), content.minimumSizeHint().width() + 26))
        order = [
            self.kind,
            *(part for part in content.findChildren(QWidget) if part.parentWidget() is content),
            self.add,
        ]
        tabbable = [part for part in order if part.focusPolicy() & Qt.FocusPolicy.TabFocus]
        for first, second in zip(tabbable, [*tabbable[1:], self.correlations], strict=True):
            self.setTabOrder(first, second)
        if focused in self.rows:
            field = self.rows[focused].field
            field.setFocus()
            if typing and isinstance(field, NumberField):
                field.resume(*typing)
        self._on_fault()

    def _new_row(self, entry: Row, grid: QGridLayout) -> InputRow | ChoiceRow | StatementRow:
        if isinstance(entry, SlopeInput):
            return InputRow(self._session, entry, grid)
        if isinstance(entry, Choice):
            return ChoiceRow(self._session, entry, grid)
        return StatementRow(self._session, entry, grid, partial(self.additions.open_dialog, entry.key))

    def _remove(self, path: str, text: str) -> None:
        group = next(each for each in self._session.problem.outline() if each.removable == path)
        try:
            self._session.propose(edit(self._session.project, {path: None, **group.on_removal}), text)
        except ProjectError as error:
            self._session.notice.emit(sentence(error))

    def _add_title(self, grid: QGridLayout, group: Group) -> None:
        title, line = Note(group.title, bold=True, wrap=False), grid.rowCount()
        title.setContentsMargins(0, 7, 0, 0)
        grid.addWidget(title, line, 0, 1, COLUMNS - 1)
        if (path := group.removable) and self._may_remove(group):
            remove, text = QToolButton(autoRaise=True), f"Remove {group.title.lower()}"
            remove.setIcon(line_icon("remove", current_theme().muted))
            remove.setToolTip(text)
            remove.setAccessibleName(text)
            remove.clicked.connect(lambda: self._remove(path, text))
            grid.addWidget(remove, line, COLUMNS - 1, Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignHCenter)

    def _on_focus(self, path: str, help_text: str) -> None:
        self._help.say(help_text)
        self._session.focus_changed.emit(path)

    def _on_fault(self) -> None:
        self.faults_changed.emit(self.has_faults)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.rows:
            self._show_project()
