"""Partial factor sets: the recommended values of EN 1997-1:2004, and the user's edits to them."""

from dataclasses import dataclass, replace

from model.loading.factors import Factors
from model.project.case import Case
from model.project.design import Design, FactorEdits

# Key, symbol and meaning of each editable factor.
FACTORS = {
    "permanent": ("γ_G", "Permanent actions"),
    "water": ("γ_W", "Water pressure"),
    "variable": ("γ_Q", "Variable loads"),
    "support": ("γ_T", "Supports"),
    "cohesion": ("γ_c", "Cohesion"),
    "friction": ("γ_φ", "tan φ, or a curved envelope"),
    "effect": ("γ_E", "Effect of actions"),
    "resistance": ("γ_Re", "Resistance"),
}
LRFD_TEMPLATE = FactorEdits(strength_multiplied=True)


@dataclass(frozen=True)
class FactorSet:
    name: str
    permanent: float = 1.0
    water: float | None = None  # the permanent factor, as a single source, unless it is given
    variable: float = 1.0
    support: float = 1.0
    cohesion: float = 1.0
    friction: float = 1.0
    effect: float = 1.0
    resistance: float = 1.0
    earthquake: bool = False
    strength_multiplied: bool = False  # LRFD's resistance factors multiply; Eurocode's divide
    origin: str = "standard"  # or "edited", or "own"

    @property
    def label(self) -> str:
        """The name, marked unless the factors are the recommended ones."""
        name = "Seismic" if self.name == "seismic" else self.name
        return {"standard": name, "edited": f"{name} (edited)", "own": f"{name} (own set)"}[self.origin]

    def factor(self, key: str) -> float:
        value = getattr(self, key)
        return self.permanent if value is None else float(value)

    @property
    def multipliers(self) -> Factors:
        """All but those on loads, which depend on how each load is taken."""
        power = 1 if self.strength_multiplied else -1
        return Factors(
            weight=self.permanent,
            water=self.factor("water"),
            support=self.support,
            cohesion=self.cohesion**power,
            friction=self.friction**power,
            effect=self.effect,
        )

    @property
    def may_favour(self) -> bool:
        """Whether these factors can make a slope look safer than it is. Extra weight can, against a pull."""
        on_strength = self.multipliers.cohesion, self.multipliers.friction
        return self.permanent != 1 or min(self.variable, self.effect, self.resistance) < 1 or max(on_strength) > 1


STANDARD_SETS = {
    each.name: each
    for each in (
        FactorSet("DA1-C2", variable=1.3, cohesion=1.25, friction=1.25),
        # γG acts on the effect of the actions, so variable loads take only the rest of γQ beforehand.
        FactorSet("DA2", variable=1.5 / 1.35, effect=1.35, resistance=1.1),
        FactorSet("DA1-C1", permanent=1.35, variable=1.5),
        FactorSet("DA3", variable=1.3, cohesion=1.25, friction=1.25),
        FactorSet("seismic", cohesion=1.25, friction=1.25, earthquake=True),
    )
}


def all_sets(design: Design) -> dict[str, FactorSet]:
    sets = dict(STANDARD_SETS)
    for name, edits in design.factor_sets.items():
        base = STANDARD_SETS.get(name, FactorSet(name, origin="own"))
        changed = replace(base, **edits.model_dump(exclude_none=True))
        sets[name] = replace(changed, origin="edited") if name in STANDARD_SETS and changed != base else changed
    return sets


def applicable_sets(case: Case) -> dict[str, FactorSet]:
    """Every set, less the seismic situation where there is no earthquake."""
    sets = all_sets(case.design)
    return {name: each for name, each in sets.items() if name != "seismic" or case.slope.seismic.acts}
