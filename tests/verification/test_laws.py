"""The laws of tests/laws.py on a few seeded slopes. `python -m tests.hunt` tries thousands."""

from tests.hunt import breaches
from tests.laws import LAWS
from tests.sweeps import sweep

# The laws that run the design checks many times on each slope.
SLOPES = {"more water": 10, "weaker rock": 8, "uncertainty": 10, "printed values": 20, "a failing slope": 30}
COSTLY = {*SLOPES, "NaN"}
SEEDS = [(law, seed) for law in LAWS for seed in range(SLOPES.get(law, 40))]


@sweep(("law", "seed"), SEEDS, quick=[(law, seed) for law, seed in SEEDS if seed < (1 if law in COSTLY else 3)])
def test_ordinary_and_hostile_slopes_obey(law, seed):
    assert breaches(law, [seed]) == []
