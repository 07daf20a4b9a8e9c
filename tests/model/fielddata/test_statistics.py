import numpy as np
import pytest
from scipy import stats

from model import InputError, edit
from model.core.monitor import Monitor
from model.fielddata.applying import apply_column, apply_correlation, apply_envelope, still_holds
from model.fielddata.shear import fit_envelope
from model.fielddata.statistics import pairings, summarise
from model.probability.fitting import ranked_fits
from model.project.data import MeasuredColumn, ShearTests
from tests.findings import levels, said
from tests.slopes import ZEKAJ_FRICTION, case

COHESION, FRICTION = "slope.joint.strength.cohesion", "slope.joint.strength.friction_angle"
STRESSES = ((50.0, 62.1), (100.0, 88.0), (150.0, 131.0), (200.0, 160.0), (300.0, 228.0), (400.0, 305.0))


def column(values, name="x", unit=""):
    return MeasuredColumn(name=name, unit=unit, values=tuple(map(float, values)))


def test_characteristic_values_follow_students_t():
    summary = summarise(column(ZEKAJ_FRICTION), Monitor())
    reach = 1.8331 * np.std(ZEKAJ_FRICTION, ddof=1)
    assert summary.characteristic["average_low"] == pytest.approx(27.09 - reach * 0.1**0.5, abs=1e-3)
    assert summary.characteristic["local_high"] == pytest.approx(27.09 + reach * 1.1**0.5, abs=1e-3)
    assert "too few to tell" in said(summary)


@pytest.mark.parametrize(
    ("family", "source"),
    [
        ("normal", stats.norm(30, 6)),
        ("lognormal", stats.lognorm(0.6)),
        ("uniform", stats.uniform(2, 5)),
        ("gumbel", stats.gumbel_r()),
    ],
)
def test_a_large_sample_ranks_its_own_family_first(family, source):
    assert ranked_fits(source.rvs(3000, random_state=1), Monitor())[0].family == family


def test_the_fits_statistics_equal_scipys():
    values = np.array(ZEKAJ_FRICTION)
    normal = next(fit for fit in ranked_fits(values, Monitor()) if fit.family == "normal")
    expected = stats.goodness_of_fit(stats.norm, values, statistic="ad", n_mc_samples=1, rng=0).statistic
    assert normal.anderson_darling == pytest.approx(expected)
    assert normal.kolmogorov_smirnov == pytest.approx(
        stats.kstest(values, "norm", (27.09, values.std(ddof=1))).statistic
    )


def test_correlation_uses_the_rows_that_have_both():
    first, second = (1.0, 5.0, None, 3.0, 9.0, 4.0), (2.0, 4.0, 7.0, 1.0, 8.0, 6.0)
    pair = pairings([MeasuredColumn(name="a", values=first), MeasuredColumn(name="b", values=second)], Monitor())[0]
    expected = stats.pearsonr([1, 5, 3, 9, 4], [2, 4, 1, 8, 6])
    assert (pair.n, pair.r, *pair.interval) == pytest.approx((5, expected.statistic, *expected.confidence_interval()))


def test_the_envelope_equals_least_squares():
    envelope = fit_envelope(ShearTests(stresses=STRESSES))
    (slope, cohesion), covariance = np.polyfit(*np.array(STRESSES).T, 1, cov=True)
    sds = np.sqrt(np.diag(covariance))
    assert (envelope.cohesion, envelope.friction_angle) == pytest.approx((cohesion, np.degrees(np.arctan(slope))))
    assert (envelope.friction_coefficient_sd, envelope.cohesion_sd) == pytest.approx(sds)
    assert envelope.rho == pytest.approx(covariance[0, 1] / sds.prod())


def test_a_negative_cohesion_is_never_offered():
    envelope = fit_envelope(ShearTests(stresses=((100.0, 50.0), (200.0, 130.0), (300.0, 200.0))))
    assert envelope.cohesion == 0
    assert "through the origin" in said(envelope)


def test_shear_stress_that_falls_brings_a_caution():
    envelope = fit_envelope(ShearTests(stresses=((100.0, 200.0), (200.0, 130.0), (300.0, 50.0))))
    assert levels(envelope)["envelope-falls"] == "caution"


def test_applying_the_envelope_sets_both_variables_and_their_correlation():
    project = case("road-cut", data__shear_tests=ShearTests(stresses=STRESSES))
    envelope = fit_envelope(project.data.shear_tests)
    applied = apply_envelope(project, envelope, ["joint"])[0]
    assert [each.mean for each in applied.variables.values()] == [envelope.cohesion, envelope.friction_angle]
    assert applied.correlations[0].rho == envelope.scatter.spread.rho


def test_columns_become_inputs_in_stored_units_and_stay_in_the_project():
    columns = [column((0.02, 0.05, 0.03, 0.04), "c", "MPa"), column((36, 30, 35, 31), "phi", "°")]
    project = case("road-cut", data__measurements=[{"columns": columns}])
    for place, path in enumerate((COHESION, FRICTION)):
        normal = next(fit for fit in summarise(columns[place], Monitor()).fits if fit.family == "normal")
        project = apply_column(project, (0, place), path, normal.variable)[0]
    assert project.variables["c"].mean == pytest.approx(35)
    kept = project.data.measurements[0].columns
    rho = apply_correlation(project, kept)[0].correlations[0].rho
    assert rho == pytest.approx(np.corrcoef([each.values for each in columns])[0, 1], abs=1e-4)
    assert still_holds(project, kept[0].applied[0])
    assert not still_holds(edit(project, {"variables.c.mean": 50}), kept[0].applied[0])
    with pytest.raises(InputError, match="does not suit"):
        apply_column(project, (0, 0), FRICTION, normal.variable)
