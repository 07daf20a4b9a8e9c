"""A job's findings: those of its cases, each said once, and those that only the cases together can show."""

from collections.abc import Iterator, Mapping, Sequence

from model.core.findings import Finding, caution
from model.job.schedules import SEVERAL_SCHEDULES, distinct_schedules
from model.project.schema import Project

_IDLE_CHANGE = caution(
    "idle-change",
    'Its change to the variable "{subject}" has no effect, because its slope does not use that variable.',
    "Revert the change, or give an input that variable.",
)
RECORD_FAILS = caution(
    "record-would-fail",
    "It would not pass if it happened again, but it is marked as only a record, so it does not count.",
    "Make it count, if it can come again.",
)
_ONE_OF_MANY = caution(
    "one-of-many",
    """This is the case "{name}" alone, and not the verdict on the project's {count} cases.""",
    "Judge them all before you accept the design.",
)
SHARED_WITH_BLOCK = caution(
    "shared-with-block",
    'Applying this moves a variable that "{subject}" uses too, and that block has not been checked with it.',
    "Check that block again, or give it a variable of its own.",
)
_MOST_NAMED = 4


def findings_in_job(project: Project, name: str) -> Iterator[Finding]:
    """What is doubtful about a case only beside the other cases."""
    resolution = project.resolution()
    yield from map(_IDLE_CHANGE.finding, resolution.idle_changes(name))
    if name in resolution.tree.blocks and resolution.tree.children(name) and len(distinct_schedules(project, name)) > 1:
        yield SEVERAL_SCHEDULES


def merged_findings(by_case: Mapping[str, Sequence[Finding]], total: int) -> Iterator[Finding]:
    """Each topic once, in the words of the case where it is worst, and with the names of the cases that it concerns.

    Of equals, the earlier case speaks. `total` is the number of the job's cases.
    """
    by_topic: dict[tuple[str, ...], dict[str, Finding]] = {}
    for name, findings in by_case.items():
        for finding in findings:
            by_topic.setdefault(finding.topic, {}).setdefault(name, finding)
    for of_cases in by_topic.values():
        worst = min(of_cases.values(), key=lambda finding: finding.rank)
        alike = [name for name, finding in of_cases.items() if finding.text == worst.text]
        others = [name for name, finding in of_cases.items() if finding.level is worst.level and name not in alike]
        heading = "Every case" if len(alike) == total else "; ".join(alike)
        if others:
            named = "; ".join(others) if len(others) <= _MOST_NAMED else f"{len(others)} other cases"
            heading += f" (and likewise {named})"
        yield worst.headed(heading) if total > 1 else worst


def one_of_many(project: Project, name: str) -> Finding:
    """What must be said of one case's result where there are others."""
    return _ONE_OF_MANY.finding(name=name, count=len(project.cases) + 1)
