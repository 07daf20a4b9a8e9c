"""The presets of the acceptance criteria on F, β and Pf."""

from model.project.design import Criteria
from model.reliability.estimate import pf_of

USACE_LEVELS = {
    1.0: "hazardous",
    1.5: "unsatisfactory",
    2.0: "poor",
    2.5: "below average",
    3.0: "above average",
    4.0: "good",
    5.0: "high",
}
_OPEN_PITS = {
    "bench": (1.1, 0.25),
    "inter-ramp, low consequence": (1.2, 0.25),
    "inter-ramp, medium consequence": (1.2, 0.20),
    "inter-ramp, high consequence": (1.3, 0.10),
    "overall, low consequence": (1.3, 0.15),
    "overall, medium consequence": (1.3, 0.05),
    "overall, high consequence": (1.5, 0.05),
}
OWN_CRITERIA = "Your own criteria"


def presets() -> dict[str, Criteria]:
    """The presets by name, as commonly quoted. Where Read and Stacey give a range, this is its stricter end."""
    return (
        {f"EN 1990, RC{rank}, 50 years": Criteria(beta=beta) for rank, beta in enumerate((3.3, 3.8, 4.3), start=1)}
        | {f"USACE, {level}": Criteria(beta=beta) for beta, level in USACE_LEVELS.items()}
        | {f"Open pit, {name}": Criteria(fs=fs, pf=pf, static=True) for name, (fs, pf) in _OPEN_PITS.items()}
    )


def preset_name(criteria: Criteria) -> str:
    return next((name for name, preset in presets().items() if preset == criteria), OWN_CRITERIA)


def target_pfs(criteria: Criteria) -> list[float]:
    """The targets on β and on Pf, each as a probability."""
    targets = [criteria.pf, None if criteria.beta is None else pf_of(criteria.beta)]
    return [target for target in targets if target is not None]


def target_pf(criteria: Criteria) -> float | None:
    """The stricter of them."""
    return min(target_pfs(criteria), default=None)
