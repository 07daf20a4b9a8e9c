"""The pages that analyse every block of the face: the cut, a simulated face, and the steepest face."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Generic, TypeVar

from gui.charts.face import exceedance_charts, face_map
from gui.data.page import DataPage
from gui.dialogs.face import FaceDialog
from gui.session import Analysis, Session
from gui.sketches.rosette import Rosette
from gui.sketches.simulated_face import FaceTraces
from gui.widgets.board import Remark, Rows, finding_rows
from gui.widgets.fields import commit_typing, sentence
from gui.widgets.layouts import button, row
from gui.widgets.table_view import TableView
from gui.widgets.text import Note
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.face.cases import with_face_blocks
from model.face.ranking import FaceRanking, rank_blocks
from model.face.simulation import SimulatedFace, simulate_face
from model.face.steepest import SteepestFace, steepest_face
from model.presentation import face as tables
from model.presentation.table import Cell
from model.project.case import reliability_basis
from model.project.data import FaceSettings
from model.project.schema import Project

Found = TypeVar("Found")
_NOT_YET = (
    "Footwall tries every set as a plane and as toppling columns, and every pair of sets as a wedge. It finds "
    "how many blocks are expected to fail along the cut, and the steepest face for each direction."
)
_AS_CASES = (
    "A plane or a row of columns is taken to strike along the face, so its Pf can differ from that in the ranking."
)
_NO_PICTURE = "No face is drawn, because the joints are too close together or their spacing is not known."


def face_basis(project: Project) -> object:
    """All that a face's blocks depend on. Which inputs the sets have fed changes nothing."""
    data = project.data
    windows = [window.model_copy(update={"applied": ()}) for window in data.sets]
    settings = data.face and (data.face.spacing, data.face.length, data.face.target_pf)
    return reliability_basis(project), project.design.criteria, data.survey, windows, settings, data.screening


class FacePage(DataPage, Generic[Found]):
    def __init__(
        self,
        session: Session,
        label: str,
        work: Callable[[Project, Monitor], Found],
        basis: Callable[[Project], object] = face_basis,
    ) -> None:
        self.found: Analysis[Found] = Analysis(session, basis)
        super().__init__(session, self.found)
        self._label, self._work = label, work

    def add_cases(self, make: Callable[[Project, str], tuple[Project, list[str]]], text: str, advice: str) -> bool:
        """Adds the cases that `make` gives from the project and the case in view. Returns whether it could."""
        session = self.session
        try:
            whole, names = make(session.whole, session.case_name)
        except InputError as error:
            session.notice.emit(sentence(error))
            return False
        session.propose_whole(whole, text)
        session.notice.emit(f"Added {'; '.join(f'“{name}”' for name in names)}. {advice}")
        return True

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
        self.headline = Note(bold=True)
        self.headline.enlarge(1.15)
        self.add_controls(self.headline)
        self._listening: TableView | None = None

    def _ask(self) -> None:
        commit_typing()
        FaceDialog(self.session, self.window()).open()

    def show_settings(self) -> None:
        is_asked = self.session.project.data.face is not None
        self.analyse.setText("Length, joints and target…" if is_asked else "Analyse the face…")
        for control in (self.make, self.stop):
            control.setVisible(is_asked)
        self.make.setEnabled(False)
        self.headline.setEnabled(False)
        self.headline.setVisible(is_asked and not self.found.error)

    def content(self, found: FaceRanking) -> Rows:
        units = self.session.project.units
        table, blocks = tables.ranking_table(found, units), tables.shown_blocks(found)
        self.headline.say(tables.cut_text(found, units))
        self.headline.setEnabled(True)
        self.ticked &= {each.name for each in blocks if each.can_be_a_case}
        self.make.setEnabled(bool(self.ticked))
        ticks = [Cell(("☐", "☑")[each.name in self.ticked] if each.can_be_a_case else "") for each in blocks]
        rows = [(tick, *cells) for tick, cells in zip(ticks, table.rows, strict=True)]
        return [
            [replace(table, headers=("", *table.headers), rows=rows, note=f"Click a row to tick it. {table.note}")],
            *([each] for each in tables.left_over_tables(found)),
            *finding_rows(found.findings),
            *filter(None, [exceedance_charts(found, units)]),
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
        if self.add_cases(partial(with_face_blocks, wanted=self.ticked), "Make cases of the blocks", _AS_CASES):
            self.ticked = set()


class SimulatedPage(FacePage[tuple[SimulatedFace | None]]):
    def __init__(self, session: Session) -> None:
        self.number = 0
        super().__init__(
            session,
            "Simulating a face",
            lambda project, monitor: (simulate_face(project, monitor, self.number),),
            lambda project: (face_basis(project), self.number),
        )
        self.another = button("Draw another", self._draw_another)
        self.add_controls(row(self.another, None))

    def is_wanted(self) -> bool:
        return (self.session.project.data.face or FaceSettings()).length is not None

    def _draw_another(self) -> None:
        self.number += 1
        self.found.drop_if_outdated()
        self.refresh()

    def content(self, found: tuple[SimulatedFace | None]) -> Rows:
        return [[FaceTraces(found[0], self.session.project.units) if found[0] else Remark(_NO_PICTURE, "muted")]]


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
