"""What `fit` makes of a laboratory's table: its results, and not its curves, depths or sample numbers."""

import pytest

from tests.model.fielddata.commands import envelope, received, warned
from tests.model.fielddata.test_ags import ags

RESULTS = (
    "Borehole,Sample no,Depth (m),Date,Time,UCS (MPa),Density (kg/m3),Crack depth (m)¶"
    "1,12,3.5,20240105,0930,50,2600,2¶1,14a,4.5,20240105,1030,64,2550,1¶2,3,999,20240106,0915,57,2710,4"
)


def test_depths_sample_numbers_and_times_are_not_fitted(run):
    assert [column["name"] for column in run("fit", RESULTS)["columns"]] == ["UCS", "Density", "Crack depth"]


def test_they_bring_no_warning_and_one_warning_serves_every_column(run):
    assert [text[:47] for text in run("fit", RESULTS)["warnings"] if "below zero" not in text] == [
        "UCS, Density, Crack depth: the ranking of the f"
    ]


@pytest.mark.parametrize(("table", "options"), [(RESULTS, ("--also", "Depth")), ("Depth (m)¶2¶3¶5", ())])
def test_a_depth_is_fitted_if_it_is_asked_for_or_alone(run, table, options):
    assert run("fit", table, *options)["columns"][0]["name"] == "Depth"


def test_an_ags_groups_keys_are_not_fitted(run):
    assert [column["name"] for column in run("fit", received(34))["columns"]] == ["SHBT_NORM", "SHBT_PEAK", "SHBT_PVST"]


def test_the_peak_is_fitted_to_the_normal_stress_at_the_peak(run):
    assert envelope(run("fit", received(34))) == (0, 30)


def test_choosing_the_applied_stress_instead_brings_a_warning(run):
    assert warned(run("fit", received(34), "--shear", "SHBT_NORM,SHBT_PEAK"), 'is "SHBT_PVST"')


@pytest.mark.parametrize(
    "table",
    [
        ags(
            "GROUP|SHBT",
            "HEADING|SHBT_NORM|SHBT_RES|SHBT_PVST|SHBT_RVST",
            "DATA|90|100|95|100",
            "DATA|200|200|190|",
            "DATA|300|400|350|400",
        ),
        "Normal stress,Normal stress at peak,Peak shear stress¶90,100,100¶200,,200¶300,400,400",
    ],
)
def test_each_stage_has_its_own_normal_stress_or_else_the_applied_one(run, table):
    found = run("fit", table)
    assert (envelope(found), found["envelope"]["n"]) == ((0, 45), 3)


def test_the_stresses_of_an_envelope_bring_no_warning_of_their_distributions(run):
    assert not warned(run("fit", received(34)), "SHBT_")


def test_curves_give_their_peaks(run):
    found = run("fit", received(15))
    assert envelope(found) == (20, 35)
    assert warned(found, "readings along curves")


@pytest.mark.parametrize("progress", ["Shear displacement (mm)", "Time"])
def test_a_loggers_curves_give_their_peaks_though_the_normal_stress_drifts(run, progress):
    shares = [0.02, 0.5, 0.9, 1, 0.8, 0.7]
    rows = [
        f"{step},{normal + step - 3},{share * normal}"
        for normal in (100, 100, 200, 400)
        for step, share in enumerate(shares)
    ]
    found = run("fit", "¶".join([f"{progress},Sigma n (kPa),Tau (kPa)", *rows]))
    assert (envelope(found), found["envelope"]["n"]) == ((0, 45), 4)


def test_tests_that_are_repeated_at_one_stress_all_count(run):
    rows = [f"{normal},{normal * share}" for normal in (100, 200, 400) for share in (0.5, 0.6, 0.7, 0.8, 0.9)]
    assert run("fit", "¶".join(["Normal stress,Shear stress", *rows]))["envelope"]["n"] == 15


def test_samples_of_very_different_friction_bring_a_warning(run):
    assert warned(run("fit", received(16)), '"BH1" gives φ 22° and "BH2" gives φ 42°, and both are pooled')


def test_samples_that_are_alike_bring_none(run):
    table = "Sample,Normal stress,Shear stress¶A,100,70¶A,200,135¶A,400,270¶B,100,75¶B,200,150¶B,400,300"
    assert not warned(run("fit", table), "pooled")
