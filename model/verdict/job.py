"""The verdict on a job, from those on its cases."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from model.core.results import Result
from model.core.strict_json import NOT_IN_JSON
from model.verdict.answers import Answer
from model.verdict.judgement import Judgement
from model.verdict.outcome import Verdict, worst_of


@dataclass(frozen=True)
class CaseVerdict:
    """A case's judgement in brief."""

    verdict: Verdict
    governed_by: str
    least_ratio: float


@dataclass(frozen=True, kw_only=True)
class JobJudgement(Result):
    method: str = "cases"
    passes: bool | None  # whether nothing fails; None where that cannot be told
    verdict: Verdict
    governing: str | None
    verdicts: dict[str, CaseVerdict]
    cases: dict[str, Judgement]
    records: tuple[str, ...]  # cases that are only evidence, whose verdicts do not count
    waiting: tuple[str, ...] = field(metadata=NOT_IN_JSON)  # cases that have no judgement yet
    questions: dict[str, Answer] = field(default_factory=dict)  # those that are asked of the job as a whole
    is_pending: bool = field(default=False, metadata=NOT_IN_JSON)  # they are not in yet

    def governing_among(self, names: Iterable[str]) -> str:
        return min((name for name in names if name not in self.records), key=lambda name: self.cases[name].rank)


def judge_job(names: Sequence[str], judged: Mapping[str, Judgement], records: Sequence[str]) -> JobJudgement:
    """The worst verdict among these cases, bar the `records`. While any is missing, the job can fail but not pass."""
    cases = {name: judged[name] for name in names if name in judged}
    waiting = tuple(name for name in names if name not in cases)
    counted = [name for name in cases if name not in records]
    verdicts = [cases[name].verdict for name in counted]
    verdict = worst_of([*verdicts, Verdict.UNDECIDED] if waiting else verdicts)
    return JobJudgement(
        passes=verdict.passes,
        verdict=verdict,
        governing=None if waiting else min(counted, key=lambda name: cases[name].rank),
        verdicts={name: CaseVerdict(case.verdict, case.governed_by, case.least_ratio) for name, case in cases.items()},
        cases=cases,
        records=tuple(records),
        waiting=waiting,
    )
