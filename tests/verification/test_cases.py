import pytest

from tests.slopes import expectations, found_for
from tests.sweeps import slow

LONG_RUNS = {("toppling-uncertain", "auto"), ("joint-order-scatter", "auto"), ("benches", "auto")}


def marked(expected):
    is_long = (expected["file"].removesuffix(".footwall"), expected["method"]) in LONG_RUNS
    return slow(expected) if is_long else expected


@pytest.mark.parametrize(
    "expected",
    [marked(each) for each in expectations()],
    ids=lambda each: f"{each['file']} {each['method']} {each['key']}",
)
def test_the_command_line_gives_the_independent_solvers_value(expected):
    if "within" in expected:
        assert found_for(expected) == pytest.approx(expected["value"], abs=expected["within"])
    else:
        assert found_for(expected) == expected["value"]
