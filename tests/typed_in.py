"""A check done again as a colleague would: by typing its printed design values into the plain solver."""

import math
import re

from model import edit
from model.loading.factors import Factors
from model.presentation.design import design_values_table
from model.stability.problem import SlopeProblem


def solved_at_printed_values(problem, check):
    """A curved envelope has no input that carries its factor, so that is read from the table and applied as printed."""
    project, units = problem.case, problem.case.units
    inputs = {path: (entry.label, entry.quantity) for path, entry in SlopeProblem(project).shown_inputs().items()}
    inputs |= {entry.path: (entry.label, entry.quantity) for entry in check.searched}
    paths = {units.heading(label, quantity): (path, quantity) for path, (label, quantity) in inputs.items()}
    values, changes, on_roughness = {}, {}, 1.0
    for heading, basis, _, factor, design in design_values_table(problem, check).cells:
        path, quantity = paths[heading.text]
        values[path] = units.to_stored(quantity, float(design.text))
        if path.endswith("fisher_k"):
            del values[path]
            changes[path] = None
        if turned := re.match(r"joint turned to (.+)°/(.+)°", basis.text):
            values |= {
                path.replace("fisher_k", key): float(turned[at]) for at, key in ((1, "dip"), (2, "dip_direction"))
            }
        if operation := re.match(r"resistance (.) (.+)", factor.text):
            on_roughness = float(operation[2]) ** (1 if operation[1] == "×" else -1)
    if project.slope.kind == "plane" and "slope.crack.distance" in values:
        changes["slope.crack"] = {"distance": 0, "dip": project.slope.crack.dip}
    # As overrides, since a design value may lie beyond what the form takes.
    for path, value in values.items():
        # The solver has one factor for friction and for curved envelopes, and the printed friction has had it already.
        if path.endswith("friction_coefficient"):
            values[path] = value / on_roughness
        elif path.endswith((".friction_angle", ".waviness")):
            values[path] = math.degrees(math.atan(math.tan(math.radians(value)) / on_roughness))
    factors = Factors(friction=on_roughness, overturning_alone=check.factors.overturning)
    return SlopeProblem(edit(project, changes)).solve(factors=factors, overrides=values)


def odf_from_working(working):
    return eval(working.replace("×", "*").replace("−", "-"))
