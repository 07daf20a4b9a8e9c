"""Estimates of Pf that are given, so that the judge can be tested at its thresholds without sampling."""

from model.reliability.automatic import AutomaticResult
from model.reliability.estimate import Evidence, beta_of
from model.reliability.form import Ending, FormResult


def estimate_of(low, high, pf=None, ending=Ending.FOUND):
    pf = (low + high) / 2 if pf is None else pf
    return AutomaticResult(pf=pf, beta=beta_of(pf), pf_interval=(low, high), steps={"form": FormResult(ending=ending)})


def having_stood(prior, updated, trusted):
    """`prior` and `updated` are estimates. The second may be None, for a method that found no updated Pf."""
    figures = (
        {"pf_updated": updated.pf, "beta_updated": updated.beta, "pf_updated_interval": updated.pf_interval}
        if updated
        else {}
    )
    evidence = Evidence(p_stood=0.9, method="monte-carlo", samples=1000, trusted=trusted)
    return AutomaticResult(**vars(prior) | figures | {"evidence": evidence})
