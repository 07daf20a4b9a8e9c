"""The laws of tests/laws.py on a few seeded slopes. `python -m tests.hunt` tries thousands."""

import pytest

from tests.hunt import MAKERS, breaches
from tests.laws import LAWS
from tests.sweeps import each_seed, sweep

# The laws that run the design checks many times on each slope.
SLOPES = {"more water": 10, "weaker rock": 8, "uncertainty": 10, "printed values": 20, "a failing slope": 30}
SEEDS = [(law, seed) for law in LAWS for seed in range(SLOPES.get(law, 40))]


@sweep(("law", "seed"), SEEDS, quick=[(law, seed) for law, seed in SEEDS if law not in SLOPES and seed < 2])
def test_ordinary_and_hostile_slopes_obey(law, seed):
    assert breaches(law, [seed]) == []


@each_seed(3, quick=2)
@pytest.mark.parametrize("name", SLOPES)
def test_an_ordinary_slope_obeys_the_costly_laws(name, seed):
    kinds, law = LAWS[name]
    assert not law(MAKERS[kinds[0]][0](seed), seed)
