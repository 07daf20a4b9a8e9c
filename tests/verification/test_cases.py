import pytest

from tests.slopes import expectations, found_for


@pytest.mark.parametrize("expected", expectations(), ids=lambda each: f"{each['file']} {each['method']} {each['key']}")
def test_the_command_line_gives_the_independent_solvers_value(expected):
    if "within" in expected:
        assert found_for(expected) == pytest.approx(expected["value"], abs=expected["within"])
    else:
        assert found_for(expected) == expected["value"]
