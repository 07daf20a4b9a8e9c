"""Everything that a report or an export states about a project, computed afresh."""

from model.analysis import moment_estimates, run_methods
from model.assessment import Assessment, assess
from model.monitor import Monitor
from model.problem import SlopeProblem
from model.reliability.automatic import AutomaticResult, with_runs
from model.reliability.methods import METHODS


def full_assessment(problem: SlopeProblem, monitor: Monitor) -> Assessment:
    """The automatic choice at the project's precision, the moment methods, and the project's own method."""
    own = problem.project.analysis.method
    own = own if own == "all" or own in METHODS else "auto"
    runs = moment_estimates(problem, monitor.part(0, 0.1)) | run_methods(problem, monitor.part(0.1, 0.8), own)
    base = runs.pop("auto", None) or run_methods(problem, monitor.part(0.8, 1), "auto")["auto"]
    assert isinstance(base, AutomaticResult)
    return assess(problem, with_runs(base, runs))
