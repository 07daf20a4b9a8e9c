"""The page that sizes benches, and makes a case of the benched wall."""

from gui.charts.face import kept_chart
from gui.data.face import FacePage, face_basis
from gui.dialogs.benches import BenchDialog
from gui.session import Session
from gui.sketches.benched_wall import BenchedWall
from gui.widgets.board import Remark, Rows, finding_rows
from gui.widgets.fields import ChoiceBox, commit_typing
from gui.widgets.layouts import button, holder, row
from model.core.formatting import number
from model.face.benches import Bench, BenchDesign, design_benches
from model.face.cases import with_benched_wall
from model.presentation.benches import bench_table, best_bench_text
from model.project.data import FaceSettings
from model.project.schema import Project

_NOT_YET = (
    "For each dip of a bench's face, Footwall finds how far the crest breaks back and how far the debris spills. Those "
    "give the width to cut, and the inter-ramp angle."
)
_ONLY_PLANES = "A profile checks plane failure only. Check wedges and toppling at the height of the wall separately."


def _basis(project: Project) -> object:
    return face_basis(project), (project.data.face or FaceSettings()).bench


class BenchesPage(FacePage[BenchDesign]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Sizing the benches", design_benches, _basis)
        self.size_them = button("", self._ask)
        self.dip = ChoiceBox("Face dip of the wall")
        self.dip.chosen.connect(self.refresh)
        self.make = button("Make the wall a case", self._make_case)
        remove = button("Remove", lambda: self.change({"data.face.bench": None}, "Remove the benches"))
        self._of_benches = holder(row("Wall with faces of", self.dip, self.make, remove))
        self.add_controls(row(self.size_them, self._of_benches, None))
        self._offered_for: BenchDesign | None = None

    def _is_asked(self) -> bool:
        return (self.session.project.data.face or FaceSettings()).bench is not None

    def _ask(self) -> None:
        commit_typing()
        BenchDialog(self.session, self.window()).open()

    def show_settings(self) -> None:
        self.size_them.setText("Dips and reliability…" if self._is_asked() else "Size the benches…")
        self._of_benches.setVisible(self._is_asked())
        self.make.setEnabled(False)

    def rows(self) -> Rows | None:
        return super().rows() if self._is_asked() else [[Remark(_NOT_YET, "muted")]]

    def _chosen(self, design: BenchDesign) -> Bench:
        return design.benches[self.dip.currentIndex()]

    def content(self, found: BenchDesign) -> Rows:
        if found is not self._offered_for:
            self._offered_for, dips = found, [bench.dip for bench in found.benches]
            self.dip.set_options({str(index): f"{number(dip)}°" for index, dip in enumerate(dips)})
            self.dip.setCurrentIndex(dips.index(found.best or min(dips)))
        self.make.setEnabled(True)
        units = self.session.project.units
        return [
            [Remark(best_bench_text(found, units))],
            [bench_table(found, units)],
            *finding_rows(found.findings),
            [kept_chart(found, units), BenchedWall(found, self._chosen(found), units)],
        ]

    def _make_case(self) -> None:
        if design := self.found.result:
            wall = design.wall(self._chosen(design))
            self.add_cases(
                lambda whole, case: with_benched_wall(whole, case, wall), "Make the wall a case", _ONLY_PLANES
            )
