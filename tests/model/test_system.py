"""FORM's figure for all modes together."""

import re

import numpy as np
import pytest
from scipy import stats

from model import analyse
from model.analysis import run_analysis
from model.core.monitor import Monitor
from model.presentation.any_result import tables_for
from model.reliability.automatic import quick_estimate, step_notes
from model.reliability.system import intersection_probability
from model.stability.problem import SlopeProblem
from tests.findings import said
from tests.slopes import case


@pytest.mark.parametrize("betas", [(2, 1), (5, 4), (3, 2, 1)])
def test_independent_conditions_multiply_far_into_the_tail(betas):
    point = np.array([*betas, 0.0])
    found = intersection_probability(-np.eye(len(point))[:-1], point[:-1], point)
    assert found == pytest.approx(stats.norm.sf(betas).prod(), rel=0.01)


def test_parallel_conditions_leave_a_strip():
    found = intersection_probability(np.array([[-1.0], [1.0], [-1.0]]), np.array([2, -2.5, 1]), np.array([2.0]))
    assert found == pytest.approx(stats.norm.sf(2) - stats.norm.sf(2.5))


def test_correlated_conditions_equal_the_multinormal():
    normals = -np.array([[1, 0, 0], [0.6, 0.8, 0], [0.48, -0.6, 0.64]])
    distances = np.array([1.5, 1.2, 0.3])
    expected = stats.multivariate_normal.cdf(-distances, cov=normals @ normals.T, abseps=1e-6, rng=0)
    assert intersection_probability(normals, distances, np.array([1.5, 0.4, 0])) == pytest.approx(expected, rel=5e-3)


@pytest.mark.parametrize("name", ["sau-mau-ping", "negative-beta"])
def test_a_single_flat_mode_keeps_its_pf(name):
    result = analyse(case(name), "form")
    assert result["pf_system"] == pytest.approx(result["pf"], rel=2e-3)


def test_bounds_that_sampling_contradicts_are_not_offered():
    project = case("wedge-corner")
    estimate = run_analysis(project, "auto")
    first = estimate.steps["form"]
    assert estimate.pf_interval[1] < first.pf_bounds[0]
    assert estimate.pf < first.pf_system < first.pf / 2
    texts = [
        *(note.text for note in step_notes(estimate)),
        *(table.note for table in tables_for(SlopeProblem(project), estimate)),
    ]
    assert not re.search(r"\bbounds?\b", " ".join(texts))
    assert "With every mode" in " ".join(texts)


def test_a_count_with_no_failure_is_not_worth_a_warning_once_failures_are_found():
    estimate = quick_estimate(SlopeProblem(case("sau-mau-ping", variables__c__mean=222)), 1, Monitor())
    assert estimate.pf
    assert "No sample failed" in said(estimate.steps["monte-carlo"])
    assert not any("No sample failed" in note.text for note in (*estimate.findings, *step_notes(estimate)))
