"""F need not be a ratio of forces. Here a plane keeps its forces to itself, and must give the same verdicts."""

from dataclasses import dataclass, replace

import pytest

from model import analyse
from model.analysis import run_analysis
from model.mechanisms.plane.mechanism import PLANE
from model.mechanisms.plane.solution import PlaneSolution
from model.mechanisms.registry import MECHANISMS
from model.mechanisms.solution import Solution
from model.presentation.any_result import tables_for
from model.presentation.design import checks_table
from model.presentation.sheets import result_sheets, sample_sheet
from model.problem import SlopeProblem
from tests.slopes import case
from tests.typed_in import odf_from_working


@dataclass(frozen=True, kw_only=True)
class OnlyF(Solution):
    MODE_NAMES, DETAILS = PlaneSolution.MODE_NAMES, {}
    hidden: PlaneSolution
    effect: float

    @property
    def fs(self):
        return self.hidden.fs / self.effect

    def conditions(self):
        return self.hidden.conditions()

    def why_no_block(self):
        return self.hidden.why_no_block()

    def quantities(self):
        return {}


def solve_only_f(slope, values, factors):
    hidden = PLANE.solve(slope, values, factors)
    return OnlyF(mode=hidden.mode, weight=hidden.weight, hidden=hidden, effect=factors.effect)


def test_every_verdict_and_table_follows_from_f_alone(monkeypatch):
    project = case("sau-mau-ping", analysis__precision=0.2)
    with_forces = analyse(project)
    monkeypatch.setitem(MECHANISMS, "plane", replace(PLANE, solve=solve_only_f, solution_type=OnlyF))
    problem, found = SlopeProblem(project), run_analysis(project, "summary")
    assert found.deterministic.resisting is None and found.reliability.pf == with_forces["reliability"]["pf"]
    for (name, check), row in zip(found.design.checks.items(), checks_table(project, found.design).cells, strict=True):
        assert check.odf == pytest.approx(with_forces["design"]["checks"][name]["odf"])
        assert odf_from_working(row[2].text) == pytest.approx(check.odf, abs=1e-3)
    sheets = [*result_sheets(project, found), sample_sheet(problem, found.reliability.steps["monte-carlo"].kept)]
    assert not any("Resisting" in str(row) for sheet in sheets for row in sheet.rows)
    margin = run_analysis(project, "margin")
    assert margin.pf is None and "does not apply" in list(tables_for(problem, margin))[-1].note
