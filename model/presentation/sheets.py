"""A project's results and samples, as sheets for a spreadsheet."""

from collections.abc import Sequence

import numpy as np

from model.core.arrays import Array
from model.core.results import WithFindings
from model.core.version import __version__
from model.job.view import problem_of
from model.mechanisms.registry import MODE_NAMES
from model.presentation import design, inputs
from model.presentation.any_result import tables_for
from model.presentation.changes import changes_table
from model.presentation.export import Entry, Sheet, sheet_of
from model.presentation.headline import headline
from model.presentation.job import overall_verdict, overview_table
from model.presentation.table import VERDICTS, Table
from model.presentation.verdict import what_governs
from model.probability.limit_state import NO_BLOCK
from model.project.schema import Project, fingerprint
from model.project.settings import INFO_LABELS
from model.reliability.estimate import Estimate
from model.reliability.sampling import KeptSamples
from model.stability.problem import SlopeProblem
from model.verdict.job import JobJudgement
from model.verdict.judgement import Judgement


def sample_columns(problem: SlopeProblem, kept: KeptSamples) -> dict[str, tuple[str, Array]]:
    """Each sampled quantity's heading and values in display units, by key."""
    units, force = problem.case.units, problem.mechanism.force
    columns = {
        f"variable {name}": (units.heading(use.label, use.quantity), units.to_display(use.quantity, values))
        for (name, use), values in zip(problem.uses().items(), kept.x, strict=True)
    }
    columns["fs"] = ("Factor of safety F", kept.fs)
    for key, values in (("Resisting", kept.resisting), ("Driving", kept.driving)):
        if values is None:
            continue
        shown = np.where(kept.mode != NO_BLOCK, units.to_display(force, values), np.nan)
        columns[key] = (units.heading(f"{key} force", force), shown)
    return columns


def sample_sheet(problem: SlopeProblem, kept: KeptSamples, case_name: str | None = None) -> Sheet:
    """A sheet's own name is cut short, so a case is named in a column too."""
    headings, columns = zip(*sample_columns(problem, kept).values(), strict=True)
    modes = (MODE_NAMES[problem.modes[mode]] for mode in kept.mode.tolist())
    rows = zip(*(column.tolist() for column in columns), modes, strict=True)
    if case_name is None:
        return Sheet("Samples", [(*headings, "Mode"), *rows])
    return Sheet(case_name, [(*headings, "Mode", "Case"), *((*row, case_name) for row in rows)])


def _block_rows(judgement: Judgement) -> list[tuple[Entry, ...]]:
    estimate, no_block = judgement.reliability, judgement.deterministic.no_block_note
    rows: list[tuple[Entry, ...]] = [("No block", no_block)] if no_block else []
    if estimate.no_block:
        rows += [("Samples with no block", estimate.no_block), ("Pf given a block", estimate.pf_given_block)]
    return rows


def _provenance(project: Project) -> list[tuple[Entry, ...]]:
    return [
        *((INFO_LABELS[key], text) for key, text in project.info.model_dump(exclude_none=True).items()),
        ("Program", f"Footwall {__version__}"),
        ("Seed", project.analysis.seed),
        ("Fingerprint of the inputs", fingerprint(project)),
    ]


def _beta_and_pf(estimate: Estimate) -> tuple[Entry, Entry]:
    """Numbers, but text for a bound, so that nobody calculates with it as an estimate."""
    return headline(estimate) if estimate.pf_bound else (estimate.beta, estimate.pf)


def _updated_rows(estimate: Estimate) -> list[tuple[Entry, ...]]:
    if estimate.evidence is None:
        return []
    return [
        *zip(("Updated β", "Updated Pf"), _beta_and_pf(estimate.as_updated()), strict=True),
        ("95% interval of the updated Pf", *(estimate.pf_updated_interval or ())),
    ]


def _figures(judgement: Judgement) -> list[tuple[Entry, ...]]:
    estimate = judgement.reliability
    return [
        ("Factor of safety F", judgement.deterministic.factor_of_safety),
        *zip(("Reliability index β", "Probability of failure Pf"), _beta_and_pf(estimate), strict=True),
        ("95% interval of Pf", *(estimate.pf_interval or ())),
        *_updated_rows(estimate),
        *_block_rows(judgement),
    ]


def _finding_rows(judgement: WithFindings) -> list[tuple[Entry, ...]]:
    return [(finding.level.capitalize(), finding.text, finding.code) for finding in judgement.findings]


def _case_tables(problem: SlopeProblem, judgement: Judgement) -> list[Table]:
    case = problem.case
    tables = [
        inputs.inputs_table(case),
        *inputs.ground_tables(case),
        inputs.variables_table(problem),
        inputs.correlations_table(problem),
        *tables_for(problem, judgement),
        *design.design_values_tables(problem, judgement.design.checks.values()),
    ]
    return [table for table in tables if table.rows]


def result_sheets(project: Project, judgement: Judgement) -> list[Sheet]:
    """The sheets of results for a project of one case."""
    verdict = "Overall verdict", VERDICTS[judgement.verdict].text, what_governs(judgement)
    summary = Sheet("Summary", [*_provenance(project), verdict, *_figures(judgement), *_finding_rows(judgement)])
    return [summary, *map(sheet_of, _case_tables(problem_of(project), judgement))]


def job_sheets(project: Project, job: JobJudgement) -> list[Sheet]:
    """Tables of one kind share a sheet, in which each row starts with its case."""
    summary = [
        *_provenance(project),
        ("Overall verdict", overall_verdict(job).text),
        ("Governing case", job.governing),
        *_finding_rows(job),
    ]
    merged: dict[tuple[str, ...], list[Sequence[Entry]]] = {}
    for name, judgement in job.cases.items():
        for table in _case_tables(problem_of(project, name), judgement):
            rows = list(sheet_of(table).rows)[1 if table.headers else 0 :]
            heading = [("Case", *table.headers)] if table.headers else []
            merged.setdefault((table.title, *table.headers), [*heading]).extend((name, *row) for row in rows)
    changes = changes_table(project, list(job.cases), name_each_row=True)
    return [
        Sheet("Summary", summary),
        sheet_of(overview_table(project, job, indented=False)),
        Sheet("Figures", [(name, *row) for name, judgement in job.cases.items() for row in _figures(judgement)]),
        *([sheet_of(changes)] if changes.rows else []),
        *(Sheet(key[0], rows) for key, rows in merged.items()),
    ]
