"""Strength that varies along a joint, so that a block feels only its average."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from model.core.arrays import Real
from model.inputs.declaration import Input
from model.inputs.listing import SlopeInput
from model.inputs.outline import Addition, Group, Listing, optional_input
from model.inputs.units import Quantity as Q
from model.inputs.values import Values
from model.inputs.worksheet import Worksheet
from model.probability.variance_functions import g0, g1

# fmt: off
CORRELATION_LENGTH = Input("Correlation length", "θ", Q.LENGTH, 0, 1e5,
                           "The scale of fluctuation: points this far apart along the joint have nearly independent "
                           "strengths. A shorter length averages more. Design checks do not average.", "averaging",
                           above_low=True, variable_name="theta")
VARYING_SHARE = Input("Spatial fraction", "s_θ", Q.RATIO, 0, 1,
                      "Fraction of each input's variance that is spatial variability along the joint. The rest "
                      "is uncertainty in its mean, which averaging does not reduce.", "averaging",
                      variable_name="varying")
# fmt: on
# So long that adding the part changes next to nothing, until the user gives a length.
_STARTING_LENGTH = 10_000
# An average keeps some variance, however short the correlation length.
_LEAST_SHARE = 1e-8
# Below this L/θ the closed forms cancel to noise on a calculator.
_LEAST_WORKED_RATIO = 0.05


@dataclass(frozen=True)
class JointSpan:
    """What a joint's strength is averaged over, in m."""

    length: Real  # in a cross-section, the joint's own; otherwise the side of the square that averages as it does
    directions: int = 1
    eccentricity: Real = 0.0  # of the normal force from the middle; NaN where there is none


def is_averaged(entry: SlopeInput) -> bool:
    """Whether an input averages, in a strength that has a correlation length.

    A length, such as a sample's, is not a field, and nor is a stress of the tests.
    """
    is_of_tests = entry.spec.role == "geometry" and entry.quantity in (Q.LENGTH, Q.STRESS)
    return bool(entry.variable) and entry.spec.role != "averaging" and not is_of_tests


@np.errstate(all="ignore")
def variance_share(strength: Values, span: JointSpan, with_stress: bool) -> Real:
    """γ: the variance of the average over that of a point value. It has no units, and is at most 1.

    After Gravanis and others it is g0(L/θ) in each direction, plus (12e/L)²·g1(L/θ) for a strength that acts
    `with_stress`, which is linear along the joint. Past e = L/6 the joint opens, so γ is no less than that under a
    triangle of stress, which is 3·(L/2 − |e|) long. Only the share s of the variance averages: 1 − s + s·γ.
    """
    ratio = span.length / strength["correlation_length"]
    share = g0(ratio) ** span.directions
    if with_stress and np.any(span.eccentricity):
        off_centre = np.abs(span.eccentricity) / span.length
        share = share + (12 * off_centre) ** 2 * g1(ratio)
        if np.any(opens := off_centre > 1 / 6):
            closed = ratio * np.maximum(1.5 - 3 * off_centre, 0)
            share = np.where(opens, np.maximum(share, g0(closed) + 4 * g1(closed)), share)
    varying = strength.get("varying_share", 1.0)
    # A share that cannot be computed is taken as 1.
    return np.maximum(np.fmin(1 - varying + varying * share, 1), _LEAST_SHARE)


def averaging_groups(listing: Listing, key: str, of_joint: str) -> Iterator[Group]:
    """The form's group for averaging. `key` is the strength's, and `of_joint` tells the joints apart."""
    if rows := listing.under(f"{key}.correlation_length"):
        share = optional_input(listing, f"{key}.varying_share", "Varies on the joint", VARYING_SHARE.help, "All", 0.5)
        removed = {f"slope.{key}.varying_share": None}
        yield Group(f"Averaging{of_joint}", (*rows, *share), f"slope.{key}.correlation_length", removed)


def new_averaging(key: str, of_joint: str) -> Addition:
    return Addition(f"slope.{key}.correlation_length", f"averaging of the strength{of_joint}", _STARTING_LENGTH)


def work_averaging(sheet: Worksheet, strength: Values, span: JointSpan, joint: str) -> None:
    """γ for the block at the means. `joint` is the joint's number, or empty where there is only one."""
    mark, where = (f"_{joint}", f" of joint {joint}") if joint else ("", "")
    sheet.heading(f"Averaging{where}, which acts on Pf alone")
    sheet.given("L_a", span.length, Q.LENGTH)
    sheet.given("e_a", np.nan_to_num(span.eccentricity), Q.LENGTH)
    size = f"The triangular joint averages as a square of side La = √A / 1.6 = {sheet.stated('L_a')}."
    if span.directions == 1:
        size = f"The joint is La = {sheet.stated('L_a')} long, and N acts ea = {sheet.stated('e_a')} from its middle."
    sheet.say(f"{size} The normal score of each of its random inputs is multiplied by √γ.")
    ratio = sheet.step("Size over correlation length", "r", f"L_a / θ{mark}")
    if ratio < _LEAST_WORKED_RATIO or not np.abs(span.eccentricity) <= span.length / 6:
        cohesion, friction = (variance_share(strength, span, with_stress) for with_stress in (False, True))
        sheet.say(f"The program finds γ = {cohesion:.4g} for cohesion, and {friction:.4g} for every other input.")
        return
    sheet.step("Variance of the mean", "g_0", "(2 * r - 1 + exp(-2 * r)) / (2 * r ** 2)")
    shares = {"γ_a": ("Variance left", "g_0 ** 2")}
    if span.directions == 1:
        sheet.step(
            "Variance of the moment",
            "g_1",
            "(2 - 3 / r + 3 / r ** 3 - 3 / r * (1 + 1 / r) ** 2 * exp(-2 * r)) / (24 * r)",
        )
        shares = {"γ_c": ("Left in cohesion", "g_0"), "γ_φ": ("Left in friction", "g_0 + (12 * e_a / L_a) ** 2 * g_1")}
    varying = f"s_θ{joint}"
    for name, (meaning, share) in shares.items():
        sheet.step(meaning, name, f"1 - {varying} + {varying} * ({share})" if varying in sheet else share)
