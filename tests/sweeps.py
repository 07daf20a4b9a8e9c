"""Long sweeps, of which the default run takes a few members and `-m slow` the rest."""

import pytest


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


def sweep(names, values, quick):
    """Parametrizes a test over `values`, and marks as slow all that are not among `quick`."""
    values, quick = list(values), list(quick)
    assert all(value in values for value in quick), "a quick value is not in the sweep"
    is_one = isinstance(names, str)
    return pytest.mark.parametrize(
        names, [value if value in quick else slow(*([value] if is_one else value)) for value in values]
    )


def each_seed(count, quick):
    """The first `quick` of that many seeds are in the default run."""
    return sweep("seed", range(count), range(quick))
