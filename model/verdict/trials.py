"""Holds a question's variants against one requirement, and finds the one with the least margin."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Array
from model.core.errors import ProjectError
from model.core.formatting import fixed, number, probability
from model.inputs.units import Quantity, Units
from model.loading.earthquake import NO_EARTHQUAKE
from model.mechanisms.registry import MECHANISMS
from model.reliability.estimate import pf_of
from model.stability.first_order import first_order_betas
from model.stability.problem import SlopeProblem
from model.stability.variants import Family, Member, Offer, families_of
from model.verdict.question import Trial
from model.verdict.requirements import STANDS, CaseFigures, CheckMet, GreatestPf, LeastF, Requirement

_MOST_SEARCHES, _MOST_HALVINGS = 3, 2
_EVENLY_RANKED, _DIPS_RANKED = 10, 8
# Members that do not fail within reach are ranked by F, above this.
_BEYOND_REACH = 100.0
# Above this an ODF is only the rank of a block that is held.
_HELD_ODF = 1e4


@dataclass(frozen=True)
class _Worst:
    """The worst member of a family, with a figure for every member on the same scale."""

    member: Member
    reserve: float
    reserves: Array
    shortfall: str  # "F = 1.16, and 1.3 is required"


def volume_unit(kind: str, units: Units) -> tuple[Quantity, str]:
    """The quantity of a mechanism's volumes, and the name of its unit. A section's is for each unit of run."""
    if MECHANISMS[kind].force is Quantity.FORCE:
        return Quantity.VOLUME, units.label(Quantity.VOLUME)
    return Quantity.AREA, f"{units.label(Quantity.VOLUME)}/{units.label(Quantity.LENGTH)}"


def volume_text(problem: SlopeProblem, volume: float, digits: int = 2) -> str:
    quantity, unit = volume_unit(problem.case.slope.kind, problem.case.units)
    return f"{problem.case.units.number(quantity, volume, digits)} {unit}"


def _counted_families(problem: SlopeProblem, offer: Offer) -> list[Family] | None:
    """The families, less the blocks that are left to mesh."""
    if (families := families_of(problem, offer)) is None:
        return None
    return list(
        filter(len, (family.where(family.volumes >= problem.case.design.smallest_block) for family in families))
    )


def _figures(case: CaseFigures, member: Member) -> CaseFigures:
    return case if member.is_own else case.once(_variant_figures, member, case)


def _variant_figures(problem: SlopeProblem, member: Member, case: CaseFigures) -> CaseFigures:
    return CaseFigures(member.problem, case.estimator, case.monitor.part(1, 1))


def _against(figure: str, required: str, is_met: bool) -> str:
    return f"{figure}, which is enough" if is_met else f"{figure}, and {required} is required"


def _worst_for_f(family: Family, least: LeastF) -> _Worst:
    fs = family.least_fs
    if least.static:
        still = family.problem.solve(overrides={**family.inputs, **NO_EARTHQUAKE})
        fs = np.broadcast_to(still.least_fs if family.may_overturn else still.fs, fs.shape)
    index = family.least(fs)
    tips = " against overturning" if not least.static and fs[index] < family.fs[index] else ""
    figure = f"F = {fixed(float(fs[index]), limit=least.goal)}{tips}"
    return _Worst(
        Member(family, index), float(fs[index]), fs, _against(figure, number(least.goal), fs[index] >= least.goal)
    )


def _worst_for_check(case: CaseFigures, family: Family, check: CheckMet) -> _Worst:
    """All members are compared at the design values of each one that is checked, and the worst is checked next."""
    odfs, exact = np.full(len(family), np.inf), dict[int, float]()
    waiting = [*np.flatnonzero(family.is_own).tolist(), family.least(family.least_fs)]
    while waiting and len(exact) <= _MOST_SEARCHES:
        if (index := waiting.pop(0)) in exact:
            continue
        case.monitor.check()
        figures = _figures(case, Member(family, index))
        exact[index] = check.margin(figures).reserve
        if len(family) > 1:
            odfs = np.minimum(odfs, figures.check(check.factors).odf_with(family.inputs))
            odfs[list(exact)] = list(exact.values())
            waiting.append(family.least(odfs))
    odfs[odfs > _HELD_ODF] = np.inf
    odfs[list(exact)] = list(exact.values())
    odf = float(odfs[index := family.least(odfs)])
    figure = f"ODF = {fixed(odf, limit=check.goal)} in {check.factors.label}"
    return _Worst(Member(family, index), odf, odfs, _against(figure, number(check.goal), odf >= check.goal))


def _ranked(problem: SlopeProblem, family: Family) -> tuple[Family, Array]:
    """Some of the members, evenly spread and at the dips of F, with their first-order β."""
    fs = np.concatenate([[np.inf], family.least_fs, [np.inf]])
    dips = np.flatnonzero((fs[1:-1] < fs[:-2] * (1 - 1e-6)) & (fs[1:-1] <= fs[2:]))
    dips = dips[family.least_fs[dips].argsort()[:_DIPS_RANKED]]
    spread = np.linspace(0, len(family) - 1, _EVENLY_RANKED).round().astype(int)
    family = family.where(np.unique([*dips, *spread, *np.flatnonzero(family.is_own), family.least(family.least_fs)]))
    betas = first_order_betas(family)
    return family, np.where(np.isinf(betas), _BEYOND_REACH + np.minimum(family.fs, _BEYOND_REACH), betas)


def _worst_for_pf(case: CaseFigures, families: Sequence[Family], target: GreatestPf) -> list[_Worst]:
    """The member of least first-order β is sampled. The others are taken to differ from it as their β does."""
    if not (families := [family for family in families if family.problem.is_random]):
        return []
    is_single = sum(map(len, families)) == 1
    ranked = [(family, np.zeros(1)) if is_single else case.once(_ranked, family) for family in families]
    ranked.sort(key=lambda pair: (round(float(pair[1].min()), 6), not pair[0].is_own.any()))
    family, betas = ranked[0]
    member = Member(family, family.least(betas))
    if (fs := float(family.fs[member.index])) < 1:
        beta, shortfall, offset = fs - 1, f"F = {fixed(fs, limit=1)}, so it fails", 0.0
    else:
        margin = target.margin(_figures(case, member))
        beta, offset = margin.reserve, margin.reserve - float(betas[member.index])
        required = number(target.required) if target.quantity == "beta" else f"at most {probability(target.required)}"
        if margin.is_met is None:
            shortfall = "no Pf" if math.isnan(beta) else f"a Pf of up to {probability(pf_of(beta))}, which is too high"
        else:
            shortfall = _against(margin.shown or "no measurable Pf", required, margin.is_met)
    offset = offset if math.isfinite(offset) and beta < target.goal else math.inf if beta >= target.goal else 0.0
    reserves = betas + offset
    if family.problem.positions and not beta >= target.goal:
        reserves = _sampled_among_bolts(case, member, reserves, target)
    others = [_Worst(Member(other, 0), math.inf, figures + offset, "") for other, figures in ranked[1:]]
    return [_Worst(member, beta, reserves, shortfall), *others]


def _sampled_among_bolts(case: CaseFigures, worst: Member, betas: Array, target: GreatestPf) -> Array:
    """The members' β, less the suspicion on those that sampling clears. The first-order β is at their worst place.

    The suspects that are larger than the `worst` are halved by size, a few times.
    """
    family, betas = worst.family, betas.copy()
    suspects = [at for at in family.volumes.argsort() if betas[at] < target.goal and family.volumes[at] > worst.volume]
    for _ in range(_MOST_HALVINGS):
        if not suspects:
            break
        middle = len(suspects) // 2
        if family.fs[at := int(suspects[middle])] >= 1 and target.margin(_figures(case, Member(family, at))).is_met:
            betas[suspects[middle:]], suspects = target.goal, suspects[:middle]
        else:
            suspects = suspects[middle + 1 :]
    return betas


def _sizes(worsts: Sequence[_Worst], worst: _Worst, goal: float) -> tuple[float, float | None]:
    """The largest block that misses, and the next larger one that was tried."""
    volumes = np.concatenate([each.member.family.volumes for each in worsts])
    misses = ~(np.concatenate([each.reserves for each in worsts]) >= goal)
    largest = max(float(volumes[misses].max(initial=0)), worst.member.volume)
    larger = volumes[volumes > largest * (1 + 1e-6)]
    return largest, float(larger.min()) if len(larger) else None


def _trial(case: CaseFigures, families: Sequence[Family], requirement: Requirement) -> Trial:
    match requirement:
        case LeastF():
            worsts = [_worst_for_f(family, requirement) for family in families]
        case CheckMet():
            checked = (family for family in families if family.may_overturn or not requirement.factors.overturning)
            worsts = [_worst_for_check(case, family, requirement) for family in checked]
        case GreatestPf():
            worsts = _worst_for_pf(case, families, requirement)
    least_fs = min((float(family.fs.min()) for family in families), default=math.inf)
    fs = least_fs if math.isfinite(least_fs) else None
    if not worsts:
        return Trial("No block forms, or only one that is left to mesh.", math.inf, fs)
    worst = min(worsts, key=lambda each: -math.inf if math.isnan(each.reserve) else each.reserve)
    member = worst.member
    if member.is_own:
        return Trial("No other block is worse than the one that is described.", math.inf, fs)
    block = f"{member.wording}, a block of {volume_text(member.family.problem, member.volume)}"
    if worst.reserve >= requirement.goal:
        outcome = f"{block} is held." if worst.reserve == math.inf else f"{block} has {worst.shortfall}."
        return Trial(outcome, worst.reserve, fs, variant=member)
    volume, mesh_volume = _sizes(worsts, worst, requirement.goal)
    sizes = volume_text(member.family.problem, member.volume), volume_text(member.family.problem, volume)
    return Trial(f"{block} has {worst.shortfall}.", worst.reserve, fs, volume, mesh_volume, member, sizes)


def among(
    offer: Offer, held_to: Callable[[CaseFigures, Requirement], bool] = lambda case, requirement: True
) -> Callable[[CaseFigures, Requirement], Trial | None]:
    """A question's trial of the variants that are on offer, against each requirement that they are `held_to`."""

    def trial(case: CaseFigures, requirement: Requirement) -> Trial | None:
        if not held_to(case, requirement):
            return None
        try:
            families = case.once(_counted_families, offer)
            return None if families is None else _trial(case, families, requirement)
        except ProjectError as error:
            return Trial(f"That could not be tried: {error.reason}.")

    return trial


def only_to_stand(case: CaseFigures, requirement: Requirement) -> bool:
    return requirement == STANDS
