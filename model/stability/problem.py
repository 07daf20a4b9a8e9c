"""Joins a case's variables to its mechanism, which makes it a limit state for every method."""

import copy
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from model.core.arrays import Array, Mask, Real
from model.core.findings import Finding, Flag, caution, flag
from model.core.samples import anywhere, scaled
from model.evidence.averaging import Averaging, averaged_joints
from model.inputs.force_share import force_share_groups
from model.inputs.listing import SlopeInput, is_within, slope_inputs
from model.inputs.model_factor import NEW_MODEL_FACTOR, model_factor_groups
from model.inputs.outline import Addition, Group, Listing
from model.inputs.units import Quantity
from model.inputs.values import Values
from model.loading.bolt_inputs import BoltPatternInSpace, bolt_groups, new_bolts, position_names
from model.loading.bolts import POSITION
from model.loading.factors import UNFACTORED, Factors
from model.loading.force_inputs import force_groups, new_surcharge
from model.loading.pond import NEW_POND
from model.mechanisms.registry import MECHANISMS
from model.mechanisms.solution import Solution
from model.probability.joint import JointDistribution
from model.probability.limit_state import Conditions, Response
from model.probability.marginal import STANDARD_NORMAL, marginal_of
from model.probability.variables import UniformVariable, sample_limits
from model.project.case import Case
from model.project.editing import edit, value_at
from model.project.surroundings import ALONE, Surroundings
from model.project.survival import Survived

_ANYWHERE = marginal_of(UniformVariable(distribution="uniform", min=0, max=1))
_AT_WORST_PLACE = flag(
    "worst-place-among-bolts", "the block is taken at its worst place among the bolts, while sampling puts it anywhere"
)
MOVED_TO_LIMIT = flag("moved-to-limit", "“{subject}” is outside its physical range and was moved to the limit")
_JUMPS = caution(
    "f-jumps",
    "F jumps, because {cause}. FORM, SORM and the methods that use only a few points cannot be trusted here.",
    "Rely on sampling.",
)


@dataclass(frozen=True)
class VariableUse:
    """How to present a variable that takes part."""

    name: str
    label: str
    quantity: Quantity
    paths: tuple[str, ...]  # the inputs that name it; none for a Fisher scatter or a block's place among its bolts


def _shared_label(users: list[SlopeInput]) -> str:
    names = {re.sub(r"joint \d", "joints", user.spec.label) for user in users}
    return names.pop() if len(names) == 1 else " = ".join(user.label for user in users)


