"""Limit equilibrium of a block on one plane (Hoek and Bray), in kN for each metre run."""

from dataclasses import replace

import numpy as np

from model.core.arrays import Integers, Mask, Real
from model.core.samples import anywhere, each_of, everywhere, samples_of, shape_of
from model.inputs.values import Values
from model.loading.factors import Factors
from model.mechanisms.plane.critical_crack import critical_position
from model.mechanisms.plane.equilibrium import PlaneEquilibrium
from model.mechanisms.plane.geometry import PlaneBlock
from model.mechanisms.plane.inputs import CrackWater, PlaneSlope
from model.mechanisms.plane.profile_section import ProfileSection, Stretches
from model.mechanisms.plane.solution import LIFTED, SLIDING, PlaneSolution
from model.mechanisms.plane.straight_section import StraightSection
from model.probability.limit_state import HELD, NO_BLOCK

# Of the height: a thinner block in front of the critical crack would be one of rounding error.
_THINNEST = 1e-4
# Of the height: the rise of the joint under an inclined crack that only just stays in the rock.
_SHORTEST_JOINT = 1e-7
_SHORT_OF_A_HEAD = 1e-6
_TIE = 1e-9


@np.errstate(all="ignore")
def solve_plane(slope: PlaneSlope, values: Values, factors: Factors) -> PlaneSolution:
    """F = R/D on the joint, after Hoek and Bray, for every sample in `values` at once."""
    if slope.profile:
        return _on_profile(slope, values, factors)
    section = StraightSection(slope, values)
    equilibrium = PlaneEquilibrium(slope, values, factors, section)
    if slope.crack is None:
        return _solved(equilibrium, section.block(np.inf), section.has_no_block)
    if slope.crack.critical:
        return _at_critical_crack(equilibrium, section, _kinks(slope, values, section))
    if slope.crack.depth is not None:
        crack = section.crack_at_depth(values["crack.depth"])
    else:
        crack = section.crest + values["crack.distance"]
    return _solved(equilibrium, section.block(crack), section.has_no_block, crack)


def _solved(
    equilibrium: PlaneEquilibrium, block: PlaneBlock, no_block: Mask, crack: Real | None = None
) -> PlaneSolution:
    """Solves the section's worst block. `crack` is x of the mouth of a crack that has a given place."""
    misses, comes_out = (False, False) if crack is None else equilibrium.section.idle_crack(crack)
    forces = equilibrium.forces(block)
    contact, shear = forces.contact, forces.shear
    # Each safe mode needs a comparison that holds, which none does with a NaN.
    mode = np.asarray(np.int8(SLIDING) + np.int8(HELD - SLIDING) * (shear <= 0))
    resisting, driving = forces.capacity if everywhere(forces.capacity > 0) else np.maximum(forces.capacity, 0), shear
    if not everywhere(contact):
        mode, resisting = np.where(contact, mode, LIFTED), resisting * contact
        # A lifted block is driven by its whole resultant. The floor keeps its F at 0 when that is nil.
        driving = np.where(contact, shear, np.hypot(shear, forces.normal) + 1e-300)
    return PlaneSolution(
        mode=np.where(no_block, NO_BLOCK, mode) if anywhere(no_block) else mode,
        resisting=resisting,
        driving=driving,
        weight=forces.weight,
        model_factor=equilibrium.model_factor,
        section=equilibrium.section,
        block=block,
        equilibrium=equilibrium,
        on_block=forces,
        unfactored=np.where(contact, forces.applied.unfactored, 0.0) if forces.applied.forces else 0.0,
        crack_mouth=crack,
        crack_misses=misses,
        crack_comes_out=comes_out,
    )


