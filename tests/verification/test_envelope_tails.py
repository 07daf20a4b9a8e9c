"""The tails of an envelope that is fitted to a few tests."""

from model import analyse, edit
from model.fielddata.applying import apply_envelope
from model.fielddata.shear import fit_envelope
from tests.slopes import coulomb, project_of


def test_a_support_that_alone_holds_the_block_cannot_be_failed_by_a_negative_strength():
    """The block drives with 469 kN/m, and the support gives 600·cos 38° = 473 kN/m up the joint."""
    slope = {
        "kind": "plane",
        "height": 8,
        "face_dip": 70,
        "unit_weight": 26,
        "joint": {"dip": 38, "strength": coulomb(0, 35)},
        "supports": [{"force": 600, "plunge": 0, "action": "passive"}],
    }
    project = edit(project_of(slope), {"data.shear_tests": {"stresses": [[25, 42], [50, 52], [100, 98], [200, 160]]}})
    project, _ = apply_envelope(project, fit_envelope(project.data.shear_tests), ["joint"])
    assert analyse(edit(project, {"analysis.samples": 20_000}), "monte-carlo")["pf"] == 0
