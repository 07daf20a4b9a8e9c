"""Tables of the questions: those that a checker must sign for, and all that were tried."""

from collections.abc import Iterator, Mapping

from model.presentation.table import Cell, Row, Table
from model.verdict.answers import Answer, State
from model.verdict.judgement import NO_BLOCK_CODE, Judgement
from model.verdict.trials import volume_text

STATES = {
    State.OPEN: Cell("? Open", tone="doubt"),
    State.RULED_OUT: Cell("– Ruled out"),
    State.MET: Cell("✓ Met", tone="good"),
}


def mesh_sentence(judged: Mapping[str, Judgement]) -> str:
    """The size of block that the verdict does not cover."""
    problems = (judgement.deterministic.problem for judgement in judged.values())
    sizes = dict.fromkeys(
        volume_text(problem, size, digits=4) for problem in problems if (size := problem.case.design.smallest_block)
    )
    if not sizes:
        return "No block is left to mesh or scaling."
    return f"Blocks smaller than {' or '.join(sizes)} are left to mesh or scaling, and are not covered by the verdict."


def _ruled_out(judged: Mapping[str, Judgement]) -> Iterator[tuple[list[str], Answer]]:
    """Each reason once, with the cases that need it and the answer in the worst of them."""
    by_reason: dict[tuple[str, str | None], dict[str, Answer]] = {}
    for name, judgement in judged.items():
        for code, answer in judgement.questions.items():
            if answer.state is State.RULED_OUT:
                by_reason.setdefault((code, answer.reason), {})[name] = answer
    for answers in by_reason.values():
        names = sorted(answers, key=lambda name: answers[name].factor_of_safety or 0)
        yield names, answers[names[0]]


def ruled_out_table(judged: Mapping[str, Judgement], of_the_job: Mapping[str, Answer] | None = None) -> Table:
    """What the engineer has ruled out, with today's figure, and the size of block that is left to mesh."""
    rows: list[Row] = []
    for (worst, *others), answer in _ruled_out(judged):
        also = f" (also {'; '.join(others)})" if others else ""
        cases = f"{worst}{also}: " if len(judged) > 1 else ""
        rows.append((f"{cases}{answer.question.asks} {answer.text}", answer.reason or ""))
    for name, judgement in judged.items():
        for answer in judgement.questions.values():
            if answer.trial.excused:
                outcome, reason = answer.trial.excused
                rows.append((f"{name}: " * (len(judged) > 1) + f"{answer.question.asks} {outcome}", reason))
    ruled = (answer for answer in (of_the_job or {}).values() if answer.state is State.RULED_OUT)
    rows += [(f"{answer.question.asks} {answer.text}", answer.reason or "") for answer in ruled]
    is_asked = any(judgement.questions for judgement in judged.values())
    note = mesh_sentence(judged) if is_asked else ""
    return Table("Ruled out by the designer", ("Question, with today's figure", "Reason") if rows else (), rows, note)


def why_none_was_asked(judgement: Judgement) -> str:
    if judgement.deterministic.problem.surroundings.is_record:
        return "A case that is only a record is asked no question."
    return "Questions are asked once the case passes as it is described."


def questions_table(answers: Mapping[str, Answer], title: str = "Questions that were tried") -> Table:
    # Nothing is green while a missing block is unexplained.
    is_empty = NO_BLOCK_CODE in answers and answers[NO_BLOCK_CODE].state is State.OPEN
    states = STATES | {State.MET: Cell(STATES[State.MET].text)} if is_empty else STATES
    rows: list[Row] = [
        (
            answer.question.asks,
            states[answer.state],
            answer.text + (f" Reason: {answer.reason}" if answer.reason else ""),
        )
        for answer in answers.values()
    ]
    return Table(title, ("Question", "State", "The worst that was found") if rows else (), rows)
