"""Cohesion and tan φ as Gaussian fields along a joint (Gravanis, Pantelidis and Griffiths)."""

import math
from dataclasses import dataclass, field, replace

import numpy as np
from scipy import special

from model.core.arrays import Array, Real
from model.core.errors import InputError
from model.core.findings import Finding, caution, note
from model.core.strict_json import NOT_IN_JSON
from model.inputs.units import Quantity
from model.mechanisms.registry import MECHANISMS
from model.probability.families import normal_density
from model.probability.limit_state import NO_BLOCK
from model.probability.marginal import marginal_of
from model.probability.variables import tests_behind
from model.probability.variance_functions import g0, g1
from model.reliability.estimate import Estimate, beta_of, pf_of
from model.stability.problem import SlopeProblem
from model.strength.registry import CRITERIA

_JOINT_OPENS = caution(
    "field-joint-opens",
    "The eccentricity is beyond L/6, so part of the joint has opened and the linear stress is wrong there.",
    "Use averaging, which allows for that.",
)
_IMPOSSIBLE = caution(
    "field-impossible",
    "These correlation lengths imply a correlation of {rho} between the two fields' resistances, which is impossible: "
    "do not rely on this Pf.",
    "Shorten the cross length.",
)
_HELD_AT_MEANS = caution(
    "field-leaves-out",
    "The random field holds these at their means, so its Pf leaves out their uncertainty: {inputs}.",
    "Use averaging, which keeps every input random.",
)
_GAUSSIAN = note("field-gaussian", "The fields are Gaussian: they take only the mean and sd of each distribution.")


@dataclass(frozen=True)
class FieldModel:
    """Forces in kN/m, lengths in m, cohesion in kPa. A correlation length may be infinite."""

    weight: float
    length: float
    eccentricity: float
    normal: float
    driving: float
    passive: float
    cohesion_mean: float
    cohesion_sd: float
    friction_mean: float  # of tan φ
    friction_sd: float
    rho: float
    friction_length: float
    cohesion_length: float
    cross_length: float

    @property
    def fs_mean(self) -> float:
        """(μc·L + N·μtanφ)/D, with any passive support in the resistance."""
        return (self.cohesion_mean * self.length + self.normal * self.friction_mean + self.passive) / self.driving

    def variance_terms(
        self, friction_length: Real, cohesion_length: Real, cross_length: Real
    ) -> tuple[Real, Real, Real]:
        """The friction, cohesion and cross terms of var F.

        N²σ²(g0 + (12e/L)²·g1)/D², L²σc²·g0/D² and 2·N·L·ρ·σc·σtanφ·g0/D², each at its own length.
        """
        friction, cohesion = (
            self.normal * self.friction_sd / self.driving,
            self.length * self.cohesion_sd / self.driving,
        )
        ratio, tilt = self.length / friction_length, 12 * self.eccentricity / self.length
        return (
            friction**2 * (g0(ratio) + tilt**2 * g1(ratio)),
            cohesion**2 * g0(self.length / cohesion_length),
            2 * self.rho * friction * cohesion * g0(self.length / cross_length),
        )

    @np.errstate(all="ignore")
    def fs_sd(self, friction_length: Real, cohesion_length: Real, cross_length: Real) -> Array:
        """The sd of F. NaN where the lengths imply a correlation beyond ±1, which no pair of fields can have."""
        friction, cohesion, cross = self.variance_terms(friction_length, cohesion_length, cross_length)
        return np.where(cross**2 <= 4 * friction * cohesion, np.sqrt(friction + cohesion + cross), np.nan)

    def pf(self, fs_sd: Real) -> Array:
        return np.asarray(special.ndtr((1 - self.fs_mean) / fs_sd))

    @np.errstate(all="ignore")
    def least_fs(self, fs_sd: Real, target_pf: float) -> Array:
        """1/(1 − β·V): the mean F that meets the target as D changes, which keeps V = sd/mean. NaN if none."""
        left = 1 - (beta_of(target_pf) or 0) * np.asarray(fs_sd) / self.fs_mean
        return np.where(left > 0, 1 / left, np.nan)


@dataclass(frozen=True, kw_only=True)
class RandomFieldResult(Estimate):
    method: str = "random-field"
    fs_mean: float | None = None
    fs_sd: float | None = None
    pf_perfectly_correlated: float | None = None
    target_pf: float | None = None
    least_fs: float | None = None
    strength_ratio: float | None = None  # Λ = N·μtanφ/(μc·L)
    model: FieldModel | None = None
    from_geometry: dict[str, float] = field(default_factory=dict, metadata=NOT_IN_JSON)


