"""The first-order reliability method (Hasofer and Lind), with one search for each failure mode."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import partial

import numpy as np

from model.core.arrays import Array
from model.core.findings import Finding, Flag, caution, note
from model.core.formatting import probability
from model.core.strict_json import NOT_IN_JSON
from model.probability.limit_state import LimitState
from model.reliability.descent import REACH
from model.reliability.design_points import RegionSearch, Scan
from model.reliability.estimate import Estimate, Options, pf_of
from model.reliability.failure_centres import failure_centres
from model.reliability.linearised import Linear
from model.reliability.nearest_point import Found
from model.reliability.regions import Region, StandardSpace, failing_regions, safe_regions
from model.reliability.system import intersection_probability

# Another mode or design point is worth a word once it adds this share to Pf.
NOTABLE_SHARE = 0.05
_OVERSTATED = 0.8
_SAMPLE, _TOGETHER = "Use a sampling method.", "With every mode and each of its conditions, FORM gives {pf}."
_MODE_UNSETTLED = caution(
    "form-mode-unsettled",
    "FORM did not converge for every mode. Its figures leave out those that its table marks so.",
    _SAMPLE,
)
_ONE_MODE = caution("form-one-mode", f"FORM's β and Pf are for the governing mode alone. {_TOGETHER}", _SAMPLE)
_AT_CORNER = note("form-at-corner", f"FORM's design point lies near a corner, so Φ(−β) overstates Pf. {_TOGETHER}")
_SEVERAL_POINTS = caution(
    "form-several-points",
    "The governing mode has more than one design point, so FORM's Pf may be very inaccurate.",
    _SAMPLE,
)
_NEAR_FAILURE = 4.0  # in standard normal space


class Ending(Enum):
    """How a search ended. Each value is the status that says so."""

    FOUND = ""
    OUT_OF_REACH = f"Failure is out of reach: no failing point was found within β = {REACH:g}."
    ALWAYS_FAILS = f"The slope always fails: no safe point was found within β = −{REACH:g}."
    NOT_CONVERGED = "FORM did not converge, so it gives no result. Use a sampling method."


@dataclass(frozen=True, kw_only=True)
class ModeResult:
    beta: float | None = None
    pf: float | None = None
    converged: bool = True
    status: str = ""
    on_edge: bool = False  # the design point lies where two conditions meet
    design_point: dict[str, float] = field(default_factory=dict)
    ending: Ending = field(default=Ending.FOUND, metadata=NOT_IN_JSON)
    search: RegionSearch = field(metadata=NOT_IN_JSON, compare=False)


@dataclass(frozen=True)
class Iteration:
    beta: float
    factor_of_safety: float
    values: dict[str, float]


@dataclass(frozen=True, kw_only=True)
class FormResult(Estimate):
    """FORM's result.

    `beta` and `pf` are the governing mode's; `pf_system` covers every mode and each of its conditions.

    `pf_bounds` would bound Pf if each mode were one half-space. At a corner, both can lie far above it.
    """

    method: str = "form"
    converged: bool = False
    governing_mode: str | None = None
    pf_basis: str = "Φ(−β) of the governing mode"
    pf_system: float | None = None
    pf_bounds: tuple[float, float] | None = None
    modes: dict[str, ModeResult] = field(default_factory=dict)
    design_point: dict[str, float] = field(default_factory=dict)
    importance: dict[str, float] = field(default_factory=dict)
    alpha: dict[str, float] = field(default_factory=dict)  # positive where a larger value is worse
    equivalent_normal: dict[str, dict[str, float]] = field(default_factory=dict)
    iterations: tuple[Iteration, ...] = ()
    # Places of failure that sampling found, where the limit state jumps.
    sampled_centres: tuple[Array, ...] = field(default=(), metadata=NOT_IN_JSON, compare=False)
    ending: Ending | None = field(default=None, metadata=NOT_IN_JSON)  # the governing mode's; None with no search

    @property
    def governing(self) -> tuple[Region, Found] | None:
        if self.governing_mode is None or self.beta is None:
            return None
        search = self.modes[self.governing_mode].search
        return search.region, search.points[0]

    @property
    def centres(self) -> list[Array]:
        """The design points of every mode, in standard normal space."""
        return [*(centre for mode in self.modes.values() for centre in mode.search.centres), *self.sampled_centres]


def form(limit_state: LimitState, options: Options, is_brief: bool = False) -> FormResult:
    """Hasofer and Lind's β: the distance in standard normal space to the nearest failing point, with Pf = Φ(−β).

    It has no units, and is negative where the medians fail.
    """
    limit_state = limit_state.smoothed()
    space = StandardSpace(limit_state, options.monitor)
    scan = Scan(space, is_brief)
    regions = failing_regions(scan.conditions)
    if scan.nearest_met(regions) <= _NEAR_FAILURE:
        # Beside a failure as near as this, an unusual mode that the whole scan misses can add nothing to Pf.
        regions = [region for region in regions if scan.meets(region) or not region.is_unusual]
    at_origin = limit_state.respond(limit_state.variables.to_physical(np.zeros((space.dimension, 1))))
    failing_at_origin = limit_state.modes[at_origin.mode[0]] if at_origin.fs[0] < 1 else None
    ways_out = safe_regions(scan.conditions) if any(region.name == failing_at_origin for region in regions) else []
    scan.prepare([*ways_out, *(region for region in regions if region.name != failing_at_origin)])
    modes, nearest = {}, dict[str, float]()
    # Among jumps a search is slow, so a mode that is far beyond a known failure is not pursued, whatever their order.
    met = scan.nearest_met(regions) if limit_state.has_jumps and not failing_at_origin else math.inf
    for count, region in enumerate(regions, start=1):
        sign = -1 if region.name == failing_at_origin else 1
        search = _way_out(scan, ways_out) if sign < 0 else scan.search(region, min([met, *nearest.values()]))
        modes[region.name] = _mode_result(limit_state, search, sign)
        nearest[region.name] = sign * search.nearest_seen
        options.monitor.report(count / len(regions))

    name = min(nearest, key=lambda mode: nearest[mode])
    governing = modes[name]
    if governing.beta is None:
        return FormResult(
            converged=False,
            status=governing.status,
            ending=governing.ending,
            modes=modes,
            evaluations=space.evaluations,
        )
    design_point = governing.search.points[0]
    variables = limit_state.variables
    # Der Kiureghian's importance vector: α itself for independent variables, and, unlike α, free of
    # the variables' order for correlated ones.
    alpha = np.linalg.solve(variables.cholesky.T, design_point.point * math.copysign(1, governing.beta))
    alpha /= np.linalg.norm(alpha) or 1.0
    scores = variables.own_scores(variables.scores(design_point.point[:, None]))[:, 0]
    shares = [mode.pf for mode in modes.values() if mode.pf is not None]
    pf_system = min(sum(_within_region(space, region, modes[region.name]) for region in regions), 1.0)
    iterations, flags = _along_path(limit_state, design_point, governing.beta)
    return FormResult(
        converged=True,
        ending=Ending.FOUND,
        beta=governing.beta,
        pf=governing.pf,
        governing_mode=name,
        pf_system=pf_system,
        pf_bounds=(max(shares), pf_of_any(shares)),
        modes=modes,
        design_point=governing.design_point,
        importance=_named(limit_state, alpha**2),
        alpha=_named(limit_state, alpha),
        equivalent_normal={
            variable: dict(zip(("mean", "sd"), marginal.equivalent_normal(score), strict=True))
            for variable, marginal, score in zip(variables.names, variables.marginals, scores, strict=True)
        },
        iterations=iterations,
        evaluations=space.evaluations,
        findings=(
            *_findings(limit_state, modes, name, pf_system),
            *(state.elsewhere("At FORM's design point") for state in flags),
        ),
    )


def form_for_sampling(limit_state: LimitState, options: Options, is_brief: bool) -> FormResult:
    """FORM as a guide for the samplers. Among jumps a wide sample shows where to look too, so it may be brief."""
    if not limit_state.has_jumps:
        return form(limit_state, options)
    return replace(form(limit_state, options, is_brief), sampled_centres=tuple(failure_centres(limit_state, options)))


def pf_of_any(shares: list[float]) -> float:
    """1 − Π(1 − p): the probability that any of these modes fails, if they are independent."""
    return max(-math.expm1(sum(math.log1p(-min(share, 1 - 1e-16)) for share in shares)), *shares)


def failure_is_out_of_reach(limit_state: LimitState, options: Options) -> bool:
    """The coarse scan usually meets a failing point, and spares the searches."""
    quiet = replace(options, monitor=options.monitor.part(1, 1))
    scan = Scan(StandardSpace(limit_state, quiet.monitor))
    if any(scan.meets(region) for region in failing_regions(scan.conditions)):
        return False
    return form(limit_state, quiet).ending is Ending.OUT_OF_REACH


def _within_region(space: StandardSpace, region: Region, mode: ModeResult) -> float:
    """The mode's probability, with each of its conditions linearised at its design point."""
    if mode.beta is None or mode.pf is None:
        return 0.0
    design_point = mode.search.points[0]
    rows = design_point.rows
    if mode.search.region is not region:
        # Where the medians fail, the design point is the first safe one, and may have no block to linearise.
        with np.errstate(all="ignore"):
            rows = Linear.at(partial(space.constraints, region), design_point.point * (0.999 if mode.beta < 0 else 1))
    return intersection_probability(*rows.planes(), design_point.point) if rows.defined else mode.pf


