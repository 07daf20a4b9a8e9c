"""Charts of a job's cases side by side."""

import math

import numpy as np

from gui.figures.chart import Axis, Chart, Points, Rule, Series, horizontal_bars
from model.checks.criteria import target_pf
from model.core import formatting
from model.presentation.headline import headline
from model.presentation.table import VERDICTS
from model.project.schema import Project
from model.reliability.estimate import Estimate, beta_of
from model.verdict.job import JobJudgement
from model.verdict.outcome import Verdict

# A very safe case would otherwise squeeze the ones that matter.
_LONGEST_RATIO, _LONGEST_BETA = 4.0, 10.0
_LONGEST_LABEL = 26


def _axis(names: list[str]) -> Axis:
    half = _LONGEST_LABEL // 2
    return Axis(
        "", categories=[name if len(name) <= _LONGEST_LABEL else f"{name[:half]}…{name[1 - half :]}" for name in names]
    )


def margin_chart(job: JobJudgement, names: list[str]) -> list[Chart]:
    """One chart, or none where no case has a figure."""
    ratios = np.array([job.verdicts[name].least_ratio for name in names])
    if not np.isfinite(ratios).any():
        return []
    series: list[Series] = []
    for verdict, cell in VERDICTS.items():
        own = np.isfinite(ratios) & np.array([job.verdicts[name].verdict == verdict for name in names])
        texts = [
            f"{formatting.fixed(ratio, 2, 1)}{', governs' if name == job.governing else ''}" if shown else ""
            for name, ratio, shown in zip(names, ratios.tolist(), own, strict=True)
        ]
        if own.any():
            lengths, strength = (
                np.where(own, np.minimum(ratios, _LONGEST_RATIO), np.nan),
                0.85 if verdict is Verdict.FAIL else 0.25,
            )
            series.append(
                horizontal_bars(f"Case: {cell.text}", 0.0, lengths, ink=cell.tone, strength=strength, texts=texts)
            )
    series.append(Rule("Required", 1.0, vertical=True))
    longest = min(max(ratios[np.isfinite(ratios)].max(), 1.0), _LONGEST_RATIO)
    across = Axis("Least ODF, or F/required F", limits=(0, 1.4 * longest))
    return [Chart("Margin of each case", across, _axis(names), series)]


def _drawn_beta(estimate: Estimate) -> float | None:
    """β, or its lower bound where sampling stopped early or no sample failed."""
    return beta_of(estimate.pf_interval[1]) if estimate.pf == 0 and estimate.pf_interval else estimate.at_bound().beta


def beta_chart(project: Project, job: JobJudgement, names: list[str]) -> list[Chart]:
    betas = np.array([_drawn_beta(job.cases[name].reliability) for name in names], dtype=float)
    if np.isnan(betas).all():
        return []
    texts = [headline(job.cases[name].reliability)[0] if job.cases[name].is_random else "" for name in names]
    lengths = np.clip(np.nan_to_num(betas), -_LONGEST_BETA, _LONGEST_BETA)
    series: list[Series] = [horizontal_bars("", 0.0, lengths, texts=texts, strength=0.45)]
    updated = np.array([job.cases[name].reliability.as_updated().at_bound().beta for name in names], dtype=float)
    if np.isfinite(updated).any():
        series.append(Points("Updated", np.minimum(updated, _LONGEST_BETA), np.arange(len(names)) + 0.22, 1, "d", 9))
    most_pfs = [target_pf(project.case(name).design.criteria) for name in names]
    targets = np.array([beta_of(most) if most else math.nan for most in most_pfs], dtype=float)
    if np.isfinite(targets).any():
        series.append(Points("Target", targets, np.arange(len(names)) - 0.4, "text", "t", 8))
    low, high = (
        min(0.0, lengths.min()),
        max(1.0, lengths.max(), np.nan_to_num([*targets, *np.minimum(updated, _LONGEST_BETA)]).max()),
    )
    across = Axis("β", limits=(low, high + 0.2 * (high - low)))
    return [Chart("Reliability of each case", across, _axis(names), series)]


def job_charts(project: Project, job: JobJudgement, names: list[str]) -> list[Chart]:
    return [*margin_chart(job, [name for name in names if name not in job.records]), *beta_chart(project, job, names)]
