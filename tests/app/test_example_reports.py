"""What must hold of the report and the summary of every example."""

import re
from collections import Counter

import pytest

from app.commands.output import print_tables
from app.report.typesetting import contents_of
from gui.widgets.board import Remark
from model import analysis, edit, load
from model.analysis import run_analysis
from model.core.monitor import Monitor
from model.job.variables import renamed_variable
from model.mechanisms.registry import MODE_NAMES
from model.presentation.job import result_tables
from model.reliability.methods import METHODS
from resources import EXAMPLES
from tests.reports import tables_of, texts_of
from tests.sweeps import slow

QUICK = ("road-cut",)
_KEYS = "|".join(key for key in (*MODE_NAMES, *METHODS) if "-" in key and key != "point-estimate")
INTERNAL = re.compile(
    rf"\bzq\d|\b(joint|bolts)\d|\b[a-z]{{2,}}_[a-z]\w*|\b(slope|variables|design|data|cases)\.[a-z0-9]|\b({_KEYS})\b"
    rf"|[\"“]({'|'.join(MODE_NAMES)})[\"”]|\b[A-Z][a-z]{{3,}}[A-Z][a-z]{{3,}}"
)


def internal_names(texts):
    return [text for text in texts if INTERNAL.search(text)]


@pytest.fixture(
    scope="module",
    params=[path if path.stem in QUICK else slow(path) for path in EXAMPLES.values()],
    ids=lambda path: path.stem,
)
def example(request):
    """Its variables have names that no sentence could hold by chance. Each of its cases is sampled only once."""
    project = edit(load(request.param), {"analysis.precision": 0.5})
    for count, name in enumerate(list(project.variables)):
        project = renamed_variable(project, name, f"zq{count}")
    estimates, estimate = {}, analysis.estimated

    def remembered(problem, monitor, run):
        if problem.case.analysis.method != "auto":
            return estimate(problem, monitor, run)
        key = problem.case.model_dump_json(), repr(problem.survived)
        if key not in estimates:
            estimates[key] = estimate(problem, monitor, run)
        return estimates[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(analysis, "estimated", remembered)
        yield project


@pytest.fixture(scope="module")
def full(example):
    return contents_of(example, Monitor())


@pytest.mark.parametrize(
    "text",
    [
        "joint1 scatter in dip",
        "mean of variable zq1",
        "joints_dip",
        "JudgedCheck",
        "slope.joint.dip",
        "no-block",
        '"sliding"',
    ],
)
def test_the_scan_would_find_an_internal_name(text):
    assert internal_names([text, "Joint 1 dip, on the slope. It slides."]) == [text]


def test_no_internal_name_is_in_the_report(full):
    assert internal_names(texts_of(full)) == []


def test_no_internal_name_is_in_the_summary(example, capsys):
    result = run_analysis(example, "cases" if example.cases else "summary")
    print_tables(result_tables(example, None, result), result.findings)
    lines = capsys.readouterr().out.splitlines()
    assert len(lines) > 5
    assert internal_names(lines) == []


def test_no_table_is_empty_or_printed_twice_and_no_section_is_only_a_remark(full):
    tables = tables_of(full)
    bodies = Counter(
        str([[cell.text for cell in row] for row in table.cells]) for table in tables if len(table.rows) > 3
    )
    assert all(table.rows for table in tables)
    assert max(bodies.values()) == 1
    for _, lines in full.parts:
        assert not all(isinstance(line, list) and isinstance(line[0], Remark) for line in lines)


def test_no_column_mixes_percentages_with_powers_of_ten(full):
    for table in (table for table in tables_of(full) if table.headers):
        for column in zip(*table.cells, strict=True):
            figures = " ".join(cell.text for cell in column if cell.numeric)
            assert not ("%" in figures and re.search(r"\de-\d", figures)), table.title


def test_the_short_form_has_the_same_verdict_and_warnings(example, full):
    short = contents_of(edit(example, {"report.short": True}), Monitor())
    assert short.first_page[0] == full.first_page[0]
    assert short.warnings == full.warnings
