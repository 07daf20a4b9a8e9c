"""Among jumps, the automatic choice finds the regions of failure from a wide sample."""

import numpy as np
import pytest

from model.core.monitor import Monitor
from model.reliability.automatic import quick_estimate
from model.reliability.estimate import Options, pf_of
from model.reliability.form import form
from tests.limit_states import Function


def jumping(g, dimension=6):
    state = Function(g, dimension)
    state.has_jumps = True
    return state


@pytest.mark.parametrize("beta", [4.2, 6])
def test_regions_that_no_gradient_leads_to_are_all_measured(beta):
    state = jumping(lambda x: np.where((x[0] + x[1] > beta * 2**0.5) | (x[2] - x[3] > beta * 2**0.5), -1.0, 1.0))
    assert quick_estimate(state, 1, Monitor()).pf == pytest.approx(2 * pf_of(beta), rel=0.1)


def test_a_region_that_only_the_samples_have_is_measured():
    """FORM searches a smoothed limit state, which here lacks the nearer region."""
    state = jumping(lambda x: np.minimum(8 - x[0], 5 - x[1]))
    state.smoothed = lambda: jumping(lambda x: 8 - x[0])
    assert quick_estimate(state, 1, Monitor()).pf == pytest.approx(pf_of(5), rel=0.1)


def test_a_brief_search_still_finds_a_smooth_design_point():
    assert form(jumping(lambda x: 3 - x[0] + 0.1 * x[1] ** 2), Options(), is_brief=True).beta == pytest.approx(
        3, abs=1e-3
    )