def _kinks(slope: PlaneSlope, values: Values, section: StraightSection) -> list[Real]:
    """Each x of a crack's mouth at which F has a kink or a jump."""
    kinks: list[Real] = [section.crest]
    if isinstance(slope.water, CrackWater) and slope.water.depth is not None:
        kinks += section.cracks_of_height(values["water.depth"])
    if section.crack_lean is not None:
        kinks += section.mouths_over(_SHORTEST_JOINT * section.height)
    if slope.pond:
        kinks.append(section.x_at_height(values["pond.depth"]))
        if (level := slope.pond.level_in_rock(values)) is not None:
            kinks += section.mouths_over(level - section.daylight[1])
    for index in range(len(slope.surcharges)):
        strip = values.under(f"surcharges.{index}")
        kinks += [section.crest + strip[key] for key in ("start", "end") if key in strip]
    return kinks


def _at_critical_crack(equilibrium: PlaneEquilibrium, section: StraightSection, kinks: list[Real]) -> PlaneSolution:
    """The position of least F, found for each sample."""
    nearest = np.minimum(section.daylight[0] + _THINNEST * section.height, section.end)
    kinks = [nearest, *(np.fmin(np.fmax(kink, nearest), section.end) for kink in (*kinks, section.end))]
    # F jumps up wherever the block gains a bolt.
    jumps = [
        np.fmin(np.fmax(x * (1 - _SHORT_OF_A_HEAD), nearest), section.end)
        for rows in equilibrium.bolts
        for x in rows.heads
    ]
    position, least_normal = critical_position(lambda crack: equilibrium.trial(section.block(crack)), kinks, jumps)
    solution = _solved(equilibrium, section.block(position), section.has_no_block)
    return replace(
        solution,
        least_normal_ratio=np.minimum(least_normal, solution.on_block.normal / solution.weight),
        crack_mouth=position,
        as_far_back_as_searched=(section.closing <= 0) & (position > 0.999 * section.end),
    )


def _crack_mouth(slope: PlaneSlope, values: Values, section: ProfileSection) -> Real | None:
    return section.crest + values["crack.distance"] if slope.crack else None


def _on_profile(slope: PlaneSlope, values: Values, factors: Factors) -> PlaneSolution:
    """The block of least F, among all that each sample's joint cuts off."""
    section = ProfileSection(slope, values)
    stretches, crack = section.stretches(), _crack_mouth(slope, values, section)
    worst = _worst_stretch(slope, values, factors, stretches) if stretches.counts.max() > 1 else stretches.first
    block = section.block(stretches.starts[worst], stretches.ends[worst], crack)
    equilibrium = PlaneEquilibrium(slope, values, factors, section)
    return replace(
        _solved(equilibrium, block, section.has_no_block(stretches.counts), crack),
        block_count=stretches.counts,
        shares_forces=bool(slope.loads or slope.supports),
        is_wet_by_crack=isinstance(slope.water, CrackWater),
    )


def _worst_stretch(slope: PlaneSlope, values: Values, factors: Factors, stretches: Stretches) -> Integers:
    """The index of each sample's worst stretch of ground. A tie, as without cohesion, goes to the larger block."""
    shape = shape_of((values, factors))
    counts, first = (np.broadcast_to(part, shape).ravel() for part in (stretches.counts, stretches.first))
    worst = first.copy()
    for sample, number in each_of(np.where(counts > 1, counts, 0)):
        sample_values, sample_factors = samples_of((values, factors), shape, sample)
        section, stretch = ProfileSection(slope, sample_values), first[sample] + number
        block = section.block(
            stretches.starts[stretch], stretches.ends[stretch], _crack_mouth(slope, sample_values, section)
        )
        rank = np.nan_to_num(
            PlaneEquilibrium(slope, sample_values, sample_factors, section).trial(block).rank, nan=-1e300
        )
        starts, group = np.flatnonzero(number == 0), np.cumsum(number == 0) - 1
        size = np.where(rank <= np.minimum.reduceat(rank, starts)[group] + _TIE, np.nan_to_num(block.area), -1.0)
        largest = size == np.maximum.reduceat(size, starts)[group]
        worst[sample[largest]] = stretch[largest]
    return worst.reshape(shape)
