"""A set of partial factors, and the multipliers that it gives the mechanics."""

from collections.abc import Collection
from dataclasses import dataclass

from model.loading.bolt_inputs import UNTESTED_BOND_FACTOR
from model.loading.factors import Factors
from model.project.design import FactorEdits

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
# The same of those that divide what bolts and shotcrete hold. Each is shown only where the slope has such a part.
MATERIAL_FACTORS = {
    "steel": ("γ_s", "Bolt steel and plates"),
    "bond": ("γ_b", "Bolt bond"),
    "shotcrete": ("γ_sc", "Shotcrete"),
}
TESTED_BOND = 1.1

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
    # As commonly quoted, in every set.
    steel: float = 1.15
    bond: float = TESTED_BOND
    least_on_untested_bond: float = UNTESTED_BOND_FACTOR
    shotcrete: float = 1.5
    earthquake: bool = False
    strength_multiplied: bool = False  # LRFD's resistance factors multiply; Eurocode's divide
    overturning: bool = False  # it checks a block's moments, and not its sliding
    origin: str = "standard"  # or "edited", or "own"

    @classmethod
    def of_ones(cls, earthquake: bool) -> "FactorSet":
        return cls("", steel=1.0, bond=1.0, least_on_untested_bond=1.0, shotcrete=1.0, earthquake=earthquake)

    @property
    def label(self) -> str:
        """The name, marked unless the factors are the recommended ones."""
        name = "Seismic" if self.name == "seismic" else self.name
        return {"standard": name, "edited": f"{name} (edited)", "own": f"{name} (own set)"}[self.origin]

    def factor(self, key: str) -> float:
        value = getattr(self, key)
        return self.permanent if value is None else float(value)

    def on_bond(self, tested: bool) -> float:
        return self.bond if tested else max(self.bond, self.least_on_untested_bond)

    @property
    def multipliers(self) -> Factors:
        """All but those on loads, which depend on how each load is taken."""
        power = 1 if self.strength_multiplied else -1
        return Factors(
            weight=self.permanent,
            water=self.factor("water"),
            support=self.support,
            steel=self.support / self.steel,
            bond=self.support / self.bond,
            untested_bond=self.support / self.on_bond(tested=False),
            shotcrete=self.support / self.shotcrete,
            cohesion=self.cohesion**power,
            friction=self.friction**power,
            effect=self.effect,
            overturning_alone=self.overturning,
        )

    @property
    def may_favour(self) -> bool:
        """Whether these factors can make a slope look safer than it is. Extra weight can, against a pull."""
        on_strength = self.multipliers.cohesion, self.multipliers.friction
        return self.permanent != 1 or min(self.variable, self.effect, self.resistance) < 1 or max(on_strength) > 1


def factors_in_use(roles: Collection[str]) -> dict[str, tuple[str, str]]:
    """The symbol and name of each factor that acts, for slopes whose inputs have these roles."""
    return FACTORS | {key: names for key, names in MATERIAL_FACTORS.items() if key in roles}
