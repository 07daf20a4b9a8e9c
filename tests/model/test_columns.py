"""One column has one number format."""

import numpy as np
import pytest

from model.core import formatting
from model.inputs.units import SI, Quantity
from model.presentation.export import sheet_of
from model.presentation.table import (
    Table,
    amount,
    fixed,
    in_full,
    interval,
    number,
    probability,
    sampled_probability,
    share,
    span,
)


def column(*cells):
    return [row[0].text for row in Table("", ("x",), [(cell,) for cell in cells]).cells]


def test_a_percentage_never_stands_above_a_power_of_ten():
    assert column(probability(0.00281), probability(6.87e-4)) == ["2.81e-3", "6.87e-4"]
    assert column(probability(0.304), probability(0.0644), probability(1)) == ["30.40%", "6.44%", "100.00%"]
    assert column(probability(0.21526), probability(0.00704)) == ["21.53%", "0.70%"]


def test_intervals_and_bounds_follow_their_table():
    rows = [(probability(0.00105), interval((9.9e-4, 0.00111))), (sampled_probability(0, 0.00361), interval(None))]
    texts = [[cell.text for cell in row] for row in Table("", ("Pf", "Interval"), rows).cells]
    assert texts == [["1.05e-3", "9.90e-4 to 1.11e-3"], ["< 3.70e-3", "–"]]
    assert formatting.interval((9.9e-4, 0.00111)) == "9.90e-4 to 1.11e-3"


def test_a_probability_that_is_not_certain_never_reads_as_certain():
    assert column(probability(0.99999), probability(0.5)) == ["> 99.9%", "50.0%"]
    assert column(probability(0.99999), probability(1e-5)) == ["> 9.99e-1", "1.00e-5"]
    assert column(share(1e-5), share(0.99999), share(0, 2, 3.1e-4)) == ["< 0.1%", "> 99.9%", "< 0.04%"]


def test_a_column_of_one_quantity_has_one_number_of_decimals():
    assert column(number(1.5), number(3), number(12.25), number(None)) == ["1.50", "3.00", "12.25", "–"]
    assert column(span(0.52345, 2.61111, 3), number(10.4333, 3)) == ["0.52 to 2.61", "10.43"]
    assert column(fixed(1.2, 2).within("({})"), fixed(0.9996, 2, 1).within("{} ✗")) == ["(1.2000)", "0.9996 ✗"]


def test_a_column_of_several_quantities_keeps_each_ones_figures():
    assert column(amount(SI, Quantity.STRESS, 100), amount(SI, Quantity.RATIO, 0.0549)) == ["100", "0.0549"]


def test_a_value_that_was_typed_or_rounded_to_the_safe_side_loses_no_figure():
    assert column(number(1234.5678, 5), number(1.2341, 5)) == ["1234.5678", "1.2341"]
    assert column(number(1234.5678, 5), number(1.23412, 5)) == ["1234.6", "1.2"]
    assert column(number(1234.5678, 5), in_full(number(1.23412, 5)))[1] == "1.2341"


def test_noise_reads_as_zero_and_tiny_values_as_powers_of_ten():
    assert column(number(12.5), number(-1.23456e-13)) == ["12.5", "0.0"]
    assert column(number(2e-4, 2), number(1.5e-11, 2)) == ["2.0e-4", "1.5e-11"]


def test_a_spreadsheet_still_gets_the_unrounded_number():
    assert list(sheet_of(Table("", ("x",), [(number(1.23456789),), (probability(1e-5),)])).rows)[1:] == [
        [1.23456789],
        [1e-5],
    ]


@pytest.mark.parametrize("limit", [1, 1.25, 3.8, 1.2345])
def test_no_rounding_carries_a_figure_across_the_least_that_it_may_be(limit):
    for gap in (0, *np.logspace(-13, -1, 25), *-np.logspace(-13, -1, 25)):
        value = float(limit + gap)
        for text in (column(fixed(value, 2, limit), fixed(7.0, 3))[0], formatting.fixed(value, 2, limit)):
            assert (float(text) < limit) == (value < limit)


@pytest.mark.parametrize("limit", [0.05, 0.25, 1e-3, 7.235e-5])
@pytest.mark.parametrize("neighbour", [0.5, 1e-7])
def test_no_rounding_carries_a_probability_across_the_most_that_it_may_be(limit, neighbour):
    for gap in (0, *np.logspace(-9, -1, 17), *-np.logspace(-9, -1, 17)):
        value = float(limit * (1 + gap))
        text = column(probability(value, limit), probability(neighbour))[0]
        assert (float(text.replace("%", "e-2")) > limit) == (value > limit)
