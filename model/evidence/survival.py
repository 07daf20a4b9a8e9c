"""Updates a slope's Pf by the situations that it has survived, and says where that cannot be trusted."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Protocol

from model.core.findings import Finding, caution, note
from model.core.formatting import probability
from model.core.monitor import Monitor
from model.evidence.survivors import Survivors
from model.evidence.updating import Kind, updated
from model.inputs.listing import SlopeInput, is_within
from model.loading.earthquake import TREND_PATH
from model.loading.force_inputs import durations
from model.mechanisms.solution import Solution
from model.probability.limit_state import LimitState
from model.project.case import Case
from model.project.survival import Survived
from model.reliability.estimate import Estimate, Options
from model.reliability.monte_carlo import monte_carlo

PRIOR_ONLY = note(
    "prior-only", "This result uses the prior Pf, and takes no credit for what the block has survived."
).finding()
# Below this P(stood), the inputs and the record contradict each other.
IMPROBABLE = 0.2
# An updated Pf below this share of the prior has been driven to nothing.
_VANISHED = 0.01
_FEW_SAMPLES = 4000
_NOT_THE_JOINTS_PLACE = {"strength", "crack", "seismic", "loads", "surcharges", "supports", "bolts", "shotcrete"}
_TAKES_THE_WORSE = "The verdict takes the worse of the prior and the updated Pf."
_IMPROBABLE_RECORD = caution(
    "survival-improbable",
    f"Under these inputs the block survives {{cases}} {{chance}}. {_TAKES_THE_WORSE}",
    "The inputs or the record are probably wrong: check both.",
)
_NO_UPDATE = caution(
    "survival-no-update", f"This method found no updated Pf. {_TAKES_THE_WORSE}", "Use another sampler."
)
_PF_VANISHES = caution(
    "survival-proves-too-much",
    f"{{what}} resampled after {{cases}}, so the updated Pf is almost zero. That assumes that the rock "
    f"never weakens, and that this case is never much worse. {_TAKES_THE_WORSE}",
    "Resample the variables that can change.",
)
_UNKNOWN_VARIABLE = caution(
    "survival-unknown-variable",
    f'“{{record}}” says whether "{{subject}}" is resampled, but there is no such variable. {_TAKES_THE_WORSE}',
    "Correct the name, or remove it.",
)
_OTHER_SHAPE = caution(
    "survival-other-shape",
    f"“{{subject}}” has a different geometry from this case, so its block may have rested on another joint, or on "
    f"another part of it. {_TAKES_THE_WORSE}",
    "Unless the slope has been cut or has moved since, give both the same shape.",
)
_CRITICAL_CRACK = caution(
    "survival-critical-crack",
    f"“{{subject}}” is assumed to have survived with its crack at the worst position, which overstates the evidence. "
    f"{_TAKES_THE_WORSE}",
    "Give the crack's real place there.",
)


class CaseState(LimitState, Protocol):
    """The limit state of one case, with the inputs that it was made from and the cases that its block has survived."""

    case: Case
    inputs: dict[str, SlopeInput]
    survived: tuple[Survived, ...]
    is_random: bool

    def solve(self) -> Solution: ...

    def survived_problems(self) -> Sequence["CaseState"]: ...


def transient_variables(problem: CaseState) -> set[str]:
    """The variables of water, earthquake and variable loads, which are different on each occasion."""
    lasting = durations(problem.case.slope)
    return {
        entry.variable
        for entry in problem.inputs.values()
        if entry.variable
        and (
            entry.spec.role in ("water", "seismic")
            or entry.path == TREND_PATH
            or lasting.get(entry.section) == "variable"
        )
    }


def _distribution(case: Case, name: str) -> Hashable:
    variable = case.variables.get(name)
    return variable and variable.model_copy(update={"characteristic": None})


def usually_afresh(now: CaseState, then: CaseState) -> set[str]:
    """The variables that pass, and those whose distribution has changed since."""
    names = {*now.case.variables, *then.case.variables}
    changed = {name for name in names if _distribution(now.case, name) != _distribution(then.case, name)}
    return changed | transient_variables(now) | transient_variables(then)


def _draws(now: CaseState, then: CaseState, record: Survived) -> list[Hashable]:
    """A key for each variable of the earlier case: its bare name where it is the same draw as now."""
    passing, usual = transient_variables(now) | transient_variables(then), usually_afresh(now, then)

    def key(name: str) -> Hashable:
        if not record.afresh.get(name, name in usual):
            return name
        # Rock that has weathered since was still the same rock in two earlier cases.
        is_new_each_time = name in passing or name in record.afresh
        return name, record.name if is_new_each_time else _distribution(then.case, name)

    return [key(name) for name in then.variables.names]


def estimated(problem: CaseState, monitor: Monitor, run: Callable[[LimitState, Monitor], Kind]) -> Kind:
    """What a sampler gives, with the updated Pf too where the block has survived anything."""
    if not (problem.survived and problem.is_random):
        return run(problem, monitor)
    prior = run(problem, monitor.part(0, 0.3, monitor.publish))
    earlier = problem.survived_problems()
    draws = [_draws(problem, then, record) for then, record in zip(earlier, problem.survived, strict=True)]
    survivors = Survivors((problem, problem.variables.names), list(zip(earlier, draws, strict=True)))
    result = updated(
        prior, problem, survivors, run, Options(seed=problem.case.analysis.seed, monitor=monitor.part(0.3, 1))
    )
    assert result.evidence
    afresh = tuple(name for name in problem.variables.names if not any(name in keys for keys in draws))
    evidence = replace(
        result.evidence,
        stood=tuple(record.name for record in problem.survived),
        afresh=afresh,
        variables={name: update for name, update in result.evidence.variables.items() if name not in afresh},
    )
    result = replace(result, evidence=evidence)
    doubts = tuple(_doubts(problem, earlier, result))
    return replace(result, evidence=replace(evidence, trusted=not doubts, findings=doubts))


def listed(names: tuple[str, ...]) -> str:
    return " and ".join(f"“{name}”" for name in names)


def _survival_of_a_block(then: CaseState) -> float:
    """Samples with no block stand too, and would hide that a block which is there could not have."""
    if not then.variables.dimension:
        return 1.0
    return 1 - (monte_carlo(then, Options(_FEW_SAMPLES, then.case.analysis.seed)).pf_given_block or 0)


def _joint_places(problem: CaseState) -> object:
    """All that says which rock the block slides on."""
    slope = problem.case.slope
    places = {
        path: entry.value
        for path, entry in problem.inputs.items()
        if entry.spec.role == "geometry" and not set(path.split(".")) & _NOT_THE_JOINTS_PLACE
    }
    return slope.kind, slope.ground_profile(), {path: value for path, value in places.items() if value}


def _doubts(problem: CaseState, earlier: Sequence[CaseState], result: Estimate) -> Iterator[Finding]:
    evidence = result.evidence
    assert evidence
    cases = listed(evidence.stood)
    if (p_stood := min(evidence.p_stood, *map(_survival_of_a_block, earlier))) < IMPROBABLE:
        chance = f"with a probability of only {probability(p_stood)}" if p_stood else "in no sample"
        yield _IMPROBABLE_RECORD.finding(cases=cases, chance=chance)
    elif result.pf_updated is None:
        yield _NO_UPDATE.finding()
    elif result.pf and result.pf_updated < _VANISHED * result.pf:
        yield _PF_VANISHES.finding(what="Little that matters is" if evidence.afresh else "Nothing is", cases=cases)
    for then, record in zip(earlier, problem.survived, strict=True):
        for name in sorted(record.afresh.keys() - {*then.case.variables, *then.variables.names}):
            yield _UNKNOWN_VARIABLE.finding(name[:60], record=record.name)
        if _joint_places(then) != _joint_places(problem):
            yield _OTHER_SHAPE.finding(record.name)
        if any(is_within(searched.path, "slope.crack") for searched in then.solve().searched_inputs()):
            yield _CRITICAL_CRACK.finding(record.name)
