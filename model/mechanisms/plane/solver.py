"""Limit equilibrium of a block on one plane (Hoek and Bray), in kN for each metre run."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from model.core.arrays import Integers, Mask, Real
from model.core.samples import anywhere, each_of, everywhere, samples_of, shape_of
from model.inputs.values import Values
from model.loading.factors import Factors
from model.mechanisms.plane.critical_crack import Trial, critical_position, nearest_crack
from model.mechanisms.plane.equilibrium import PlaneEquilibrium
from model.mechanisms.plane.geometry import PlaneBlock
from model.mechanisms.plane.inputs import CrackWater, PlaneSlope
from model.mechanisms.plane.overturning import Overturning, overturning_of
from model.mechanisms.plane.profile_section import ProfileSection, Stretches
from model.mechanisms.plane.solution import LIFTED, OVERTURNED, SLIDING, PlaneSolution
from model.mechanisms.plane.straight_section import StraightSection
from model.probability.limit_state import HELD, NO_BLOCK

# Of the height: a thinner block in front of the critical crack would be one of rounding error.
_THINNEST = 1e-4
# Of the height: the rise of the joint under an inclined crack that only just stays in the rock.
_SHORTEST_JOINT = 1e-7
_SHORT_OF_A_HEAD = 1e-6
_TIE = 1e-9
# Shares of the top, at which a crack is compared with one at the crest.
_BEHIND_THE_CREST = (1e-5, 0.001, 0.1, 0.3, 0.6)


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
    equilibrium: PlaneEquilibrium,
    block: PlaneBlock,
    no_block: Mask,
    crack: Real | None = None,
    likeliest_to_tip: PlaneBlock | None = None,
) -> PlaneSolution:
    """Solves the block that is likeliest to slide, with another that is likeliest to overturn if there are many.

    `crack` is x of the mouth of a crack that has a given place.
    """
    misses, comes_out = (False, False) if crack is None else equilibrium.section.idle_crack(crack)
    forces = equilibrium.forces(block)
    resisting, driving, unfactored = forces.balance()
    # Each safe mode needs a comparison that holds, which none does with a NaN.
    mode = np.asarray(np.int8(SLIDING) + np.int8(HELD - SLIDING) * (forces.shear <= 0))
    if not everywhere(contact := forces.contact):
        mode = np.where(contact, mode, LIFTED)
    moments = None
    if likeliest_to_tip is not None:
        moments = _moments(equilibrium, likeliest_to_tip)
    elif _may_overturn(equilibrium):
        moments = overturning_of(equilibrium, block, forces)
    solution = PlaneSolution(
        mode=np.where(no_block, NO_BLOCK, mode) if anywhere(no_block) else mode,
        resisting=resisting,
        driving=driving,
        weight=forces.weight,
        model_factor=equilibrium.model_factor,
        section=equilibrium.section,
        block=block,
        equilibrium=equilibrium,
        on_block=forces,
        unfactored=unfactored,
        moments=moments,
        crack_mouth=crack,
        crack_misses=misses,
        crack_comes_out=comes_out,
    )
    return _with_overturning(solution, moments) if moments else solution


def _may_overturn(equilibrium: PlaneEquilibrium) -> bool:
    """A sweep can give an earthquake to a slope that has none."""
    is_shaken = anywhere(equilibrium.values["seismic.horizontal"])
    return equilibrium.slope.may_overturn or is_shaken or equilibrium.factors.overturning_alone


def _moments(equilibrium: PlaneEquilibrium, block: PlaneBlock) -> Overturning:
    return overturning_of(equilibrium, block, equilibrium.loading(block))


def _with_overturning(solution: PlaneSolution, moments: Overturning) -> PlaneSolution:
    """A block that does not slide is overturned where its moments do not hold it, and F is then their ratio.

    The resisting and driving forces become those moments over the length of the joint.
    """
    if solution.equilibrium.factors.overturning_alone:
        tips, mode = solution.mode != NO_BLOCK, np.where(moments.tipping <= 0, HELD, OVERTURNED)
    elif anywhere(tips := moments.surplus(solution.model_factor) < 0):
        tips, mode = tips & (solution.mode != NO_BLOCK) & (solution.fs >= 1), np.asarray(OVERTURNED)
    if not anywhere(tips):
        return solution
    length = moments.block.joint_length
    return replace(
        solution,
        mode=np.where(tips, mode, solution.mode),
        resisting=np.where(tips, moments.holding / length, solution.resisting),
        driving=np.where(tips, moments.tipping / length, solution.driving),
        unfactored=np.where(tips, 0.0, solution.unfactored),
    )


def _shown_where_it_tips(solution: PlaneSolution, block_where: Callable[[Mask], PlaneBlock]) -> PlaneSolution:
    """Puts the block that has overturned in place of the one that is likeliest to slide."""
    if not anywhere(tips := solution.mode == OVERTURNED):
        return solution
    block = block_where(tips)
    forces = solution.equilibrium.forces(block)
    return replace(solution, block=block, on_block=forces, weight=forces.weight, nearest_to_sliding=solution)


def _tipping_rank(equilibrium: PlaneEquilibrium, block: PlaneBlock) -> Real:
    """Orders blocks as their overturning ratio r does, by r/(1 + r)."""
    moments = _moments(equilibrium, block)
    return moments.holding / (moments.holding + moments.tipping)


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
    front, smallest = section.daylight[0], equilibrium.values.get("smallest_block", 0.0)
    large_enough = nearest_crack(lambda crack: section.block(crack).area, front, section.crest, section.end, smallest)
    nearest = np.minimum(np.fmax(large_enough, front + _THINNEST * section.height), section.end)
    kinks = [nearest, *(np.fmin(np.fmax(kink, nearest), section.end) for kink in (*kinks, section.end))]
    # F jumps up wherever the block gains a bolt, and wherever a dowel that takes shear stops crossing the crack.
    gains = [x for rows in equilibrium.bolts for x in rows.heads]
    for rows in (rows for rows in equilibrium.bolts if rows.takes_shear):
        gains += [x for z in rows.crossings for x in section.mouths_over(z - section.daylight[1])]
    jumps = [np.fmin(np.fmax(x * (1 - _SHORT_OF_A_HEAD), nearest), section.end) for x in gains]
    position, least_normal = critical_position(lambda crack: equilibrium.trial(section.block(crack)), kinks, jumps)
    tipping = _tipping_crack(equilibrium, section, kinks) if _may_overturn(equilibrium) else None
    other = None if tipping is None else section.block(tipping)
    solution = _solved(equilibrium, section.block(position), section.has_no_block, likeliest_to_tip=other)
    least_normal = np.minimum(least_normal, solution.on_block.normal / solution.weight)
    if tipping is not None:
        position = np.where(solution.mode == OVERTURNED, tipping, position)
    return replace(
        _shown_where_it_tips(solution, lambda _: section.block(position)),
        least_normal_ratio=least_normal,
        crack_mouth=position,
        as_far_back_as_searched=(section.closing <= 0) & (position > 0.999 * section.end),
    )


def _tipping_crack(equilibrium: PlaneEquilibrium, section: StraightSection, kinks: list[Real]) -> Real:
    """x of the crack with the least overturning ratio.

    Only cracks in the top are tried, since a full one in the face tips a block of any size.
    """
    in_top = [np.fmax(kink, section.crest) for kink in kinks]
    nearest, width = in_top[0], section.end - in_top[0]

    def rank_at(crack: Real) -> Real:
        return _tipping_rank(equilibrium, section.block(crack))

    # The ratio nearly always grows from the crest backward, and then no search is needed.
    at_crest = rank_at(nearest)
    places = np.broadcast_arrays(at_crest, *in_top[1:], *(nearest + share * width for share in _BEHIND_THE_CREST))
    if not anywhere((rank_at(np.array(places[1:])) < at_crest - _TIE) & np.logical_not(section.has_no_block)):
        return nearest
    return critical_position(lambda crack: Trial(rank := rank_at(crack), rank, 1.0), in_top)[0]


def _crack_mouth(slope: PlaneSlope, values: Values, section: ProfileSection) -> Real | None:
    return section.crest + values["crack.distance"] if slope.crack else None


def _on_profile(slope: PlaneSlope, values: Values, factors: Factors) -> PlaneSolution:
    """The block of least F, among all that each sample's joint cuts off."""
    section = ProfileSection(slope, values)
    stretches, crack = section.stretches(), _crack_mouth(slope, values, section)
    equilibrium = PlaneEquilibrium(slope, values, factors, section)

    def block_on(stretch: Integers) -> PlaneBlock:
        return section.block(stretches.starts[stretch], stretches.ends[stretch], crack)

    sliding = _worst_stretch(equilibrium, stretches, lambda sample, block: sample.trial(block).rank)
    tipping = _worst_stretch(equilibrium, stretches, _tipping_rank) if _may_overturn(equilibrium) else sliding
    other = None if np.array_equal(tipping, sliding) else block_on(tipping)
    solution = _solved(equilibrium, block_on(sliding), section.has_no_block(stretches.counts), crack, other)
    if other is not None:
        solution = _shown_where_it_tips(solution, lambda tips: block_on(np.where(tips, tipping, sliding)))
    return replace(
        solution,
        block_count=stretches.counts,
        shares_forces=bool(slope.loads or slope.supports),
        is_wet_by_crack=isinstance(slope.water, CrackWater),
    )


def _worst_stretch(
    equilibrium: PlaneEquilibrium, stretches: Stretches, rank_of: Callable[[PlaneEquilibrium, PlaneBlock], Real]
) -> Integers:
    """The index of each sample's worst stretch of ground. A tie, as without cohesion, goes to the larger block."""
    if stretches.counts.max() <= 1:
        return stretches.first
    slope, values, factors = equilibrium.slope, equilibrium.values, equilibrium.factors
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
            rank_of(PlaneEquilibrium(slope, sample_values, sample_factors, section), block), nan=-1e300
        )
        starts, group = np.flatnonzero(number == 0), np.cumsum(number == 0) - 1
        size = np.where(rank <= np.minimum.reduceat(rank, starts)[group] + _TIE, np.nan_to_num(block.area), -1.0)
        largest = size == np.maximum.reduceat(size, starts)[group]
        worst[sample[largest]] = stretch[largest]
    return worst.reshape(shape)
