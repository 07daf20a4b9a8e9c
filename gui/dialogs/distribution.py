"""The distribution picker."""

from functools import partial
from typing import Any

from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QLineEdit, QWidget

from gui.charts.variables import density_chart
from gui.dialogs.base import EditDialog
from gui.figures.views import ChartView
from gui.session import Session
from gui.widgets.fields import ChoiceBox, NumberField, sentence
from gui.widgets.layouts import column, row
from gui.widgets.text import Note, tooltip
from model.core import formatting
from model.core.errors import InputError, ProjectError
from model.inputs.listing import find_input
from model.inputs.units import Quantity
from model.job.variables import cases_using, other_blocks_using
from model.job.view import Rename
from model.probability.marginal import marginal_of
from model.probability.shapes import SHAPE_NAMES, triangle_shape, with_shape
from model.probability.variables import TriangularVariable, sample_limits, tests_behind
from model.project.case import LONGEST_NAME
from model.project.editing import fresh_name, mean_value, set_distribution, set_value, users_of
from model.project.schema import Project
from model.stability.problem import SlopeProblem

_TRUNCATED = ("mean", "sd", "min", "max")
_TESTED = (*_TRUNCATED, "tests")
# Each choice's label and fields.
_KINDS: dict[str, tuple[str, tuple[str, ...]]] = {
    "fixed": ("Fixed value", ("mean",)),
    "normal": ("Normal", _TESTED),
    "lognormal": ("Lognormal", _TESTED),
    "uniform": ("Uniform", ("min", "max")),
    **{shape: (SHAPE_NAMES[shape], ("mean", "sd")) for shape in ("symmetric", "upper", "lower")},
    "triangular": ("Triangular, any shape", ("min", "mode", "max")),
    "beta": ("Beta", _TRUNCATED),
    "gamma": ("Gamma", _TRUNCATED),
    "gumbel": ("Gumbel (largest values)", _TRUNCATED),
    "weibull": ("Weibull", _TRUNCATED),
    "exponential": ("Exponential", ("scale", "min", "max")),
    "same": ("Same as another input", ()),
}
_BOUNDED = ("uniform", "triangular", "beta")
_LABELS = {
    "mean": "Mean",
    "sd": "Standard deviation",
    "tests": "Number of tests",
    "scale": "Scale (untruncated mean)",
    "min": "Minimum",
    "mode": "Mode",
    "max": "Maximum",
    "characteristic": "Characteristic value",
}
# What an empty field means, for those that may be empty.
_BLANKS = {"tests": "exact", "min": "none", "max": "none", "characteristic": "by rule"}