def _way_out(scan: Scan, safe: list[Region]) -> RegionSearch:
    """The search for the nearest safe point.

    Where the medians fail, β is minus the distance to the nearest point that does not.
    """
    searches: list[RegionSearch] = []
    for region in safe:
        searches.append(scan.search(region, min((search.nearest_seen for search in searches), default=math.inf)))
    return min(searches, key=lambda search: search.nearest_seen)


def _named(limit_state: LimitState, values: Array) -> dict[str, float]:
    return dict(zip(limit_state.variables.names, values.tolist(), strict=True))


def _mode_result(limit_state: LimitState, search: RegionSearch, sign: int) -> ModeResult:
    if not search.reachable:
        ending = Ending.OUT_OF_REACH if sign > 0 else Ending.ALWAYS_FAILS
        return ModeResult(status=ending.value, ending=ending, search=search)
    if not search.converged:
        return ModeResult(
            converged=False, status=Ending.NOT_CONVERGED.value, ending=Ending.NOT_CONVERGED, search=search
        )
    design_point = search.points[0]
    point = limit_state.variables.to_physical(design_point.point[:, None])[:, 0]
    return ModeResult(
        beta=sign * design_point.distance,
        pf=pf_of(sign * design_point.distance),
        on_edge=len(design_point.active) > 1,
        design_point=_named(limit_state, point),
        search=search,
    )


