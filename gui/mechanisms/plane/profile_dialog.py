"""The ground profile: typed, pasted, made of benches, or read from a table or a drawing."""

from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import QApplication, QPlainTextEdit, QProgressBar, QSpinBox, QWidget

from gui.dialogs.base import EditDialog
from gui.figures.views import DrawingView
from gui.mechanisms.plane.line_picker import LinePicker
from gui.mechanisms.plane.profile_preview import ProfilePreview
from gui.session import Job, Session
from gui.widgets.fields import TYPING_PAUSE_MS, ChoiceBox, NumberField, sentence
from gui.widgets.files import ask_open_path
from gui.widgets.layouts import button, column, holder, row
from gui.widgets.text import Note
from model.core.errors import InputError
from model.core.monitor import Monitor
from model.fielddata.ground import Ground, ground_of
from model.fielddata.reading.drawing import Drawing
from model.fielddata.reading.measured_units import LENGTH_UNITS
from model.fielddata.reading.section_points import SectionPoints, drawing_in, read_points
from model.fielddata.reading.source import Ambiguous, ReadOptions, Undecided
from model.inputs.ground_profile import MOST_POINTS, benched
from model.inputs.units import Quantity
from model.mechanisms.plane.inputs import PlaneSlope
from model.mechanisms.plane.outline import with_profile
from model.mechanisms.plane.solution import PlaneSolution
from model.project.editing import edit
from model.project.schema import Project

_HELP = (
    f"One point a line, as distance and height, up to {MOST_POINTS:,}. Any origin will do, and the slope may face "
    "either way. Distances to a crack and a surcharge run from the crest, and the top dip goes on from the last point."
)
_CRACK_IS_PLACED = (
    "On a profile the crack is placed by its distance, and is not searched for. It keeps the distance that it has now; "
    "sweep that to find the worst."
)
_ADVICE = {"unit": "Choose the unit.", "toe": "Choose the side.", "columns": "Choose them."}
_CLICK_THE_GROUND = "Click the ground in the drawing, or choose it from the list."
_UNIT_NAMES = {key: key for key in LENGTH_UNITS}


def _read_file(
    source: Path | Drawing, unit: str, line: int | None, columns: Sequence[str], monitor: Monitor
) -> tuple[Path | Drawing, SectionPoints | InputError]:
    """The file as it was opened, and its points or what stands in their way. Progress is published for the dialog."""

    def report(fraction: float) -> None:
        monitor.report(fraction)
        monitor.publish(fraction)

    try:
        source = (drawing_in(source, Monitor(report)) if isinstance(source, Path) else None) or source
        return source, read_points(source, ReadOptions(unit=unit), line, columns, monitor)
    except InputError as error:
        return source, error


def _read_text(text: str) -> SectionPoints:
    """As in the form, 1,500 is one and a half."""
    try:
        return read_points(text)
    except Ambiguous as error:
        if error.option != "decimal":
            raise
    return read_points(text, ReadOptions(decimal="point" if "." in text else "comma"))


