"""Nothing outside model/verdict makes a verdict. Other code may compare one, look it up, or copy it."""

import ast

import pytest

from tests.contracts.test_homes import SOURCES

VERDICT_WORDS = {"pass", "fail", "undecided"}
MAKERS = {
    "Verdict", "verdict_on", "worst_of", "JudgedMargin", "JudgedCheck", "JudgedCriterion", "DesignResult", "Judgement",
    "CaseVerdict", "JobJudgement",
}  # fmt: skip


def _is_copied(value):
    return isinstance(value, ast.Attribute) and value.attr in ("verdict", "passes")


def verdicts_made_in(source):
    """The line of each place where this source could make a verdict of its own."""
    tree = ast.parse(source)
    read = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Compare):
            read |= {id(part) for part in (node.left, *node.comparators)}
        elif isinstance(node, ast.Dict):
            read |= set(map(id, node.keys))
    for node in ast.walk(tree):
        match node:
            case ast.Constant(value=word) if word in VERDICT_WORDS:
                yield node.lineno
            case ast.Attribute(value=ast.Name(id="Verdict")) if id(node) not in read:
                yield node.lineno
            case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)) if name in MAKERS:
                yield node.lineno
            case ast.keyword(arg="verdict" | "passes", value=value) if not _is_copied(value):
                yield node.lineno


@pytest.mark.parametrize(
    "source",
    [
        'outcome = "pass" if fs >= 1 else None',
        "cell = VERDICTS[Verdict.PASS]",
        "verdict = Verdict(word)",
        "verdict = outcome.worst_of(verdicts)",
        "result = replace(result, passes=fs >= 1)",
    ],
)
def test_the_scan_would_find_a_second_judge(source):
    assert list(verdicts_made_in(source)) == [1]


def test_only_the_judge_makes_a_verdict():
    suspects = {
        path: source
        for path, source in SOURCES.items()
        if not path.startswith("model/verdict/") and any(word in source.lower() for word in ("verdict", *VERDICT_WORDS))
    }
    assert [f"{path}:{line}" for path, source in suspects.items() for line in verdicts_made_in(source)] == []
