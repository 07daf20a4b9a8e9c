"""What a bolt loses to corrosion, and in the checks to a bond that nobody has tested."""

import pytest

from model import ProjectError, edit
from model.presentation.by_hand import by_hand
from model.stability.problem import SlopeProblem
from model.verdict.judge import design_checks
from tests.slopes import case


def test_a_corroded_bar_holds_as_a_thinner_one_by_hand_too():
    thinner = case("corroded-bar", slope__bolts__0__bar={"diameter": 0.021, "yield_strength": 5e5})
    found = by_hand(SlopeProblem(case("corroded-bar"))).factor_of_safety
    assert found == pytest.approx(SlopeProblem(thinner).solve().fs, rel=1e-4)


def test_corrosion_may_not_take_the_whole_bar():
    with pytest.raises(ProjectError, match=r"bar\.corrosion: the loss to corrosion must be less"):
        edit(case("corroded-bar"), {"slope.bolts.0.bar.corrosion": 0.025})


@pytest.mark.parametrize(("tested", "edited", "factor"), [(True, None, 1.1), (False, None, 2), (False, 3, 3)])
def test_the_checks_divide_an_untested_bond_by_at_least_two(tested, edited, factor):
    project = case("untested-bond", slope__bolts__0__tested=tested, design__factor_sets={"DA3": {"bond": edited}})
    value = design_checks(SlopeProblem(project)).checks["DA3"].values["slope.bolts.0.bond"]
    assert (value.factor, value.design) == (f"÷ {factor}", pytest.approx(120 / factor))


def test_f_takes_an_untested_bond_in_full():
    tested, untested = (SlopeProblem(case("untested-bond", slope__bolts__0__tested=each)) for each in (True, False))
    assert untested.solve().fs == tested.solve().fs
