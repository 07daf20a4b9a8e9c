"""Times work on request, with the model of the working directory. That may be an earlier release's."""

import json
import sys
import time
from pathlib import Path

import model
from model.reliability.automatic import quick_estimate
from model.reliability.estimate import Options
from model.reliability.form import form

if Path("model/verdict").exists():
    from model.core.monitor import Monitor
    from model.stability.problem import SlopeProblem
    from model.verdict.judge import judge
else:
    from model.assessment import assess as judge
    from model.monitor import Monitor
    from model.problem import SlopeProblem


def first_order(problem):
    return form(problem, Options()).beta


def judgement(problem):
    return judge(problem, quick_estimate(problem, 1, Monitor())).reliability.beta


if __name__ == "__main__":
    if not Path(model.__file__).resolve().is_relative_to(Path.cwd().resolve()):
        sys.exit(f"The model came from {model.__file__}, and not from the folder that is to be measured.")
    for line in sys.stdin:
        work, path, turn = json.loads(line)
        project = model.load(path)
        # As after an edit: each turn has a height of its own.
        project = model.edit(project, {"slope.height": project.slope.height * (1 + turn / 1000)})
        start = time.perf_counter()
        result = {"form": first_order, "judgement": judgement}[work](SlopeProblem(project))
        print(json.dumps([time.perf_counter() - start, result]), flush=True)