class SlopeProblem:
    def __init__(self, case: Case, survived: tuple[Survived, ...] = (), surroundings: Surroundings = ALONE) -> None:
        """The limit state knows nothing of what the block has `survived`; `model.evidence` allows for that."""
        self.case, self.survived, self.surroundings = case.alone(), survived, surroundings
        self.mechanism = MECHANISMS[case.slope.kind]
        self.modes = self.mechanism.solution_type.modes()
        self.inputs = slope_inputs(case.slope)
        entries = self.inputs.values()
        named = {entry.variable for entry in entries}
        marginals = {name: marginal_of(item) for name, item in case.variables.items() if name in named}
        self._scatter = {
            f"{entry.path}.{index}": name for entry in entries for index, name in enumerate(entry.scatter_names)
        }
        marginals |= dict.fromkeys(self._scatter.values(), STANDARD_NORMAL)
        # Whether anything is uncertain but the block's place among its bolts.
        self.is_random = bool(marginals)
        self.positions = position_names(case.slope.bolts)
        marginals |= dict.fromkeys(self.positions.values(), _ANYWHERE)
        self._trials: dict[str, Real] = {}
        self._held: dict[str, Real] = {}
        self._true_means = np.array([marginal.mean for marginal in marginals.values()])
        self._rows = {name: row for row, name in enumerate(marginals)}
        self._fixed = {entry.path: np.float64(entry.value) for entry in entries if entry.variable is None}
        # It is no input of the slope, but a search for a crack needs it.
        self._fixed["slope.smallest_block"] = np.float64(case.design.smallest_block)
        self._random = [
            (entry.path, entry.variable, sample_limits(entry, case.variables[entry.variable]))
            for entry in entries
            if entry.variable is not None
        ]
        self.averaging: Averaging | None = None
        if joints := averaged_joints(case.slope, self.inputs):
            self.averaging = Averaging(self.mechanism, self.inputs, joints, marginals, self.means, self.solve())
            marginals |= self.averaging.marginals
        correlations = self.averaging.correlations(case.correlations) if self.averaging else case.correlations
        self.variables = JointDistribution(marginals, correlations)

    @property
    def earthquake_has_trend(self) -> bool:
        """Whether there is a horizontal earthquake, and it could come from more than one direction."""
        return self.mechanism.trend_assumption is not None and self.case.slope.seismic.horizontal != 0

    @property
    def means(self) -> Values:
        return Values(self.values()[0])

    def survived_problems(self) -> list["SlopeProblem"]:
        """The limit state of each case that the block has survived."""
        return [SlopeProblem(record.case) for record in self.survived]

    def for_checks(self) -> "SlopeProblem":
        """The problem as a design code takes the slope: with no model factor, and no averaging."""
        left_out = [path for path, entry in self.inputs.items() if entry.spec.role in ("model", "averaging")]
        return SlopeProblem(edit(self.case, dict.fromkeys(left_out))) if left_out else self

    def outline(self) -> list[Group]:
        slope, listing = self.case.slope, self._listing()
        return [
            *self.mechanism.outline(slope, listing),
            *force_groups(slope, listing),
            *force_share_groups(listing),
            *bolt_groups(slope.bolts, listing),
            *model_factor_groups(listing),
        ]

    def additions(self) -> list[Addition]:
        """What the slope does not have yet."""
        slope = self.case.slope
        offered = [
            new_bolts(slope.bolts),
            new_surcharge(slope),
            NEW_POND,
            *self.mechanism.additions(slope, self._listing()),
        ]
        for joint, strength in slope.strengths().items():
            offered += strength.additions(f"{joint}.strength", slope.of_joint(joint))
        offered.append(NEW_MODEL_FACTOR)
        paths = ((entry, entry.key.split(".")) for entry in offered)
        return [path for path, keys in paths if slope.takes(keys[1]) and value_at(self.case, keys) is None]

    def _listing(self) -> Listing:
        return Listing(self.inputs, self.means, self.case.units)

    @property
    def has_jumps(self) -> bool:
        """A block of random shape gains and loses the bolts of a grid one by one."""
        has_grid = any(isinstance(pattern, BoltPatternInSpace) for pattern in self.case.slope.bolts)
        return bool(has_grid or self.case.slope.JUMPS) and self._has_random_shape

    @property
    def cost(self) -> float:
        return self.case.slope.cost(self.means)

    @property
    def _has_random_shape(self) -> bool:
        # A support's plunge has this role too, and shapes nothing.
        shaping = (entry for entry in self.inputs.values() if entry.spec.role == "geometry")
        return any(
            (entry.variable or entry.spec.scatter) and not is_within(entry.path, "slope.supports") for entry in shaping
        )

    @property
    def jump_findings(self) -> tuple[Finding, ...]:
        cause = self.case.slope.JUMPS
        return (_JUMPS.finding(cause=cause),) if cause and self._has_random_shape else ()

    @property
    def has_random_friction(self) -> bool:
        return any(entry.variable and entry.spec.role in ("friction", "roughness") for entry in self.inputs.values())

    @property
    def roles(self) -> set[str]:
        return {entry.spec.role for entry in self.inputs.values()}

    def shown_inputs(self) -> dict[str, SlopeInput]:
        """The inputs that take part, in the outline's order; not, say, γw on a dry slope."""
        return {row.path: row for group in self.outline() for row in group.rows if isinstance(row, SlopeInput)}

    def uses(self) -> dict[str, VariableUse]:
        uses: dict[str, VariableUse] = {}
        for name in self.variables.names:
            users = [entry for entry in self.inputs.values() if entry.variable == name]
            if not users:
                label = name.replace("joint", "Joint ", 1).replace("bolts", "Bolts ", 1)
            elif len(users) == 1:
                label = users[0].label
            else:
                label = _shared_label(users)
            quantity = users[0].quantity if users else Quantity.RATIO
            if any(label == use.label for use in uses.values()):
                label = f"{label} ({name})"
            uses[name] = VariableUse(name, label, quantity, tuple(user.path for user in users))
        return uses

    def values(self, x: Array | None = None) -> tuple[dict[str, Real], dict[Flag, Mask]]:
        """Every input at `x` (the means by default), and where each was moved to its physical limit."""
        x = self._true_means if x is None else x
        values: dict[str, Real] = dict(self._fixed)
        moved: dict[Flag, Mask] = {}
        others = tuple(range(1, x.ndim))
        least, most = x.min(axis=others).tolist(), x.max(axis=others).tolist()
        for path, name, (low, high) in self._random:
            row = self._rows[name]
            values[path] = value = x[row]
            if least[row] < low or most[row] > high:
                values[path] = np.minimum(np.maximum(value, low), high)
                state = MOVED_TO_LIMIT.about(self.inputs[path].label)
                moved[state] = moved.get(state, False) | (values[path] != value)
        for path, name in self._scatter.items():
            values[path] = x[self._rows[name]]
        return values, moved

    def solve(
        self,
        x: Array | None = None,
        factors: Factors = UNFACTORED,
        overrides: Mapping[str, Real] | None = None,
    ) -> Solution:
        """The mechanism at `x`, with any inputs replaced by path, and no averaging."""
        return self.mechanism.solve(self.case.slope, Values({**self.values(x)[0], **(overrides or {})}), factors)

    def respond(self, x: Array, roughly: bool = False) -> Response:
        values, moved = self.values(x)
        solution = self._sampled(x, values, roughly)

        def spread(value: ArrayLike) -> NDArray[Any]:
            array = np.asarray(value)
            return array if array.shape == x.shape[1:] else np.broadcast_to(array, x.shape[1:])

        raised = moved | solution.flags()
        if self._trials:
            raised[_AT_WORST_PLACE] = True
        flags = {state: spread(where) for state, where in raised.items() if anywhere(where)}
        mode = spread(solution.mode).astype(np.int8, copy=False)
        resisting = driving = None
        if forces := solution.forces:
            resisting, driving = spread(scaled(forces[0], solution.model_factor)), spread(forces[1])
        return Response(spread(solution.fs), mode, resisting, driving, flags, lambda: solution.tipping)

    @np.errstate(all="ignore")
    def conditions(self, x: Array) -> Conditions:
        return self._sampled(x, self.values(x)[0], roughly=True).conditions()

    def fails(self, values: Mapping[str, Real]) -> Mask:
        """Whether the slope fails with every input as given, by path."""
        return np.less(self._unfactored(values, roughly=True).fs, 1)

    def _sampled(self, x: Array, values: Mapping[str, Real], roughly: bool) -> Solution:
        values = {**values, **self._places(x), **self._held}
        if self.averaging is None:
            return self._unfactored(values, roughly)
        drawn = {name: x[self._rows[name]] for name in self.averaging.marginals}
        return self.averaging.solved(values, drawn, partial(self._unfactored, roughly=roughly))

    def _unfactored(self, values: Mapping[str, Real], roughly: bool) -> Solution:
        if roughly and self.mechanism.solve_roughly:
            return self.mechanism.solve_roughly(self.case.slope, Values(values))
        return self.mechanism.solve(self.case.slope, Values(values), UNFACTORED)

    def _places(self, x: Array) -> dict[str, Real]:
        """The place of each sample's block among the bolts. `solve` leaves them out, and so takes the worst."""
        return self._trials or {f"{path}.{POSITION}": x[self._rows[name]] for path, name in self.positions.items()}

    def smoothed(self) -> "SlopeProblem":
        """Among bolts F jumps as heads leave the block, so it is kept at the place that is worst at the means."""
        if (slope := self.case.slope.smoothed()) is not self.case.slope:
            return SlopeProblem(self.case.model_copy(update={"slope": slope}))
        if not self.positions or self._trials:
            return self
        held = copy.copy(self)
        held._trials = self.solve(overrides=self._held).worst_trials()
        return held

    def holding(self, values: Mapping[str, Real]) -> "SlopeProblem":
        """The limit state with these values, by path, in every sample."""
        held = copy.copy(self)
        held._held = dict(values)
        return held
