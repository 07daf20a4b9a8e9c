"""Tries each member of a family of variants at the means, all in one solution."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from model.core.arrays import Array, Flags, Integers
from model.inputs.force_share import FORCE_SHARE_PATH
from model.mechanisms.variants import Described, Scaled, VariantChanges, Variants, up_to_millimetres
from model.probability.limit_state import NO_BLOCK
from model.project.case import Case
from model.stability.meshed import MeshedProblem
from model.stability.problem import SlopeProblem
from model.stability.varying import varied

Offer = Callable[[SlopeProblem], Iterable[Variants]]
_FINER = np.arange(1, 8)[:, None] / 8
_TIE = 1e-6
_BY_MEMBER = ("places", "fs", "least_fs", "volumes")


def offered_by_mechanism(code: str) -> Offer:
    """The variants that a slope's mechanism has for one question."""

    def offer(problem: SlopeProblem) -> Iterable[Variants]:
        if (own := problem.mechanism.variants.get(code)) is None:
            return ()
        return own(problem.case.slope, Described(problem.means, problem.solve(), problem.surroundings.lateral_limit))

    return offer


def water_share(problem: SlopeProblem) -> float:
    """How full of water the slope is at the means, from 0 to 1."""
    slope = problem.case.slope
    return problem.mechanism.water_share(slope, problem.means, problem.solve()) if slope.water else 0.0


@dataclass(frozen=True, eq=False)
class Family:
    """The members that have a block, with their figures at the means. Volumes are in m³, or m³/m in a section."""

    described: SlopeProblem
    offer: Offer
    variants: Variants
    problem: SlopeProblem  # with the changes that the members share
    moves_water: bool  # their crack misses the joint, so its water is in the joint
    places: Array
    inputs: dict[str, Array]  # by path
    fs: Array
    least_fs: Array  # what a criterion on F is held against
    volumes: Array

    def __len__(self) -> int:
        return len(self.places)

    def where(self, kept: Flags | Integers) -> "Family":
        inputs = {path: values[kept] for path, values in self.inputs.items()}
        return replace(self, inputs=inputs, **{key: getattr(self, key)[kept] for key in _BY_MEMBER})

    @property
    def may_overturn(self) -> bool:
        return self.variants.places is None or self.variants.places.may_overturn

    @property
    def is_own(self) -> Flags:
        """Which member is the slope as described, if any is."""
        own = self.variants.places.own if self.variants.places and not self.moves_water else None
        return np.asarray(self.places == (np.nan if own is None else own))

    def least(self, figures: Array) -> int:
        """The index of the member whose figure is least. A tie goes to the slope as described, then to the largest."""
        ties = ~(figures > figures.min() + _TIE)
        return int(np.where(ties, np.where(self.is_own, np.inf, self.volumes), -1).argmax())


@dataclass(frozen=True)
class Member:
    """One variant."""

    family: Family
    index: int

    @property
    def is_own(self) -> bool:
        return bool(self.family.is_own[self.index])

    @property
    def volume(self) -> float:
        return float(self.family.volumes[self.index])

    @property
    def wording(self) -> str:
        family = self.family
        wording = family.variants.worded(float(family.places[self.index]), family.problem.case.units)
        return wording + ", and the crack's water in the joint" * family.moves_water

    @cached_property
    def problem(self) -> SlopeProblem:
        """The variant as a case of its own. What the block has survived takes the same variant."""
        family = self.family
        survived = tuple(replace(record, case=self._like(record.case)) for record in family.described.survived)
        if not (family.inputs or survived):
            return family.problem
        return MeshedProblem(self._placed(family.problem, family.variants), survived)

    def _placed(self, problem: SlopeProblem, variants: Variants) -> Case:
        """The family's shared case, at this member's place."""
        if variants.places is None:
            return problem.case
        inputs = variants.places.inputs_at(self.family.places[[self.index]])
        if FORCE_SHARE_PATH in self.family.inputs:
            inputs[FORCE_SHARE_PATH] = self.family.inputs[FORCE_SHARE_PATH][[self.index]]
        changes: dict[str, float | Scaled] = {}
        for path, (value,) in inputs.items():
            is_random = path in problem.inputs and problem.inputs[path].variable and problem.means.by_path[path]
            changes[path] = Scaled(path, float(value / problem.means.by_path[path])) if is_random else float(value)
        return varied(problem.case, changes)

    def _like(self, record: Case) -> Case:
        wanted, past = self.family.variants, SlopeProblem(record, surroundings=self.family.described.surroundings)
        same = [variants for variants in self.family.offer(past) if variants.wording == wanted.wording]
        if not (same and wanted.reaches_the_past):
            return record
        # Its water is left where it is. To move it to the joint would claim that more was survived.
        return self._placed(SlopeProblem(varied(record, same[0].changes)), same[0])