def random_field(problem: SlopeProblem) -> RandomFieldResult:
    """Gravanis and others' closed form: F is normal, so β = (mean F − 1)/sd, and is negative where the mean fails."""
    try:
        model, from_geometry, findings = _field_model(problem)
    except InputError as error:
        return RandomFieldResult(status=f"The random field does not apply: {error}")
    friction, cohesion, cross = map(
        float, model.variance_terms(model.friction_length, model.cohesion_length, model.cross_length)
    )
    if abs(model.eccentricity) > model.length / 6:
        findings.append(_JOINT_OPENS.finding())
    result = RandomFieldResult(fs_mean=model.fs_mean, model=model, from_geometry=from_geometry, evaluations=1)
    if friction + cohesion + cross <= 0:
        return replace(result, status="These correlation lengths give a negative variance. Shorten the cross length.")
    if cross**2 > 4 * friction * cohesion:
        findings.append(_IMPOSSIBLE.finding(rho=f"{cross / (2 * math.sqrt(friction * cohesion)):.2f}"))
    sd, target = math.sqrt(friction + cohesion + cross), problem.case.random_field.target_pf
    beta, least = (model.fs_mean - 1) / sd, float(model.least_fs(sd, target))
    cohesive = model.cohesion_mean * model.length
    return replace(
        result,
        fs_sd=sd,
        beta=beta,
        pf=pf_of(beta),
        pf_perfectly_correlated=float(model.pf(model.fs_sd(math.inf, math.inf, math.inf))),
        target_pf=target,
        least_fs=None if math.isnan(least) else least,
        strength_ratio=model.normal * model.friction_mean / cohesive if cohesive else None,
        findings=tuple(findings),
    )


def _field_model(problem: SlopeProblem) -> tuple[FieldModel, dict[str, float], list[Finding]]:
    case, solution = problem.case, problem.solve()
    slope, settings = case.slope, case.random_field
    joint, strength = next(iter(slope.strengths().items()), ("", None))
    joint_loading = problem.mechanism.joint_loading
    if strength is None or (keys := strength.linear_keys()) is None or joint_loading is None:
        kinds = " or ".join(kind for kind, mechanism in MECHANISMS.items() if mechanism.joint_loading)
        criteria = " or ".join(criterion.NAME for criterion in CRITERIA if criterion.LINEAR)
        raise InputError(f"it needs a {kinds} with {criteria} strength.")
    if solution.model_factor != 1:
        raise InputError("its closed form has no model factor.")
    if strength.is_interlocked:
        raise InputError("its closed form has no waviness and no rock bridges.")
    if solution.mode == NO_BLOCK:
        raise InputError("there is no block.")
    least_stress = problem.means.get(f"{joint}.strength.least_stress", 0.0)
    if any(0 < contact.normal < least_stress * contact.area for contact in solution.contacts()):
        raise InputError("its closed form needs a straight envelope, and the block is below the least stress tested.")
    fields = [problem.inputs[f"slope.{joint}.strength.{key}"] for key in keys]
    names = [entry.variable for entry in fields]
    if not any(names):
        raise InputError("give cohesion or friction a distribution.")
    if any(tests_behind(case.variables[name]) for name in names if name):
        raise InputError("its closed form takes each mean and sd as exact, and these come from a number of tests.")

    loading = joint_loading(slope, problem.means, solution, settings.weight or float(solution.weight))
    geometry = {"weight": float(solution.weight), "length": loading.length, "eccentricity": loading.eccentricity}
    used = geometry | settings.model_dump(include=set(geometry), exclude_none=True)
    normal, driving = loading.normal, loading.driving
    if normal <= 0 or driving <= 0 or math.isnan(used["eccentricity"]):
        raise InputError(f"at the mean values the block is {'held' if normal > 0 >= driving else 'lifted'}.")

    scores = np.linspace(-6, 6, 241)
    moments = []
    for entry in fields:
        marginal = marginal_of(case.variables[entry.variable]) if entry.variable else None
        mean, sd = (marginal.mean, marginal.sd) if marginal else (float(entry.value), 0.0)
        if entry.quantity is Quantity.ANGLE:
            angles = np.clip(marginal.from_score(scores), 0, 89) if marginal else np.full_like(scores, mean)
            tangents, weights = np.tan(np.radians(angles)), normal_density(scores)
            mean = float(np.average(tangents, weights=weights))
            sd = math.sqrt(np.average((tangents - mean) ** 2, weights=weights)) if marginal else 0.0
        moments += [mean, sd]

    findings = []
    if others := [use.label.lower() for name, use in problem.uses().items() if name not in names]:
        findings.append(_HELD_AT_MEANS.finding(inputs=", ".join(others)))
    if any(case.variables[name].distribution != "normal" for name in names if name):
        findings.append(_GAUSSIAN.finding())
    strength_means = problem.means.under(f"{joint}.strength")
    # The closed form cannot keep part of the variance from averaging.
    usual = (
        float(strength_means.get("correlation_length", math.inf))
        if strength_means.get("varying_share", 1.0) == 1
        else math.inf
    )
    model = FieldModel(
        used["weight"],
        used["length"],
        used["eccentricity"],
        normal,
        driving,
        loading.passive,
        moments[0],
        moments[1],
        moments[2],
        moments[3],
        next((pair.rho for pair in case.correlations if set(pair.between) == set(names)), 0.0),
        settings.friction_length or usual,
        settings.cohesion_length or usual,
        settings.cross_length or usual,
    )
    return model, geometry, findings
