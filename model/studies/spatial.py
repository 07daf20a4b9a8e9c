"""The random field's closed form, with the simulation that checks it."""

from dataclasses import dataclass, fields

from model.core.monitor import Monitor
from model.stability.problem import SlopeProblem
from model.studies.field_simulation import FieldSimulation, simulate_field
from model.studies.random_field import RandomFieldResult, random_field


@dataclass(frozen=True, kw_only=True)
class SpatialResult(RandomFieldResult):
    simulation: FieldSimulation | None = None


def spatial(problem: SlopeProblem, monitor: Monitor) -> SpatialResult:
    closed = random_field(problem)
    seed = problem.case.analysis.seed
    simulation = simulate_field(closed.model, seed, monitor) if closed.model and not closed.status else None
    return SpatialResult(simulation=simulation, **{item.name: getattr(closed, item.name) for item in fields(closed)})
