"""Generates the tables of docs/rules.md and docs/findings.md from the program's own catalogue and constants."""

import importlib
import re

from model.core.findings import CATALOGUE, Flag, Level
from model.evidence import survival
from model.mechanisms.solution import NEAR_OVERTURNING
from model.mechanisms.toppling import solution as columns
from model.reliability import stopping
from model.reliability.descent import REACH
from model.stability import cautions
from model.stability.tested_range import FAR_ABOVE
from model.verdict.answers import REOPENING
from model.verdict.findings import USUAL_MESH_LIMIT
from model.verdict.questions import QUESTIONS
from tests.contracts.test_homes import SOURCES
from tests.verification.manual_tables import assert_page_holds, markdown


def threshold_rows():
    return [
        ("Failure is out of reach", f"No failing point within β = {REACH:g}"),
        (
            "The quick estimate is near a target",
            "The target lies within twice its interval, widened by twice the precision",
        ),
        ("Little chance of having survived", f"Less than {survival.IMPROBABLE:.0%}"),
        ("Pf is lowered almost to zero", f"Less than {survival._VANISHED:.0%} of the prior"),
        ("Sampling stops early", f"Every target is more than a factor of {stopping.CLEARANCE:g} outside the interval"),
        ("Overturning is shown, and EQU is listed", f"A ratio or an ODF below {NEAR_OVERTURNING:g}"),
        ("The true crest of columns gives a lower F", f"By {1 - columns._NOTABLY_LOWER:.1%} or more, or across 1"),
        (
            "Rounding lowers the crest of columns",
            f"By more than {columns._NOTABLY_ROUNDED:g} of a column, or F is lower at the true crest",
        ),
        ("A block's normal stress is far above the tests", f"More than {FAR_ABOVE:g} times the greatest tested"),
        ("A question that was ruled out opens again", f"Its F or its volume is {REOPENING:.0%} worse"),
        ("A block is too large for mesh, which brings a caution", f"More than {USUAL_MESH_LIMIT:g} m³"),
        (
            "An ample F, which brings a note in place of a caution",
            f"At least {cautions.AMPLE_FS:g}, and any F that is required",
        ),
    ]


def finding_rows():
    for path, source in SOURCES.items():
        if "core.findings import" in source:
            importlib.import_module(path.removesuffix(".py").replace("/", "."))
    for code, kind in sorted(CATALOGUE.items(), key=lambda item: (tuple(Level).index(item[1].level), item[0])):
        statement = re.sub(r"\{\w+\}", "…", kind.statement)
        if isinstance(kind, Flag):
            statement = f"{statement[0].upper()}{statement[1:]}."
        yield f"`{code}`", kind.level.capitalize(), statement


def test_the_rules_page_holds_every_question_and_threshold():
    questions = (
        (f"`{question.code}`", question.asked_of, question.tries, question.must_meet) for question in QUESTIONS
    )
    tables = {
        "questions": markdown(("Code", "Asked of", "What is tried", "It must meet"), questions),
        "thresholds": markdown(("What", "Threshold"), threshold_rows()),
    }
    assert_page_holds("rules.md", tables)


def test_the_findings_page_holds_the_whole_catalogue():
    assert_page_holds("findings.md", {"findings": markdown(("Code", "Level", "What it says"), finding_rows())})
