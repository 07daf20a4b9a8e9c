"""The effect of the distributions' type, with every mean and standard deviation kept."""

from dataclasses import dataclass, replace

from model.core.errors import ProjectError
from model.core.monitor import Monitor
from model.inputs.listing import is_within
from model.probability.marginal import marginal_of
from model.probability.shapes import SHAPE_NAMES, with_shape
from model.probability.variables import tests_behind
from model.project.editing import edit
from model.reliability.automatic import QUICK, AutomaticResult, automatic, quick_estimate
from model.reliability.estimate import Options
from model.stability.problem import MOVED_TO_LIMIT, SlopeProblem

AS_ENTERED = "As entered"
# A quarter of the pilot finds such a Pf to within about 5%.
_BUDGET = replace(QUICK, is_plain_to_see=lambda pf: pf > 0.04)


@dataclass(frozen=True)
class TypeEffect:
    form_beta: float | None = None
    form_pf: float | None = None
    pf: float | None = None  # by sampling
    pf_interval: tuple[float, float] | None = None
    note: str = ""


def distribution_types(
    problem: SlopeProblem, monitor: Monitor, as_entered: AutomaticResult | None = None
) -> dict[str, TypeEffect]:
    case = problem.case
    # Another shape would lose the allowance for the number of tests, so such a variable stays as it is.
    names = [name for name in problem.variables.names if name in case.variables]
    marginals = {name: marginal_of(case.variables[name]) for name in names if not tests_behind(case.variables[name])}
    if not marginals:
        return {}
    seed, quiet = case.analysis.seed, monitor.part(0, 0)
    options = Options(seed=seed, precision=0.1, monitor=quiet)
    effects = {AS_ENTERED: _effect(as_entered or quick_estimate(problem, seed, quiet))}
    for count, (shape, label) in enumerate(SHAPE_NAMES.items()):
        monitor.report(count / len(SHAPE_NAMES))
        variables = {name: with_shape(shape, marginal.mean, marginal.sd) for name, marginal in marginals.items()}
        try:
            changed = edit(case, {"variables": case.variables | variables})
        except ProjectError as error:
            effects[label] = TypeEffect(note=_refusal(problem, error))
        else:
            is_as_entered = changed.variables == case.variables
            effects[label] = (
                effects[AS_ENTERED] if is_as_entered else _effect(automatic(SlopeProblem(changed), options, _BUDGET))
            )
    return effects


def _refusal(problem: SlopeProblem, error: ProjectError) -> str:
    """The error's own words name keys of the file."""
    for name, use in problem.uses().items():
        if is_within(error.field, f"variables.{name}") or error.field in use.paths:
            return f"{use.label} cannot take this shape with its mean and sd."
    return "The variables cannot take this shape with their means, sds and correlations."


def _effect(estimate: AutomaticResult) -> TypeEffect:
    first = estimate.steps["form"]
    clipped = any(finding.code == MOVED_TO_LIMIT.code for finding in estimate.findings)
    note = first.status or ("Meets a physical limit" if clipped else "")
    return TypeEffect(first.beta, first.pf, estimate.pf, estimate.pf_interval, note)
