"""Designing a pattern of bolts from the user's lists."""

import re
from functools import partial
from typing import Any

from PySide6.QtWidgets import QLineEdit

from gui.panels.offers import block_basis, with_offers
from gui.panels.page import Page
from gui.session import Analysis, Session
from gui.widgets.board import Remark, Rows, finding_rows
from gui.widgets.fields import ChoiceBox, sentence
from gui.widgets.layouts import button, row
from gui.widgets.table_view import TableView
from gui.widgets.text import Note, tooltip
from model.core.errors import InputError
from model.core.findings import above_notes
from model.core.formatting import parse_number
from model.design.bolt_design import BoltDesign, design_bolts
from model.design.pattern_edits import with_pattern
from model.inputs.units import Quantity as Q
from model.inputs.units import Units
from model.loading.bolt_products import Bar
from model.presentation.bolts import patterns_table
from model.project.bolt_lists import BoltLists
from model.project.editing import edit
from model.project.schema import Project
from model.verdict.trials import volume_text

_LISTS = {"bars": "Bars", "lengths": "Lengths", "spacings": "Spacings", "plunges": "Plunges"}
_QUANTITIES = {"lengths": Q.LENGTH, "spacings": Q.LENGTH, "plunges": Q.ANGLE}
_WHOLE_FACE = "A designed pattern covers the whole face, so it replaces the number of rows or the offset that you gave."
_INTRODUCTION = (
    "List what you can buy and drill, with semicolons between, and press Design. A bar is its diameter and its yield "
    "strength, as in 25/500. The pattern keeps its kind and its plate, and its hole is widened if the bar needs it. "
    "An anchor's free length and lock-off load are set for you."
)


def _list_text(lists: BoltLists, key: str, units: Units) -> str:
    if key == "bars":
        return "; ".join(
            f"{units.number(Q.DIAMETER, bar.diameter)}/{units.number(Q.STRENGTH, bar.yield_strength)}"
            for bar in lists.bars
        )
    return "; ".join(units.number(_QUANTITIES[key], value) for value in getattr(lists, key))


def _typed_list(text: str, key: str, units: Units) -> list[Any]:
    words = re.sub(r"\s*/\s*", "/", text).replace(", ", " ").replace(";", " ").split()
    if len(words) == 1 and re.fullmatch(r"-?\d+,\d\d+", words[0]):
        raise InputError(f"{words[0]} could be one number or two; write a point, or a semicolon")
    if key != "bars":
        return [units.to_stored(_QUANTITIES[key], parse_number(word)) for word in words]
    if not all("/" in word for word in words):
        raise InputError("give each bar as its diameter and its yield strength, as in 25/500")
    pairs = [[parse_number(part) for part in word.split("/", 1)] for word in words]
    return [
        Bar.checked(units.to_stored(Q.DIAMETER, size), units.to_stored(Q.STRENGTH, steel), units)
        for size, steel in pairs
    ]


