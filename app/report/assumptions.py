"""The assumptions and limits of the methods that a report used."""

import re
from collections.abc import Collection, Iterable

from model.checks.codes import code_of
from model.loading.bolt_inputs import UNTESTED_BOND_FACTOR
from model.loading.earthquake import TREND_PATH
from model.presentation.allowances import allowances
from model.presentation.table import Row, Table
from model.reliability.comparison import LABELS
from model.stability.problem import SlopeProblem

_METHODS = {
    "form": "Replaces each mode's limit state by its tangent plane at the design point. β and Pf are the governing "
    "mode's. Its figure for all modes also takes the tangent plane of each condition under which a mode holds.",
    "sorm": "Corrects FORM's governing mode for curvature (Breitung). It does not apply at a corner.",
    "monte-carlo": "Counts failures of every mode among all samples, those with no block included. The interval "
    "is Clopper and Pearson's.",
    "latin-hypercube": "Stratifies each variable. The interval comes from independent replicates.",
    "sobol": "Spreads the samples evenly. The interval comes from independent scramblings.",
    "importance": "Samples around every mode's design point, and would miss a failure region that has none.",
    "subset": "Reaches a rare failure through a chain of likelier events, and needs no design point.",
    "taylor": "Finds only the mean and sd of F, and takes F as lognormal. It is rough in the tails.",
    "point-estimate": "Finds only the mean and sd of F, ignores skew in the inputs, and takes F as lognormal.",
    "margin": "Takes resisting minus driving force as normal, with their covariance included.",
}
_RANDOM_FIELD = (
    "Cohesion and tan φ are Gaussian fields with exponential correlation, under a normal stress that varies "
    "linearly along the joint. All else is at its mean. Its Pf is not the one on page one."
)
_PROBABILITY = (
    "Pf covers the uncertainty that was entered and no other. It leaves out an unseen joint, and model uncertainty "
    "unless that is an input. Each variable has one value over the whole block, which is its average where strength "
    "is averaged. A variable that is given with its number of tests follows Student's predictive distribution. "
    "Correlation is by a Gaussian copula, or by a t copula for an envelope that is fitted to shear tests. "
    "The 95% interval describes sampling error alone."
)
_ALLOWANCES = {
    "Survival": "The updated Pf leaves out every sample that would have failed in a case that the block has survived "
    "(Bayesian updating). It is valid only if that case is no more severe than the real event, and if only the "
    "resampled variables have changed since.",
    "Averaging": "The normal score of each random input of the strength is multiplied by √γ, for each sample's own "
    "joint. This variance reduction applies to spatial variability, and not to the uncertainty in the mean. A smaller "
    "block averages less.",
    "Model error": "The model factor multiplies F, at the mean values and in every sample.",
}
_POND = (
    "It presses on all of the block's ground that is below its level, and takes the same partial factor as the water "
    "in the rock. An earthquake adds Westergaard's suction."
)
_BOLTS = (
    "A bolt's capacity is the least of its steel, its bond beyond the joint, and its plate with its bond in the block. "
    "It acts along its own axis, in tension. Bending of the bar, and a cone of rock pulling out, are not checked."
)
_IN_SHEAR = (
    " Where it gives a higher F, the dowels are instead counted in shear, straight against the motion. A bar then "
    "holds at most half its steel capacity across its axis."
)
_UNTESTED = f" The checks divide a bond that is not tested by at least {UNTESTED_BOND_FACTOR:g}."
_NO_CORROSION = " No steel is taken off for corrosion."
_OPEN_OFFSET = (
    " F and the checks take the block's worst place among the columns, and Pf takes any place as equally likely."
)
_CHECKS = (
    "A favourable action is not increased, apart from the block's own weight and water. Only this mechanism "
    "is checked, and not the capacity of a support that is typed as a force."
)


def _earthquake(problem: SlopeProblem) -> str:
    text = "It is a static force. A random coefficient makes Pf conditional on its distribution."
    if problem.case.slope.seismic.vertical:
        text += " The seismic check tries the vertical coefficient both ways."
    if problem.earthquake_has_trend and TREND_PATH not in problem.inputs:
        text += f" {problem.mechanism.trend_assumption}"
    return text


def _bolts(problem: SlopeProblem) -> str:
    patterns = problem.case.slope.bolts
    applies = {
        _IN_SHEAR: any(pattern.takes_shear for pattern in patterns),
        _UNTESTED: not all(pattern.tested for pattern in patterns),
        _NO_CORROSION: all(pattern.bar and not pattern.bar.corrosion for pattern in patterns),
        _OPEN_OFFSET: bool(problem.positions),
    }
    return _BOLTS + "".join(sentence for sentence, holds in applies.items() if holds)


def assumptions_table(problem: SlopeProblem, methods: Iterable[str], has_field: bool, has_checks: bool) -> Table:
    slope = problem.case.slope
    rows: list[Row] = [
        (problem.mechanism.name, problem.mechanism.assumptions),
        (
            "Joints",
            "They are continuous and reach their strength everywhere at once. Failure is F < 1. A lifted block has "
            "F = 0 unless passive supports hold it. A held block does not fail; nor does an absent one, but its "
            "verdict is No block.",
        ),
    ]
    if slope.water:
        rows.append(("Water", "The pressures follow an idealised diagram, and not a seepage analysis."))
    if slope.pond:
        rows.append(("Pond", _POND))
    if slope.surcharges:
        rows.append(
            ("Surcharges", "They press straight down on the block's ground, and only a permanent one is shaken.")
        )
    if slope.seismic.acts:
        rows.append(("Earthquake", _earthquake(problem)))
    if any(support.MAY_BE_PASSIVE for support in slope.supports):
        rows.append(("Supports", "An active one lowers the driving force; a passive one adds to the resistance."))
    if slope.bolts:
        rows.append(("Bolts", _bolts(problem)))
    if problem.variables.dimension:
        rows.append(("Probability", _PROBABILITY))
    rows += [(name, _ALLOWANCES[name]) for name in allowances(problem)]
    rows += [(LABELS[name], _METHODS[name]) for name in methods]
    if has_field:
        rows.append(("Random field", _RANDOM_FIELD))
    if has_checks:
        rows.append(("Design checks", f"{code_of(problem.case.design).basis} {_CHECKS}"))
    return Table("", (), rows)


def merged_assumptions(tables: Iterable[Table], mechanisms: Collection[str]) -> list[Row]:
    """One row for each subject, which says each sentence once. The `mechanisms` come first."""
    sentences: dict[str, dict[str, None]] = {name: {} for name in mechanisms}
    for table in tables:
        for subject, text in table.cells:
            sentences.setdefault(subject.text, {}).update(dict.fromkeys(re.split(r"(?<=\.) ", text.text)))
    return [(subject, " ".join(said)) for subject, said in sentences.items()]
