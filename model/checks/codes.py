"""The design codes, the checks that each asks for, and the user's edits to them. All are as commonly quoted."""

from dataclasses import dataclass, replace

from model.checks.factor_sets import FactorSet
from model.core.findings import Finding, caution
from model.project.case import Case
from model.project.design import CodeKey, Design

SEISMIC = "seismic"
# The recommended values of EN 1997-1:2004, and of EN 1998-5:2004 for the earthquake.
FIRST_GENERATION = {
    factors.name: factors
    for factors in (
        FactorSet("DA1-C2", variable=1.3, cohesion=1.25, friction=1.25),
        # γG acts on the effect of the actions, so variable loads take only the rest of γQ beforehand.
        FactorSet("DA2", variable=1.5 / 1.35, effect=1.35, resistance=1.1),
        FactorSet("DA1-C1", permanent=1.35, variable=1.5),
        FactorSet("DA3", variable=1.3, cohesion=1.25, friction=1.25),
        FactorSet(SEISMIC, cohesion=1.25, friction=1.25, earthquake=True),
    )
}
# Static equilibrium: 0.9 times the moments that hold, against 1.1 times those that overturn.
EQU = FactorSet("EQU", effect=1.1, resistance=1 / 0.9, overturning=True)
# kM, by consequence class.
_CONSEQUENCE_FACTORS = {1: 0.9, 2: 1.0, 3: 1.1}
_ANNEX = "Unmarked sets hold the recommended values of EN 1997-1:2004; a national annex may differ."
_BORROWED_SEISMIC = "The seismic check is that of EN 1998-5:2004, and not this code's own."
_UNCONFIRMED = caution(
    "factors-unconfirmed",
    "VC3's factors come from one secondary source, and it is unconfirmed that its 1.25 applies to rock joints.",
    "Check them against the standard.",
)


@dataclass(frozen=True)
class Code:
    name: str
    sets: tuple[FactorSet, ...]
    basis: str  # where its factors come from
    findings: tuple[Finding, ...] = ()  # said wherever its checks are shown


def _first_generation(name: str, *checks: str) -> Code:
    return Code(name, tuple(FIRST_GENERATION[check] for check in (*checks, SEISMIC)), _ANNEX)


def _second_generation(consequence_class: int) -> Code:
    """Verification case VC3 with set M2: γG = 1, γQ = 1.3, and strength divided by 1.25·kM."""
    k_m = _CONSEQUENCE_FACTORS[consequence_class]
    on_strength = round(1.25 * k_m, 6)
    return Code(
        f"Second-generation Eurocode 7, VC3, CC{consequence_class}",
        (FactorSet("VC3", variable=1.3, cohesion=on_strength, friction=on_strength), FIRST_GENERATION[SEISMIC]),
        f"VC3 divides strength by 1.25·kM, with kM = {k_m:g} for consequence class {consequence_class}. "
        f"{_BORROWED_SEISMIC}",
        (_UNCONFIRMED.finding(),),
    )


# In the order in which they are offered.
CODES: dict[CodeKey, Code] = {
    "DA1": _first_generation("Eurocode 7, DA1", "DA1-C2", "DA1-C1"),
    "DA2": _first_generation("Eurocode 7, DA2", "DA2"),
    "DA3": _first_generation("Eurocode 7, DA3", "DA3"),
    "compare": _first_generation("Compare DA1, DA2 and DA3", "DA1-C2", "DA2", "DA1-C1", "DA3"),
    "VC3": replace(_second_generation(2), name="Second-generation Eurocode 7, VC3"),
    "NTC2018": Code(
        "NTC 2018 (Italy)",
        (FactorSet("NTC2018", variable=1.3, cohesion=1.25, friction=1.25, resistance=1.1), FIRST_GENERATION[SEISMIC]),
        f"Unmarked sets hold the factors of NTC 2018, as commonly quoted. {_BORROWED_SEISMIC}",
    ),
    "none": Code("No design code", (), "No design code is chosen, so only your own sets are checked."),
}


def code_of(design: Design) -> Code:
    return (
        _second_generation(design.consequence_class or 2) if design.code == "VC3" else CODES[design.code or "compare"]
    )


def standard_sets(design: Design) -> dict[str, FactorSet]:
    return {factors.name: factors for factors in code_of(design).sets}


def all_sets(design: Design) -> dict[str, FactorSet]:
    """The code's sets with their edits, then the user's own. Edits to another design approach wait unused."""
    standard = standard_sets(design)
    sets = dict(standard)
    for name, edits in design.factor_sets.items():
        numbers = edits.model_dump(exclude_none=True)
        if name in standard:
            edited = replace(standard[name], **numbers)
            sets[name] = edited if edited == standard[name] else replace(edited, origin="edited")
        elif name not in FIRST_GENERATION:
            sets[name] = FactorSet(name, origin="own", **numbers)
    return sets


def applicable_sets(case: Case) -> dict[str, FactorSet]:
    """Every set, less the seismic situation where there is no earthquake."""
    return {
        name: factors for name, factors in all_sets(case.design).items() if name != SEISMIC or case.slope.seismic.acts
    }


def checked_sets(case: Case) -> dict[str, FactorSet]:
    """The applicable sets, and EQU for a block that could overturn, unless none of the code's own checks counts.

    In EQU the supports and bolts keep the factors of the first check that does.
    """
    sets, design = applicable_sets(case), case.design
    counted = [sets[name] for name in standard_sets(design) if name in sets and name not in design.not_counted]
    if not (counted and case.slope.may_overturn):
        return sets
    name = f"{EQU.name}, overturning" if EQU.name in sets else EQU.name
    first = counted[0]
    return sets | {name: replace(EQU, name=name, support=first.support, steel=first.steel, bond=first.bond)}


def with_code(design: Design, code: CodeKey) -> Design:
    """Every check of the new code counts. Edits to a set that it does not know go, or they would become an own set."""
    leaving, coming = standard_sets(design), {factors.name for factors in CODES[code].sets}
    gone = leaving.keys() - coming - FIRST_GENERATION.keys()
    return Design(
        code=None if code == "compare" else code,
        consequence_class=design.consequence_class if code == "VC3" else None,
        characteristic=design.characteristic,
        factor_sets={name: edits for name, edits in design.factor_sets.items() if name not in gone},
        not_counted=tuple(name for name in design.not_counted if name not in leaving and name not in coming),
        criteria=design.criteria,
        smallest_block=design.smallest_block,
    )
