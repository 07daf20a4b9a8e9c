"""The sources that one report rests on. Each is named as the manual names it, with no detail that was not seen."""

from collections.abc import Iterable, Iterator

from model.checks.checker import Check
from model.checks.codes import FIRST_GENERATION, SEISMIC
from model.checks.criteria import preset_name
from model.loading.bolt_products import BOND_STRESSES
from model.mechanisms.registry import MECHANISMS
from model.presentation.table import Row, Table
from model.project.data import FieldData
from model.stability.problem import SlopeProblem

Use = tuple[str, str]  # a source, and what the report takes from it

GRAVANIS = (
    "Gravanis, E., Pantelidis, L. and Griffiths, D. V. (2014). An analytical solution in probabilistic rock slope "
    "stability assessment based on random fields. International Journal of Rock Mechanics and Mining Sciences."
)
RANDOM_FIELD: Use = GRAVANIS, "the random field"
_LOW = "Low and Einstein"
_SCATTER: Use = "Fisher", "the scatter of a joint's pole"
# By the last key of an input's path.
_BY_INPUT: dict[str, Use] = {
    "crest_angle": (_LOW, "a joint's angle to the crest"),
    "fisher_k": _SCATTER,
    "waviness": ("Miller", "waviness"),
    "share": ("Jennings", "rock bridges"),
}
_FORM: tuple[Use, ...] = (
    ("Hasofer and Lind", "FORM"),
    ("Rackwitz and Fiessler", "FORM"),
    ("Zhang and Der Kiureghian", "FORM"),
)
BY_METHOD: dict[str, tuple[Use, ...]] = {
    "form": _FORM,
    "sorm": (("Breitung", "SORM"), ("Hohenbichler", "SORM"), ("Tvedt", "SORM")),
    "monte-carlo": (("Clopper and Pearson", "the interval of a counted Pf"),),
    "latin-hypercube": (),
    "sobol": (("Sobol", "evenly spread samples"),),
    "importance": (("Hesterberg", "importance sampling"),),
    "subset": (("Au and Beck", "subset simulation"), ("Papaioannou", "subset simulation")),
    "taylor": (("Duncan", "the Taylor series"),),
    "point-estimate": (("Rosenblueth", "point estimates"),),
    "margin": (("Cornell", "the margin of safety"),),
}
_EARTHQUAKE_CODE = "EN 1998-5:2004"
_BY_CHECK: dict[str, Use] = dict.fromkeys(FIRST_GENERATION, ("EN 1997-1:2004", "the partial factors")) | {
    SEISMIC: (_EARTHQUAKE_CODE, "the seismic check"),
    "VC3": ("The second-generation Eurocode 7", "the partial factors"),
    "NTC2018": ("NTC 2018", "the partial factors"),
}
# By the words that a preset's name starts with.
_BY_PRESET = {"EN 1990": "EN 1990", "USACE": "The US Army Corps of Engineers", "Open pit": "Read and Stacey"}
_BOND: Use = "The Post-Tensioning Institute (1996), as quoted in FHWA-IF-99-015", "the bond stress"
_LISTED_BONDS = {round(1000 * stress) for ends in BOND_STRESSES.values() for stress in ends}  # in kPa


def _of_mechanism(kind: str) -> Use:
    return MECHANISMS[kind].source, MECHANISMS[kind].name.lower()


def case_uses(problem: SlopeProblem, checks: Iterable[Check], methods: Iterable[str]) -> Iterator[Use]:
    slope = problem.case.slope
    yield _of_mechanism(slope.kind)
    if getattr(slope.water, "kind", None) == "normalized":
        yield _LOW, "normalised water pressures"
    if slope.pond and slope.seismic.acts:
        yield "Westergaard", "a pond's suction in an earthquake"
    for strength in slope.strengths().values():
        yield from ((source, "the strength of a joint") for source in strength.SOURCES)
    yield from (_BY_INPUT[key] for path in problem.inputs if (key := path.rpartition(".")[2]) in _BY_INPUT)
    if problem.averaging:
        yield GRAVANIS, "the averaging of strength"
    if any(pattern.hole and round(pattern.hole.bond_stress) in _LISTED_BONDS for pattern in slope.bolts):
        yield _BOND
    if slope.seismic.site:
        yield _EARTHQUAKE_CODE, "the seismic coefficients"
    yield from (_BY_CHECK[each.factors.name] for each in checks if each.factors.origin != "own")
    if source := _BY_PRESET.get(preset_name(problem.case.design.criteria).partition(",")[0]):
        yield source, "the acceptance criteria"
    for method in methods:
        yield from BY_METHOD[method]


def survey_uses(data: FieldData, is_screened: bool, mechanisms: Iterable[str]) -> Iterator[Use]:
    """`mechanisms` are those that were tried in the face."""
    if data.survey is None:
        return
    yield from ((source, "the contours of poles") for source in ("Kamb", "Vollmer"))
    if data.survey.weights:
        yield "Terzaghi", "the weights for a survey's bias"
    if data.sets:
        yield from (_SCATTER, ("Mauchly", "the test of a set's shape"))
    if is_screened:
        yield "Markland", "kinematic screening"
    yield from map(_of_mechanism, mechanisms)
    if data.face and data.face.bench:
        yield "Miller, Whyatt, Girard Dwyer and McHugh (2007), NIOSH Information Circular 9494", "catch benches"


def reference_tables(uses: Iterable[Use]) -> Iterator[Table]:
    """Sources that served the same end share a row."""
    ends: dict[str, dict[str, None]] = {}
    for source, end in uses:
        ends.setdefault(source, {})[end] = None
    sources: dict[str, list[str]] = {}
    for source, served in ends.items():
        text = "; ".join(served)
        sources.setdefault(text[0].upper() + text[1:], []).append(source)
    rows: list[Row] = [(served, "; ".join(names)) for served, names in sources.items()]
    headers = "Used for", "Source"
    yield Table("Read in the original", headers, [row for row in rows if row[1] == GRAVANIS])
    quoted = [row for row in rows if row[1] != GRAVANIS]
    yield Table(
        "As commonly quoted", headers, quoted, "These were not read in the original, so no clause or equation is cited."
    )
