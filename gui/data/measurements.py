"""The pages for tables of measurements: their fits, and their correlation."""

from functools import partial

from gui.charts.data import fit_charts, pair_chart
from gui.data.importing import import_buttons
from gui.data.page import DataPage
from gui.session import Analysis, Session
from gui.widgets import layouts
from gui.widgets.board import Remark, Rows, finding_rows
from gui.widgets.fields import ChoiceBox
from gui.widgets.layouts import button, holder, row
from model.fielddata.applying import apply_column, apply_correlation, inputs_for
from model.fielddata.statistics import CHARACTERISTIC_NAMES, Summary, pairing_findings
from model.fielddata.studies import TableStudy, likely_input, study_table
from model.presentation import data as tables
from model.probability.fitting import Fit, suggested_fit
from model.project.data import MeasuredColumn, Measurements
from model.project.schema import Project

_EMPTY = "Open or paste a table with a column for each measured property. Columns may differ in length."


class TablePage(DataPage):
    """A choice among the project's tables, and the study of the chosen one."""

    def __init__(self, session: Session) -> None:
        self.source = ChoiceBox("Table").shrinkable(16)
        self.study: Analysis[TableStudy] = Analysis(session, self._basis)
        super().__init__(session, self.study)
        self.source.chosen.connect(self.refresh)

    def _basis(self, project: Project) -> object:
        table = self.table()
        return table and [(column.name, column.unit, column.values) for column in table.columns]

    def table(self) -> Measurements | None:
        found, index = self.session.project.data.measurements, self.source.currentIndex()
        return found[index] if 0 <= index < len(found) else None

    def show_settings(self) -> None:
        found, before = self.session.project.data.measurements, self.source.count()
        self.source.set_options({str(index): f"{index + 1}. {each.source}" for index, each in enumerate(found)})
        if len(found) == before + 1:
            self.source.setCurrentIndex(before)
        self.source.setVisible(bool(found))
        self.study.drop_if_outdated()

    def content(self, table: Measurements, study: TableStudy) -> Rows:
        raise NotImplementedError

    def rows(self) -> Rows | None:
        if (table := self.table()) is None:
            return [[Remark(_EMPTY, "muted")]]
        study = self.study.ensure("Fitting", lambda _, monitor: study_table(table, monitor))
        return self.content(table, study) if study else None


class MeasurementsPage(TablePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.open, self.paste = import_buttons(session, "measurements", self)
        self.remove = button("Remove", self._remove)
        self.column, self.family = ChoiceBox("Column").shrinkable(12), ChoiceBox("Distribution").shrinkable(9)
        self.input = ChoiceBox("Input").shrinkable(14)
        self.characteristic = ChoiceBox("Characteristic value", {"": "By rule"} | CHARACTERISTIC_NAMES).shrinkable(12)
        self.use = button("Apply", self._use)
        self._offered: object = None
        self._using = holder(
            layouts.column(
                row(self.column, "as", self.family, "for", self.input, None),
                row("Characteristic value", self.characteristic, self.use, None),
            )
        )
        self.add_controls(row(self.open, self.paste, self.source, self.remove, None))
        self.add_controls(self._using)
        for box in (self.column, self.family, self.input):
            box.chosen.connect(self.refresh)

    def show_settings(self) -> None:
        super().show_settings()
        table = self.table()
        self.remove.setVisible(table is not None)
        self._using.setVisible(table is not None)
        self.use.setEnabled(False)
        self.column.set_options({str(at): each.name for at, each in enumerate(table.columns if table else ())})

    def _chosen(self, study: TableStudy) -> tuple[Summary, Fit | None]:
        summary = study.summaries[self.column.currentIndex()]
        return summary, next((fit for fit in summary.fits if fit.family == self.family.key), None)

    def _offer(self, column: MeasuredColumn, summary: Summary) -> None:
        """The suggestions are made once for each column, and then leave the user's choices alone."""
        inputs = inputs_for(self.session.project, column)
        self.input.set_options({"": "Choose an input…"} | {path: entry.label for path, entry in inputs.items()})
        self.family.set_options({fit.family: fit.family.capitalize() for fit in summary.fits})
        if self._offered != (column.name, column.values):
            self._offered = column.name, column.values
            self.input.select(likely_input(column, inputs) or "")
            self.family.select(suggested_fit(summary.fits, summary.n).family if summary.fits else "")
            self.characteristic.select("")

    def content(self, table: Measurements, study: TableStudy) -> Rows:
        project, column = self.session.project, table.columns[self.column.currentIndex()]
        self._offer(column, self._chosen(study)[0])
        summary, fit = self._chosen(study)
        self.use.setEnabled(bool(fit and self.input.key))
        units = project.units
        fed = tables.applied_table(project, [(each.name, each.applied) for each in table.columns])
        rows: Rows = [
            [tables.statistics_table(study.summaries, units, "")],
            *finding_rows(summary.findings),
            fit_charts(summary, fit, units) if fit else [],
            [tables.fits_table(summary, units), tables.characteristic_table(summary, units)] if fit else [],
            [fed] if fed.rows else [],
        ]
        return [each for each in rows if each]

    def _use(self) -> None:
        summary, fit = self._chosen(self.study.result) if self.study.result else (None, None)
        if summary and fit:
            application = partial(
                apply_column,
                place=(self.source.currentIndex(), self.column.currentIndex()),
                path=self.input.key,
                variable=fit.variable,
                characteristic=summary.characteristic.get(self.characteristic.key),
            )
            self.apply(application, f"Apply {summary.name}")

    def _remove(self) -> None:
        self.change({f"data.measurements.{self.source.currentIndex()}": None}, "Remove a table")


class CorrelationPage(TablePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.pair = ChoiceBox("Pair of columns").shrinkable(26)
        self.use = button("Apply this correlation", self._use)
        self._columns: list[MeasuredColumn] = []
        self.add_controls(row(self.source, self.pair, self.use, None))
        self.pair.chosen.connect(self.refresh)

    def is_wanted(self) -> bool:
        return any(len(table.columns) > 1 for table in self.session.project.data.measurements)

    def show_settings(self) -> None:
        super().show_settings()
        for control in (self.pair, self.use):
            control.setEnabled(False)

    def content(self, table: Measurements, study: TableStudy) -> Rows:
        self.pair.set_options({str(at): " with ".join(pair.between) for at, pair in enumerate(study.pairings)})
        if not study.pairings:
            return [[Remark("Correlation needs two columns with at least three rows in common.", "muted")]]
        for control in (self.pair, self.use):
            control.setEnabled(True)
        pair = study.pairings[self.pair.currentIndex()]
        self._columns = [next(each for each in table.columns if each.name == name) for name in pair.between]
        figure = pair_chart(self._columns, self.session.project.units)
        return [*finding_rows(pairing_findings([pair])), [tables.pairings_table(study.pairings), figure]]

    def _use(self) -> None:
        self.apply(partial(apply_correlation, columns=self._columns), "Apply a correlation")
