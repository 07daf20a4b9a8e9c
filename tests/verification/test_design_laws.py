"""On random jobs, every answer of Solve or of a design carries the verdict that applying it gives."""

import pytest

from model import analyse, edit
from model.core.monitor import Monitor
from model.design.pattern_edits import Candidate, with_pattern
from model.job.judging import judge_project
from model.loading.bolt_products import Bar
from model.verdict.estimates import deciding_estimate
from tests.jobs import SUPPORT, random_job, with_bolts_to_design
from tests.sweeps import sweep


@sweep("seed", range(12), quick=[3])
def test_a_blocks_value_is_given_only_if_applying_it_passes(seed):
    solved = analyse(project := random_job(seed), "solve-block", vary=SUPPORT)
    offered = solved["nearest"] if solved["value"] is None else solved["value"]
    applied = None if offered is None else analyse(edit(project, {SUPPORT: offered}), "cases")["verdict"]
    assert solved["verdict"] == applied
    assert (solved["value"] is not None) == (applied == "pass")


@sweep("seed", range(8), quick=[3])
@pytest.mark.parametrize("target", ["fs=2", "sampled-pf=0.01"])
def test_a_value_for_one_target_carries_the_verdict_of_its_case(seed, target):
    solved = analyse(project := random_job(seed), "solve", vary=SUPPORT, target=target)
    applied = project if solved["rounded"] is None else edit(project, {SUPPORT: solved["rounded"]})
    assert solved["verdict"] == analyse(applied)["verdict"]


@sweep("seed", range(12), quick=[2])
def test_each_listed_pattern_passes_when_it_is_applied(seed):
    design = analyse(project := with_bolts_to_design(seed), "design-bolts")
    assert bool(design["patterns"]) != bool(design["status"])
    for found in design["patterns"]:
        candidate = Candidate(
            **{key: found[key] for key in Candidate.__dataclass_fields__} | {"bar": Bar(**found["bar"])}
        )
        applied = with_pattern(project, "Base", 0, candidate)
        # The full estimate of a bolted wedge's minute Pf takes minutes, and this one gives the same verdict.
        assert (found["verdict"], judge_project(applied, deciding_estimate, Monitor()).verdict) == ("pass", "pass")