class BoltDesignPage(Page):
    def __init__(self, session: Session) -> None:
        self.design: Analysis[BoltDesign] = Analysis(session, lambda _: self._basis())
        super().__init__(session)
        self.design.changed.connect(self.refresh_soon)
        self.lists = {key: QLineEdit() for key in _LISTS}
        self._labels = {key: Note(name, wrap=False) for key, name in _LISTS.items()}
        self.pattern, self._fault = ChoiceBox("Pattern to design"), Note(ink="bad")
        self.start = button("Design", self._start)
        for keys, more in ((("bars", "lengths"), self.pattern), (("spacings", "plunges"), self.start)):
            self.add_controls(row(*(part for key in keys for part in (self._labels[key], self.lists[key])), more))
        self.use_mesh = button("", self._use_mesh)
        self.add_controls(self._fault)
        self.add_controls(row(self.use_mesh, None))
        for key, field in self.lists.items():
            field.setAccessibleName(_LISTS[key])
            field.setToolTip(tooltip(_INTRODUCTION))
            field.editingFinished.connect(self._store)
        self.pattern.chosen.connect(self._store)
        self._shown: tuple[BoltLists, Units] | None = None
        self._table: TableView | None = None
        # Applying one pattern leaves the others as true as they were. Each is applied to the project that they are for.
        self._kept: tuple[Project, Project, BoltDesign] | None = None

    def _basis(self) -> object:
        return block_basis(self.session), self.session.whole.bolt_design

    def show_settings(self) -> None:
        session = self.session
        lists, units = session.whole.bolt_design, session.whole.units
        patterns = session.whole.case(session.tree.block_of(session.case_name)).slope.bolts
        self.pattern.set_options({str(index): f"Bolts {index + 1}" for index in range(len(patterns))})
        self.pattern.select(str(lists.pattern))
        self.pattern.setVisible(len(patterns) > 1)
        if (lists, units) == self._shown:
            return
        self._shown = lists, units
        for key, field in self.lists.items():
            field.setText(_list_text(lists, key, units))
            unit = (
                f"{units.label(Q.DIAMETER)}/{units.label(Q.STRENGTH)}"
                if key == "bars"
                else units.label(_QUANTITIES[key])
            )
            self._labels[key].say(f"{_LISTS[key]} ({unit})")

    def _store(self) -> bool:
        """Whether the lists are all good. One that has not been typed in keeps its exact values."""
        project = edit(self.session.project, {"bolt_design.pattern": int(self.pattern.key or 0)})
        for key, field in self.lists.items():
            if field.text() == _list_text(project.bolt_design, key, project.units):
                continue
            try:
                project = edit(project, {f"bolt_design.{key}": _typed_list(field.text(), key, project.units)})
            except ValueError as error:
                self._fault.say(f"{_LISTS[key]}: {sentence(error)}")
                return False
        self._fault.say("")
        self.session.propose(project, "Change the lists of bolts")
        return True

    def _start(self) -> None:
        if self._store():
            self._kept = None
            work = partial(design_bolts, self.session.whole, self.session.case_name)
            self.design.start("Designing the bolts", lambda _, monitor: work(monitor))

    def _use_mesh(self) -> None:
        if (found := self._found()) and found[1].mesh_volume:
            meshed = edit(self.session.project, {"design.smallest_block": found[1].mesh_volume})
            self.session.propose(meshed, "Change the size left to mesh")
            self._start()

    def _found(self) -> tuple[Project, BoltDesign] | None:
        """With the project that it was found for."""
        session = self.session
        if (
            self._kept
            and self._kept[1] == session.whole
            and self._kept[2].block == session.tree.block_of(session.case_name)
        ):
            return self._kept[0], self._kept[2]
        found = self.design.partial if self.design.running else None if self.design.error else self.design.result
        return (session.whole, found) if isinstance(found, BoltDesign) else None

    def rows(self) -> Rows:
        found = self._found()
        if mesh := found and found[1].mesh_volume:
            self.use_mesh.setText(
                f"Leave blocks under {volume_text(self.session.problem, mesh)} to mesh, and design again"
            )
        self.use_mesh.setVisible(bool(mesh))
        if found is None:
            return [[Remark("Designing…" if self.design.running else self.design.error or _INTRODUCTION, "muted")]]
        design = found[1]
        if not design.patterns:
            return [[Remark(design.status, "doubt")], *finding_rows(above_notes(design.findings))]
        table = with_offers(patterns_table(self.session.whole, design), [True] * len(design.patterns), after=0)
        return [[table], *finding_rows(above_notes(design.findings))]

    def refresh(self) -> None:
        super().refresh()
        if isinstance(view := self.board.views[0], TableView) and view is not self._table:
            self._table = view
            view.row_chosen.connect(self.apply)

    def apply(self, index: int) -> None:
        if (found := self._found()) is None or index >= len(found[1].patterns):
            return
        before, design = found
        after = with_pattern(before, design.block, design.pattern, design.patterns[index].candidate)
        self._kept = before, after, design
        self.session.propose_whole(after, "Apply a pattern of bolts")
        old = before.case(design.block).slope.bolts[design.pattern]
        if old.rows is not None or getattr(old, "offset", None) is not None:
            self.session.notice.emit(_WHOLE_FACE)
