"""What every mechanism's solver must satisfy, with every criterion and every partial factor."""

import math

import numpy as np
import pytest

from model import edit, loads
from model.checks.factor_sets import FACTORS
from model.loading.factors import UNFACTORED, Factors
from model.mechanisms.registry import MECHANISMS, MODE_NAMES
from model.presentation.by_hand import by_hand
from model.probability.limit_state import SAFE_MODES
from model.project.storage import dumps
from model.reliability.regions import failing_regions
from model.stability.problem import SlopeProblem
from model.templates.projects import switched
from model.verdict.judge import design_checks
from tests.contracts.registered import (
    choices,
    chosen,
    each_mechanism,
    each_option,
    loaded,
    plain,
    uncertain,
    with_everything,
)
from tests.laws import check_passes_a_failing_slope, nan_passes, printed_values_differ
from tests.typed_in import solved_at_printed_values


def samples_of(problem, count):
    return problem.variables.to_physical(
        2 * np.random.default_rng(1).standard_normal((problem.variables.dimension, count))
    )


@each_mechanism
def test_its_modes_and_quantities_have_names(kind):
    solution = SlopeProblem(loaded(kind, "angle")).solve()
    assert solution.modes()[: len(SAFE_MODES)] == SAFE_MODES
    assert solution.MODE_NAMES.items() <= MODE_NAMES.items()
    assert solution.quantities().keys() == solution.DETAILS.keys()


@each_option
def test_a_new_slope_has_a_block_that_moves_and_its_file_opens_again(kind, option):
    for project in (plain(kind, option), uncertain(kind, option)):
        assert 0 < SlopeProblem(project).solve().fs < math.inf
        assert {strength.option for strength in project.slope.strengths().values()} == (
            {option} if project.slope.JOINTS else set()
        )
        assert loads(dumps(project)) == project


@each_option
def test_many_samples_at_once_give_what_each_gives_alone(kind, option):
    problem = SlopeProblem(uncertain(kind, option))
    x = samples_of(problem, 12)
    assert problem.respond(x).fs == pytest.approx([float(problem.solve(point).fs) for point in x.T], rel=1e-9)


@each_option
def test_its_conditions_fail_just_where_f_is_below_one(kind, option):
    problem = SlopeProblem(uncertain(kind, option))
    x = samples_of(problem, 500)
    conditions, failing = problem.conditions(x), problem.respond(x).fs < 1
    within = [(region.constraints(conditions, 500) <= 0).all(axis=0) for region in failing_regions(conditions)]
    assert 0 < failing.sum() < 500
    assert (np.any(within, axis=0) == failing).all()


@each_option
def test_nothing_unknown_passes_and_no_check_passes_a_slope_that_fails(kind, option):
    assert nan_passes(loaded(kind, option)) is None
    shaken_hard = edit(loaded(kind, option), {"slope.seismic.horizontal": 0.9})
    assert SlopeProblem(shaken_hard).solve().fs < 1
    assert check_passes_a_failing_slope(shaken_hard) is None


@each_option
def test_the_factors_on_strength_divide_the_whole_envelope(kind, option):
    problem, stresses = SlopeProblem(plain(kind, option)), np.array([1.0, 30, 300, 3000])
    for joint, strength in problem.case.slope.strengths().items():
        whole, factored = (
            strength.envelope(problem.means.under(f"{joint}.strength"), factors).resistance(2 * stresses, 2.0)
            for factors in (UNFACTORED, Factors(cohesion=0.8, friction=0.8))
        )
        assert (np.diff(whole) > 0).all()
        assert factored == pytest.approx(0.8 * whole)


@each_option
@pytest.mark.parametrize("factor", FACTORS)
def test_each_factor_is_applied_as_printed_and_never_lifts_a_check(kind, option, factor):
    problem = SlopeProblem(loaded(kind, option))
    size = 0.7 if factor == "support" else 1.3
    own_sets = {"Unfactored": {}, "Factored": {factor: size}}
    problem = SlopeProblem(edit(problem.case, {"design": {"code": "none", "factor_sets": own_sets}}))
    unfactored, check = design_checks(problem).checks.values()
    role = {"cohesion": "cohesion", "variable": "load"}.get(factor)
    acts = not role or any(entry.spec.role == role and entry.value for entry in problem.inputs.values())
    if not acts:
        assert check.odf == unfactored.odf
    elif factor == "permanent":
        # More weight can steady a block against a load.
        assert check.odf != unfactored.odf
    else:
        assert check.odf < unfactored.odf
    if factor != "effect":
        assert solved_at_printed_values(problem, check).fs == pytest.approx(check.factor_of_safety, rel=1e-3)


@each_option
@pytest.mark.slow
def test_every_choice_in_the_form_gives_a_slope_whose_hand_calculation_agrees(kind, option):
    project = edit(loaded(kind, option), {"display.units": "us"})
    for key, choice in choices(project).items():
        for other in choice.options:
            changed = chosen(project, key, other)
            assert choices(changed)[key].current == other
            problem = SlopeProblem(changed)
            assert (by_hand(problem).factor_of_safety or 0) == pytest.approx(float(problem.solve().fs), rel=2e-4)


@each_option
def test_it_becomes_any_other_kind_with_its_strength_and_its_face(kind, option):
    project = uncertain(kind, option)
    for other in MECHANISMS.keys() - {kind}:
        switch = switched(project, other)
        before, after = SlopeProblem(project), SlopeProblem(switch.project)
        assert switch.project.slope.kind == other
        assert "supports" in switch.note
        assert {strength.option for strength in switch.project.slope.strengths().values()} <= {option}
        dips = [problem.means.by_path[problem.case.slope.FACE_DIP_PATH] for problem in (before, after)]
        assert dips[0] == dips[1]


@each_option
def test_a_part_that_is_added_leaves_f_alone_and_can_be_removed(kind, option):
    project = loaded(kind, option)
    for addition in (each for each in SlopeProblem(project).additions() if each.start is not None):
        added = edit(project, {addition.key: addition.start})
        assert SlopeProblem(added).solve().fs == pytest.approx(SlopeProblem(project).solve().fs)
        assert added.version == (3 if added.slope.uses_format_3() else 2)
        assert loads(dumps(added)) == added
        (group,) = (each for each in SlopeProblem(added).outline() if each.removable == addition.key)
        assert edit(added, {addition.key: None, **group.on_removal}) == project


@each_option
def test_with_every_part_added_it_keeps_the_laws(kind, option):
    project = edit(with_everything(kind, option), {"display.units": "us"})
    problem = SlopeProblem(project)
    for entries in (problem.inputs.values(), problem.shown_inputs().values()):
        assert len({entry.label for entry in entries}) == len({entry.symbol for entry in entries}) == len(entries)
    assert 0 < problem.solve().fs < math.inf
    assert by_hand(problem).factor_of_safety == pytest.approx(float(problem.solve().fs), rel=2e-4)
    assert nan_passes(project) is None
    assert printed_values_differ(project) is None