class _Trials:
    """Solves the members of one family."""

    def __init__(self, described: SlopeProblem, offer: Offer, variants: Variants) -> None:
        self._described, self._offer, self._variants = described, offer, variants

    def _inputs(self, problem: SlopeProblem, places: Array) -> dict[str, Array]:
        scanned, slope = self._variants.places, problem.case.slope
        inputs = scanned.inputs_at(places) if scanned else {}
        if scanned and scanned.shares_forces and (slope.loads or slope.supports):
            own, weights = self._described.solve(), problem.solve(overrides=inputs).weight
            own_share = self._described.means.by_path.get(FORCE_SHARE_PATH, 1.0)
            # A heavier block is never given more support than was typed.
            shares = np.fmin(own_share * weights / own.weight, 1) if own.mode != NO_BLOCK else 1.0
            inputs[FORCE_SHARE_PATH] = np.broadcast_to(np.fmax(np.round(shares, 6), 0), places.shape)
        return inputs

    @np.errstate(all="ignore")
    def solved(self, problem: SlopeProblem, places: Array, moves_water: bool) -> tuple[Family, Array, VariantChanges]:
        """The members at these places; the places of those whose water is dropped; and the changes that mend that."""
        inputs = self._inputs(problem, places)
        solution = problem.solve(overrides=inputs)
        dropped, mending = problem.mechanism.dropped_water(problem.case.slope, solution)
        counts, least_fs = solution.mode != NO_BLOCK, solution.least_fs
        if self._variants.places and not self._variants.places.may_overturn:
            overturns = (solution.fs < 1) & np.isclose(solution.fs, solution.model_factor * solution.overturning)
            counts, least_fs = counts & ~overturns, solution.fs
        # A weight that cannot be computed is not known to be small.
        volumes = np.nan_to_num(solution.weight / problem.means["unit_weight"], nan=np.inf, posinf=np.inf)
        fs, least_fs, volumes, counts, dropped = (
            np.broadcast_to(figure, places.shape) for figure in (solution.fs, least_fs, volumes, counts, dropped)
        )
        origin = self._described, self._offer, self._variants, problem, moves_water
        family = Family(*origin, places, inputs, fs, least_fs, volumes)
        return family.where(counts & ~dropped), places[counts & dropped], mending

    def families(self) -> Iterator[Family]:
        variants = self._variants
        places = variants.places.tried if variants.places else np.zeros(1)
        if not len(places):
            return
        problem = MeshedProblem(varied(self._described.case, variants.changes))
        family, dry, mending = self.solved(problem, places, False)
        yield self._refined(family, places)
        if len(dry):
            yield self.solved(MeshedProblem(varied(problem.case, mending)), dry, True)[0]

    def _refined(self, family: Family, tried: Array) -> Family:
        """The family with more members beside its worst, and where its blocks become small enough for mesh."""
        counts = family.volumes >= family.problem.case.design.smallest_block
        if len(family) < 2 or not counts.any():
            return family
        worst = family.least(np.where(counts, family.least_fs, np.inf))
        if family.is_own[worst]:
            return family
        gaps = np.unique([max(worst - 1, 0), min(worst, len(family) - 2), *np.flatnonzero(np.diff(counts))[:4]])
        starts, ends = family.places[gaps], family.places[gaps + 1]
        # A gap in which members were left out belongs to another family.
        is_whole = np.searchsorted(tried, ends) - np.searchsorted(tried, starts) == 1
        is_whole &= ends - starts <= 2 * np.diff(tried).mean() + np.median(np.diff(tried))
        places = np.setdiff1d(up_to_millimetres((starts + (ends - starts) * _FINER)[:, is_whole]), tried)
        if not len(places):
            return family
        more = self.solved(family.problem, places, False)[0]
        joined: dict[str, Any] = {key: np.append(getattr(family, key), getattr(more, key)) for key in _BY_MEMBER}
        inputs = {path: np.append(values, more.inputs[path]) for path, values in family.inputs.items()}
        return replace(family, inputs=inputs, **joined).where(joined["places"].argsort())


def families_of(problem: SlopeProblem, offer: Offer) -> list[Family] | None:
    """Every family that is offered for this slope and has a block. None where none is offered."""
    offered = [variants for variants in offer(problem) if variants.unless not in problem.case.slope.ruled_out]
    families = [family for variants in offered for family in _Trials(problem, offer, variants).families()]
    return list(filter(len, families)) if offered else None
