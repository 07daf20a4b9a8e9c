"""Runs any analysis of a project by name."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from model.core.errors import InputError
from model.core.monitor import Monitor
from model.core.results import Result
from model.core.strict_json import to_json
from model.design.block_solving import solve_block
from model.design.bolt_design import design_bolts
from model.design.demands import context_of
from model.design.solve import solve
from model.design.support_direction import best_direction, support_of
from model.design.targets import Target
from model.evidence.survival import PRIOR_ONLY, estimated
from model.face.benches import design_benches
from model.face.ranking import rank_blocks
from model.face.review import judged_with_site, review_site
from model.face.steepest import steepest_face
from model.job.findings import one_of_many
from model.job.judging import judge_project
from model.job.more_tests import more_tests, with_testing_advice
from model.job.view import problem_of, view_of
from model.project.editing import edit
from model.project.schema import Project
from model.reliability.automatic import AutomaticResult
from model.reliability.estimate import Estimate, Options
from model.reliability.methods import METHODS, run_method
from model.stability.bolting import bolts_at_means
from model.stability.deterministic import deterministic
from model.stability.problem import SlopeProblem
from model.studies.averaging_sweeps import averaging_study
from model.studies.sensitivity import sensitivity
from model.studies.spatial import spatial
from model.verdict.estimates import full_estimate, options_of
from model.verdict.judge import design_checks, judge, with_further_runs
from model.verdict.judgement import Judgement
from model.verdict.survey import Whole

ANALYSES = (
    "summary",
    "deterministic",
    *METHODS,
    "random-field",
    "averaging",
    "sensitivity",
    "design",
    "more-tests",
    "solve",
    "aim",
    "cases",
    "solve-block",
    "bolts",
    "design-bolts",
    "face",
    "steepest-face",
    "bench",
)
MOMENT_METHODS = tuple(name for name, method in METHODS.items() if method.by_moments)
_OF_A_FACE: dict[str, Callable[[Project, Monitor], Result]] = {
    "face": rank_blocks,
    "steepest-face": steepest_face,
    "bench": design_benches,
}
_FEW_SAMPLES = 100_000


def with_settings(project: Project, **settings: float | None) -> Project:
    """The project with those of its analysis settings replaced that are not None."""
    return edit(project, {f"analysis.{key}": value for key, value in settings.items() if value is not None})


def run_methods(problem: SlopeProblem, monitor: Monitor, method: str) -> dict[str, Estimate]:
    """One reliability method, or "all" of them."""
    options = options_of(problem.case)
    names = [name for name in METHODS if name not in ("form", "sorm")] if method == "all" else [method]
    results = {}
    for count, name in enumerate(names):
        # Its samples are those of a single level, so it needs fewer than the others.
        samples = min(options.samples, _FEW_SAMPLES) if name == "subset" and method == "all" else options.samples
        part = monitor.part(count / len(names), (count + 1) / len(names), monitor.publish)
        results[name] = _estimate(name, problem, replace(options, samples=samples, monitor=part))
    return results


def _estimate(method: str, problem: SlopeProblem, options: Options) -> Estimate:
    if method not in METHODS or not METHODS[method].counts_failures:
        return run_method(method, problem, options)
    return estimated(
        problem, options.monitor, lambda state, part: run_method(method, state, replace(options, monitor=part))
    )


def moment_estimates(problem: SlopeProblem, monitor: Monitor) -> dict[str, Estimate]:
    options = replace(options_of(problem.case, monitor), samples=_FEW_SAMPLES)
    return {name: run_method(name, problem, options) for name in MOMENT_METHODS}


def full_judgement(problem: SlopeProblem, monitor: Monitor) -> Judgement:
    """The automatic choice at the project's precision, the moment methods, and the project's own method."""
    chosen_method = problem.case.analysis.method
    chosen_method = chosen_method if chosen_method == "all" or chosen_method in METHODS else "auto"
    runs = moment_estimates(problem, monitor.part(0, 0.1)) | run_methods(problem, monitor.part(0.1, 0.8), chosen_method)
    base = runs.pop("auto", None) or run_methods(problem, monitor.part(0.8, 1), "auto")["auto"]
    assert isinstance(base, AutomaticResult)
    return judge(problem, with_further_runs(problem, base, runs), monitor)


def with_site_findings(project: Project, judgement: Whole, monitor: Monitor) -> Whole:
    """The judgement on a whole project, with what its site data add."""
    return judged_with_site(project, review_site(project, monitor), judgement)


def run_analysis(
    project: Project, method: str, vary: str | None = None, target: str | None = None, case: str | None = None
) -> Result:
    """Runs an analysis by name, on the first case unless another is named."""
    if method not in ANALYSES:
        raise InputError(f'there is no method "{method}"; choose from {", ".join(ANALYSES)}')
    name = project.resolution().tree.first if case is None else case
    project.resolution().tree.require(name)
    if method == "solve-block":
        if not vary:
            raise InputError('the method "solve-block" needs an input to vary')
        targets = [Target.parse(target)] if target else []
        return solve_block(project, name, vary, Monitor(), targets, own_targets=not targets)
    if method in ("solve", "aim"):
        result = _solve_case(project, name, method, vary, target)
    elif vary or target:
        raise InputError('an input to vary and a target go with the methods "solve", "aim" and "solve-block" only')
    elif method == "design-bolts":
        return design_bolts(project, name, Monitor())
    elif method in _OF_A_FACE:
        result = _OF_A_FACE[method](view_of(project, name), Monitor())
    elif method == "cases":
        return with_site_findings(project, judge_project(project, full_estimate, Monitor()), Monitor())
    elif method == "summary" and not project.cases:
        return with_site_findings(project, _summary(problem_of(project)), Monitor())
    else:
        result = _analyse_case(problem_of(project, case), method)
    if project.resolution().survived(name) and _leaves_out_evidence(result):
        result = result.with_findings(PRIOR_ONLY)
    if case is None and project.cases:
        return result.with_findings(one_of_many(project, name))
    return result


def _leaves_out_evidence(result: Result) -> bool:
    return result.method in ("sensitivity", "averaging") or (isinstance(result, Estimate) and not result.evidence)


def _solve_case(project: Project, name: str, method: str, vary: str | None, target: str | None) -> Result:
    if not (vary and target):
        raise InputError(f'the method "{method}" needs an input to vary and a target')
    if method == "aim" and not support_of(vary):
        raise InputError('the method "aim" varies the force of a support, such as slope.supports.0.force')
    solver = solve if method == "solve" else best_direction
    return solver(project.case(name), vary, Target.parse(target), Monitor(), context_of(project, name))


def _summary(problem: SlopeProblem) -> Judgement:
    return with_testing_advice(problem, judge(problem, full_estimate(problem, Monitor())), Monitor())


def _analyse_case(problem: SlopeProblem, method: str) -> Result:
    match method:
        case "summary":
            return _summary(problem)
        case "more-tests":
            result: Result = more_tests(problem, judge(problem, full_estimate(problem, Monitor())), Monitor())
        case "deterministic":
            return deterministic(problem)
        case "bolts":
            return bolts_at_means(problem)
        case "design":
            return design_checks(problem)
        case "random-field":
            result = spatial(problem, Monitor())
        case "averaging":
            result = averaging_study(problem, Monitor())
        case "sensitivity":
            result = sensitivity(problem, Monitor())
        case _:
            estimate = _estimate(method, problem, options_of(problem.case))
            result = replace(estimate, findings=estimate.all_findings)
    return replace(result, findings=(*deterministic(problem).all_findings, *result.findings))


def analyse(
    project: Project,
    method: str = "summary",
    *,
    samples: int | None = None,
    seed: int | None = None,
    precision: float | None = None,
    vary: str | None = None,
    target: str | None = None,
    case: str | None = None,
) -> dict[str, Any]:
    """The result that `footwall run --method METHOD --json` prints, as a dictionary.

    Settings that are left out come from the project. Raises InputError for a bad argument.
    """
    project = with_settings(project, samples=samples, seed=seed, precision=precision)
    result: dict[str, Any] = to_json(run_analysis(project, method, vary, target, case))
    return result
