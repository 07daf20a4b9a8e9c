"""Makes a question of a rule that every tensioned anchor on the block must meet."""

from collections.abc import Callable

from model.inputs.units import Quantity
from model.loading.bolts import PlacedBolt
from model.stability.anchorage import bolts_on_block
from model.verdict.question import Question, Trial
from model.verdict.requirements import STANDS, CaseFigures, Requirement

_ROUNDING = 1e-9


def anchor_rule(
    *, code: str, asks: str, rule: str, remedy: str, quantity: Quantity, outcome: str,
    figures: Callable[[PlacedBolt], tuple[float, float]],
) -> Question:  # fmt: skip
    """`figures` gives what an anchor has and what it needs, which fill `{has}` and `{needs}` in the `outcome`."""

    def trial(case: CaseFigures, requirement: Requirement) -> Trial | None:
        slope = case.problem.case.slope
        if requirement != STANDS or not any(pattern.is_active for pattern in slope.bolts):
            return None
        # A bar with no prestress needs no free length and no proof test.
        if not (anchors := [bolt for bolt in case.once(bolts_on_block) if bolt.strength.prestress]):
            return None
        worst = min(anchors, key=lambda anchor: figures(anchor)[0] / figures(anchor)[1])
        has, needs = figures(worst)
        row = f"row {worst.row}" + (f" of bolts {worst.pattern}" if len(slope.bolts) > 1 else "")
        shown = (case.problem.case.units.text(quantity, figure, 3) for figure in (has, needs))
        text = outcome.format(row=row, **dict(zip(("has", "needs"), shown, strict=True)))
        return Trial(
            text if needs < float("inf") else f"The anchors of {row} never reach the joint.", has / needs + _ROUNDING
        )

    return Question(
        code=code,
        asks=asks,
        title=code,
        asked_of="Tensioned anchors that stand on the block",
        tries="Each anchor, at the mean values",
        must_meet=rule,
        trial=trial,
        remedy=f"{remedy}, or rule it out with a reason.",
    )
