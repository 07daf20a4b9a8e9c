"""The sentence in which the automatic choice says which figure to trust, and why."""

from model.core.formatting import probability, sampled_probability
from model.reliability.comparison import agrees, name_in_sentence
from model.reliability.form import Ending, FormResult
from model.reliability.sampling import SampledEstimate


def advice(best: SampledEstimate, first: FormResult, upper_bound: float | None) -> str:
    if upper_bound:
        return (
            f"Pf {sampled_probability(0, upper_bound)} is an upper bound. Sampling stopped there, because a more "
            "precise Pf could not change the verdict. Ask for a precision to get an estimate."
        )
    if not best.pf:
        bound = probability(best.pf_interval[1] if best.pf_interval else None)
        searched = (
            "the search found no failing point at all"
            if first.ending is Ending.OUT_OF_REACH
            else ("failure is possible, but no method could measure how likely")
        )
        return f"None of {best.samples:,} samples failed, so Pf is below {bound}; {searched}."
    why = {
        "importance": "failure is too rare to count directly, so it samples around every design point",
        "subset": "failure is too rare to count directly, and it needs no design point",
    }.get(best.method, f"it counts failures of every mode among {best.samples:,} samples")
    lead = f"Trust {name_in_sentence(best.method)}, Pf = {probability(best.pf)}: {why}"
    if first.pf is None:
        return f"{lead}, while FORM gives no figure."
    if agrees(first, best):
        return f"{lead}, and FORM's {probability(first.pf)} agrees."
    cause = "takes the limit state as flat"
    if first.pf < best.pf and (first.pf_system or 0) > 1.05 * first.pf:
        cause = "covers one mode only"
    elif first.pf > best.pf and (first.pf_system or 0) < 0.95 * first.pf:
        cause = "treats a corner of the failure region as a flat boundary"
    way = "low" if first.pf < best.pf else "high"
    return f"{lead}, while FORM {cause} and is too {way} at {probability(first.pf)}."
