"""The overview of a job's cases, and the design that satisfies a block."""

from collections.abc import Iterator, Sequence

from model.checks.checker import Check
from model.checks.factor_sets import FactorSet
from model.core.results import Result
from model.design.block_solving import BlockSolved
from model.design.bolt_design import BoltDesign
from model.inputs.listing import find_input
from model.job.view import problem_of
from model.presentation.allowances import allowances_tables
from model.presentation.any_result import tables_for
from model.presentation.bolts import patterns_table
from model.presentation.face import FaceResult, face_tables
from model.presentation.headline import headline_cells, safety_cell
from model.presentation.questions import ruled_out_table
from model.presentation.table import VERDICTS, Cell, Row, Table, amount, fixed
from model.presentation.verdict import verdict_sentence
from model.project.schema import Project
from model.verdict.answers import open_among
from model.verdict.job import JobJudgement
from model.verdict.judgement import JudgedCheck, Judgement
from model.verdict.outcome import Verdict
from model.verdict.requirements import SYMBOLS

WAITING, RECORD = Cell("…"), Cell("Only a record")
_INDENT = "\u2003"
_DEEPEST_INDENT = 3
_LONGEST_HEADING = 8


def overall_verdict(job: JobJudgement) -> Cell:
    """The job's verdict, with how many cases share it. Only a fail can be told before every case is analysed."""
    total, cell = len(job.cases) + len(job.waiting) - len(job.records), VERDICTS[job.verdict]
    if job.waiting:
        return cell if job.verdict is Verdict.FAIL else Cell("Analysing the cases…")
    count = sum(verdict.verdict == job.verdict for name, verdict in job.verdicts.items() if name not in job.records)
    if job.is_pending:
        return Cell("Checking the whole face…")
    if open_among(job.questions) and not count:
        return Cell(f"{cell.text}: the survey's question is open", tone=cell.tone)
    if total == 1:
        return cell
    every = "both" if total == 2 else f"all {total}"
    return Cell(f"{cell.text} in {every if count == total else f'{count} of {total}'} cases", tone=cell.tone)


def case_verdict(job: JobJudgement, name: str) -> Cell:
    if name in job.records:
        return RECORD
    return VERDICTS[job.verdicts[name].verdict] if name in job.verdicts else WAITING


def governing_text(job: JobJudgement) -> str:
    if job.governing is None:
        return f"{len(job.cases)} of {len(job.cases) + len(job.waiting)} cases are analysed."
    if asked := job.cases[job.governing].open_questions:
        return f"“{job.governing}” governs, with {'a question' if len(asked) == 1 else f'{len(asked)} questions'} open."
    return f"“{job.governing}” governs: {job.verdicts[job.governing].governed_by}."


def _check_cell(check: JudgedCheck | None) -> Cell:
    if check is None:
        return Cell("", numeric=True)
    odf, verdict = fixed(check.odf, 2, 1), VERDICTS[check.verdict]
    return odf.within(f"{{}} {verdict.text[0]}", verdict.tone) if check.counts else odf.within("({})")


def _criteria_cell(judgement: Judgement) -> Cell:
    if not (criteria := judgement.criteria_that_apply):
        return Cell("")
    marks = (
        filter(None, (VERDICTS[criterion.verdict].text[0], criterion.basis, SYMBOLS[criterion.quantity]))
        for criterion in criteria
    )
    text = "\u00a0\u00a0".join(map("\u00a0".join, marks))
    return Cell(text, tone=VERDICTS[min(criteria, key=lambda criterion: criterion.verdict.rank).verdict].tone)


def _heading(factors: FactorSet) -> str:
    """Short, since there is a column for each check."""
    if factors.origin == "standard":
        return factors.label
    return f"{factors.name}*" if len(factors.name) <= _LONGEST_HEADING else f"{factors.name[:_LONGEST_HEADING]}…*"