class DistributionDialog(EditDialog):
    TOPIC = "probability#uncertain-inputs"

    def __init__(self, session: Session, path: str, parent: QWidget | None = None) -> None:
        self._entry = entry = session.problem.inputs[path]
        super().__init__(session, f"Distribution of {entry.label.lower()}", parent)
        project = session.project
        self._variable = variable = project.variables[entry.variable] if entry.variable else None
        mean = mean_value(project, entry)
        usual = 3.0 if entry.quantity is Quantity.ANGLE else 0.15 * abs(mean) or 0.1
        self._moments = (mean, marginal_of(variable).sd if variable else float(f"{usual:.3g}"))
        self._values: dict[str, Any] = dict(zip(("mean", "sd"), self._moments, strict=True))
        self._values |= variable.model_dump(exclude_none=True) if variable else {}
        self._touched = variable is None

        others = self._other_variables()
        self.kind = ChoiceBox(
            "Distribution", {key: label for key, (label, _) in _KINDS.items() if others or key != "same"}
        )
        if isinstance(variable, TriangularVariable):
            self.kind.select(triangle_shape(variable.min, variable.mode, variable.max))
        else:
            self.kind.select(variable.distribution if variable else "normal")
        self.same_as = ChoiceBox("Same as", others).shrinkable()
        self.spread = ChoiceBox("Spread", {"sd": "Standard deviation", "cov": "Coefficient of variation"})
        self.name = QLineEdit(entry.variable or fresh_name(project, entry), maxLength=LONGEST_NAME)
        self.name.setAccessibleName("Variable name")
        self.fields = {
            key: NumberField(partial(self._set, key), label, _BLANKS.get(key)) for key, label in _LABELS.items()
        }
        self.fields["tests"].setToolTip(tooltip("How many results the mean and sd come from. Fewer widen the tails."))
        self.sd_known = QCheckBox("The sd is known from experience")
        self.sd_known.setChecked(bool(self._values.get("sd_known")))
        self._preview, self.summary, self._caution = ChartView(), Note(bold=True), Note(ink="doubt")
        self._preview.setMinimumSize(380, 230)

        grid = QGridLayout()
        self._lines: dict[str, tuple[QWidget, ...]] = {
            key: (self.spread if key == "sd" else QLabel(_LABELS[key]), field, QLabel())
            for key, field in self.fields.items()
        }
        moments = {key: self._lines[key] for key in ("mean", "sd", "tests")}
        self._lines = {"same": (self.same_as,), **moments, "sd_known": (self.sd_known,), **self._lines}
        self._lines["name"] = QLabel("Variable name"), self.name
        grid.addWidget(self.kind, 0, 0, 1, 3)
        for line, parts in enumerate(self._lines.values(), start=1):
            for place, part in enumerate(parts):
                grid.addWidget(part, line, place, 1, 3 - place if part is parts[-1] else 1)
        grid.setRowStretch(grid.rowCount(), 1)
        grid.setColumnMinimumWidth(0, self.spread.sizeHint().width())
        shared = [user.label.lower() for user in users_of(project, entry.variable or "") if user.path != path]
        shared += [f"“{block}”" for block in other_blocks_using(session.whole, session.case_name, entry.variable)]
        parting = f"Shared with {', '.join(shared)}, which will change too. Choose Fixed value to separate them."
        self._sharing = Note(parting if shared else "", "muted")
        body = row(column(grid, self._sharing), column(self._preview, self.summary, self._caution))
        body.setStretch(1, 1)
        body.setSpacing(12)
        self.lay_out(body)
        self.kind.chosen.connect(self._change_kind)
        self.spread.chosen.connect(self._show_fields)
        self.sd_known.toggled.connect(lambda is_known: self._set("sd_known", is_known))
        self.same_as.chosen.connect(self.check)
        self.name.textEdited.connect(self.check)
        self._show_fields()

    def renamed(self) -> Rename:
        old, new = self._entry.variable, find_input(self.draft().slope, self._entry.path).variable
        return (old, new) if old and new and new not in self.session.project.variables else None

    def _other_variables(self) -> dict[str, str]:
        """Those with this input's units, in this case or in another, and any that nothing uses."""
        session, uses, found = self.session, self.session.problem.uses(), {}
        for name in session.project.variables.keys() - {self._entry.variable}:
            case = session.case_name if name in uses else next(cases_using(session.whole, name), None)
            if case is None:
                found[name] = f"Unused variable {name}"
                continue
            use = uses.get(name) or SlopeProblem(session.whole.case(case)).uses()[name]
            if use.quantity is self._entry.quantity:
                found[name] = f"{use.label} ({name})" if name in uses else f"{use.label} of “{case}” ({name})"
        return {name: found[name] for name in session.project.variables if name in found}

    @property
    def _has_tests(self) -> bool:
        return "tests" in _KINDS[self.kind.key][1] and self._values.get("tests") is not None

    def _set(self, key: str, value: float | None) -> None:
        by_ratio = self.spread.key == "cov"
        if by_ratio and key == "sd" and value is not None:
            value *= abs(self._values["mean"])
        elif by_ratio and key == "mean" and value and self._values["mean"]:
            self._values["sd"] *= abs(value / self._values["mean"])
        self._values[key], self._touched = value, True
        self.sd_known.setVisible(self._has_tests)
        self.check()

    def _change_kind(self, kind: str) -> None:
        """The new distribution starts with the true mean and sd of the last."""
        mean, sd = self._moments
        start: dict[str, Any] = {"mean": mean, "sd": sd}
        if kind in ("uniform", "triangular"):
            start |= with_shape("uniform" if kind == "uniform" else "symmetric", mean, sd)
        elif kind == "beta":
            low, high = self._entry.spec.limits
            start |= {"min": max(low, mean - 3 * sd), "max": min(high, mean + 3 * sd)}
        elif kind == "exponential":
            start |= {"scale": mean if mean > 0 else sd}
        kept = {key: self._values.get(key) for key in ("characteristic", "tests", "sd_known", "envelope")}
        self._values = {key: float(f"{value:.6g}") for key, value in start.items() if key != "distribution"} | kept
        self._touched = True
        for field in self.fields.values():
            field.revert()
        self._show_fields()

    def _show_fields(self) -> None:
        kind, units, quantity = self.kind.key, self.session.project.units, self._entry.quantity
        shown = {*_KINDS[kind][1], *(() if kind in ("fixed", "same") else ("characteristic", "name")), kind}
        for key, parts in self._lines.items():
            for part in parts:
                part.setVisible(key in shown or (key == "sd_known" and self._has_tests))
        for key, field in self.fields.items():
            value, by_ratio = self._values.get(key), key == "sd" and self.spread.key == "cov"
            if by_ratio:
                value = self._values["sd"] / abs(self._values["mean"]) if self._values["mean"] else None
            is_bare = by_ratio or key == "tests"
            field.show_value(value, Quantity.RATIO if is_bare else quantity, units)
            name, _, unit = self._lines[key]
            assert isinstance(unit, QLabel)
            unit.setText("" if is_bare else units.label(quantity))
            if isinstance(name, QLabel):
                truncates = key in ("min", "max") and kind not in _BOUNDED and (kind, key) != ("exponential", "min")
                label = f"Truncate {'below' if key == 'min' else 'above'}" if truncates else _LABELS[key]
                name.setText("Value" if kind == "fixed" else label)
        self.check()

    def draft(self) -> Project:
        project, path, kind, values = self.session.project, self._entry.path, self.kind.key, self._values
        if kind in ("fixed", "same"):
            return set_value(project, path, self.same_as.key if kind == "same" else values["mean"])
        if kind in ("symmetric", "upper", "lower"):
            if values["sd"] <= 0:
                raise ProjectError("must be greater than 0", "sd")
            variable = with_shape(kind, values["mean"], values["sd"])
        else:
            variable = {"distribution": kind} | {key: values.get(key) for key in _KINDS[kind][1]}
        variable["characteristic"] = values.get("characteristic")
        if self._has_tests:
            variable["sd_known"] = values.get("sd_known")
            variable["envelope"] = values.get("envelope") if kind == "normal" else None
        if not self.name.text().strip():
            raise ProjectError("The variable needs a name")
        chosen = self._variable if self._variable and not self._touched else variable
        return set_distribution(project, path, chosen, self.name.text().strip())

    def explain(self, error: InputError) -> str:
        if isinstance(error, ProjectError) and (label := _LABELS.get(error.field.rpartition(".")[2])):
            return f"{label}: {error.reason}."
        return sentence(error)

    def check(self) -> Project | None:
        project = super().check()
        name = project and find_input(project.slope, self._entry.path).variable
        self._preview.setVisible(self.kind.key != "fixed")
        if not (project and name):
            self.summary.say("")
            self._caution.say("")
            return project
        marginal, units, entry = marginal_of(project.variables[name]), project.units, self._entry
        self._moments = marginal.mean, marginal.sd
        self._preview.show_chart(density_chart(marginal, entry, units))
        ratio = f", COV {marginal.sd / abs(marginal.mean):.3g}" if marginal.mean and not entry.spec.wraps else ""
        mean, sd = (units.text(entry.quantity, moment) for moment in self._moments)
        summary = f"True mean {mean}, sd {sd}{ratio}"
        if tests := tests_behind(project.variables[name]):
            wide, narrow = (
                units.text(entry.quantity, float(each.quantile(0.01)), 3) for each in (marginal, marginal.as_tested)
            )
            summary += f"\nWith {tests:,} tests the 1% fractile is {wide}, and not {narrow}"
        self.summary.say(summary)
        low, high = sample_limits(entry, project.variables[name])
        outside = float(1 - marginal.cdf(high) + marginal.cdf(low))
        caution = (
            f"⚠ {formatting.probability(outside)} of it is outside the physical range, and will be moved to the limit."
        )
        cautions = [caution] if outside > 1e-3 else []
        if self._values.get("tests") and "tests" not in _KINDS[self.kind.key][1] and self.kind.key != "same":
            cautions.append("⚠ This distribution cannot allow for the number of tests, and takes its spread as exact.")
        self._caution.say("\n".join(cautions))
        return project
