"""The tables that present a result of any kind."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from model.core.results import Result
from model.design.solve import Solved
from model.job.more_tests import MoreTests
from model.presentation import design, inputs, reliability, studies
from model.presentation.allowances import allowances_tables, averaging_tables, evidence_tables
from model.presentation.bolts import bolt_tables
from model.presentation.questions import mesh_sentence, questions_table
from model.presentation.table import Table
from model.reliability.automatic import AutomaticResult
from model.reliability.comparison import most_precise
from model.reliability.estimate import Estimate
from model.reliability.form import FormResult
from model.reliability.margin import MarginResult
from model.reliability.moments import MomentEstimate
from model.reliability.sampling import SampledEstimate, SamplingResult
from model.reliability.sorm import SormResult
from model.reliability.taylor import TaylorResult
from model.stability.bolting import BoltsResult, bolts_at_means
from model.stability.deterministic import Deterministic
from model.stability.problem import SlopeProblem
from model.studies.averaging_sweeps import AveragingResult
from model.studies.sensitivity import SensitivityResult
from model.studies.spatial import SpatialResult
from model.verdict.judgement import DesignResult, Judgement


def largest_plain_sample(results: Mapping[str, Estimate]) -> SamplingResult | None:
    """The run that the histogram and the scatter are drawn from."""
    plain = [result for result in results.values() if isinstance(result, SamplingResult) and result.samples]
    return max(plain, key=lambda result: result.samples, default=None)


def best_by_mode(results: Mapping[str, Estimate]) -> SampledEstimate | None:
    """The most precise of the samplers that tell the modes apart."""
    best = most_precise(result for result in results.values() if isinstance(result, SampledEstimate) and result.modes)
    return best if isinstance(best, SampledEstimate) else None


def method_tables(problem: SlopeProblem, results: Mapping[str, Estimate]) -> Iterator[Table]:
    """The details of whichever methods have been run. The comparison says why a method has none."""
    said = {"", *(result.status for result in results.values() if result.pf is None)}
    return (table for table in _details(problem, results) if table.rows or table.note not in said)


def _details(problem: SlopeProblem, results: Mapping[str, Estimate]) -> Iterator[Table]:
    for result in results.values():
        if isinstance(result, FormResult) and result.modes:
            yield reliability.modes_table(result, best_by_mode(results), largest_plain_sample(results))
            yield reliability.design_point_table(problem, result)
        elif isinstance(result, SormResult):
            yield reliability.sorm_table(result)
        elif isinstance(result, SamplingResult) and result.samples:
            yield reliability.sampling_table(result)
        elif isinstance(result, TaylorResult):
            yield reliability.taylor_table(problem, result)
        elif isinstance(result, MarginResult):
            yield reliability.margin_table(problem, result)
    if moments := [
        result for result in results.values() if isinstance(result, MomentEstimate) and result.fs_mean is not None
    ]:
        yield reliability.moments_table(moments)


def tables_for(problem: SlopeProblem, result: Result) -> Iterator[Table]:
    case = problem.case
    match result:
        case Judgement():
            yield from allowances_tables({"": problem})
            yield from tables_for(problem, result.deterministic)
            if case.slope.bolts:
                yield from bolt_tables(case, bolts_at_means(problem))
            yield from tables_for(problem, result.reliability)
            yield design.checks_table(case, result.design)
            yield design.criteria_table(case, result.criteria_to_list)
            yield replace(questions_table(result.questions), note=mesh_sentence({"": result}) * bool(result.questions))
        case Deterministic():
            yield inputs.forces_table(problem, result)
            yield from inputs.column_tables(case.units, result.blocks)
        case AutomaticResult() if not result.steps:
            yield Table("Reliability", (), [], result.status)
        case AutomaticResult():
            yield replace(reliability.comparison_table(result.steps.values(), with_times=False), note=result.advice)
            yield from evidence_tables(problem, result)
            yield from method_tables(problem, result.steps)
        case SpatialResult():
            if result.model:
                yield studies.field_inputs_table(case, result)
            yield studies.field_results_table(result)
        case Estimate():
            yield reliability.comparison_table([result])
            yield from evidence_tables(problem, result)
            yield from method_tables(problem, {result.method: result})
        case AveragingResult():
            yield from averaging_tables(problem, result)
        case DesignResult():
            yield design.checks_table(case, result)
            yield from design.design_values_tables(problem, result.checks.values(), every_input=False)
        case BoltsResult():
            yield from bolt_tables(case, result)
        case MoreTests() if result.status:
            yield Table("More tests", (), [], result.status)
        case Solved():
            yield design.solved_table(case, [result])
        case SensitivityResult():
            yield studies.swings_table(case, result.swings)
            if result.influences:
                yield studies.influence_table(problem, result.influences)
            if result.distribution_types:
                yield studies.types_table(result.distribution_types)
            yield from (studies.sweep_table(problem, sweep) for sweep in result.sweeps)
