"""A block's normal stress beside the shear tests that its strength comes from."""

from collections.abc import Iterator, Mapping

from model.core.findings import Finding, caution
from model.inputs.units import Quantity
from model.probability.limit_state import NO_BLOCK
from model.probability.variables import tests_behind
from model.stability.problem import SlopeProblem

# A block is far above the tests at this multiple of their greatest normal stress.
FAR_ABOVE = 1.5
_ABOVE_TESTS = caution(
    "above-tested-stress",
    "The normal stress on {subject} is {stress}, and the shear tests reached only {greatest}. A real envelope flattens "
    "at higher stress, so the fitted line may overstate the strength.",
    "Test at a higher normal stress, or lower the friction angle.",
)
_SCATTER_LEFT_OUT = caution(
    "tests-taken-as-exact",
    "The strength of {subject} is from the shear tests, but does not allow for their number, so Pf may be far too low.",
    "Apply the shear tests again.",
)


def normal_stresses(problem: SlopeProblem) -> dict[str, float]:
    """The normal stress at the means in kPa, by the key of each joint that is closed."""
    solution = problem.solve()
    contacts = solution.contacts() if solution.mode != NO_BLOCK else []
    return {contact.joint: contact.normal / contact.area for contact in contacts if contact.normal > 0 < contact.area}


def shear_test_findings(problem: SlopeProblem, greatest_tested: Mapping[str, float]) -> Iterator[Finding]:
    """Cautions on the joints whose strength is from shear tests. The mapping has each one's greatest stress, in kPa."""
    case, stresses = problem.case, normal_stresses(problem) if greatest_tested else {}
    for joint, greatest in greatest_tested.items():
        name = case.slope.JOINTS[joint]
        if stresses.get(joint, 0) > FAR_ABOVE * greatest:
            stress, most = (case.units.text(Quantity.STRESS, value, 3) for value in (stresses[joint], greatest))
            yield _ABOVE_TESTS.finding(name, stress=stress, greatest=most)
        keys = case.slope.strengths()[joint].linear_keys() or ()
        names = [problem.inputs[f"slope.{joint}.strength.{key}"].variable for key in keys]
        if any(names) and not any(tests_behind(case.variables[name]) for name in names if name):
            yield _SCATTER_LEFT_OUT.finding(name)