class ProfileDialog(EditDialog):
    """Every source fills in the text, so a surveyed point can be mended there."""

    TOPIC = "ground#a-ground-profile"

    def __init__(self, session: Session, path: str, parent: QWidget | None = None) -> None:
        super().__init__(session, "Ground profile", parent)
        self._units, self._file_name, self._file_unit = session.project.units, "", ""
        self._source: Path | Drawing = Path()
        self._job: Job | None = None
        self._file_fault, self._file_notes, self._unit_is_chosen = "", tuple[str, ...](), True
        self._ends: tuple[int | None, int | None] = None, None
        self.text = QPlainTextEdit(tabChangesFocus=True)
        self.text.setAccessibleName("Points")
        self.text.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 28)
        self.preview, self.notes = DrawingView(), Note(ink="doubt")
        self.preview.setMinimumSize(420, 280)
        self.unit = ChoiceBox("Unit", _UNIT_NAMES)
        self.side = ChoiceBox("Side of the toe", {"": "the lower end", "left": "the left", "right": "the right"})
        self.toe, self.crest = (self._number_box(name, MOST_POINTS) for name in ("Toe's point", "Crest's point"))
        self.across, self.north, self.up = (
            ChoiceBox(name).shrinkable(14) for name in ("Distance or easting", "Northing", "Height")
        )
        self.picker, self.progress = LinePicker(), QProgressBar(maximum=1000, textVisible=False)
        self.stop = button("Cancel reading", self._stop_reading)
        self._reading = holder(row(self.progress, self.stop))
        self._columns = holder(
            row("Distance or easting", self.across, "Northing, if any", self.north, "Height", self.up, None)
        )
        self.open_file = button("Open a table or a DXF…", self._ask_for_file)
        reading = row(
            "In", self.unit, "with the toe at", self.side, "Toe: point", self.toe, "Crest: point", self.crest, None
        )
        self._sources = self._benches()
        self.lay_out(
            column(
                self._sources,
                self._reading,
                self._columns,
                row(self.picker, self.text, self.preview),
                reading,
                self.notes,
                Note(_HELP, "muted"),
            )
        )
        self._pause = QTimer(self, singleShot=True, interval=TYPING_PAUSE_MS)
        self._pause.timeout.connect(self.check)
        self._connect()
        self._show_slope()

    @staticmethod
    def _number_box(name: str, most: int) -> QSpinBox:
        box = QSpinBox(minimum=1, maximum=most)
        box.setKeyboardTracking(False)
        box.setAccessibleName(name)
        return box

    def _benches(self) -> QWidget:
        self.count = self._number_box("Number of benches", 100)
        self.count.setValue(3)
        self.bench = [NumberField(lambda _: None, name) for name in ("Bench height", "Bench face dip", "Berm width")]
        for field, value, quantity in zip(
            self.bench, (10, 70, 5), (Quantity.LENGTH, Quantity.ANGLE, Quantity.LENGTH), strict=True
        ):
            field.show_value(value, quantity, self._units)
            field.setFixedWidth(field.width() * 2 // 3)
        height, dip, berm = self.bench
        unit, self.make = self._units.label(Quantity.LENGTH), button("Make benches", self._make_benches)
        return holder(
            row(
                self.open_file,
                None,
                self.count,
                "benches",
                height,
                f"{unit} high at",
                dip,
                "°, berms",
                berm,
                unit,
                self.make,
            )
        )

    def _connect(self) -> None:
        self.text.textChanged.connect(self._on_typing)
        self.unit.chosen.connect(self._choose_unit)
        self.side.chosen.connect(self._choose_side)
        for box in (self.toe, self.crest):
            box.valueChanged.connect(self._choose_ends)
        for choice in (self.picker, self.across, self.north, self.up):
            choice.chosen.connect(self._read)
        self.finished.connect(self._drop_job)

    def _show_slope(self) -> None:
        solution, found = self.session.at_means.solution, self.session.project.slope.ground_profile()
        assert isinstance(solution, PlaneSolution)
        self._show_metres(*(found or (solution.section.corners(), 1)))

    def _show_metres(self, points: Iterable[Sequence[float]], crest: int) -> None:
        size = self._units.size(Quantity.LENGTH)
        self._forget_file()
        self._fill([(round(x / size, 7), round(z / size, 7)) for x, z in points], self._units.label(Quantity.LENGTH))
        self._ends, self._file_notes, self._unit_is_chosen = (0, crest), (), True
        self.check()

    def _fill(self, points: Iterable[Sequence[float]], unit: str) -> None:
        self.text.setPlainText("\n".join(f"{across:.12g}\t{up:.12g}" for across, up in points))
        self.unit.set_options(_UNIT_NAMES)
        self.unit.select(unit)
        self.side.select("")

    def _make_benches(self) -> None:
        for field in self.bench:
            field.commit()
        height, dip, berm = (field.value or 0.0 for field in self.bench)
        if height <= 0 or not 0 < dip <= 90 or berm < 0:
            self.fault.say("A bench needs a height, a dip of more than 0° and at most 90°, and a berm of 0 or more.")
        elif not any(field.fault for field in self.bench):
            points = benched(self.count.value(), height, dip, berm)
            self._show_metres(points, len(points) - 1)

    def _on_typing(self) -> None:
        self._drop_job()
        if not self.unit.key:
            self.unit.set_options(_UNIT_NAMES)
        self._ends, self._file_fault = (None, None), ""
        self._pause.start()

    def _choose_unit(self) -> None:
        self._unit_is_chosen = True
        # The box has a blank choice while a file's own unit is not understood.
        if self.unit.count() > len(_UNIT_NAMES):
            self._file_unit = self.unit.key
            self._read()
        self.check()

    def _choose_side(self) -> None:
        self._ends = None, None
        self.check()

    def _choose_ends(self) -> None:
        self._ends = self.toe.value() - 1, self.crest.value() - 1
        self.check()

    def _ask_for_file(self) -> None:
        if path := ask_open_path(self, "Open a profile", "Tables and drawings (*.dxf *.csv *.txt *.xlsx *.xls *.ods)"):
            self._forget_file()
            self._source, self._file_name = path, path.name
            self._read()

    def _forget_file(self) -> None:
        self._drop_job()
        self._source, self._file_unit = Path(), ""
        self.unit.set_options(_UNIT_NAMES)
        self.picker.show_drawing(None)
        self._offer_columns(())

    def _offer_columns(self, names: Sequence[str]) -> None:
        for box in (self.across, self.north, self.up):
            box.set_options({"": "Choose…"} | {str(number): name for number, name in enumerate(names, start=1)})
        self._columns.setVisible(bool(names))

    def _read(self) -> None:
        self._drop_job()
        keys = self.across.key, self.north.key, self.up.key
        columns = tuple(filter(None, keys)) if self.across.key and self.up.key else ()
        self._job = Job(
            f"Reading {self._file_name}",
            partial(_read_file, self._source, self._file_unit, self.picker.number, columns),
            self._show_file,
            self._refuse_file,
            lambda fraction: self.progress.setValue(round(1000 * fraction)),
            self._stop_reading,
        )
        self.progress.reset()
        self._show_progress(isinstance(self._source, Path))
        self.ok.setEnabled(False)
        self.session.job_requested.emit(self._job)

    def _drop_job(self) -> None:
        if self._job:
            self.session.job_dropped.emit(self._job)
        self._job = None
        self._show_progress(False)

    def _show_progress(self, is_shown: bool) -> None:
        had_focus = self.open_file.hasFocus() or self.stop.hasFocus()
        self._sources.setVisible(not is_shown)
        self._reading.setVisible(is_shown)
        if had_focus:
            (self.stop if is_shown else self.open_file).setFocus()

    def _stop_reading(self) -> None:
        """The points that were there before stay."""
        self._forget_file()
        self._file_fault = ""
        self.check()

    def _refuse_file(self, reason: str) -> None:
        self._drop_job()
        self._file_fault = f"{self._file_name}: {reason}"
        self.check()

    def _show_file(self, outcome: tuple[Path | Drawing, SectionPoints | InputError]) -> None:
        self._source, found = outcome
        if isinstance(self._source, Drawing) and len(self._source.lines) > self._source.is_whole:
            before = self.geometry()
            self.picker.show_drawing(self._source)
            # The dialog grows to both sides, so that it stays on the screen.
            QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
            if (more := self.width() - before.width()) > 0:
                self.setGeometry(before.adjusted(-more // 2, 0, more // 2, 0))
        if isinstance(found, InputError):
            option = found.option if isinstance(found, Ambiguous) else ""
            if isinstance(found, Undecided):
                self._offer_columns(found.names)
            if option == "unit":
                self.unit.set_options({"": "Choose…"} | _UNIT_NAMES)
                self.unit.select("")
            self._refuse_file(_CLICK_THE_GROUND if option == "line" else self.explain(found))
            return
        self._drop_job()
        self._fill(found.points.tolist(), found.unit or self._units.label(Quantity.LENGTH))
        self._unit_is_chosen = bool(self._file_unit)
        self._file_notes = (
            *found.warnings,
            *([] if found.unit else ["The file states no unit. Check the one chosen."]),
        )
        self.check()

    def _ground(self) -> Ground:
        if self._job:
            raise InputError(f"{self._file_name} is still being read")
        if self._file_fault:
            raise InputError(self._file_fault)
        section = _read_text(self.text.toPlainText())
        if section.unit:
            self.unit.select(section.unit)
        unit = self.unit.key
        section = SectionPoints(section.points, section.names, unit, section.warnings)
        return ground_of(section, unit if self._unit_is_chosen else "", self.side.key, *self._ends)

    def draft(self) -> Project:
        self._pause.stop()
        self.preview.show_drawing(ProfilePreview(None, self._units))
        self.notes.say(" ".join(self._source.warnings) if isinstance(self._source, Drawing) else "")
        ground, project = self._ground(), self.session.project
        self.preview.show_drawing(ProfilePreview(ground, self._units))
        assert isinstance(project.slope, PlaneSlope)
        crack = project.slope.crack
        frozen = [_CRACK_IS_PLACED] if crack and crack.distance is None else []
        self.notes.say(" ".join([*self._file_notes, *ground.warnings, *frozen]))
        for box, index in ((self.toe, ground.toe), (self.crest, ground.crest)):
            box.blockSignals(True)
            box.setValue(index + 1)
            box.blockSignals(False)
        return edit(
            project, with_profile(project.slope, self.session.problem.means, ground.profile, ground.crest - ground.toe)
        )

    def explain(self, error: InputError) -> str:
        if self._file_fault and str(error) == self._file_fault:
            return self._file_fault
        advice = _ADVICE.get(error.option, "") if isinstance(error, Ambiguous) else ""
        return f"{sentence(error)} {advice}".rstrip()
