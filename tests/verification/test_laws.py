"""The laws of tests/laws.py on a few seeded slopes. `python -m tests.hunt` tries thousands."""

import pytest

from tests.hunt import breaches
from tests.laws import LAWS

# The laws that run the design checks many times on each slope.
SLOPES = {"more water": 10, "weaker rock": 8, "uncertainty": 10, "printed values": 20, "a failing slope": 30}


@pytest.mark.parametrize("law", LAWS)
def test_ordinary_and_hostile_slopes_obey(law):
    assert breaches(law, range(SLOPES.get(law, 40))) == []