def _along_path(limit_state: LimitState, design_point: Found, beta: float) -> tuple[tuple[Iteration, ...], list[Flag]]:
    """The search's iterations, and the flags that hold at its end or just beyond."""
    u = np.array([*design_point.path, design_point.point * 1.002]).T
    x = limit_state.variables.to_physical(u)
    response = limit_state.respond(x)
    distances = math.copysign(1, beta) * np.linalg.norm(u, axis=0) + 0.0
    iterations = tuple(
        Iteration(distance, fs, _named(limit_state, values))
        for distance, fs, values in zip(distances.tolist(), response.fs.tolist(), x.T, strict=True)
    )
    return iterations[:-1], [flag for flag, where in response.flags.items() if where[-2:].any()]


def _findings(limit_state: LimitState, modes: dict[str, ModeResult], name: str, pf_system: float) -> Iterator[Finding]:
    governing = modes[name]
    notable = NOTABLE_SHARE * (governing.pf or 0)
    yield from limit_state.jump_findings
    if any(not mode.converged and pf_of(mode.search.nearest_seen - 2) > 1e-3 * notable for mode in modes.values()):
        yield _MODE_UNSETTLED.finding()
    if any(other != name and (mode.pf or 0) > notable for other, mode in modes.items()):
        yield _ONE_MODE.finding(pf=probability(pf_system))
    elif pf_system < _OVERSTATED * (governing.pf or 0):
        yield _AT_CORNER.finding(pf=probability(pf_system))
    if any(pf_of(rival.distance) > notable for rival in governing.search.points[1:]):
        yield _SEVERAL_POINTS.finding()
