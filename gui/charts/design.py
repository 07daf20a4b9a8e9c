"""Charts of the design checks beside the reliability."""

import numpy as np

from gui.figures.chart import Axis, Chart, Rule, Series, horizontal_bars
from model.checks.criteria import target_pf
from model.core import formatting
from model.project.design import Criteria
from model.reliability.comparison import LABELS
from model.reliability.estimate import beta_of
from model.verdict.judgement import Judgement
from model.verdict.outcome import Verdict

# The label, the ink and its strength, and the mark of F's bar and of each verdict's.
_BARS = {
    "F": ("", "muted", 0.45, ""),
    Verdict.PASS: ("ODF passes", "good", 0.25, " ✓"),
    Verdict.FAIL: ("ODF fails", "bad", 0.85, " ✗"),
    Verdict.UNDECIDED: ("Undecided", "doubt", 0.5, " ?"),
    Verdict.NO_BLOCK: ("No block at mean values", "doubt", 0.25, " ∅"),
}


def checks_chart(judgement: Judgement, criteria: Criteria) -> list[Chart]:
    """One chart, or none where nothing has a figure."""
    checks = list(judgement.design.checks.values())
    values = np.array([judgement.deterministic.factor_of_safety, *(check.odf for check in checks)], dtype=float)
    kinds = np.array(["F", *(check.verdict for check in checks)])
    series: list[Series] = []
    for kind, (label, ink, strength, mark) in _BARS.items():
        shown = np.where(kinds == kind, values, np.nan)
        texts = [formatting.fixed(value, 2, 1) + mark if np.isfinite(value) else "" for value in shown.tolist()]
        if np.isfinite(shown).any():
            series.append(horizontal_bars(label, 0.0, shown, ink=ink, strength=strength, texts=texts))
    series.append(Rule("Required ODF", 1.0, vertical=True))
    if criteria.fs:
        series.append(
            Rule("Required static F" if criteria.static else "Required F", criteria.fs, True, "accent", "dot")
        )
    names = ["F at mean values", *(check.factors.label for check in checks)]
    chart = Chart(
        "F and the over-design factors", Axis("F or ODF", limits=(0, None)), Axis("", categories=names), series
    )
    return [chart] if np.isfinite(values).any() else []


def target_chart(judgement: Judgement, criteria: Criteria) -> list[Chart]:
    estimate = judgement.reliability
    results = [
        step
        for name in dict.fromkeys(("form", estimate.chosen))
        if (step := estimate.steps.get(name or "")) and step.beta is not None
    ]
    if not results:
        return []
    bars = [(LABELS[result.method], result.beta or 0.0, result.pf) for result in results]
    if estimate.pf_bound:
        bars = [
            *(bar for bar in bars if bar[0] == LABELS["form"]),
            ("Sampling, at least", beta_of(estimate.pf_bound) or 0.0, estimate.pf_bound),
        ]
    if (updated := estimate.as_updated().at_bound()).beta is not None:
        bars.append(("Updated, at least" if updated.pf_bound else "Updated", updated.beta, updated.pf))
    series: list[Series] = []
    if (most := target_pf(criteria)) and (least := beta_of(most)) is not None:
        bars.append(("Target", least, most))
        series.append(Rule("Target", least, vertical=True))
    betas = [beta for _, beta, _ in bars]
    pfs = formatting.probabilities([(pf or 0.0, None) for _, _, pf in bars])
    texts = [f"{beta:.2f} ({pf})" for beta, pf in zip(betas, pfs, strict=True)]
    series.insert(0, horizontal_bars("", 0.0, betas, texts=texts, strength=0.45))
    low, high = min(0.0, *betas), max(0.0, *betas)
    axis = Axis("β, with Pf in brackets", limits=(low, high + 1.1 * (high - low)))
    return [Chart("Reliability and its target", axis, Axis("", categories=[name for name, _, _ in bars]), series)]
