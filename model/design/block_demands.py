"""What the situations of a block ask of it."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from model.design.targets import Measure, Target, demanded_targets
from model.project.schema import Project

_STANDS = Target(Measure.FS, 1.0)


@dataclass(frozen=True)
class Demand:
    case: str
    target: Target

    def label(self, project: Project) -> str:
        return f'{self.target.label(project.case(self.case))} in "{self.case}"'


def demands_of(
    project: Project, names: Sequence[str], further: Sequence[Target] = (), own: bool = True
) -> list[Demand]:
    """Those that need sampling come last, since they are slow and often met by then."""
    demands = []
    for name in itertools.filterfalse(project.resolution().tree.is_record, names):
        case = project.case(name)
        targets = [*demanded_targets(case), _STANDS] if own else []
        targets += [target for target in further if target.applies_to(case)]
        demands += [Demand(name, target) for target in dict.fromkeys(targets)]
    return sorted(demands, key=lambda demand: demand.target.probabilistic)