def _overview_note(checks: Sequence[Check]) -> str:
    notes = ["F is at the mean values."]
    if checks:
        notes.append("Each check shows its over-design factor, which must be at least 1.")
    if any(not check.counts for check in checks):
        notes.append("One in brackets does not count.")
    if labels := dict.fromkeys(check.factors.label for check in checks if check.factors.origin != "standard"):
        notes.append(f"* marks factors that are not the code's in some case: {', '.join(labels)}.")
    return " ".join(notes)


def overview_table(project: Project, job: JobJudgement, title: str = "Overview", indented: bool = True) -> Table:
    """A row for each case, in the tree's order. The verdict comes first, so that no width can hide it."""
    tree = project.resolution().tree
    checks = [check for judgement in job.cases.values() for check in judgement.design.checks.values()]
    columns = {check.factors.name: _heading(check.factors) for check in checks}
    columns |= {check.factors.name: _heading(check.factors) for check in checks if check.factors.origin != "standard"}
    has_criteria = any(judgement.criteria_that_apply for judgement in job.cases.values())
    updated = (
        ["Updated β", "Updated Pf"] if any(judgement.reliability.evidence for judgement in job.cases.values()) else []
    )
    headers = ["Case", "Verdict", "F", "β", "Pf", *updated, *columns.values(), *(["Criteria"] if has_criteria else [])]
    rows: list[Row] = []
    for name in (name for name in tree.names if name in job.cases or name in job.waiting):
        label = _INDENT * min(len(tree.lineage(name)) - 1, _DEEPEST_INDENT) + name if indented else name
        if name in job.waiting:
            rows.append([label, WAITING, *[""] * (len(headers) - 2)])
            continue
        judgement, verdict = job.cases[name], case_verdict(job, name)
        cells = [safety_cell(judgement), *headline_cells(judgement.reliability, judgement.criteria)]
        if updated:
            cells += headline_cells(judgement.reliability.as_updated(), judgement.criteria)
        cells += [_check_cell(judgement.design.checks.get(column)) for column in columns]
        if has_criteria:
            cells.append(_criteria_cell(judgement))
        if name == job.governing and len(job.cases) > 1:
            verdict = Cell(f"{verdict.text}, governs", tone=verdict.tone)
        rows.append([label, verdict, *cells])
    return Table(title, headers, rows, _overview_note(checks))


def block_solved_table(project: Project, solved: BlockSolved) -> Table:
    entry, units = find_input(project.case(solved.block).slope, solved.vary), project.units
    governing = solved.target.label(project.case(solved.governing)) if solved.target else ""
    note = solved.status or f"Reached in every situation at this value and just {solved.safer} it."
    row = (
        amount(units, entry.quantity, solved.offered, 5),
        VERDICTS[solved.verdict] if solved.verdict else "",
        solved.governing or "",
        governing,
        Cell(note, tone="doubt" if solved.status and solved.governing else "plain"),
    )
    headers = (units.heading(entry.label, entry.quantity), "The block then", "Governing case", "Its demand", "Note")
    return Table(f"What “{solved.block}” demands in every situation", headers, [row])


def block_solved_tables(project: Project, solved: BlockSolved) -> Iterator[Table]:
    yield block_solved_table(project, solved)
    if solved.at_value:
        yield overview_table(project, solved.at_value, "At that value")


def result_tables(project: Project, case: str | None, result: Result) -> Iterator[Table]:
    """The tables for a result of any kind, of the whole job or of one case."""
    if isinstance(result, JobJudgement):
        yield overview_table(project, result)
        yield from allowances_tables({name: problem_of(project, name) for name in result.cases})
        yield ruled_out_table(result.cases, result.questions)
        yield Table("Overall verdict", (), [(overall_verdict(result),)], governing_text(result))
    elif isinstance(result, FaceResult):
        yield from face_tables(result, project.units)
    elif isinstance(result, BoltDesign):
        yield patterns_table(project, result)
    elif isinstance(result, BlockSolved):
        yield from block_solved_tables(project, result)
    else:
        yield from tables_for(problem_of(project, case), result)
        if isinstance(result, Judgement):
            yield Table("Verdict on this case alone" if project.cases else "Verdict", (), [(verdict_sentence(result),)])
