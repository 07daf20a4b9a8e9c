"""The pages for a joint survey: its sets, and their kinematic screening."""

from functools import partial

from gui.data.importing import import_buttons
from gui.data.page import DataPage
from gui.session import Analysis, Session
from gui.sketches.survey_net import SurveyNet
from gui.widgets.board import Remark, Rows, finding_rows
from gui.widgets.fields import ChoiceBox, NumberField
from gui.widgets.layouts import button, holder, row
from gui.widgets.text import Note
from model.core.formatting import number
from model.face.blocks import block_name
from model.fielddata.applying import apply_sets
from model.fielddata.clustering import find_sets
from model.fielddata.screening import criteria_of, slope_friction
from model.fielddata.sets import set_findings, with_rock_kept
from model.fielddata.studies import Poles, SurveyStudy, poles_of, study_survey
from model.inputs.units import Quantity
from model.mechanisms.registry import MECHANISMS
from model.presentation import data as tables
from model.presentation.face import measured_tables
from model.project.case import reliability_basis
from model.project.data import MOST_SETS, SetWindow

_EMPTY = (
    "Open or paste a table of orientations: dip and dip direction in either order, or strike "
    "and dip, by the right-hand rule, with a compass letter or in quadrants."
)
_NEW_SET = SetWindow(dip=45, dip_direction=0, radius=20)


class SurveyAnalyses:
    """The contours depend on the survey alone, so moving a set does not repeat them."""

    def __init__(self, session: Session) -> None:
        self.poles: Analysis[Poles] = Analysis(session, lambda project: project.data.survey)
        self.study: Analysis[SurveyStudy] = Analysis(
            session, lambda project: (project.data, reliability_basis(project))
        )


