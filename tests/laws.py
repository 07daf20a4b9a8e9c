"""Laws that every slope must obey. Each takes a project, and returns what is wrong or nothing."""

import numpy as np

from model import edit
from model.problem import SlopeProblem


def critical_crack_missed(project):
    critical = SlopeProblem(project).solve()
    if critical.mode_name == "no-block":
        return None
    section, problem = critical.section, SlopeProblem(edit(project, {"slope.crack": {"distance": 0}}))
    shares = np.concatenate([np.linspace(0, 1, 3000), np.geomspace(1e-5, 1, 1000)])
    positions = np.clip(shares * section.end, min(1e-4 * section.height, section.end), None)
    least = problem.solve(overrides={"slope.crack.distance": positions - section.crest}).fs.min()
    if critical.fs > least * (1 + 1e-5) + 1e-6:
        return f"the critical crack gives {critical.fs}, and another {least}"
    return None


def nan_passes(project):
    """A NaN in any input gives F = 0, unless that input has no say in the result."""
    problem = SlopeProblem(project)
    sound = problem.solve()
    for path in problem.inputs:
        broken = problem.solve(overrides={path: np.float64("nan")})
        if not (broken.fs < 1 or broken.fs == sound.fs):
            return f"a NaN in {path} gives {broken.mode_name} with F = {broken.fs}"
    return None
