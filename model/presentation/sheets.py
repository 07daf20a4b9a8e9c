"""A project's results and samples, as sheets for a spreadsheet."""

import numpy as np

from model.arrays import Array
from model.assessment import Assessment
from model.limit_state import NO_BLOCK
from model.presentation import design, inputs
from model.presentation.any_result import tables_for
from model.presentation.export import Entry, Sheet, sheet_of
from model.problem import SlopeProblem
from model.project.schema import Project, fingerprint
from model.reliability.sampling import KeptSamples
from model.version import __version__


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


def sample_sheet(problem: SlopeProblem, kept: KeptSamples) -> Sheet:
    headings, columns = zip(*sample_columns(problem, kept).values(), strict=True)
    modes = (problem.modes[mode] for mode in kept.mode.tolist())
    return Sheet("Samples", [(*headings, "Mode"), *zip(*(column.tolist() for column in columns), modes, strict=True)])


def _block_rows(assessment: Assessment) -> list[tuple[Entry, ...]]:
    estimate, no_block = assessment.reliability, assessment.deterministic.no_block_note
    rows: list[tuple[Entry, ...]] = [("No block", no_block)] if no_block else []
    if estimate.no_block:
        rows += [("Samples with no block", estimate.no_block), ("Pf given a block", estimate.pf_given_block)]
    return rows


def result_sheets(project: Project, assessment: Assessment) -> list[Sheet]:
    problem, estimate = SlopeProblem(project), assessment.reliability
    summary: list[tuple[Entry, ...]] = [
        *((key.capitalize(), text) for key, text in project.info.model_dump(exclude_none=True).items()),
        ("Program", f"Footwall {__version__}"),
        ("Seed", project.analysis.seed),
        ("Fingerprint of the inputs", fingerprint(project)),
        ("Factor of safety F", assessment.deterministic.factor_of_safety),
        ("Reliability index β", estimate.beta),
        ("Probability of failure Pf", estimate.pf),
        ("95% interval of Pf", *(estimate.pf_interval or ())),
        *_block_rows(assessment),
        *(("Warning", warning) for warning in assessment.warnings),
    ]
    tables = [
        inputs.inputs_table(project),
        inputs.variables_table(problem),
        inputs.correlations_table(problem),
        *tables_for(problem, assessment),
        *(design.design_values_table(problem, check) for check in assessment.design.checks.values()),
    ]
    return [Sheet("Summary", summary), *(sheet_of(table) for table in tables if table.rows)]
