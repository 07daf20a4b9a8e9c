"""The window's offer to let an edit change what the block has survived."""

import pytest

from gui.cases.past import PastOffer
from tests.driving import click, fill, show
from tests.slopes import case

PAST = "Past storms"


@pytest.mark.slow
def test_the_offer_changes_the_past_by_the_whole_of_a_typed_number(program):
    offer, session = PastOffer(program.session), program.session
    show(program, case("it-has-stood"))
    assert offer.isHidden()
    for typed in (6, 62):
        session.propose(case("it-has-stood", cases=[], slope__height=typed), "Height", "slope.height")
    assert session.whole.case(PAST).slope.height == 60
    assert f"has not changed “{PAST}”" in offer.text.text()
    click(offer.change)
    assert session.whole.case(PAST).slope.height == 62
    assert session.tree.names == ["Base", PAST]
    assert offer.isHidden()


@pytest.mark.slow
def test_a_stronger_joint_brings_no_offer(program):
    offer = PastOffer(program.session)
    show(program, case("it-has-stood"))
    fill(program, joint__strength__cohesion=120)
    assert program.session.whole.case(PAST).variables["c"].mean > 110
    assert offer.isHidden()
