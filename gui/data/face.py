"""The pages that analyse every block of the face: their ranking, and the steepest face in each direction."""

from collections.abc import Callable
from dataclasses import replace
from typing import Generic, TypeVar

from gui.charts.face import face_map
from gui.data.page import DataPage
from gui.dialogs.face import FaceDialog
from gui.session import Analysis, Session
from gui.sketches.rosette import Rosette
from gui.widgets.board import Remark, Rows, finding_rows
from gui.widgets.fields import commit_typing, sentence
from gui.widgets.layouts import button, row
from gui.widgets.table_view import TableView
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.face.cases import with_face_blocks
from model.face.ranking import FaceRanking, rank_blocks
from model.face.steepest import SteepestFace, steepest_face
from model.presentation import face as tables
from model.presentation.table import Cell
from model.project.case import reliability_basis
from model.project.schema import Project

Found = TypeVar("Found")
_NOT_YET = (
    "Footwall tries every set as a plane and as toppling columns, and every pair of sets as a wedge. It ranks "
    "them by their probability of failure, and finds the steepest face for each direction."
)


def _basis(project: Project) -> object:
    """Which inputs the sets have fed changes nothing."""
    data = project.data
    windows = [window.model_copy(update={"applied": ()}) for window in data.sets]
    return reliability_basis(project), project.design.criteria, data.survey, windows, data.face, data.screening


class FacePage(DataPage, Generic[Found]):
    def __init__(self, session: Session, label: str, work: Callable[[Project, Monitor], Found]) -> None:
        self.found: Analysis[Found] = Analysis(session, _basis)
        super().__init__(session, self.found)
        self._label, self._work = label, work

    def content(self, found: Found) -> Rows:
        raise NotImplementedError

    def rows(self) -> Rows | None:
        project, work = self.session.project, self._work
        if project.data.face is None:
            return [[Remark(_NOT_YET, "muted")]]
        found = self.found.ensure(self._label, lambda _, monitor: work(project, monitor))
        return None if found is None else self.content(found)


class BlocksPage(FacePage[FaceRanking]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Analysing the face", rank_blocks)
        self.ticked: set[str] = set()
        self.make = button("Make cases of the ticked blocks", self._make_cases)
        self.analyse = button("", self._ask)
        self.stop = button("Remove", lambda: self.change({"data.face": None}, "Remove the analysis of the face"))
        self.add_controls(row(self.analyse, self.make, self.stop, None))
        self._listening: TableView | None = None

    def _ask(self) -> None:
        commit_typing()
        FaceDialog(self.session, self.window()).open()

    def show_settings(self) -> None:
        is_asked = self.session.project.data.face is not None
        self.analyse.setText("Strength, spacing and target…" if is_asked else "Analyse the face…")
        for control in (self.make, self.stop):
            control.setVisible(is_asked)
        self.make.setEnabled(False)

    def content(self, found: FaceRanking) -> Rows:
        table, blocks = tables.ranking_table(found, self.session.project.units), tables.shown_blocks(found)
        self.ticked &= {each.name for each in blocks if each.can_be_a_case}
        self.make.setEnabled(bool(self.ticked))
        ticks = [Cell(("☐", "☑")[each.name in self.ticked] if each.can_be_a_case else "") for each in blocks]
        rows = [(tick, *cells) for tick, cells in zip(ticks, table.rows, strict=True)]
        return [
            [replace(table, headers=("", *table.headers), rows=rows, note=f"Click a row to tick it. {table.note}")],
            *([each] for each in tables.left_over_tables(found)),
            *finding_rows(found.findings),
            [Remark(tables.FACE_ASSUMPTIONS, "muted")],
        ]

    def refresh(self) -> None:
        super().refresh()
        view = next((each for each in self.board.views if isinstance(each, TableView)), None)
        if view and view is not self._listening:
            self._listening = view
            view.row_chosen.connect(self.tick)

    def tick(self, place: int) -> None:
        if (found := self.found.result) and place < len(blocks := tables.shown_blocks(found)):
            self.ticked ^= {blocks[place].name}
            self.refresh()
            if self._listening:
                self._listening.grid.selectRow(place)

    def _make_cases(self) -> None:
        session = self.session
        try:
            whole, names = with_face_blocks(session.whole, session.case_name, self.ticked)
        except InputError as error:
            session.notice.emit(sentence(error))
            return
        self.ticked = set()
        session.propose_whole(whole, "Make cases of the blocks")
        session.notice.emit(
            f"Added {'; '.join(f'“{name}”' for name in names)}. A plane or a row of columns is taken to strike along "
            "the face, so its Pf can differ from that in the ranking."
        )


class SteepestPage(FacePage[SteepestFace]):
    DELAY_MS = 120

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Mapping the face", steepest_face)

    def is_wanted(self) -> bool:
        return self.session.project.data.face is not None

    def rows(self) -> Rows | None:
        rows, so_far = super().rows(), self.found.partial
        return self.content(so_far) if rows is None and isinstance(so_far, SteepestFace) else rows

    def content(self, found: SteepestFace) -> Rows:
        return [[face_map(found), Rosette(found)], *finding_rows(found.findings), [tables.steepest_table(found)]]