class SurveyPage(DataPage):
    def __init__(self, session: Session, analyses: SurveyAnalyses) -> None:
        super().__init__(session, analyses.poles, analyses.study)
        self.analyses, self.fault = analyses, Note(ink="bad")

    def angle_field(self, path: str, name: str, blank: str | None = None) -> NumberField:
        field = NumberField(partial(self.set_angle, path), name, blank)
        field.setFixedWidth(field.width() * 2 // 3)
        field.fault_changed.connect(self.fault.say)
        return field

    def set_angle(self, key: str, value: float | None) -> None:
        raise NotImplementedError

    def content(self, study: SurveyStudy) -> Rows:
        raise NotImplementedError

    def rows(self) -> Rows | None:
        if (survey := self.session.project.data.survey) is None:
            return [[Remark(_EMPTY, "muted")]]
        if (poles := self.analyses.poles.ensure("Contouring", lambda _, monitor: poles_of(survey, monitor))) is None:
            return None
        project = self.session.project
        study = self.analyses.study.ensure("", lambda _, monitor: study_survey(poles, project, monitor))
        return self.content(study) if study else None


class SetsPage(SurveyPage):
    def __init__(self, session: Session, analyses: SurveyAnalyses) -> None:
        super().__init__(session, analyses)
        self._found: Analysis[tuple[SetWindow, ...]] = Analysis(session, lambda project: project.data.survey)
        self._found.changed.connect(self._take_found)
        self.open, self.paste = import_buttons(session, "a joint survey", self)
        self.chosen = ChoiceBox("Set").shrinkable(5)
        names = {"dip": "Dip", "dip_direction": "Direction", "radius": "Radius"}
        self.fields = {key: self.angle_field(key, f"{name} of the set's window") for key, name in names.items()}
        self.add, self.again = button("Add a set", self._add), button("Find sets again", self._find)
        self.remove = button("Remove set", lambda: self.change({self._path(): None}, "Remove a set"))
        forget = button(
            "Remove", lambda: self.change(dict.fromkeys(("data.survey", "data.sets", "data.face")), "Remove the survey")
        )
        labelled = (part for key, name in names.items() for part in (f"{name} (°)", self.fields[key]))
        self._of_survey = holder(row(forget, self.again, self.add))
        self._of_set = holder(row("Window of", self.chosen, *labelled, self.remove, self.fault, None))
        self.add_controls(row(self.open, self.paste, self._of_survey, None))
        self.add_controls(self._of_set)
        self.chosen.chosen.connect(self.show_settings)

    def _path(self) -> str:
        return f"data.sets.{self.chosen.currentIndex()}"

    def show_settings(self) -> None:
        data = self.session.project.data
        self._of_survey.setVisible(data.survey is not None)
        self._of_set.setVisible(bool(data.survey and data.sets))
        self.add.setEnabled(len(data.sets) < MOST_SETS)
        self.chosen.set_options({str(at): f"Set {at + 1}" for at in range(len(data.sets))})
        for key, field in self.fields.items() if data.sets else ():
            field.show_value(getattr(data.sets[self.chosen.currentIndex()], key), Quantity.ANGLE)

    def set_angle(self, key: str, value: float | None) -> None:
        self.change({f"{self._path()}.{key}": value}, "Change a set", f"{self._path()}.{key}")

    def _add(self) -> None:
        count = len(self.session.project.data.sets)
        self.change({f"data.sets.{count}": _NEW_SET}, "Add a set")
        self.show_settings()
        self.chosen.setCurrentIndex(count)
        self.show_settings()

    def _find(self) -> None:
        if poles := self.analyses.poles.result:
            self._found.start("Finding sets", lambda _, monitor: find_sets(poles.joints.normals, monitor))

    def _take_found(self) -> None:
        if not (self._found.running or self._found.error) and self._found.result is not None:
            found = with_rock_kept(self._found.result, self.session.project.data.sets)
            self.change({"data.sets": found}, "Find the sets")

    def content(self, study: SurveyStudy) -> Rows:
        figure = SurveyNet(study, self.session.project.data.sets)
        return [
            [tables.sets_table(study.sets, len(study.poles.joints.normals))],
            *([table] for table in measured_tables(self.session.project.data, self.session.project.units)),
            *finding_rows(set_findings(study.sets)),
            [figure],
        ]


class ScreeningPage(SurveyPage):
    def __init__(self, session: Session, analyses: SurveyAnalyses) -> None:
        super().__init__(session, analyses)
        names = {"face_direction": "Face direction", "friction_angle": "φ", "lateral_limit": "Lateral limit"}
        self.fields = {
            key: self.angle_field(key, name, None if key == "lateral_limit" else "") for key, name in names.items()
        }
        self.case, self.use = ChoiceBox("Failure to analyse").shrinkable(17), button("Analyse", self._use)
        labelled = (part for key, name in names.items() for part in (f"{name} (°)", self.fields[key]))
        self.add_controls(row(*labelled, self.case, self.use, None))
        self.add_controls(self.fault)

    def is_wanted(self) -> bool:
        return self.session.project.data.survey is not None

    def show_settings(self) -> None:
        project, criteria = self.session.project, criteria_of(self.session.project)
        for key, field in self.fields.items():
            field.show_value(getattr(project.data.screening, key), Quantity.ANGLE)
        self.fields["friction_angle"].setPlaceholderText(number(slope_friction(self.session.problem), 3))
        self.fields["face_direction"].setEnabled(project.slope.FACE_DIRECTION_PATH is None)
        if criteria:
            self.fields["face_direction"].show_value(criteria.face_direction, Quantity.ANGLE)
        for control in (self.case, self.use):
            control.setEnabled(False)

    def set_angle(self, key: str, value: float | None) -> None:
        self.change({f"data.screening.{key}": value}, "Change the screening", key)

    def content(self, study: SurveyStudy) -> Rows:
        if (kinematics := study.kinematics) is None:
            return [[Remark("Give the face's dip direction, to screen the joints against it.", "muted")]]
        risks = sorted((each for each in kinematics.risks() if each[0] in MECHANISMS), key=lambda each: -each[1].share)
        cases = {
            " ".join([kind, *map(str, risk.set_numbers)]): block_name(kind, risk.set_numbers) for kind, risk in risks
        }
        self.case.set_options(cases)
        for control in (self.case, self.use):
            control.setEnabled(bool(cases))
        return [[tables.screening_table(kinematics), SurveyNet(study, (), screening=True)]]

    def _use(self) -> None:
        if study := self.analyses.study.result:
            kind, *numbers = self.case.key.split()
            application = partial(apply_sets, kind=kind, sets=[study.sets[int(number) - 1] for number in numbers])
            self.apply_to_case(application, f"Analyse {self.case.currentText().lower()}")
