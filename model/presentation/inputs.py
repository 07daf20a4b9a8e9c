"""Tables of the project's inputs, and of the forces at their means."""

import itertools
import math
from collections.abc import Sequence

from model.inputs.ground_profile import Point
from model.inputs.listing import SlopeInput
from model.inputs.model_factor import MODEL_FACTOR, MODEL_FACTOR_PATH
from model.inputs.units import Quantity, Units
from model.loading.earthquake import VERTICAL_PATH
from model.mechanisms.registry import MODE_NAMES
from model.mechanisms.solution import Column, ColumnMode
from model.presentation.table import Cell, Row, Table, amount, count, fixed, number, symbol
from model.presentation.variables import parameters_text
from model.probability.marginal import marginal_of
from model.probability.shapes import SHAPE_NAMES, triangle_shape
from model.probability.variables import TriangularVariable, Variable
from model.project.case import Case
from model.project.editing import mean_value
from model.stability.deterministic import Deterministic
from model.stability.problem import SlopeProblem

_POINTS_ACROSS = 3
RHO_NOTE = "ρ is the correlation of the normal scores."
COLUMN_MODES: dict[ColumnMode, str] = {"stable": "Stable", "topples": "Topples", "slides": "Slides"}


def lower_first(label: str) -> str:
    return label[0].lower() + label[1:]


def distribution_name(variable: Variable) -> str:
    if isinstance(variable, TriangularVariable):
        return SHAPE_NAMES.get(triangle_shape(variable.min, variable.mode, variable.max), "Triangular")
    return variable.distribution.capitalize()


def _source(case: Case, entry: SlopeInput, first_users: dict[str, SlopeInput]) -> str:
    """Inputs that share a variable have one value in every sample."""
    if entry.variable is None:
        return ""
    if (first := first_users.setdefault(entry.variable, entry)) is not entry:
        return f"Always equal to {lower_first(first.label)}"
    return f"Mean; {distribution_name(case.variables[entry.variable]).lower()} distribution"


def inputs_table(case: Case) -> Table:
    units, first_users = case.units, dict[str, SlopeInput]()
    rows: list[Row] = []
    for group in SlopeProblem(case).outline():
        for index, row in enumerate(group.rows):
            title = "" if index else group.title
            if not isinstance(row, SlopeInput):
                rows.append((title, row.label, "", "", "", row.text))
                continue
            value = amount(units, row.quantity, mean_value(case, row), 6)
            note = _source(case, row, first_users)
            rows.append((title, row.spec.label, symbol(row.symbol), value, units.label(row.quantity), note))
            if row.path == VERTICAL_PATH and (site := case.slope.seismic.site):
                source = "Gives kh and kv by EN 1998-5"
                rows += [("", label, symbol(sign), number(term, 6), "", source) for label, sign, term in site.terms()]
    return Table("Inputs", ("Part", "Input", "Symbol", "Value", "Unit", "Choice or source"), rows)


def variables_table(problem: SlopeProblem) -> Table:
    units = problem.case.units
    rows: list[Row] = []
    for name, use in problem.uses().items():
        if variable := problem.case.variables.get(name):
            marginal = marginal_of(variable)
            moments = (amount(units, use.quantity, value) for value in (marginal.mean, marginal.sd))
            parameters = parameters_text(variable, use.quantity, units)
            rows.append(
                (
                    units.heading(use.label, use.quantity),
                    distribution_name(variable),
                    parameters,
                    *moments,
                )
            )
    return Table(
        "Random variables",
        ("Input", "Distribution", "Parameters", "True mean", "True sd"),
        rows,
        "The true mean and sd are those after truncation." if rows else "",
    )


def correlations_table(problem: SlopeProblem) -> Table:
    uses = problem.uses()
    rows: list[Row] = [
        (uses[pair.between[0]].label, uses[pair.between[1]].label, number(pair.rho))
        for pair in problem.case.correlations
        if set(pair.between) <= set(uses)
    ]
    return Table("Correlations", ("Variable", "With", "ρ"), rows, RHO_NOTE if rows else "")


def forces_table(problem: SlopeProblem, result: Deterministic) -> Table:
    units, force = problem.case.units, problem.mechanism.force
    rows: list[Row] = [("Mode", Cell(MODE_NAMES[result.mode], numeric=True))]
    if result.factor_of_safety is not None:
        rows.append(("Factor of safety F", fixed(result.factor_of_safety, limit=1)))
    entries = [("Weight W", force, result.weight)]
    for key, value in result.details.items():
        detail = result.solution.DETAILS[key]
        if value < detail.shown_below and (value or detail.shown_at_zero):
            entries.append((detail.label, detail.quantity, value))
    # The F of an overturned block is the ratio of its moments, which are among the details.
    if result.mode != "overturned":
        entries += [("Resisting force", force, result.resisting), ("Driving force", force, result.driving)]
    if MODEL_FACTOR_PATH in problem.inputs:
        entries.append((MODEL_FACTOR.label, Quantity.RATIO, float(result.solution.model_factor)))
    rows += [
        (units.heading(label, quantity), amount(units, quantity, value))
        for label, quantity, value in entries
        if value is not None
    ]
    return Table("At the mean values", (), rows, result.status)


def column_tables(units: Units, columns: Sequence[Column]) -> list[Table]:
    """The table of the columns, from the top down, as the thrust goes. None for a single block."""
    rows: list[Row] = [
        (
            count(place),
            amount(units, Quantity.LENGTH, column.height),
            *(amount(units, Quantity.LINE_FORCE, force, 5) for force in (column.weight, column.thrust)),
            COLUMN_MODES[column.mode] + (", with nothing to lean on" if column.stands_alone else ""),
        )
        for place, column in enumerate(columns, start=1)
    ]
    forces = (units.heading(name, Quantity.LINE_FORCE) for name in ("Weight", "Thrust from above"))
    headers = ("Column", units.heading("Height", Quantity.LENGTH), *forces, "State")
    note = "Column 1 is at the toe. A column's state is what it would do if nothing in front of it held it."
    return [Table("The columns at full strength", headers, rows[::-1], note)] if rows else []


def profile_table(points: Sequence[Point], crest: int, units: Units, most: int | None = None) -> Table:
    """Three points to a row. A profile with more than `most` is left to the project file."""
    if most is not None and len(points) > most:
        return Table(
            "Ground profile", (), [], f"The profile's {len(points):,} points are in the attached project file."
        )
    cells: list[tuple[Cell | str, ...]] = [
        (count(place), *(amount(units, Quantity.LENGTH, value, 7) for value in point))
        for place, point in enumerate(points, start=1)
    ]
    depth = math.ceil(len(cells) / _POINTS_ACROSS)
    columns = [cells[start : start + depth] for start in range(0, len(cells), depth)]
    rows: list[Row] = [sum(row, ()) for row in itertools.zip_longest(*columns, fillvalue=("", "", ""))]
    headers = ("Point", units.heading("x", Quantity.LENGTH), units.heading("z", Quantity.LENGTH)) * len(columns)
    return Table("Ground profile", headers, rows, f"The toe is point 1, and the crest is point {crest + 1}.")


def ground_tables(case: Case, most: int | None = None) -> list[Table]:
    """The table of the profile's points. None for a slope with no profile."""
    profile = case.slope.ground_profile()
    return [profile_table(*profile, case.units, most)] if profile else []
