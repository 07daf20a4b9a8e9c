"""The laws of tests/laws.py on seeded random slopes, ordinary and hostile."""

import pytest

from tests import laws
from tests.slopes import random_plane, random_wedge


@pytest.mark.parametrize("make", [random_plane, random_wedge])
def test_no_nan_passes(make):
    for seed in range(30):
        assert not laws.nan_passes(make(seed)), seed
